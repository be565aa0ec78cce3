"""Which surgeon is going: one who is free, or whoever steps in for another."""

from flows.reach.inputs import Answered, PassOn
from flows.reach.question import Rung
from flows.region.model import Contact
from flows.sert import asking, recall, rules, wording
from flows.sert.record import Sert
from flows.turn import Turn
from flows.wording import Words


def enlist(turn: Turn[Sert], surgeon: Contact) -> None:
    turn.record.surgeon, turn.record.backed_out = surgeon, False
    turn.record.took_part.append(f"{surgeon.name}, or designee")
    asking.join(turn, surgeon, as_surgeon=True)


def dismiss(turn: Turn[Sert]) -> None:
    asking.leave(turn, turn.record.surgeon)


def hand_over(turn: Turn[Sert], surgeon: Contact) -> None:
    sert = turn.record
    assert sert.surgeon
    turn.note(f"{surgeon.name} goes instead of {sert.surgeon.name}.", "warning")
    dismiss(turn)
    sert.told_to_stand_down = []
    recall.people(turn, [sert.surgeon], "replaced", f"{surgeon.name} is going instead.")
    sert.milestones.pop("supplies-ready", None)
    enlist(turn, surgeon)


def warn_if_committed(turn: Turn[Sert], answered: Answered) -> None:
    if answered.busy_on:
        text = (
            f"{answered.contact.name} has activated {turn.record.reference}, but is also on SERT {answered.busy_on[0]}."
        )
        turn.alarm("committed", text, dial=(answered.contact,))


def passes_on(turn: Turn[Sert], answered: Answered) -> bool:
    """A no decides nothing if that surgeon is out on another rescue, or a colleague is talking to the scene."""
    sert, who = turn.record, answered.contact
    elsewhere = any(f"sert-{code}" not in sert.twins for code in answered.busy_on)
    colleague_is_talking = sert.talking and sert.bridged_from != who
    others = [each for each in rules.surgeons(turn.region, sert.hospital).values() if each not in (who, *sert.passed)]
    if turn.source.by_hand or sert.decision or not others or not (elsewhere or colleague_is_talking):
        return False
    sert.passed.append(who)
    turn.note(f"{who.name} cannot go, so the decision is left to {others[0].name}.", "warning")
    turn.reply(asking.say(turn, wording.PASSED_ON, surgeon=others[0].name))
    pause = turn.region.timing.talk_seconds if colleague_is_talking else None
    for reach in sert.questions("surgeon"):
        turn.tell(reach, PassOn(contact=who, pause_seconds=pause))
    return True


def release_others(turn: Turn[Sert], others: tuple[Contact, ...], words: Words) -> None:
    for other in others:
        ladder = (Rung(channel="text", to=other),)
        manner = {"notice": True, "alarms": False, "redial_minutes": 0}
        asking.ask(turn, "release", turn.record.hospital, f"Release of {other.name}", words, ladder, None, **manner)
