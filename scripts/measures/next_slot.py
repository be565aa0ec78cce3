"""Whether a SERT call goes ahead of a call-down that is waiting for the provider's one call a second."""

import time
from collections.abc import Iterator

from bot.engine import keys
from scripts.measures.row import Row
from scripts.stack.crowd import crowded_region
from scripts.stack.host import eventually
from scripts.stack.stack import Stack, running

WAITING = 60


def measure(scale: float) -> Iterator[Row]:
    tries = max(round(5 * scale), 1)
    with running(rate=1, region=crowded_region(WAITING + 2 * tries)) as stack:
        stack.client().post("/eptp/activate", reason="A measurement")
        waiting, overtaken, seconds = zip(*(_request(stack, n) for n in range(tries)), strict=True)
    yield Row(
        f"SERT call while at least {min(waiting)} calls wait, at one a second",
        f"took the next slot in {overtaken.count(0)} of {tries} tries; waited at most {max(seconds):.2f} s",
        "The next slot",
        not any(overtaken) and min(waiting) >= WAITING,
    )


def _request(stack: Stack, n: int) -> tuple[int, int, float]:
    def calls() -> list[tuple[float, str]]:
        return [(each.at, each.message) for each in stack.arrivals.all() if not each.body]

    # Just after a slot has gone, which is the longest wait, and once the last request's own calls have left.
    gone = len(calls())
    before = len(eventually(lambda: now if (now := calls())[gone:] and ":eptp-" in now[-1][1] else []))
    waiting, start = stack.redis.zcard(keys.ready("call")), time.monotonic()
    id = stack.client().post("/sert", location=f"{n} Bench Street", criteria=["entrapped"], air=True)["id"]
    place, at = eventually(lambda: next(((i, at) for i, (at, m) in enumerate(calls()) if f":{id}." in m), None))
    return waiting, place - before, at - start
