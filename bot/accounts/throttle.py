"""Limits how often a name's password can be guessed."""

import math
import secrets
from datetime import datetime

from redis import Redis

from bot.accounts.sessions import digest
from bot.engine import keys

TRIES = 10
WINDOW_SECONDS = 600


class Throttled(Exception):
    def __init__(self, seconds: int) -> None:
        minutes = math.ceil(seconds / 60)
        super().__init__(f"Too many wrong passwords. Try again in {minutes} minute{'s' * (minutes > 1)}.")
        self.seconds = seconds


class Throttle:
    """Each `origin` has a count of its own, so guesses from one use up nothing of another's."""

    def __init__(self, redis: Redis, name: str, origin: str) -> None:
        self._redis, self._key = redis, keys.sign_in_tries(f"{digest(name)}:{origin}")

    def count(self, now: datetime) -> None:
        """Before the password is checked, so that guesses sent at once cannot outrun it."""
        attempt, pipeline = secrets.token_hex(8), self._redis.pipeline()
        pipeline.zremrangebyscore(self._key, "-inf", now.timestamp() - WINDOW_SECONDS)
        pipeline.zadd(self._key, {attempt: now.timestamp()})
        pipeline.expire(self._key, WINDOW_SECONDS)
        pipeline.zrange(self._key, 0, -1, withscores=True)
        tries = pipeline.execute()[-1]
        if len(tries) > TRIES:
            self._redis.zrem(self._key, attempt)
            raise Throttled(max(math.ceil(tries[0][1] + WINDOW_SECONDS - now.timestamp()), 1))

    def forgive(self) -> None:
        self._redis.delete(self._key)
