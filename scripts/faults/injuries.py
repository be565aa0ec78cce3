"""What is done to Calldown. The seed fixes which faults come, in what order and for how long."""

import os
import random
import signal
import subprocess
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from scripts.stack.host import Process, eventually
from scripts.stack.stack import Stack

Fault = Callable[[float], None]
# Most are brief. The longest outlasts a lease and Redis's timeout.
SECONDS = (0.1, 0.2, 0.3, 0.5, 0.8) * 6 + (5,)
BETWEEN_SECONDS = 0.35
BITE_SECONDS = 5


class Injuries:
    def __init__(self, stack: Stack, seed: int) -> None:
        self._stack, self._random = stack, random.Random(seed)
        self._workers = [stack.worker, stack.host.start("calldown", "worker")]
        self.done: Counter[str] = Counter()
        # By name: what it is done to, how often, and how. One fault at a time for each part, and any across parts.
        self._faults: dict[str, tuple[str, int, Fault]] = {
            "kill -9 web": ("web", 1, lambda seconds: stack.restart_web()),
            "kill -9 web's serving process": ("web", 2, self._kill_serving_process),
            "pause web": ("web", 3, lambda seconds: _pause(stack.web.signal_all, seconds)),
            "kill -9 a worker": ("worker", 2, self._kill_worker),
            "pause a worker": ("worker", 3, lambda seconds: _pause(self._next_worker().signal_all, seconds)),
            "kill -9 Redis": ("redis", 2, lambda seconds: os.kill(self._redis(), signal.SIGKILL)),
            "pause Redis": ("redis", 2, lambda seconds: _pause(partial(os.kill, self._redis()), seconds)),
            "provider takes it and times out": ("provider", 2, partial(self._provider, "slow")),
            "provider takes it and answers 500": ("provider", 2, partial(self._provider, "forgetful")),
            "provider answers 503": ("provider", 2, partial(self._provider, "down")),
            "provider answers 429": ("provider", 2, partial(self._provider, "throttled")),
            "callbacks dropped": ("callbacks", 3, partial(self._callbacks, "dropped")),
            "callbacks repeated": ("callbacks", 3, partial(self._callbacks, "twice")),
            "callbacks reordered": ("callbacks", 3, partial(self._callbacks, "reversed")),
        }
        self._parts = {part: threading.Lock() for part, _, _ in self._faults.values()}

    def inflict(self, count: int) -> None:
        """Returns once all have healed. Even a short run has every kind."""
        names, weights = list(self._faults), [weight for _, weight, _ in self._faults.values()]
        chosen = (names + self._random.choices(names, weights, k=count))[:count]
        self._random.shuffle(chosen)
        with ThreadPoolExecutor(len(self._parts)) as pool:
            running = []
            for name in chosen:
                part, _, fault = self._faults[name]
                time.sleep(self._random.uniform(0, 2 * BETWEEN_SECONDS))
                self._parts[part].acquire()
                running.append(pool.submit(fault, self._random.choice(SECONDS)))
                running[-1].add_done_callback(partial(lambda lock, _: lock.release(), self._parts[part]))
                self.done[name] += 1
            for each in running:
                each.result()

    def _kill_serving_process(self, seconds: float) -> None:
        child = subprocess.check_output(["pgrep", "-P", str(self._stack.web.pid), "-f", "calldown web"])
        os.kill(int(child.split()[0]), signal.SIGKILL)
        time.sleep(0.05)
        self._stack.host.wait_until_up()

    def _next_worker(self) -> Process:
        self._workers.reverse()
        return self._workers[0]

    def _kill_worker(self, seconds: float) -> None:
        self._next_worker().kill_all()
        self._workers[0] = self._stack.add_worker()

    def _redis(self) -> int:
        return int(eventually(lambda: self._stack.redis.info("server")["process_id"]))

    def _provider(self, manner: str, seconds: float) -> None:
        """Lasts until it has caught a message, or it would be counted without having tested anything."""
        self._stack.set("provider", manner)
        before, start = self._stack.arrivals.size(), time.monotonic()
        time.sleep(min(seconds, 1))
        while self._stack.arrivals.size() == before and time.monotonic() - start < BITE_SECONDS:
            time.sleep(0.02)
        self._stack.set("provider", "up")

    def _callbacks(self, manner: str, seconds: float) -> None:
        self._stack.set("callbacks", manner)
        time.sleep(0.5 + seconds)
        self._stack.set("callbacks", "normal")


def _pause(send: Callable[[signal.Signals], None], seconds: float) -> None:
    send(signal.SIGSTOP)
    try:
        time.sleep(seconds)
    finally:
        send(signal.SIGCONT)
