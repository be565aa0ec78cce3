from importlib.resources import files

from redis import Redis
from redis.backoff import NoBackoff
from redis.commands.core import Script
from redis.retry import Retry


def connect(url: str) -> Redis:
    # By default the client retries, which can apply a write twice.
    retry = Retry(NoBackoff(), 0)
    return Redis.from_url(
        url, decode_responses=True, retry=retry, socket_timeout=5, socket_connect_timeout=2, protocol=2
    )


def script(redis: Redis, name: str) -> Script:
    return redis.register_script(files("bot.engine").joinpath(f"{name}.lua").read_text())
