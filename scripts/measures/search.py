"""Search and trends over ten years of incidents."""

import random
import statistics
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta

from bot.engine import keys
from bot.reports import history
from scripts.measures.first_page import Rounds
from scripts.measures.row import Row
from scripts.stack.stack import Stack, running

ROUNDS, BATCH, DAYS = 7, 5000, 3650
STREETS = ("broad", "high", "marion", "neil", "parsons", "morse", "cleveland", "livingston")
ASKED = {
    "the latest": "/history",
    "a common word": "/history?words=marion",
    "a word that is nowhere": "/history?words=zeppelin",
    "30 days of a trend": "/trends/confirmations.csv",
    "all ten years of it": "/trends/confirmations.csv?since=2000-01-01",
}


def measure(scale: float) -> Iterator[Row]:
    count = round(100_000 * scale)
    with running() as stack:
        client, id = stack.client(), Rounds(stack).sert()
        assert client.get("/history")["incidents"][0]["id"] == id
        memory = stack.redis.info("memory")["used_memory"]
        _copy_lines(stack, id, count)
        each = (stack.redis.info("memory")["used_memory"] - memory) / count
        results = []
        for name, path in ASKED.items():
            took = []
            for _ in range(ROUNDS):
                start = time.monotonic()
                assert client.send(client.api("GET", path)).status == 200
                took.append(1000 * (time.monotonic() - start))
            results.append(f"{name} {statistics.median(took):.0f} ms")
    yield Row(f"Search and trends with {count:,} incidents", "; ".join(results))
    yield Row("Redis memory of their index, for each incident", f"{each:.0f} bytes")


def _copy_lines(stack: Stack, id: str, count: int) -> None:
    """One played incident's index lines, at other times and streets. A match still loads its record."""
    dice, now = random.Random(0), datetime.now(UTC)
    words, figures = (
        str(stack.redis.zrange(key, 0, 0)[0]).partition("\t")[2] for key in (keys.HISTORY_WORDS, keys.HISTORY_FIGURES)
    )
    for first in range(0, count, BATCH):
        ages = (timedelta(days=DAYS * (n + 1) / count) for n in range(first, min(first + BATCH, count)))
        starts = [f"{history.place(now - age)}.{id}\t" for age in ages]
        lines = [f"{start}{words}{dice.randrange(9999)} {dice.choice(STREETS)} " for start in starts]
        stack.redis.zadd(keys.HISTORY_WORDS, dict.fromkeys(lines, 0))
        stack.redis.zadd(keys.HISTORY_FIGURES, dict.fromkeys([start + figures for start in starts], 0))
