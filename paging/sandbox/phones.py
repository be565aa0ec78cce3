"""The handsets, and what the people holding them see and hear."""

from dataclasses import dataclass
from typing import Literal

Calls = Literal["ring", "busy", "no-answer", "failed", "voicemail", "screening", "hold-music"]
Texts = Literal["deliver", "unreachable", "driving", "bot"]
Happening = Literal["gets", "texts", "rings", "answers", "dials", "hears", "presses", "says", "beep", "line", "ends"]


class NotPossible(Exception):
    """The phone cannot do that just now."""


@dataclass
class Phone:
    number: str
    name: str
    mobile: bool
    calls: Calls = "ring"
    texts: Texts = "deliver"
    opted_out: bool = False


@dataclass(frozen=True)
class Event:
    at: float
    number: str
    what: Happening
    text: str = ""
