"""A flow takes one turn for each input: (record, input, now, region) -> (record, effects)."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Any, ClassVar, Generic, Literal, TypeVar

from pydantic import BaseModel, ConfigDict

from flows.alarm.inputs import Amend, Clear, Raise
from flows.effects import Address, CancelTimer, Effect, Note, Respond, SetTimer, Tell
from flows.line.inputs import Echo
from flows.region.model import Contact, Region
from flows.values import SYSTEM, Input, Missing, Priority, Source
from flows.wording import Template, Words

FORMAT = 1
# The journal of whatever belongs to no incident.
OFFICE = "office"
AFTERWARDS_SECONDS = 2
# Timers of this name that fall due at the same moment are fired as one change.
TOGETHER = "together"


class Record(BaseModel):
    model_config = ConfigDict(extra="forbid")
    kind: ClassVar[str]
    priority: ClassVar[Priority] = Priority.SERT

    format: int = FORMAT
    id: str
    incident: str | None = None
    exercise: bool = False
    alarms: list[str] = []

    @property
    def address(self) -> Address:
        return Address(self.kind, self.id)

    @property
    def journal(self) -> str:
        return self.incident or OFFICE

    @property
    def alarm_priority(self) -> Priority:
        return self.priority

    @property
    def live(self) -> bool:
        """Whether the console lists it. Only live records are read to draw the dispatch screen."""
        return False

    @property
    def place_in_list(self) -> int | None:
        """Among the live records of its kind, lowest first. Without one, they are listed oldest first."""
        return None


R = TypeVar("R", bound=Record)


@dataclass
class Turn(Generic[R]):
    """One record while it handles one input. The record is the caller's own copy and is edited in place."""

    record: R
    source: Source
    now: datetime
    region: Region
    effects: list[Effect] = field(default_factory=list)

    def emit(self, effect: Effect) -> None:
        self.effects.append(effect)

    def tell(self, to: Address, input: Input, *, new: bool = False) -> None:
        self.emit(Tell(to, input, self.source, new))

    def note(self, text: str, level: Literal["info", "warning"] = "info") -> None:
        """Journal what Calldown did."""
        self.emit(Note(text, SYSTEM, level))

    def credit(self, text: str, level: Literal["info", "warning"] = "info") -> None:
        """Journal what a person did, with their name, channel and words."""
        self.emit(Note(text, self.source, level))

    def after(self, seconds: float) -> datetime:
        return self.now + timedelta(seconds=seconds)

    def set_timer(self, name: str, due: datetime) -> None:
        self.emit(SetTimer(name, due))

    def afterwards(self, name: str) -> None:
        """Take this timer's turn right after this change, so that its work does not hold up a page."""
        self.emit(SetTimer(name, self.after(AFTERWARDS_SECONDS), at_once=True))

    def together(self) -> None:
        """Take a turn on the next whole second, in one change with the other records that asked for it."""
        self.set_timer(TOGETHER, self.after(1).replace(microsecond=0))

    def cancel_timer(self, name: str) -> None:
        self.emit(CancelTimer(name))

    def words(self, template: Template, **facts: str) -> Words:
        return self.region.words(template, **facts)

    def reply(self, words: Words, *, progress: bool = True, connect: str | None = None) -> None:
        """Answer the person who caused this input, on the channel that they used."""
        source, echo = self.source, Echo(text=words.text, exercise=self.record.exercise, progress=progress)
        if source.channel == "voice":
            self.emit(Respond(words.spoken, connect, progress))
        elif source.channel == "text" and source.line:
            self.tell(Address("line", source.line), echo)
        elif source.page:
            self.tell(Address.of_message(source.page), echo)

    def alarm(
        self,
        key: str,
        text: str,
        *,
        dial: Iterable[Contact | None] = (),
        page: bool = True,
        offer: str | None = None,
        adds: bool = False,
    ) -> None:
        """Sound on the console. With `page`, the FAO desk is rung too."""
        record = self.record
        if key not in record.alarms:
            record.alarms.append(key)
        raised = Raise(
            text=text,
            dial=_with_numbers(dial),
            page=page,
            offer=offer,
            adds=adds,
            incident=record.incident,
            exercise=record.exercise,
            priority=record.alarm_priority,
        )
        self.tell(Address("alarm", f"{record.id}.{key}"), raised)

    def amend_alarm(self, key: str, text: str, dial: Iterable[Contact | None] = ()) -> None:
        """Keep an alarm true without sounding it again."""
        if key in self.record.alarms:
            self.tell(Address("alarm", f"{self.record.id}.{key}"), Amend(text=text, dial=_with_numbers(dial)))

    def clear(self, *keys: str) -> None:
        for key in keys:
            if key in self.record.alarms:
                self.record.alarms.remove(key)
                self.tell(Address("alarm", f"{self.record.id}.{key}"), Clear())


def _with_numbers(contacts: Iterable[Contact | None]) -> tuple[Contact, ...]:
    return tuple(contact for contact in dict.fromkeys(contacts) if contact and contact.phone)


@dataclass(frozen=True)
class Flow(Generic[R]):
    """A kind of record, how one comes to be, and what each input does to it."""

    record: type[R]
    create: Callable[[str, Input, datetime], R | None]
    handlers: Mapping[type[Input], Callable[[Turn[R], Any], None]]
    settle: Callable[[Turn[R]], None] | None = None

    def step(
        self, id: str, record: R | None, input: Input, source: Source, now: datetime, region: Region
    ) -> tuple[R, list[Effect]]:
        record = record or self.create(id, input, now)
        if record is None or type(input) not in self.handlers:
            raise Missing(f"There is no {self.record.kind} {id!r}.")
        turn = Turn(record, source, now, region)
        self.handlers[type(input)](turn, input)
        if self.settle:
            self.settle(turn)
        return record, turn.effects
