"""Taking a request, by whichever door it came, and correcting it."""

from datetime import datetime

from flows.phone import display
from flows.reach.inputs import Answered, Reword, Settle
from flows.reach.owner import withdraw
from flows.reach.question import rungs, rungs_to
from flows.sert import asking, hospital, wording
from flows.sert.commands import AddNote, ConfirmRequest, Correct
from flows.sert.logbook import LOGBOOK, Scene, SceneChanged, Twins
from flows.sert.record import Opened, Sert
from flows.sert.rules import CRITERIA_RULE, criteria_met, hospital_on_call
from flows.turn import Turn
from flows.values import Input, Refused
from flows.wording import listed

DOORS = {
    "fao": "the FAO",
    "hospital": "a hospital",
    "air-dispatch": "air dispatch",
    "psap": "another 911 center",
}


def create(id: str, input: Input, now: datetime) -> Sert | None:
    if not isinstance(input, Opened):
        return None
    request = input.request
    return Sert(
        id=id,
        incident=id,
        exercise=request.exercise,
        requested_at=now,
        hospital_since=now,
        air=request.air,
        twins=list(input.duplicate_of),
        **dict(input),
    )


def on_opened(turn: Turn[Sert], _: Opened) -> None:
    sert, request = turn.record, turn.record.request
    requester = f" by {request.requester}" if request.requester else ""
    turn.credit(f"SERT requested{requester} through {DOORS[sert.door]} for {request.location.rstrip('.')}.")
    if not criteria_met(request.criteria):
        turn.note(f"The criteria are not met, and the request goes ahead. {CRITERIA_RULE}", "warning")
    if sert.duplicate_of:
        text = f"{sert.reference} is a likely duplicate of {references(sert.duplicate_of)}. If so, stand it down."
        turn.alarm("duplicate", text, page=False)
    hospital.call(turn, hospital_on_call(turn.region, turn.now, air=sert.air))
    if not sert.confirmed:
        words = asking.say(turn, wording.OTHER_DOOR, door=DOORS[sert.door])
        asking.ask(turn, "door", "fao", "FAO confirms the request", words, rungs(turn.region.fao.ladder))
        _prompt_confirmation(turn)


def references(incidents: tuple[str, ...] | list[str]) -> str:
    return listed([id.replace("-", " ").upper() for id in incidents])


def confirm(turn: Turn[Sert], _: ConfirmRequest) -> None:
    if turn.record.confirmed:
        raise Refused(f"The FAO has already confirmed {turn.record.reference}.")
    turn.credit("The FAO confirmed the request.")
    turn.record.confirmed = True
    turn.clear("door")
    for reach in turn.record.questions("door"):
        turn.tell(reach, Settle(answer="confirm"))


def on_door_answered(turn: Turn[Sert], answered: Answered) -> None:
    turn.record.confirmed = not answered.refused
    if answered.refused:
        _prompt_confirmation(turn)
    else:
        turn.clear("door")


def _prompt_confirmation(turn: Turn[Sert]) -> None:
    sert = turn.record
    turn.alarm("door", f"Confirm {asking.subject(sert, 'door')}: it came through {DOORS[sert.door]}.", page=False)


def correct(turn: Turn[Sert], correction: Correct) -> None:
    sert = turn.record
    sert.require_open()
    before = sert.request
    changes = {key: new for key, new in correction if new is not None and new != getattr(before, key)}
    if not changes:
        raise Refused("The request already says that.")
    sert.request = request = before.model_copy(update=changes)
    said = {
        "location": f"the location is {request.location} (was {before.location})",
        "callback": f"the call-back number is {display(request.callback or '')}",
        "pediatric": f"the patient is {'a child' if request.pediatric else 'an adult'}",
    }
    turn.credit(f"Corrected: {listed([said[key] for key in changes])}.", "warning")
    turn.tell(LOGBOOK, SceneChanged(incident=sert.id, scene=Scene.of(request)))
    reword(turn)
    if changes.keys() - {"callback"}:
        _send_correction(turn)


def reword(turn: Turn[Sert]) -> None:
    """Make the questions that are still being asked say what is true now."""
    sert = turn.record
    for topic, template in (
        ("hospital", wording.HOSPITAL),
        ("surgeon", wording.SURGEON),
        ("air", wording.AIR),
    ):
        for reach in sert.questions(topic):
            turn.tell(reach, Reword(subject=asking.subject(sert, topic), words=asking.say(turn, template)))


def _send_correction(turn: Turn[Sert]) -> None:
    sert, words = turn.record, asking.say(turn, wording.CORRECTION)
    withdraw(turn, "correction")
    if sert.decision is None:
        hospital.page_again(turn)
    elif sert.decision == "activate" and sert.surgeon:
        asking.ask(turn, "correction", sert.hospital, "Correction to the surgeon", words, rungs_to(sert.surgeon))
    if sert.transport and sert.transport.mode == "air":
        title = f"Correction to {turn.region.sert.air_service}"
        asking.ask(turn, "correction", "air", title, words, rungs(turn.region.sert.air_dispatch))
    elif sert.transport:
        turn.alarm("correction", f"Radio {sert.transport.unit}: {words.spoken}", page=False)


def on_twins(turn: Turn[Sert], twins: Twins) -> None:
    turn.record.twins = twins.incidents
    if not twins.incidents:
        turn.clear("duplicate")


def add_note(turn: Turn[Sert], note: AddNote) -> None:
    turn.credit(f"Note: {note.text}")
