"""Keeps a busy web process on one core.

Its threads can only run one at a time. Spread over cores, they spend so long waking each other that a rush of webhooks
never drains. At rest the system places them, so that a page never waits for a core that something else is using.
"""

import os
import sys
import threading
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

RUSH_REQUESTS = 4
# Then the core is chosen afresh, in case another process has settled on it too.
STAY_SECONDS = 5
# Each waiting thread wakes this often to ask for its turn.
RUSH_SWITCH_SECONDS = 0.02


class OneCoreInARush:
    def __init__(self, app: WSGIApplication, now: Callable[[], float] = time.monotonic) -> None:
        self._app, self._now, self._lock = app, now, threading.Lock()
        self._allowed, self._switch_seconds = os.sched_getaffinity(0), sys.getswitchinterval()
        self._running = 0
        self._until: float | None = None

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        with self._lock:
            self._running += 1
            # Where the system forbids it, requests are only slower.
            with suppress(OSError):
                self._place_threads()
        try:
            return self._app(environ, start_response)
        finally:
            with self._lock:
                self._running -= 1

    def _place_threads(self) -> None:
        if self._until is None and self._running >= RUSH_REQUESTS:
            self._until = self._now() + STAY_SECONDS
            sys.setswitchinterval(RUSH_SWITCH_SECONDS)
            _move_to({_this_core()})
        elif self._until is not None and self._now() >= self._until:
            self._until = None
            sys.setswitchinterval(self._switch_seconds)
            _move_to(self._allowed)


def ready_for_a_rush(app: WSGIApplication) -> WSGIApplication:
    return OneCoreInARush(app) if hasattr(os, "sched_setaffinity") else app


def _this_core() -> int:
    # Field 39 of proc_pid_stat(5). The second is a name in brackets, which may hold spaces.
    return int(Path("/proc/thread-self/stat").read_text().rpartition(")")[2].split()[36])


def _move_to(cores: set[int]) -> None:
    for thread in Path("/proc/self/task").iterdir():
        with suppress(ProcessLookupError):
            os.sched_setaffinity(int(thread.name), cores)
