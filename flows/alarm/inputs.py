from flows.region.model import Contact
from flows.values import Input


class Raise(Input):
    text: str
    dial: tuple[Contact, ...]
    page: bool
    offer: str | None
    incident: str | None
    exercise: bool


class Take(Input):
    """A person has seen the alarm and will deal with it."""


class Clear(Input):
    """The cause is gone."""
