"""What the network's reports do to the ladder. A failure climbs at once; nothing here answers a question."""

from flows.delivery import FINAL, Machine, Report, rank
from flows.effects import Address, CancelSend, RestartCall
from flows.line.inputs import Bounced
from flows.reach import ladder
from flows.reach.inputs import TextsBlocked
from flows.reach.record import Attempt, Reach, contact_on
from flows.turn import Turn

SETBACKS = {"busy": "is busy", "no-answer": "did not pick up", "ended": "hung up without an answer"}


def on_report(turn: Turn[Reach], report: Report) -> None:
    reach = turn.record
    attempt = reach.attempt(report.message)
    if attempt is None or rank(report.status) <= rank(attempt.status):
        return
    just_left = attempt.waiting and report.status != "delayed"
    attempt.status, attempt.cause = report.status, report.cause
    if just_left:
        # A callback proves that the provider took it, even if the create call timed out.
        turn.emit(CancelSend(attempt.message))
    if report.block:
        turn.tell(Address("line", attempt.line), Bounced(block=report.block))
    if not reach.open:
        return
    if report.status == "delayed":
        ladder.alarm_unreached(turn, f"the {attempt.channel} is stuck because {report.cause}")
    elif report.status == "delivered" and reach.question.notice:
        turn.note(f"{reach.question.title}: delivered to {attempt.contact.name}.")
        ladder.stop(turn, "deliver_notice")
    elif report.status in FINAL - {"delivered"}:
        setback = SETBACKS.get(report.status, f"could not be reached by {attempt.channel}: {report.cause}")
        turn.note(f"{attempt.contact.name} {setback}.", "warning")
        _move_on(turn, attempt)
    elif just_left and attempt is reach.current and not reach.holding:
        # Time spent in our queue is not taken from the person's time to answer.
        ladder.wait(turn, ladder.wait_seconds(turn))


def on_machine(turn: Turn[Reach], verdict: Machine) -> None:
    """The verdict may be wrong, so the call is left listening while the next rung starts."""
    reach = turn.record
    attempt = reach.attempt(verdict.message)
    if attempt is None or attempt.keyed or not reach.open:
        return
    if verdict.call and attempt.status not in FINAL:
        phone = attempt.contact.phone or ""
        turn.emit(RestartCall(f"{attempt.message}r", phone, verdict.call, reach.question.priority))
    if not attempt.machine:
        attempt.machine = True
        turn.note(f"A machine seems to have picked up for {attempt.contact.name}.", "warning")
        _move_on(turn, attempt)


def on_texts_blocked(turn: Turn[Reach], blocked: TextsBlocked) -> None:
    last = turn.record.current
    if last and last.channel == "text" and last.line == blocked.line:
        last.status, last.cause = "failed", blocked.cause
        _move_on(turn, last)


def _move_on(turn: Turn[Reach], attempt: Attempt) -> None:
    reach = turn.record
    if not (reach.held_call == attempt.message if reach.holding else attempt is reach.current):
        return
    later = reach.question.ladder[reach.rung + 1 :]
    will_call = any(rung.channel == "call" and contact_on(rung, turn.region) == attempt.contact for rung in later)
    if attempt.channel == "text" and not will_call:
        ladder.attempt(turn, attempt.contact, by_text=False)
    else:
        ladder.climb(turn)
