from flows.region.model import Contact
from flows.values import Input, Priority


class Raise(Input):
    text: str
    dial: tuple[Contact, ...]
    page: bool
    offer: str | None
    incident: str | None
    exercise: bool
    priority: Priority = Priority.SERT
    # Keep what it already says, if it is still sounding.
    adds: bool = False


class Amend(Input):
    text: str
    dial: tuple[Contact, ...]


class Take(Input):
    """A person has seen the alarm and will deal with it."""


class Clear(Input):
    """The cause is gone."""
