import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import get_args

import click

from bot.accounts import Accounts, Role
from bot.cli import options
from bot.files import load_region
from bot.settings import Settings
from flows.values import Invalid

name = click.option("--name", required=True, help="Shown in the journal.")
role = click.option("--role", required=True, type=click.Choice(get_args(Role)))
facility = click.option("--facility", help="For the hospital role: the id of the facility whose incidents it sees.")


@click.group()
def user() -> None:
    """Console accounts."""


@click.group()
def token() -> None:
    """API tokens."""


@user.command()
@name
@role
@facility
@options.data
@options.region
def add(name: str, role: Role, facility: str | None, data: Path, region_file: Path | None) -> None:
    """Add an account. Its password is asked for, or read from standard input."""
    _check_facility(facility, region_file)
    if sys.stdin.isatty():
        password = click.prompt("Password", hide_input=True, confirmation_prompt=True)
    else:
        password = sys.stdin.readline().rstrip("\r\n")
    with _accounts(data) as accounts:
        click.echo(f"Added {accounts.add_user(name, role, password, facility).name}, as {role}.")


@user.command()
@name
@options.data
def remove(name: str, data: Path) -> None:
    """Remove an account, which signs it out everywhere."""
    with _accounts(data) as accounts:
        if not accounts.remove_user(name):
            raise Invalid("name", f"there is no user {name!r}")
    click.echo(f"Removed {name}.")


@token.command()
@name
@role
@facility
@options.data
@options.region
def create(name: str, role: Role, facility: str | None, data: Path, region_file: Path | None) -> None:
    """Create a token. It is the last line printed, and cannot be shown again."""
    _check_facility(facility, region_file)
    with _accounts(data) as accounts:
        click.echo(accounts.create_token(name, role, facility))


@token.command()
@name
@options.data
def revoke(name: str, data: Path) -> None:
    """Revoke every token with this name."""
    with _accounts(data) as accounts:
        if not (count := accounts.revoke_tokens(name)):
            raise Invalid("name", f"there is no token named {name!r}")
    click.echo(f"Revoked {count}.")


def _check_facility(facility: str | None, region_file: Path | None) -> None:
    if facility and facility not in load_region(region_file).facilities:
        raise Invalid("facility", f"{facility!r} is not a facility of the region")


@contextmanager
def _accounts(data: Path) -> Iterator[Accounts]:
    with options.open_redis(Settings.read().redis_url, data) as redis:
        yield Accounts(redis)
