import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.cli.rush import RUSH_REQUESTS, RUSH_SECONDS, STAY_SECONDS, ReadyForARush
from bot.web.drawings import RUSH

CORES = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else set()


@pytest.mark.skipif(len(CORES) < 2, reason="needs Linux and two cores")
def test_only_a_rush_keeps_the_threads_on_one_core_and_not_for_long():
    now, usual, at_rest = [0], sys.getswitchinterval(), (CORES, os.SCHED_OTHER)
    marked = []
    served = ReadyForARush(lambda environ, start_response: marked.append(environ[RUSH]()), lambda: now[0])

    def cores_after(requests, seconds):
        for _ in range(requests):
            now[0] += seconds / requests
            served({}, None)
        return other_thread.submit(lambda: (os.sched_getaffinity(0), os.sched_getscheduler(0))).result()

    with ThreadPoolExecutor(1) as other_thread:
        assert cores_after(RUSH_REQUESTS, 2 * RUSH_SECONDS) == at_rest
        cores, policy = cores_after(RUSH_REQUESTS, RUSH_SECONDS / 2)
        assert (cores_after(1, STAY_SECONDS), sys.getswitchinterval()) == (at_rest, pytest.approx(usual))
    assert (any(marked[:RUSH_REQUESTS]), marked[-2], marked[-1]) == (False, True, False)
    assert (len(cores), policy) == (1, os.SCHED_BATCH)


def test_a_rush_is_noticed_where_threads_cannot_be_placed(monkeypatch):
    for name in ("sched_getaffinity", "sched_setaffinity", "SCHED_BATCH"):
        monkeypatch.delattr(os, name, raising=False)
    now, marked = [0], []
    served = ReadyForARush(lambda environ, start_response: marked.append(environ[RUSH]()), lambda: now[0])
    for now[0] in [0] * RUSH_REQUESTS + [STAY_SECONDS]:
        served({}, None)
    assert marked[-3:] == [False, True, False]
