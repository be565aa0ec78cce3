"""How an incident words its questions."""

from flows.effects import Address
from flows.line.inputs import Join, Leave
from flows.phone import display, line_of
from flows.reach.owner import put, withdraw
from flows.reach.question import Option, Question, Rung, confirm_or_refuse, rungs_to
from flows.region.model import Contact
from flows.sert import wording
from flows.sert.record import Sert
from flows.sert.rules import CRITERIA
from flows.turn import Turn
from flows.values import Priority
from flows.wording import Template, Words, shortened

# Without these the patient gets no surgeon, so they are redialled for longest.
ESSENTIAL = ("hospital", "surgeon", "air", "door")


def say(turn: Turn[Sert], template: Template, **facts: str) -> Words:
    sert, request = turn.record, turn.record.request
    words = turn.words(
        template,
        sert=sert.reference,
        location=request.location.rstrip("."),
        place=place(sert),
        criteria=", ".join(name for each, name in CRITERIA.items() if each in request.criteria) or "no criteria given",
        patient="Child" if request.pediatric else "Adult",
        travel="by air" if sert.air else "by ground",
        hospital=turn.region.facility_name(sert.hospital),
        air_service=turn.region.sert.air_service,
        callback=f"The scene's number is {display(request.callback)}." if request.callback else "",
        **facts,
    )
    return Words(text=words.text.strip(), spoken=words.spoken.strip())


def place(sert: Sert) -> str:
    """Enough of the location to tell incidents apart in an echo. Pages carry all of it."""
    return shortened(sert.request.location.rstrip("."), 40)


def subject(sert: Sert, topic: str) -> str:
    about = f"{sert.reference} at {place(sert)}"
    return f"the {topic} of {about}" if topic in ("stand-down", "correction") else about


def ask(
    turn: Turn[Sert],
    topic: str,
    party: str,
    title: str,
    words: Words,
    ladder: tuple[Rung, ...],
    options: tuple[Option, ...] | None = None,
    **manner: object,
) -> None:
    """Without `options`, the question asks for a confirmation. `manner` sets any other field of it."""
    sert, timing = turn.record, turn.region.timing
    if topic != "stand-down":
        # A party that is wanted again must not go on hearing its old stand-down.
        withdraw(turn, "stand-down", party=party)
    defaults = {
        "priority": Priority.SERT,
        "redial_minutes": timing.redial_minutes if topic in ESSENTIAL else timing.notice_redial_minutes,
    }
    question = Question(
        topic=topic,
        title=title,
        subject=subject(sert, topic),
        code=str(sert.number),
        words=words,
        options=options or confirm_or_refuse(say(turn, wording.CONFIRMED)),
        ladder=ladder,
        **(defaults | manner),
    )
    put(turn, party, question)


def inform_surgeon(turn: Turn[Sert], title: str, words: Words) -> None:
    """Each notice replaces the last, so a failed one is not rung through after it is out of date."""
    sert = turn.record
    withdraw(turn, "notice")
    if sert.surgeon:
        ask(turn, "notice", sert.hospital, title, words, rungs_to(sert.surgeon), notice=True)


def join(turn: Turn[Sert], contact: Contact | None, *, as_surgeon: bool) -> None:
    sert = turn.record
    if contact and contact.phone:
        joined = Join(
            incident=sert.address, code=str(sert.number), contact=contact, exercise=sert.exercise, as_surgeon=as_surgeon
        )
        turn.tell(Address("line", line_of(contact.phone)), joined)


def leave(turn: Turn[Sert], contact: Contact | None) -> None:
    if contact and contact.phone:
        turn.tell(Address("line", line_of(contact.phone)), Leave(incident=turn.record.address))


def scene(sert: Sert) -> Contact | None:
    # The call-back number is most likely a mobile. If it is not, the text bounces and it is called.
    phone = sert.request.callback
    return Contact(name="Incident commander", phone=phone, mobile="x" not in phone) if phone else None
