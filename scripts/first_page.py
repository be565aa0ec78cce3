"""Times a page from the request to the provider, for Calldown and for a relay that stores nothing."""

import json
import multiprocessing
import os
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from http.client import HTTPConnection
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import click
from flask import Flask, request
from twilio.request_validator import RequestValidator

from bot import phones
from bot.cli.server import Server, listen
from bot.engine.outbox import Rates
from bot.files import load_region
from paging.sandbox.app import create_app
from paging.twilio.account import Account
from paging.twilio.client import connect

SURGEON, MEDFLIGHT = "+16145550140", "+16145550133"
CALLDOWN = str(Path(sys.executable).with_name("calldown"))
RATE = 1000
WARM_UP = 10
# Long enough for the last step's calls and callbacks to finish, so that each sample starts from rest.
REST_SECONDS = 0.12


def run_sandbox(account: Account, port: int, arrivals: Connection) -> None:
    sandbox = phones.sandbox_for(load_region(None), account, Rates(RATE, RATE), time.time)
    app = create_app(sandbox)

    @app.before_request
    def stamp() -> None:
        to = request.form.get("To")
        arrivals.send((time.monotonic(), to))

    Server(app, listen("127.0.0.1", port), sandbox.network.agenda.start).run()


def run_relay(account: Account, port: int) -> None:
    app, client = Flask(__name__), connect(account, timeout=8)

    @app.post("/relay")
    def relay() -> dict[str, str]:
        client.messages.create(to=SURGEON, from_=account.number, body=request.get_json()["location"])
        return {}

    Server(app, listen("127.0.0.1", port)).run()


@contextmanager
def forked(target: Callable[..., None], *args: object) -> Iterator[None]:
    process = multiprocessing.get_context("fork").Process(target=target, args=args)
    process.start()
    try:
        yield
    finally:
        process.terminate()
        process.join()


@contextmanager
def calldown(environment: dict[str, str], *args: str) -> Iterator[None]:
    with subprocess.Popen([CALLDOWN, *args], env=environment, stdout=subprocess.DEVNULL) as process:
        try:
            yield
        finally:
            process.terminate()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def connected(port: int, path: str) -> HTTPConnection:
    for _ in range(300):
        connection = HTTPConnection("127.0.0.1", port, timeout=10)
        with suppress(OSError):
            connection.request("GET", path)
            answer = connection.getresponse()
            answer.read()
            if answer.status < 500:
                return connection
        time.sleep(0.1)
    raise click.ClickException(f"Nothing became ready on port {port}.")


def post(connection: HTTPConnection, path: str, body: str, headers: dict[str, str]) -> bytes:
    connection.request("POST", path, body.encode(), {"Content-Type": "application/json"} | headers)
    answer = connection.getresponse()
    content = answer.read()
    if answer.status >= 300:
        raise click.ClickException(f"{path} answered {answer.status}: {content!r}")
    return content


def measure(
    rounds: int, account: Account, token: str, web: HTTPConnection, relay: HTTPConnection, arrivals: Connection
) -> dict[str, list[float]]:
    samples: dict[str, list[float]] = defaultdict(list)
    bearer = {"Authorization": f"Bearer {token}"}

    def timed(name: str, to: str, *request: Any) -> bytes:
        time.sleep(REST_SECONDS)
        while arrivals.poll():
            arrivals.recv()
        start = time.monotonic()
        content = post(*request)
        while arrivals.poll(10):
            arrived, number = arrivals.recv()
            if number == to:
                samples[name].append((arrived - start) * 1000)
                return content
        raise click.ClickException(f"{name}: nothing reached the provider.")

    def reply(sid: str) -> tuple[HTTPConnection, str, str, dict[str, str]]:
        form = {"MessageSid": sid, "From": SURGEON, "To": account.number, "Body": "1"}
        signature = RequestValidator(account.token).compute_signature(account.webhook("sms"), form)
        headers = {"X-Twilio-Signature": signature, "Content-Type": "application/x-www-form-urlencoded"}
        return web, "/twilio/sms", urlencode(form), headers

    for n in range(WARM_UP + rounds):
        body = json.dumps({"location": f"{n} Bench Street", "criteria": ["entrapped"], "air": True})
        timed("Bare relay", SURGEON, relay, "/relay", body, {})
        id = json.loads(timed("SERT request to first text", SURGEON, web, "/api/v1/sert", body, bearer))["id"]
        timed("Surgeon's reply to MedFlight call", MEDFLIGHT, *reply(f"SM{n}"))
        post(web, f"/api/v1/questions/{id}.3/answer", '{"answer": "accept", "eta_minutes": 9}', bearer)
        for milestone in ("picked-up", "closed"):
            post(web, f"/api/v1/sert/{id}/milestone", json.dumps({"milestone": milestone}), bearer)
    return {name: times[WARM_UP:] for name, times in samples.items()}


@click.command()
@click.option("--rounds", type=click.IntRange(10, 5000), default=200, show_default=True)
def main(rounds: int) -> None:
    web, sandbox, relay = free_port(), free_port(), free_port()
    account = Account(phones.SID, "bench", "+16145550100", f"http://127.0.0.1:{web}", f"http://127.0.0.1:{sandbox}")
    arrivals, stamps = multiprocessing.Pipe(duplex=False)
    with ExitStack() as stack:
        environment = {
            "PATH": os.environ["PATH"],
            "TWILIO_ACCOUNT_SID": account.sid,
            "TWILIO_AUTH_TOKEN": account.token,
            "CALLDOWN_PUBLIC_URL": account.public_url,
            "CALLDOWN_TWILIO_URL": account.api_url,
            "CALLDOWN_CALLS_PER_SECOND": str(RATE),
            "CALLDOWN_SMS_PER_SECOND": str(RATE),
            "CALLDOWN_DATA": stack.enter_context(tempfile.TemporaryDirectory(prefix="calldown-bench-")),
        }
        stack.enter_context(forked(run_sandbox, account, sandbox, stamps))
        stack.enter_context(forked(run_relay, account, relay))
        stack.enter_context(calldown(environment, "web", "--port", str(web)))
        stack.enter_context(calldown(environment, "worker"))
        create = [CALLDOWN, "token", "create", "--role", "dispatcher", "--name", "bench"]
        token = subprocess.check_output(create, env=environment, text=True).strip()
        connected(sandbox, "/phones").close()
        with closing(connected(web, "/readyz")) as to_web, closing(connected(relay, "/")) as to_relay:
            samples = measure(rounds, account, token, to_web, to_relay, arrivals)
    floor = statistics.median(samples["Bare relay"])
    click.echo(f"{rounds} rounds on {os.cpu_count()} cores; each ratio is to the bare relay's median")
    for name, times in samples.items():
        median, p99 = statistics.median(times), statistics.quantiles(times, n=100, method="inclusive")[98]
        click.echo(f"{name:36}median {median:5.1f} ms ({median / floor:.1f}x)   p99 {p99:5.1f} ms ({p99 / floor:.1f}x)")


if __name__ == "__main__":
    main()
