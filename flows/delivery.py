"""What the network says of one text or call. None of it is an answer."""

from typing import Literal

from flows.values import Input

Status = Literal[
    "queued", "delayed", "sent", "ringing", "picked-up", "delivered", "ended", "busy", "no-answer", "failed"
]
Block = Literal["opted-out", "landline"]

FINAL: frozenset[Status] = frozenset({"delivered", "ended", "busy", "no-answer", "failed"})
_ON_THE_WAY: list[Status] = ["queued", "delayed", "sent", "ringing", "picked-up"]


def rank(status: Status) -> int:
    """Reports arrive twice and out of order, so a status counts only if it outranks the last."""
    return len(_ON_THE_WAY) if status in FINAL else _ON_THE_WAY.index(status)


class Report(Input):
    message: str
    status: Status
    cause: str | None = None
    block: Block | None = None


class Machine(Input):
    """A voicemail, call screening or hold music seems to have the call. `call` is given after a beep."""

    message: str
    call: str | None = None
