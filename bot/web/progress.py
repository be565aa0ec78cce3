"""A protocol's steps, as an incident's page draws them."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True)
class Step:
    name: str
    at: datetime | None
    current: bool


def in_order(times: dict[str, datetime | None], current: str | None = None) -> list[Step]:
    """Unless one is named, the current step is the one after the last that is done."""
    names = list(times)
    place = names.index(current) if current else max(n for n, at in enumerate(times.values()) if at) + 1
    return [Step(name, times[name], n == place) for n, name in enumerate(names)]
