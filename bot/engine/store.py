"""Reads records and journals. All writing goes through the engine."""

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from pydantic import ValidationError
from redis import Redis

from bot.engine import keys
from bot.engine.journal import INCIDENTS, Entry
from flows.cascade import FLOWS
from flows.effects import Address
from flows.turn import FORMAT, R, Record
from flows.values import Missing

# A script holds up all other work, so a long list is read in parts.
BATCH = 500
_OURS = f'{{"format":{FORMAT},'
_FETCH = """#!lua flags=no-writes
local found = {}
for i, key in ipairs(KEYS) do found[i] = redis.call('HMGET', key, 'json', 'version') end
return found
"""


class Stored(NamedTuple):
    json: str | None
    version: str


class NewerFormat(Exception):
    def __init__(self, found: object, what: str = "The stored data") -> None:
        super().__init__(f"{what} has format {found}, and this Calldown reads up to {FORMAT}. Upgrade it.")


class Unreadable(Exception):
    def __init__(self, address: Address, version: str) -> None:
        super().__init__(f"{address} cannot be read, and has been set aside. Carry on with it by hand.")
        self.address, self.version = address, version


class Store:
    def __init__(self, redis: Redis, on_unreadable: Callable[[Unreadable], Any] = lambda error: None) -> None:
        """`on_unreadable` may give a record that has taken the unreadable one's place."""
        self.redis, self._on_unreadable = redis, on_unreadable

    def load(self, address: Address) -> tuple[Record | None, str]:
        """The record and its version."""
        (stored,) = self.fetch([address])
        return self.parse(address, stored), stored.version

    def fetch(self, addresses: list[Address]) -> list[Stored]:
        rows: Any = self.redis.eval_ro(_FETCH, len(addresses), *map(keys.record, addresses))
        return [Stored(json, version or "0") for json, version in rows]

    def parse(self, address: Address, stored: Stored) -> Record | None:
        return self._read(FLOWS[address.kind].record, address.id, stored)

    def version(self, address: Address) -> str:
        return str(self.redis.hget(keys.record(address), "version") or 0)

    def find(self, type: type[R], id: str) -> R | None:
        return self._read(type, id, *self.fetch([Address(type.kind, id)]))

    def get(self, type: type[R], id: str) -> R:
        if record := self.find(type, id):
            return record
        raise Missing(f"There is no {'incident' if type.kind in INCIDENTS else type.kind} {id!r}.")

    def readable(self, type: type[R], id: str | None) -> R | None:
        """None also for a record that cannot be read."""
        return next(iter(self.many(type, [id] if id else [])), None)

    def live(self, type: type[R]) -> list[R]:
        """Oldest first, unless their kind has an order of its own."""
        return self.many(type, self.live_ids(type))

    def live_ids(self, type: type[R]) -> list[str]:
        return list(map(str, self.redis.zrange(keys.live(type.kind), 0, -1)))

    def of_incident(self, type: type[R], incident: str, last: int = 0) -> list[R]:
        """Oldest first."""
        members = map(Address.parse, map(str, self.redis.lrange(keys.members(incident), 0, -1)))
        return self.many(type, [member.id for member in members if member.kind == type.kind][-last:])

    def latest(self, type: type[R], count: int) -> list[R]:
        """Newest first."""
        return self.many(type, self.redis.lrange(keys.incidents(type.kind), 0, count - 1))

    def journal(self, incident: str, last: int = 0) -> list[Entry]:
        """Leaves out an entry that cannot be read."""
        entries = []
        for stored in self.redis.lrange(keys.journal(incident), -last, -1):
            try:
                entries.append(Entry.model_validate_json(stored))
            except ValidationError:
                self._on_unreadable(Unreadable(Address("journal", incident), ""))
        return entries

    def changes(self) -> str:
        """Differs after any change."""
        return str(self.redis.get(keys.CHANGES))

    def many(self, type: type[R], ids: Iterable[object]) -> list[R]:
        """Leaves out a record that is missing or cannot be read."""
        addresses, records = [Address(type.kind, str(id)) for id in ids], []
        for start in range(0, len(addresses), BATCH):
            some = addresses[start : start + BATCH]
            for address, stored in zip(some, self.fetch(some), strict=True):
                with suppress(Unreadable):
                    records.append(self._read(type, address.id, stored))
        return [record for record in records if record]

    def _read(self, type: type[R], id: str, stored: Stored) -> R | None:
        if stored.json is None:
            return None
        try:
            # `format` is the first field, so the usual case costs no second parse.
            if not stored.json.startswith(_OURS) and (found := json.loads(stored.json)["format"]) > FORMAT:
                raise NewerFormat(found)
            return type.model_validate_json(stored.json)
        except (ValueError, LookupError, TypeError) as cause:
            # Whole, with more in it: during an upgrade, this process must not take that for damage and replace it.
            if isinstance(cause, ValidationError) and all(e["type"] == "extra_forbidden" for e in cause.errors()):
                raise NewerFormat(f"{FORMAT} with fields of a later release") from None
            error = Unreadable(Address(type.kind, id), stored.version)
            error.__cause__ = cause
        blank = self._on_unreadable(error)
        if isinstance(blank, type):
            return blank
        raise error
