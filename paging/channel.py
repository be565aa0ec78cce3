"""The seam between Calldown and whatever carries its messages."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal, Protocol

Block = Literal["opted-out", "landline"]


@dataclass(frozen=True)
class Message:
    id: str
    kind: Literal["text", "call", "restart-call"]
    to: str
    extension: str = ""
    body: str = ""
    ring_seconds: int = 60
    # The provider's id of the call to restart.
    call: str = ""


class SendError(Exception):
    """Its text is the cause, in words for a dispatcher."""


class Permanent(SendError):
    """The message was refused, and sending it again would not help."""

    def __init__(self, cause: str, block: Block | None = None) -> None:
        super().__init__(cause)
        self.block = block


class Retryable(SendError):
    """The message was certainly not taken."""


class OutcomeUnknown(SendError):
    """The message may have been taken."""


class Channel(Protocol):
    def send(self, message: Message) -> str:
        """Hand the message over, and return the provider's id for it."""

    def find(self, message: Message, since: datetime) -> list[str]:
        """The provider's ids of whatever it has taken since then that could be this message."""
