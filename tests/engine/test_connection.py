import socket

import pytest
from redis import TimeoutError

from bot.engine.connection import QUIET_SECONDS, connect


@pytest.mark.parametrize(
    ("url", "cause"),
    [
        ("localhost:6379", "must start with one of redis://"),
        ("redis://localhost:0", "port"),
        ("redis://localhost:x", "Port"),
        ("redis://localhost?replicas=one", "replicas must be a whole number"),
        ("redis://localhost?replica=1", "'replica'"),
        ("redis://localhost?ssl_cert_reqs=none", "'ssl_cert_reqs'"),
        ("redis+sentinel://a:26379,b:26379", "must name the sentinels and the primary"),
        ("redis+sentinel://a:26379,,b/name", "must name the sentinels and the primary"),
        ("redis+sentinel:///name", "must name the sentinels and the primary"),
    ],
)
def test_an_address_that_cannot_work_is_refused_with_its_cause(url, cause):
    with pytest.raises(ValueError, match=cause):
        connect(url)


def test_a_sentinel_address_keeps_the_two_passwords_apart():
    pool = connect("rediss+sentinel://:red%40is@red,b:2/name?db=3&sentinel_password=other").connection_pool
    theirs = [each.get_connection_kwargs() for each in pool.sentinel_manager.sentinels]
    assert [(each["host"], each["port"], each["password"]) for each in theirs] == [
        ("red", 26379, "other"),
        ("b", 2, "other"),
    ]
    assert (pool.service_name, pool.connection_kwargs["password"], pool.connection_kwargs["db"]) == (
        "name",
        "red@is",
        3,
    )


def test_a_hung_redis_is_waited_for_once_and_tried_again_a_moment_later(monkeypatch):
    now = [0]
    monkeypatch.setattr("bot.engine.connection.monotonic", lambda: now[0])
    with socket.create_server(("127.0.0.1", 0)) as hung:
        redis = connect(f"redis://127.0.0.1:{hung.getsockname()[1]}?socket_timeout=0.05")
        for seconds, cause in ((0, "Timeout reading"), (0, "stopped answering"), (QUIET_SECONDS, "Timeout reading")):
            now[0] += seconds
            with pytest.raises(TimeoutError, match=cause):
                redis.get("any")
