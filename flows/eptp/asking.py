"""How an activation words its questions."""

from datetime import datetime

from flows.eptp.record import Activation
from flows.reach.owner import put
from flows.reach.question import Option, Question, Rung, confirm_or_refuse, rungs
from flows.turn import Turn
from flows.values import Priority
from flows.wording import Template, Words, listed


def say(turn: Turn[Activation], template: Template, **facts: str) -> Words:
    return turn.words(template, eptp=turn.record.reference, **facts)


def names(turn: Turn[Activation], facilities: list[str]) -> str:
    return listed([turn.region.facility_name(id) for id in facilities]) or "none"


def clock(turn: Turn[Activation], moment: datetime | None) -> str:
    return f"{turn.region.local(moment):%H:%M}" if moment else ""


def subject(plan: Activation, topic: str) -> str:
    return f"the {topic} of {plan.reference}"


def ask(
    turn: Turn[Activation],
    topic: str,
    party: str,
    title: str,
    words: Words,
    ladder: tuple[Rung, ...],
    options: tuple[Option, ...],
    **manner: object,
) -> str:
    plan = turn.record
    question = Question(
        topic=topic,
        title=title,
        subject=subject(plan, topic),
        code=str(plan.number),
        words=words,
        options=options,
        ladder=ladder,
        priority=Priority.EPTP,
        **({"redial_minutes": turn.region.timing.notice_redial_minutes} | manner),
    )
    return put(turn, party, question)


def ask_supervisor(turn: Turn[Activation], topic: str, title: str, words: Words, options: tuple[Option, ...]) -> None:
    ladder, redial = rungs(turn.region.eptp.supervisor), turn.region.timing.redial_minutes
    ask(turn, topic, "supervisor", title, words, ladder, options, redial_minutes=redial)


def tell_supervisor(turn: Turn[Activation], title: str, words: Words) -> None:
    ladder = rungs(turn.region.eptp.supervisor)[:1]
    ask(
        turn,
        "news",
        "supervisor",
        title,
        words,
        ladder,
        confirm_or_refuse(words),
        notice=True,
        alarms=False,
        redial_minutes=0,
    )


def yes_or_no(yes: tuple[str, Words], no: tuple[str, Words]) -> tuple[Option, ...]:
    """Each is what the answer says, and its echo."""
    return (
        Option(
            key="1", answer="yes", label=f"say {yes[0]}", read_as=yes[0], senses=("yes", "would-divert"), echo=yes[1]
        ),
        Option(
            key="2", answer="no", label=f"say {no[0]}", read_as=no[0], senses=("no", "would-not-divert"), echo=no[1]
        ),
    )
