"""Whether live work slows as past incidents pile up, and what each of those costs in memory."""

import statistics
import time
from collections.abc import Iterator

from bot.engine import keys
from scripts.measures.first_page import WARM_UP, Rounds
from scripts.measures.row import Row
from scripts.stack.console import Console
from scripts.stack.host import eventually
from scripts.stack.stack import Stack, running

ROUNDS, BATCH, FIRST_COPY = 60, 250, 1_000_000

# Playing 100,000 incidents would take hours, so one that was played is copied under new ids.
_COPY = """
local prefix, id = ARGV[1], ARGV[2]
local members = redis.call('LRANGE', prefix .. 'members:' .. id, 0, -1)
local journal = redis.call('LRANGE', prefix .. 'journal:' .. id, 0, -1)
local records = {}
for _, address in ipairs({'sert:' .. id, unpack(members)}) do
  records[address] = redis.call('HGET', prefix .. 'record:' .. address, 'json')
end
local function cut(text)
  local parts, from = {}, 1
  while true do
    local at, to = text:find(id, from, true)
    parts[#parts + 1] = text:sub(from, (at or 0) - 1)
    if not at then return parts end
    from = to + 1
  end
end
local pieces = setmetatable({}, {__index = function(known, text) known[text] = cut(text) return known[text] end})
for n = ARGV[3], ARGV[4] do
  local new = 'sert-' .. n
  local function renamed(text) return table.concat(pieces[text], new) end
  for address, json in pairs(records) do
    redis.call('HSET', prefix .. 'record:' .. renamed(address), 'json', renamed(json), 'version', 1)
  end
  for _, member in ipairs(members) do redis.call('RPUSH', prefix .. 'members:' .. new, renamed(member)) end
  for _, entry in ipairs(journal) do redis.call('RPUSH', prefix .. 'journal:' .. new, renamed(entry)) end
  redis.call('RPUSH', prefix .. 'incidents:sert', new)
end
"""


def measure(scale: float) -> Iterator[Row]:
    few, many = round(10_000 * scale), round(100_000 * scale)
    with running() as small, running() as large:
        for stack, count in ((small, few), (large, many)):
            id, memory = Rounds(stack).sert(), stack.redis.info("memory")["used_memory"]
            _copy(stack, id, range(count))
        each = (large.redis.info("memory")["used_memory"] - memory) / many
        before, after = _live_work([small, large])
    changes = {name: after[name] / before[name] - 1 for name in before}
    result = "; ".join(f"{name} {before[name]:.1f} to {after[name]:.1f} ms ({changes[name]:+.0%})" for name in before)
    yield Row(f"{many:,} past incidents against {few:,}", result, "Within 20%", max(changes.values()) <= 0.2)
    yield Row("Redis memory for each past SERT incident", f"{each / 1000:.0f} kB")


def _copy(stack: Stack, id: str, numbers: range) -> None:
    redis = stack.redis
    # Off for the copying alone. Turning it on again writes everything to disk.
    redis.config_set("appendonly", "no")
    for start in numbers[::BATCH]:
        redis.eval(_COPY, 0, keys.PREFIX, id, FIRST_COPY + start, FIRST_COPY + min(start + BATCH, numbers.stop) - 1)
    redis.config_set("appendonly", "yes")

    def is_on_disk() -> bool:
        state = redis.info("persistence")
        return state["aof_enabled"] and not (state["aof_rewrite_in_progress"] or state["aof_rewrite_scheduled"])

    eventually(is_on_disk, 600)


def _live_work(stacks: list[Stack]) -> list[dict[str, float]]:
    """They take turns, so that a drift in the machine's speed falls on both alike."""
    offices = [(Rounds(stack), Console(stack, "Desk 1")) for stack in stacks]
    for _ in range(WARM_UP + ROUNDS):
        for rounds, console in offices:
            _round(rounds, console)
    medians = ([statistics.median(times[WARM_UP:]) for times in rounds.samples.values()] for rounds, _ in offices)
    return [dict(zip(("request", "reply", "home page", "timeline"), each, strict=True)) for each in medians]


def _round(rounds: Rounds, console: Console) -> None:
    id = rounds.sert()
    for name, read in (
        ("home page", lambda: console.open().status == 200),
        ("timeline", lambda: rounds.web.get(f"/incidents/{id}/timeline")),
    ):
        start = time.monotonic()
        assert read()
        rounds.samples.setdefault(name, []).append((time.monotonic() - start) * 1000)
