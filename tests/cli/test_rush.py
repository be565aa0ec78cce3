import os
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from bot.cli.rush import RUSH_REQUESTS, STAY_SECONDS, OneCoreInARush

CORES = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else set()


@pytest.mark.skipif(len(CORES) < 2, reason="needs Linux and two cores")
def test_only_a_rush_keeps_the_threads_on_one_core_and_not_for_long():
    now, usual = [0], sys.getswitchinterval()

    def app(together, start_response):
        together.wait(10)
        return os.sched_getaffinity(0)

    def cores_for(requests):
        with ThreadPoolExecutor(requests) as pool:
            found = list(pool.map(served, [threading.Barrier(requests)] * requests, [None] * requests))
        assert found == found[:1] * requests
        return found[0]

    served = OneCoreInARush(app, lambda: now[0])
    assert cores_for(RUSH_REQUESTS - 1) == CORES
    in_a_rush = cores_for(RUSH_REQUESTS)
    now[0] += STAY_SECONDS
    assert (cores_for(1), sys.getswitchinterval()) == (CORES, pytest.approx(usual))
    assert len(in_a_rush) == 1
