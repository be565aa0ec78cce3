"""Works out what a call is about, for one that we placed and for one that rings in."""

from bot.calls.conversation import Conversation, Heard
from bot.calls.place import Place
from bot.calls.prompts import Speaker
from bot.engine.engine import Engine
from flows.effects import Address
from flows.line.outgoing import KEPT_FOR
from flows.line.record import Line
from flows.phone import line_of, split_extension
from flows.reach import call_wording as wording
from flows.reach.record import Reach
from flows.values import Missing
from paging.prompt import Prompt


def carry_on(engine: Engine, place: Place, heard: Heard) -> Prompt:
    if place.stage == "desk":
        speaker = Speaker(engine.region)
        if not heard.bridged:
            speaker.say(wording.DESK_FAILED)
        return speaker.hang_up()
    if place.reach is None:
        reach = engine.store.get(Reach, Address.of_message(place.message or "").id)
        if (attempt := reach.attempt(place.message)) is None:
            raise Missing(f"There is no call {place.message!r}.")
        place = place.but(reach=reach.id, line=attempt.line)
    return Conversation(engine, place, heard).respond()


def ring_in(engine: Engine, caller: str, heard: Heard) -> Prompt:
    """Their open question, or else their last answer to correct. Anyone else learns nothing and gets the desk."""
    if line := _line_of_caller(engine, caller):
        if waiting := line.open_questions():
            return Conversation(engine, Place(reach=waiting[0].asking.reach, line=line.id), heard).respond()
        for asked in line.closed_by_text():
            if (
                asked.own
                and asked.state == "answered"
                and asked.closed_at
                and engine.clock.now() - asked.closed_at < KEPT_FOR
            ):
                place = Place(reach=asked.asking.reach, line=line.id, stage="review")
                return Conversation(engine, place, heard).respond()
    speaker = Speaker(engine.region)
    if caller != engine.region.desk.phone:
        return speaker.put_through_to_desk()
    speaker.say(wording.NOTHING_OPEN)
    return speaker.hang_up()


def _line_of_caller(engine: Engine, caller: str) -> Line | None:
    # Caller ID carries no extension, so it stands for a contact only where just one is behind that number.
    phones = {contact.phone for contact in engine.region.directory.values() if contact.phone}
    behind = [phone for phone in phones if split_extension(phone)[0] == caller]
    return engine.store.find(Line, line_of(behind[0] if len(behind) == 1 else caller))
