"""Web, worker, Redis and the provider, each a process of its own."""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from pathlib import Path

from bot.accounts.store import Accounts
from bot.engine.clock import Clock
from bot.engine.connection import connect
from bot.engine.embedded import embedded_redis
from bot.engine.engine import Engine
from bot.files import load_region
from scripts.stack.client import Client, Request, as_json
from scripts.stack.host import ROOT, Host, Process, eventually, free_port
from scripts.stack.provider import Arrivals


class Stack:
    def __init__(self, host: Host, redis_url: str, latency: float = 0) -> None:
        self.host, self.redis = host, connect(redis_url)
        self.arrivals, self.false_starts = Arrivals(host.folder), 0
        self.provider = host.start_script("scripts.stack.provider", latency)
        self.web, self.worker = host.start("calldown", "web"), host.start("calldown", "worker")
        host.wait_until_ready()
        eventually(lambda: Client(host.sandbox_port).send(Request("GET", "/phones", None, {})).status == 200)
        self.token = Accounts(self.redis).create_token("A supervisor", "supervisor")

    def add_web(self) -> int:
        """Starts another web process, and gives its port once it answers."""
        self.host.start("calldown", "web", "--port", port := free_port())
        eventually(lambda: Client(port).send(Request("GET", "/healthz", None, {})).status)
        return port

    def add_worker(self) -> Process:
        """Returns once it is running. /readyz cannot tell it from another."""
        return self._supervised("worker", "worker started")

    def restart_web(self) -> None:
        self.web.kill_all()
        self.web = self._supervised("web", "web process is on")
        self.host.wait_until_up()

    def _supervised(self, command: str, once_started: str) -> Process:
        """One that loses Redis while it starts says so and exits. systemd would start it again."""
        for _ in range(3):
            process = self.host.start("calldown", command)
            eventually(lambda: once_started in process.output() or process.poll() is not None)  # noqa: B023
            if process.poll() is None:
                return process
            if "Redis" not in process.output():
                break
            self.false_starts += 1
        raise AssertionError(f"calldown {command} did not start: {process.output()}")

    def client(self, timeout: float = 20, port: int | None = None) -> Client:
        return Client(port or self.host.port, self.token, timeout)

    @cached_property
    def engine(self) -> Engine:
        """For looking at what is stored, and for laying in what would take hours by HTTP."""
        region = self.host.env.get("CALLDOWN_REGION")
        return Engine(self.redis, load_region(Path(region) if region else None), Clock())

    def set(self, what: str, value: str) -> None:
        """Change how the provider, its callbacks or its people behave."""
        Client(self.host.sandbox_port).send(as_json("/phones/act", action=what, value=value)).json()


@contextmanager
def temporary_host() -> Iterator[Host]:
    with tempfile.TemporaryDirectory(prefix="calldown-") as folder:
        host = Host(Path(folder))
        host.env["PYTHONPATH"] = str(ROOT)
        try:
            yield host
        finally:
            host.stop_all()


@contextmanager
def running(
    rate: float = 1000, latency: float = 0, region: str | None = None, host: Host | None = None
) -> Iterator[Stack]:
    """On the embedded Redis, which syncs every write. `region` is the text of a region file."""
    with ExitStack() as later:
        host = host or later.enter_context(temporary_host())
        host.set_rate(rate)
        if region:
            host.set_region(region)
        url = later.enter_context(embedded_redis(Path(host.env["CALLDOWN_DATA"])))
        later.callback(host.stop_all)
        yield Stack(host, url, latency)
