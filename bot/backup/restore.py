from itertools import islice
from pathlib import Path

from redis import Redis
from redis.client import Pipeline

from bot.backup import file, snapshot
from bot.backup.file import Key
from bot.engine import keys
from flows.values import Refused

MESSAGE = keys.message("")
# What somebody put there, unlike what Calldown writes merely by starting.
WORTH_KEEPING = (keys.record(""), keys.journal(""), keys.USERS, keys.TOKENS)


def has_data(redis: Redis) -> bool:
    return any(name.startswith(WORTH_KEEPING) for batch in snapshot.names(redis) for name in batch)


def restore(redis: Redis, path: Path, *, overwrite: bool) -> None:
    """Nothing is touched until the whole file has been seen to be sound."""
    for _ in file.read(path):
        pass
    if not overwrite and not redis.exists(keys.RESTORING) and has_data(redis):
        raise Refused("There is Calldown data here already, and nothing was changed. To replace it, add --overwrite.")
    # While this stands, Calldown will not start on half of the data.
    redis.set(keys.RESTORING, path.name)
    for batch in snapshot.names(redis):
        if old := [name for name in batch if name != keys.RESTORING]:
            redis.unlink(*old)
    stored = file.read(path)
    while some := list(islice(stored, snapshot.BATCH)):
        pipeline = redis.pipeline()
        for key in some:
            _put(pipeline, key)
        pipeline.execute()
    redis.delete(keys.RESTORING)


def _put(pipeline: Pipeline, key: Key) -> None:
    name, *value = (text.encode(errors="surrogateescape") for text in (key.key, *key.value))
    pipeline.delete(name)
    if key.type == "none":
        return
    command = {"string": "SET", "hash": "HSET", "list": "RPUSH", "set": "SADD", "zset": "ZADD"}[key.type]
    # ZADD takes the score before the member.
    pipeline.execute_command(command, name, *(reversed(value) if key.type == "zset" else value))  # type: ignore[no-untyped-call]
    if key.expires:
        pipeline.pexpireat(name, key.expires)
    if key.key.startswith(MESSAGE):
        # A lease that has run out puts it back in its lane, in its old place.
        pipeline.zadd(keys.LEASED, {key.key.removeprefix(MESSAGE): 0})
