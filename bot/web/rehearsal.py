"""Who an action would page. The flows are pure, so they can be run for real and the outcome thrown away."""

from bot.web.context import engine, principal
from flows.cascade import cascade
from flows.device import NOUNS
from flows.effects import Address, Tell
from flows.reach.record import Reach
from flows.turn import Record
from flows.values import Input, Source


def who_is_paged(to: Address, input: Input) -> list[dict[str, str]]:
    """Raises whatever the action itself would, so that nobody is asked to confirm what will be refused."""
    tried_before: dict[Address, int] = {}

    def load(address: Address) -> Record | None:
        record, _ = engine().store.load(address)
        if isinstance(record, Reach):
            tried_before[address] = len(record.attempts)
        return record

    first = Tell(to, input, Source(by=principal().name, channel="console"))
    change = cascade([first], load, engine().clock.now(), engine().region)
    channels: dict[str, dict[str, None]] = {}
    for address, record in change.records.items():
        if isinstance(record, Reach):
            for attempt in record.attempts[tried_before.get(address, 0) :]:
                channels.setdefault(attempt.contact.name, {})[NOUNS.get(attempt.channel, attempt.channel)] = None
    return [{"name": name, "about": f"by {' and '.join(ways)}"} for name, ways in channels.items()]
