"""Only a person closes a loop: a key, an explicit reply, or the dispatcher by hand."""

from flows.reach import ladder, wording
from flows.reach.inputs import Answer, Answered, Hold, Overheard, RecordAnswer, Settle, Texted
from flows.reach.question import Option
from flows.reach.record import Given, Reach
from flows.region.model import Contact
from flows.turn import Turn
from flows.values import MAX_MINUTES, Invalid, Refused
from flows.wording import Template, Words, listed, shortened


def on_answer(turn: Turn[Reach], given: Answer) -> None:
    reach = turn.record
    option = reach.question.option(given.answer)
    assert option
    if attempt := reach.attempt(given.message):
        attempt.keyed = True
    before = reach.given
    if reach.state == "withdrawn":
        turn.credit(f"{reach.question.title}: answered after it was withdrawn; nothing changed.", "warning")
        turn.reply(_words(turn, wording.CLOSED), progress=False)
    elif option.does == "aside":
        _tell_owner(turn, option, given)
    elif option.does == "refuse":
        _refuse(turn, option, given)
    elif before and before.answer == given.answer and given.minutes in (None, before.minutes):
        turn.credit(f"{reach.question.title}: {given.answer}, as already recorded.")
        turn.reply(_already(turn, before), progress=False)
        if turn.source.by_hand:
            _tell_owner(turn, option, given)
    else:
        turn.credit(f"{reach.question.title}: {given.answer}.")
        _close(turn, given.answer, given.contact, given.minutes)
        if option.echo:
            turn.reply(option.echo)
        _tell_owner(turn, option, given)


def record_by_hand(turn: Turn[Reach], entry: RecordAnswer) -> None:
    reach = turn.record
    answers = reach.question.answers
    if entry.answer not in answers:
        raise Invalid("answer", f"must be {listed(answers, 'or')} for this question")
    if entry.eta_minutes and not any(o.asks_minutes for o in reach.question.options if o.answer == entry.answer):
        raise Invalid("eta_minutes", f"does not go with the answer {entry.answer}")
    if reach.state == "withdrawn":
        raise Refused("This question was withdrawn, so it takes no answer.")
    people = reach.people(turn.region) or [Contact(name=reach.question.title)]
    contact = next((person for person in people if entry.contact in (None, person.name)), None)
    if contact is None:
        raise Invalid("contact", f"must be {listed([person.name for person in people], 'or')}")
    turn.source = turn.source.model_copy(update={"words": entry.words})
    on_answer(turn, Answer(answer=entry.answer, contact=contact, minutes=entry.eta_minutes))


def settle(turn: Turn[Reach], settled: Settle) -> None:
    reach = turn.record
    if reach.state != "withdrawn" and not (reach.given and reach.given.answer == settled.answer):
        _close(turn, settled.answer, Contact(name=turn.source.by), None)


def on_text(turn: Turn[Reach], texted: Texted) -> None:
    reach, meaning = turn.record, texted.meaning
    option = reach.question.option_meant(meaning)
    if option and meaning.minutes is not None and not (option.asks_minutes and 0 < meaning.minutes <= MAX_MINUTES):
        option = None
    repeated = option and reach.given and reach.given.answer == option.answer and meaning.minutes is None
    if meaning.sense == "received" and not reach.open:
        turn.credit("Text received; it changes nothing.")
    elif option and (repeated or reach.state == "withdrawn" or (meaning.certain and texted.sure)):
        on_answer(turn, Answer(answer=option.answer, contact=texted.contact, minutes=meaning.minutes))
    elif option:
        _overhear(turn, "read back, not yet recorded")
        check = _words(turn, wording.READ_BACK, label=option.label, key=texted.prefix + option.key)
        others = [f" To {o.label}, reply {texted.prefix}{o.key}." for o in reach.question.offered if o != option]
        _reply_by_text(turn, check.text + "".join(others))
    elif reach.open and (meaning.sense == "hold" or meaning.key == "3"):
        ladder.hold(turn, Hold())
        _reply_with_keys(turn, _words(turn, wording.HOLDING), texted.prefix)
    elif reach.open and meaning.sense == "repeat":
        _reply_with_keys(turn, reach.question.words, texted.prefix)
    else:
        _not_understood(turn, texted)


def on_overheard(turn: Turn[Reach], overheard: Overheard) -> None:
    _overhear(turn, "automatic message, not an answer" if overheard.machine else "not recorded as an answer")


def _not_understood(turn: Turn[Reach], texted: Texted) -> None:
    reach = turn.record
    _overhear(turn, "not recorded as an answer")
    said = f'{texted.contact.name} texted "{turn.source.words}" ({reach.question.subject}).'
    turn.alarm("text", said, dial=(texted.contact,), page=False)
    if reach.open:
        _reply_with_keys(turn, _words(turn, wording.UNCLEAR), texted.prefix)
    else:
        turn.reply(_words(turn, wording.PASSED_ON), progress=False)


def _close(turn: Turn[Reach], answer: str, contact: Contact, minutes: int | None) -> None:
    source = turn.source
    turn.record.given = Given(
        answer=answer, contact=contact, minutes=minutes, by=source.by, channel=source.channel, at=turn.now
    )
    ladder.stop(turn, "answer")


def _refuse(turn: Turn[Reach], option: Option, given: Answer) -> None:
    reach, question = turn.record, turn.record.question
    correction = reach.given is not None
    turn.credit(f"{question.title}: {'confirmation taken back' if correction else 'cannot confirm'}.", "warning")
    turn.reply(_words(turn, wording.REFUSED), progress=correction)
    if question.alarms and not turn.source.by_hand:
        text = f"{given.contact.name} cannot confirm: {question.title} ({question.subject})."
        turn.alarm("refused", text, dial=(given.contact,), offer=question.offer)
    if not reach.open:
        ladder.ask_again(turn)
        # Carry on after the person who has just said no.
        tried = [attempt.rung for attempt in reach.attempts if attempt.contact == given.contact]
        reach.rung = max(tried, default=-1)
        ladder.climb(turn)
    elif reach.attempts and reach.is_current(last := reach.attempts[-1]) and last.contact == given.contact:
        ladder.climb(turn)
    _tell_owner(turn, option, given)


def _tell_owner(turn: Turn[Reach], option: Option, given: Answer) -> None:
    reach = turn.record
    texted = [
        each.contact for each in reach.attempts if each.channel == "text" and each.status in ("sent", "delivered")
    ]
    outcome = Answered(
        reach=reach.id,
        topic=reach.question.topic,
        answer=option.answer,
        contact=given.contact,
        minutes=given.minutes,
        refused=option.does == "refuse",
        also_texted=tuple(contact for contact in dict.fromkeys(texted) if contact != given.contact),
    )
    turn.tell(reach.owner, outcome)


def _already(turn: Turn[Reach], given: Given) -> Words:
    return _words(turn, wording.ALREADY, answer=given.answer.replace("-", " "), who=given.by)


def _overhear(turn: Turn[Reach], verdict: str) -> None:
    turn.record.last_words = shortened(turn.source.words or "", 200)
    turn.credit(f"{turn.record.question.title}: {verdict}.", "warning")


def _words(turn: Turn[Reach], template: Template, **facts: str) -> Words:
    return turn.words(template, subject=turn.record.question.subject, **facts)


def _reply_with_keys(turn: Turn[Reach], words: Words, prefix: str) -> None:
    _reply_by_text(turn, f"{words.text} Reply {turn.record.question.keys(prefix)}.")


def _reply_by_text(turn: Turn[Reach], text: str) -> None:
    turn.reply(Words(text=text, spoken=text), progress=False)
