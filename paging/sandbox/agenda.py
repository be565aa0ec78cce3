"""What the sandbox will do next. It runs by itself in the demo, and step by step on a virtual clock."""

import heapq
import logging
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import count

Job = Callable[[], None]


class Agenda:
    def __init__(self, now: Callable[[], float]) -> None:
        self.now = now
        self._jobs: list[tuple[float, int, Job]] = []
        self._order = count()
        self._changed = threading.Condition()

    def after(self, seconds: float, job: Job) -> None:
        with self._changed:
            heapq.heappush(self._jobs, (self.now() + seconds, next(self._order), job))
            self._changed.notify()

    def next_due(self) -> float | None:
        with self._changed:
            return self._jobs[0][0] if self._jobs else None

    def run_due(self) -> bool:
        ran = False
        while job := self._take():
            job()
            ran = True
        return ran

    def start(self) -> None:
        threading.Thread(target=self._run_for_ever, name="sandbox", daemon=True).start()

    def _take(self) -> Job | None:
        with self._changed:
            due = self._jobs and self._jobs[0][0] <= self.now()
            return heapq.heappop(self._jobs)[2] if due else None

    def _run_for_ever(self) -> None:
        pool = ThreadPoolExecutor(8, "sandbox")
        while True:
            with self._changed:
                while (job := self._take()) is None:
                    due = self.next_due()
                    self._changed.wait(None if due is None else due - self.now())
            try:
                pool.submit(_logged, job)
            except RuntimeError:
                return  # The interpreter is shutting down.


def _logged(job: Job) -> None:
    try:
        job()
    except Exception:
        logging.getLogger(__name__).exception("A sandbox job failed")
