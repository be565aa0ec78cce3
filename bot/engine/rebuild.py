"""An incident is the sum of its inputs, so its journal gives it back."""

import json
from collections.abc import Iterable

from bot.engine import keys, set_aside
from bot.engine.engine import Engine
from bot.engine.journal import INCIDENTS, Entry
from bot.engine.stand_ins import empty_roster
from bot.engine.store import Unreadable
from flows.cascade import FLOWS
from flows.effects import Address
from flows.region.model import Region
from flows.roster.inputs import ROSTER
from flows.turn import Record
from flows.values import Missing, Refused


def replay(address: Address, journal: Iterable[Entry], region: Region) -> Record | None:
    """Effects are thrown away, so nobody is paged again."""
    flow, record = FLOWS[address.kind], None
    inputs = {type.__name__: type for type in flow.handlers}
    for entry in journal:
        if entry.record == str(address):
            input = inputs[entry.input].model_validate_json(json.dumps(entry.fields))
            record, _ = flow.step(address.id, record, input, entry.source, entry.at, region)
    return record


def rebuild(engine: Engine, id: str) -> Record:
    """Put the replayed incident in the stored one's place."""
    address = Address(id.partition("-")[0], id)
    version, journal = engine.store.version(address), engine.store.journal(id)
    if address.kind not in INCIDENTS or not journal:
        raise Missing(f"There is no incident {id!r}. Give its id, like sert-101.")
    if len(journal) < engine.redis.llen(keys.journal(id)):
        raise Refused(f"Part of the journal of {id} cannot be read, so it was not rebuilt.")
    try:
        record = replay(address, journal, engine.region)
    except Exception as error:
        raise Refused(
            f"The journal of {id} does not replay under this region, so it was not rebuilt: {error}"
        ) from None
    if record is None or not set_aside.replace(engine.redis, record, version):
        raise Refused(f"{id} changed while it was being rebuilt. Try again.")
    return record


def clear_roster(engine: Engine) -> None:
    """The roster keeps no journal of its inputs, so a damaged one can only make way for an import."""
    try:
        engine.store.load(ROSTER)
    except Unreadable as error:
        if set_aside.replace(engine.redis, empty_roster(engine.store), error.version):
            return
    raise Refused("The roster can be read, so it was left as it is.")
