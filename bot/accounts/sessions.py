"""Where each user is signed in. A cookie is good only while its session is listed here."""

import hashlib
import secrets
import time

from redis import Redis

from bot.engine import keys

# Far more than the screens of one shared account. Beyond it, the oldest is signed out.
MAX_SESSIONS = 500


class Sessions:
    def __init__(self, redis: Redis) -> None:
        self._redis = redis

    def start(self, account: str) -> str:
        secret, pipeline = secrets.token_urlsafe(24), self._redis.pipeline()
        pipeline.zadd(keys.sessions(account), {digest(secret): time.time()})
        pipeline.zremrangebyrank(keys.sessions(account), 0, -MAX_SESSIONS - 1)
        pipeline.execute()
        return secret

    def count(self, account: str) -> int:
        return self._redis.zcard(keys.sessions(account))

    def end(self, account: str, secret: str) -> None:
        self._redis.zrem(keys.sessions(account), digest(secret))

    def end_all(self, account: str) -> None:
        self._redis.delete(keys.sessions(account))


def digest(secret: str) -> str:
    """Enough for a long random secret. A password needs a slow hash."""
    return hashlib.sha256(secret.encode()).hexdigest()
