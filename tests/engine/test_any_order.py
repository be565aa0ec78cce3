"""Plays the pure flows with inputs in a seeded random order."""

import random
from datetime import UTC, datetime, timedelta

import pytest

from bot.files import load_region
from bot.language.answers import understand
from flows.alarm.inputs import Take
from flows.board.inputs import BOARD, STATUSES, ChangeRatio, Post, SetRatio, SetStatus
from flows.board.record import DIVERTING, hospitals_on
from flows.cascade import cascade
from flows.delivery import Machine, Report
from flows.effects import Address, CancelTimer, PlaceCall, SendText, SetTimer, Tell
from flows.eptp import commands as e
from flows.line.inputs import Incoming
from flows.reach.inputs import Answer, Bridged, Hold, RecordAnswer, Resend
from flows.sert import commands as c
from flows.sert.logbook import LOGBOOK, Enter
from flows.values import SYSTEM, Invalid, Refused, Source, Timeout

REGION = load_region(None)
BY_HAND = Source(by="A dispatcher", channel="console")
TEXTS = (
    "1|1|1|2|4|3|yes|no|ok|A1|B2|101 1|102 2|ready|picked up|on scene|stable|Grant|closed|consult|scene|STOP|START|eh"
)
MILESTONES = ["supplies-ready", "picked-up", "on-scene", "stabilised", "closed"]
COMMANDS = [
    *(c.Decide(decision=each) for each in ("activate", "activate", "decline")),
    *(c.NeedAir(air=each) for each in (True, False)),
    *(c.Move(hospital=each, air=air) for each in ("grant", "osu-wexner") for air in (None, False)),
    *(c.AssignTransport(unit=unit, mode=mode) for unit, mode in (("Medic 7", "ground"), ("MedFlight", "air"))),
    *(c.RecordMilestone(milestone=each) for each in MILESTONES),
    *(c.RecordMilestone(milestone="destination", facility=each) for each in ("grant", "doctors")),
    *(c.RetractMilestone(milestone=each) for each in (*MILESTONES, "destination")),
    *(c.Bridge(to=each) for each in ("scene", "consult")),
    *(c.Correct(location="Elsewhere"), c.Correct(pediatric=True), c.ConfirmRequest()),
    *(c.StandDown(), c.CompleteDebrief()),
]


PLAN_COMMANDS = [
    *(e.Verify(), e.StartSurvey(), e.Terminate(), e.Terminate(now=True), e.Continue(), e.Tick(item="rtas")),
    *(e.CountTransport(unit="M7", facility=each) for each in (None, None, "grant")),
]
HOSPITALS = ["grant", "doctors", "riverside", "dublin"]


class World:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.now = datetime(2027, 2, 10, tzinfo=UTC)
        self.records, self.timers, self.sent = {}, {}, []

    def all(self, kind):
        return [record for address, record in self.records.items() if address.kind == kind]

    def submit(self, to, input, source=SYSTEM):
        def load(address):
            record = self.records.get(address)
            return record and type(record).model_validate_json(record.model_dump_json())

        try:
            change = cascade(Tell(to, input, source), load, self.now, REGION)
        except (Refused, Invalid):
            assert source.by_hand, "only the console and the API can show a refusal"
            return
        self.records |= change.records
        for tell, effects in change.turns:
            for effect in effects:
                if isinstance(effect, SetTimer):
                    self.timers[tell.to, effect.name] = effect.due
                elif isinstance(effect, CancelTimer):
                    self.timers.pop((tell.to, effect.name), None)
                elif isinstance(effect, SendText | PlaceCall):
                    self.sent.append(effect)

    def request(self):
        pick = self.random.choice
        if len(self.all("sert")) < 3:
            callback = pick([None, "614-555-0170"])
            request = c.Request(location=pick("AB"), criteria=(), air=pick([True, False]), callback=callback)
            self.submit(LOGBOOK, Enter(request=request, account="a", works_at=pick(["fao", "hospital"])), BY_HAND)

    def command(self):
        self.submit(self.random.choice(self.all("sert")).address, self.random.choice(COMMANDS), BY_HAND)

    def post(self):
        facility = self.random.choice(HOSPITALS)
        status = self.random.choice([*STATUSES, "divert", "divert", "divert", "closed"])
        post = Post(facility=facility, posting=SetStatus(status=status))
        ratio = ChangeRatio(facility=facility, change=SetRatio(ratio=6))
        self.submit(BOARD, self.random.choice([post] * 6 + [ratio, e.Activate()]), BY_HAND)

    def plan_command(self):
        self.submit(self.all("eptp")[-1].address, self.random.choice(PLAN_COMMANDS), BY_HAND)

    def text(self):
        line, words = self.random.choice(self.sent[-12:]).to[1:], self.random.choice(TEXTS.split("|"))
        source = Source(by=line, channel="text", words=words, line=line)
        self.submit(Address("line", line), Incoming(meaning=understand(words, REGION)), source)

    def key(self):
        pick = self.random.choice
        reaches = self.all("reach")
        weighty = [each for each in reaches if each.question.topic not in ("call-down", "termination")]
        reach = pick(pick([reaches, weighty[-8:] or reaches]))
        line, contact = pick(list(reach.contacts.items()))
        option = pick(reach.question.options)
        answer = Answer(answer=option.answer, contact=contact, minutes=pick([None, 9]) if option.asks_minutes else None)
        input = pick(
            [answer, answer, answer, Hold(), Bridged(connected=False) if reach.owner.kind == "sert" else Hold()]
        )
        self.submit(reach.address, input, Source(by=contact.name, channel="voice", line=line))

    def override(self):
        reach = self.random.choice(self.all("reach"))
        answer = RecordAnswer(answer=self.random.choice(reach.question.answers))
        self.submit(reach.address, self.random.choice([answer, Resend()]), BY_HAND)
        for alarm in self.all("alarm")[-1:]:
            self.submit(alarm.address, Take(), BY_HAND)

    def report(self):
        message = self.random.choice(self.sent[-12:]).message
        status = self.random.choice(["sent", "delayed", "delivered", "busy", "failed", "ended"])
        machine = message.startswith("reach") and self.random.random() < 0.1
        input = Machine(message=message) if machine else Report(message=message, status=status)
        self.submit(Address.of_message(message), input)

    def timer(self):
        if self.timers:
            address, name = min(self.timers, key=self.timers.get)
            self.now = max(self.now, self.timers.pop((address, name)))
            self.submit(address, Timeout(name=name))

    def check(self):
        waiting = {address for address, _ in self.timers}
        for reach in self.all("reach"):
            assert (reach.address in waiting) == reach.open, "an open question has a timer, and no other has"
        for line in self.all("line"):
            assert all(self.records[asked.reach].open for asked in line.open_questions())
        plans = [plan for plan in self.all("eptp") if plan.live]
        for board in self.all("board"):
            assert (len(plans), any(plan.active for plan in plans)) == (board.plan_open, board.plan_active)
            assert not board.plan_active or "divert" not in [each.status for each in board.postings.values()]
            assert board.plan_open or len(hospitals_on(board.standings(REGION), DIVERTING, REGION)) < 3
            assert all(plan.standings == board.standings(REGION) for plan in plans)
        for plan in plans:
            assert plan.active == ((plan.address, "survey") in self.timers)
            assert (plan.state == "ending") == ((plan.address, "end") in self.timers)
        for sert in self.all("sert"):
            assert sert.ended or sert.address in waiting, "an open incident always has an alarm coming"
            assert not sert.air or sert.hospital == "osu-wexner"
            assert sert.ended or (sert.decision == "activate") == (sert.state not in ("requested", "declined"))
            if sert.state == "awaiting_air":
                assert any(r.question.topic == "air" and r.state != "withdrawn" for r in self.of(sert))
            if sert.state == "stood_down":
                assert {r.question.topic for r in self.of(sert) if r.open} <= {"stand-down", "debrief"}

    def of(self, sert):
        return [reach for reach in self.all("reach") if reach.owner == sert.address]


@pytest.mark.parametrize("seeds", [range(n, n + 25) for n in range(0, 100, 25)], ids=str)
def test_no_order_of_inputs_breaks_a_flow_or_leaves_an_incident_unwatched(seeds):
    states = set()
    for seed in seeds:
        world = World(seed)
        world.request()
        moves = [world.request, world.override, *[world.command, world.text, world.key, world.report, world.timer] * 3]
        for _ in range(120):
            world.random.choice(moves)()
            world.now += timedelta(seconds=1)
            world.check()
            states |= {sert.state for sert in world.all("sert")}
    assert len(states) >= 10


@pytest.mark.parametrize("seeds", [range(n, n + 6) for n in (0, 6)], ids=str)
def test_no_order_of_inputs_breaks_the_transport_plan(seeds):
    states = set()
    for seed in seeds:
        world = World(seed)
        for facility in HOSPITALS[:3]:
            world.submit(BOARD, Post(facility=facility, posting=SetStatus(status="divert")), BY_HAND)
        moves = [
            world.override,
            world.text,
            world.report,
            *[world.post, world.plan_command, world.key, world.timer] * 2,
        ]
        for _ in range(150):
            world.random.choice(moves)()
            world.now += timedelta(seconds=world.random.choice([1, 1, 1, 600]))
            world.check()
            states |= {plan.state for plan in world.all("eptp")}
    assert len(states) == 5
