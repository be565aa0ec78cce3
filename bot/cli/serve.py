import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

import click

from bot.carriers import read_carriers
from bot.chores import chores
from bot.cli import options
from bot.cli.server import Server, listen, settle
from bot.engine import keys
from bot.engine.worker import Worker
from bot.files import load_region
from bot.service import Service
from bot.settings import BadSettings, Settings
from bot.web.app import create_app
from flows.turn import FORMAT


@click.command()
@options.host
@options.port
@options.data
@options.region
@options.drill_clock
def serve(host: str, port: int, data: Path, region_file: Path | None, drill_clock: datetime | None) -> None:
    """Run the web process and the worker in one."""
    with _service(data, region_file, drill_clock, port) as service:
        sending = _worker(service)
        server = Server(create_app(service), listen(host, port), sending.start, sending.stop)
        click.echo(f"Calldown is serving {service.engine.region.name} on {host} port {port}.")
        server.run()


@click.command()
@options.host
@options.port
@options.data
@options.region
@options.drill_clock
def web(host: str, port: int, data: Path, region_file: Path | None, drill_clock: datetime | None) -> None:
    """Run the console, the API and the webhooks, without a worker."""
    with _service(data, region_file, drill_clock, port) as service:
        server = Server(create_app(service), listen(host, port))
        click.echo(f"Calldown's web process is on {host} port {port}.")
        server.run()


@click.command()
@options.data
@options.region
@options.drill_clock
def worker(data: Path, region_file: Path | None, drill_clock: datetime | None) -> None:
    """Send texts and calls, and fire timers."""
    with _service(data, region_file, drill_clock, None) as service:
        stopping = threading.Event()
        for each in (signal.SIGINT, signal.SIGTERM):
            signal.signal(each, lambda number, frame: stopping.set())
        sending = _worker(service)
        settle()
        sending.start()
        click.echo("Calldown's worker is running.")
        stopping.wait()
        sending.stop()


def _worker(service: Service) -> Worker:
    return Worker(service.sender(), chores(service))


@contextmanager
def _service(data: Path, region_file: Path | None, start: datetime | None, port: int | None) -> Iterator[Service]:
    settings = Settings.read()
    region = settings.numbered(load_region(region_file))
    if settings.live and start:
        raise BadSettings("--drill-clock is refused with a real provider. Point CALLDOWN_TWILIO_URL at a sandbox.")
    if port and not settings.live and not settings.calldown_public_url:
        settings.calldown_public_url = f"http://127.0.0.1:{port}"
    account = settings.account(region)
    carriers = read_carriers(account, region, drill_clock=start is not None)
    with options.open_redis(settings.redis_url, data) as redis:
        options.take_for(redis, "real" if settings.live else "sandbox")
        # A later release raises this when it converts the data, and this one then refuses to start.
        redis.setnx(keys.FORMAT, FORMAT)
        redis.set(keys.REGION, options.fingerprint(region))
        yield Service.of(redis, region, options.clock(redis, region, start), account, settings.rates, carriers)
