"""What becomes of a record that cannot be processed: it raises an alarm, and holds up no other."""

from redis import Redis

from bot.engine import keys
from flows.alarm.flow import Alarm
from flows.alarm.inputs import Raise
from flows.board.inputs import BOARD
from flows.effects import Address, Tell
from flows.line.inputs import Reported
from flows.reach.inputs import Answered, Texted
from flows.turn import Record

# A person's words must never vanish. Their input fails instead, and they are told to ring the desk.
_SAID_BY_A_PERSON = (Answered, Reported, Texted)

_REPLACE = """#!lua
if (redis.call('HGET', KEYS[1], 'version') or '0') ~= ARGV[1] then return 0 end
redis.call('HSET', KEYS[2], ARGV[2], redis.call('HGET', KEYS[1], 'json') or '')
redis.call('HSET', KEYS[1], 'json', ARGV[3], 'version', ARGV[1] + 1)
redis.call('INCR', KEYS[3])
return 1
"""


def may_skip(tell: Tell) -> bool:
    return not isinstance(tell.input, _SAID_BY_A_PERSON)


def replace(redis: Redis, record: Record, version: str) -> bool:
    """False if it is no longer at that version. What was stored is kept, for whoever looks into it."""
    names = (keys.record(record.address), keys.SET_ASIDE, keys.CHANGES)
    return bool(redis.eval(_REPLACE, len(names), *names, version, str(record.address), record.model_dump_json()))


def alarm(address: Address, *, replaced: bool) -> tuple[Address, Raise]:
    advice = "It has started afresh, so check the open incidents" if replaced else "Carry on with it by hand"
    if address == BOARD:
        advice = "It has started afresh, so check every hospital's status and ratio against Latest changes"
    text = f"Calldown cannot process {address}. {advice}, and tell your administrator."
    raised = Raise(text=text, dial=(), page=True, offer=None, incident=None, exercise=False)
    return Address(Alarm.kind, f"broken.{address.kind}.{address.id}"), raised
