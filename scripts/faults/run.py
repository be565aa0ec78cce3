import os
import re
import threading
import time
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from bot.engine import keys
from flows.eptp.call_down import MANY
from scripts.faults import audit
from scripts.faults.breaks import broken_copy
from scripts.faults.injuries import Injuries
from scripts.faults.office import Desk
from scripts.stack.crowd import crowded_region
from scripts.stack.host import ROOT, eventually
from scripts.stack.stack import Stack, running, temporary_host

OUTAGE = re.compile(r"redis\.exceptions\.(Connection|Timeout|BusyLoading)Error")
# Longer than a provider's timeout and the longest pause before a retry.
STALLED_SECONDS = 15
JOBS = {"sa": Desk.sert, "sb": Desk.sert, "ep": Desk.eptp, "mc": Desk.mci, "st": Desk.stranger}


@dataclass(frozen=True)
class Outcome:
    faults: Counter[str]
    incidents: Counter[str]
    acknowledged: int
    pages: int
    repeated: int
    false_starts: int
    findings: list[audit.Finding]


def run(faults: int, seed: int, breaks: Sequence[str] = ()) -> Outcome:
    # With the shortest waits, ladders climb and redial while the faults come. So many officials confirm in bulk.
    region = re.sub(r"(?m)^((?:wait|redial)_seconds) = \d+", r"\1 = 5", crowded_region(MANY + 1))
    with temporary_host() as host:
        if breaks:
            host.env["PYTHONPATH"] = f"{broken_copy(host.folder, breaks)}{os.pathsep}{ROOT}"
        with running(rate=100, region=region, host=host) as stack:
            return _play(stack, faults, seed)


def _play(stack: Stack, faults: int, seed: int) -> Outcome:
    stack.set("people", "confirm")
    injuries, stopping, engine = Injuries(stack, seed), threading.Event(), stack.engine
    desks = {name: Desk(stack, name, seed, stopping) for name in JOBS}
    with ThreadPoolExecutor(len(JOBS) + 2) as pool:
        adrift = pool.submit(audit.adrift, stack.redis, stopping)
        uncounted = pool.submit(audit.uncounted, stack.redis, stopping)
        working = [pool.submit(desks[name].work, job) for name, job in JOBS.items()]
        try:
            injuries.inflict(faults)
        finally:
            stopping.set()
        for each in working:
            each.result()
    healed = engine.clock.now()
    _drain(stack)
    for process in stack.host.started:
        if process is not stack.provider:
            process.kill_all()
    acknowledged = [each for desk in desks.values() for each in desk.acknowledged]
    findings = [(audit.ERRORS, error) for desk in desks.values() for error in desk.errors]
    findings += [(audit.ERRORS, line) for each in stack.host.started for line in _bugs(each.output())]
    findings += audit.inputs(engine, acknowledged)
    findings += uncounted.result()
    findings += audit.pages(engine, stack.arrivals.all(), healed, adrift.result())
    findings += audit.watched(engine)
    copies = Counter((each.message, each.body) for each in stack.arrivals.all())
    kinds = Counter(address.kind for address in audit.incidents(engine))
    repeated = copies.total() - len(copies)
    return Outcome(injuries.done, kinds, len(acknowledged), len(copies), repeated, stack.false_starts, findings)


def _drain(stack: Stack) -> None:
    """Wait for what was queued when the faults ended. The audit finds whatever never leaves."""
    waiting = eventually(lambda: ["", *stack.redis.scan_iter(keys.message("*"), 1000)])
    left, deadline = len(waiting), time.monotonic() + STALLED_SECONDS
    while left and time.monotonic() < deadline:
        time.sleep(0.1)
        if (now := stack.redis.exists(*waiting)) < left:
            left, deadline = now, time.monotonic() + STALLED_SECONDS


def _bugs(log: str) -> list[str]:
    """Tracebacks that no outage explains."""
    return [line[-600:] for line in log.splitlines() if "Traceback" in line and not OUTAGE.search(line)]
