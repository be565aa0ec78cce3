"""The surgeon activates or declines, and the FAO and the charge nurse are told."""

from flows.effects import Address
from flows.line.inputs import Join, Leave
from flows.phone import line_of
from flows.reach.inputs import Answered, Settle
from flows.reach.owner import withdraw
from flows.reach.question import Rung, rungs
from flows.region.model import Contact
from flows.sert import asking, bridge, hospital, recall, transport, wording
from flows.sert.commands import Decide, Decision
from flows.sert.record import Sert
from flows.sert.rules import other_hospital
from flows.turn import Turn
from flows.wording import Words

DECIDED = {"activate": "activated", "decline": "declined"}


def on_answered(turn: Turn[Sert], answered: Answered) -> None:
    if answered.answer == "scene":
        bridge.on_wanted(turn, answered.contact, "scene")
        return
    first = turn.record.decision is None
    _weigh(turn, "activate" if answered.answer == "activate" else "decline", answered.contact)
    if first:
        _release_others(turn, answered.also_texted)


def decide_by_hand(turn: Turn[Sert], command: Decide) -> None:
    sert = turn.record
    sert.require_open()
    turn.source = turn.source.model_copy(update={"words": command.words})
    turn.credit(f"The surgeon's decision, recorded by hand: {command.decision}.")
    for reach in sert.questions("surgeon"):
        turn.tell(reach, Settle(answer=command.decision))
    _weigh(turn, command.decision, bridge.surgeon_on_call(turn))


def _weigh(turn: Turn[Sert], decision: Decision, surgeon: Contact) -> None:
    """A change towards the rescue applies at once. One that would recall a team waits for the dispatcher."""
    sert = turn.record
    if turn.source.by_hand:
        turn.clear("conflict")
    elif sert.decision and sert.surgeon:
        _alarm_conflict(turn, decision, surgeon, sert.surgeon)
    if decision == sert.decision:
        turn.reply(asking.say(turn, wording.TOO_LATE))
    elif decision == "activate":
        _activate(turn, surgeon)
    elif sert.decision == "activate" and not turn.source.by_hand:
        turn.reply(asking.say(turn, wording.CHANGE_HELD))
    else:
        _decline(turn, surgeon)


def _alarm_conflict(turn: Turn[Sert], decision: Decision, surgeon: Contact, earlier: Contact) -> None:
    sert = turn.record
    if decision == sert.decision:
        said = f"{surgeon.name} now says {decision} again"
    elif surgeon == earlier:
        said = f"{surgeon.name} changed their decision to {decision}"
    else:
        said = f"Conflict: {surgeon.name} says {decision}, but {earlier.name} {DECIDED[sert.decision or '']}"
    text = f"{said} ({asking.subject(sert, 'surgeon')}). The team is activated until you record otherwise."
    turn.alarm("conflict", text, dial=asking.present(dict.fromkeys([surgeon, earlier])))


def _activate(turn: Turn[Sert], surgeon: Contact) -> None:
    sert = turn.record
    _record(turn, "activate", surgeon)
    turn.clear("declined")
    withdraw(turn, "stand-down", party=sert.hospital)
    turn.reply(bridge.with_consult_offer(turn, asking.say(turn, wording.ACTIVATED)))
    if surgeon.phone:
        joined = Join(incident=sert.address, code=str(sert.number), contact=surgeon, exercise=sert.exercise)
        turn.tell(Address("line", line_of(surgeon.phone)), joined)
    sert.took_part.append(f"{surgeon.name}, or designee")
    # First, so that the helicopter's call leaves ahead of the two notices.
    transport.arrange(turn)
    _announce(turn, asking.say(turn, wording.NEXT_AIR if sert.air else wording.NEXT_GROUND))


def _decline(turn: Turn[Sert], surgeon: Contact) -> None:
    sert = turn.record
    sert.require_before_pickup()
    if sert.decision == "activate":
        recall.parties(turn, ["air"], "The surgeon has declined.")
        release_team(turn)
    sert.fire("decline")
    _record(turn, "decline", surgeon)
    turn.reply(asking.say(turn, wording.DECLINED))
    withdraw(turn, "hospital")
    _announce(turn, asking.say(turn, wording.NEXT_DECLINED))
    text = f"{surgeon.name} declined {asking.subject(sert, 'surgeon')}. Tell the incident commander."
    offer = other_hospital(turn.region, sert.hospital)
    turn.alarm("declined", text, dial=asking.dial_scene(sert), page=False, offer=offer)


def release_team(turn: Turn[Sert]) -> None:
    """Undo an activation that will not go ahead."""
    sert = turn.record
    transport.release(turn)
    withdraw(turn, "notice", "correction")
    sert.milestones.clear()
    sert.transport_since = None
    dismiss_surgeon(turn)


def dismiss_surgeon(turn: Turn[Sert]) -> None:
    surgeon = turn.record.surgeon
    if surgeon and surgeon.phone:
        turn.tell(Address("line", line_of(surgeon.phone)), Leave(incident=turn.record.address))


def _record(turn: Turn[Sert], decision: Decision, surgeon: Contact) -> None:
    sert = turn.record
    sert.decision, sert.decided_at, sert.surgeon = decision, turn.now, surgeon
    withdraw(turn, "bridge")
    turn.note(f"{surgeon.name} {DECIDED[decision]} the team.")


def _announce(turn: Turn[Sert], next_step: Words) -> None:
    sert = turn.record
    withdraw(turn, "fao-decision", "nurse-decision")
    news = asking.say(turn, wording.DECISION, **_who_decided(sert))
    if not turn.source.by_hand:
        words = news.then(next_step)
        asking.ask(turn, "fao-decision", "fao", "Decision to the FAO", words, rungs(turn.region.fao.ladder))
    if sert.decision == "activate":
        news = news.then(asking.say(turn, wording.NEXT_NURSE))
    title = f"Decision to the {turn.region.facility_name(sert.hospital)} charge nurse"
    asking.ask(turn, "nurse-decision", sert.hospital, title, news, rungs(hospital.ladders(turn).charge_nurse))


def on_nurse_answered(turn: Turn[Sert], answered: Answered) -> None:
    if not answered.refused and not turn.record.hospital_confirmed:
        # The hospital knows more than the request would tell it.
        turn.record.hospital_confirmed = True
        withdraw(turn, "hospital")


def _release_others(turn: Turn[Sert], others: tuple[Contact, ...]) -> None:
    sert = turn.record
    for other in others:
        words = asking.say(turn, wording.DECIDED_BY_OTHER, **_who_decided(sert))
        ladder = (Rung(channel="text", to=other),)
        title = f"Release of {other.name}"
        asking.ask(turn, "release", sert.hospital, title, words, ladder, notice=True, alarms=False, redial_minutes=0)


def _who_decided(sert: Sert) -> dict[str, str]:
    assert sert.surgeon
    assert sert.decision
    return {"surgeon": sert.surgeon.name, "decided": DECIDED[sert.decision]}
