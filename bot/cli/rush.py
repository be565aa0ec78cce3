"""Notices a rush of requests, and on Linux keeps the web process on one core meanwhile.

Its threads can only run one at a time. Spread over cores, they spend so long waking each other that a rush of webhooks
never drains. At rest the system places them, so that a page never waits for a core that something else is using.
"""

import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from bot.web.drawings import RUSH

# So many in so short a time. Requests that pile up behind one slow one are no rush, and gain nothing.
RUSH_REQUESTS, RUSH_SECONDS = 40, 0.2
# Then the core is chosen afresh, in case another process has settled on it too.
STAY_SECONDS = 5
# Each waiting thread wakes this often to ask for its turn.
RUSH_SWITCH_SECONDS = 0.005


class ReadyForARush:
    def __init__(self, app: WSGIApplication, now: Callable[[], float] = time.monotonic) -> None:
        self._app, self._now, self._lock = app, now, threading.Lock()
        self._allowed = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else None
        self._switch_seconds = sys.getswitchinterval()
        self._arrivals: deque[float] = deque(maxlen=RUSH_REQUESTS)
        self._until: float | None = None

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[RUSH] = self._is_on
        # Where the system forbids it, requests are only slower.
        with self._lock, suppress(OSError):
            self._place_threads(self._now())
        return self._app(environ, start_response)

    def _is_on(self) -> bool:
        return self._until is not None

    def _place_threads(self, now: float) -> None:
        self._arrivals.append(now)
        if self._until is None and len(self._arrivals) == RUSH_REQUESTS and now - self._arrivals[0] < RUSH_SECONDS:
            self._until = now + STAY_SECONDS
            sys.setswitchinterval(RUSH_SWITCH_SECONDS)
            if self._allowed:
                _move_to({_this_core()}, os.SCHED_BATCH)
        elif self._until is not None and now >= self._until:
            self._until = None
            sys.setswitchinterval(self._switch_seconds)
            if self._allowed:
                _move_to(self._allowed, os.SCHED_OTHER)


def _this_core() -> int:
    # Field 39 of proc_pid_stat(5). The second is a name in brackets, which may hold spaces.
    return int(Path("/proc/thread-self/stat").read_text().rpartition(")")[2].split()[36])


def _move_to(cores: set[int], policy: int) -> None:
    """Under the batch policy a thread that is woken waits its turn, which saves two switches in five."""
    for thread in Path("/proc/self/task").iterdir():
        with suppress(ProcessLookupError):
            os.sched_setaffinity(int(thread.name), cores)
        # A container may allow the one and not the other.
        with suppress(OSError):
            os.sched_setscheduler(int(thread.name), policy, os.sched_param(0))
