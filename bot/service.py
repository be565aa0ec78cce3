"""The parts of a running Calldown, wired together."""

from dataclasses import dataclass

from redis import Redis

from bot.accounts import Accounts
from bot.engine.clock import Clock
from bot.engine.engine import Engine
from bot.engine.outbox import Outbox, Rates
from bot.engine.sender import Sender
from flows.region.model import Region
from paging.twilio.account import Account
from paging.twilio.channel import TwilioChannel


@dataclass(frozen=True)
class Service:
    engine: Engine
    accounts: Accounts
    twilio: Account
    rates: Rates
    demo: bool = False

    @classmethod
    def of(
        cls, redis: Redis, region: Region, clock: Clock, twilio: Account, rates: Rates, *, demo: bool = False
    ) -> "Service":
        return cls(Engine(redis, region, clock), Accounts(redis), twilio, rates, demo)

    def sender(self) -> Sender:
        engine = self.engine
        return Sender(engine, Outbox(engine.redis, engine.clock, self.rates), TwilioChannel(self.twilio))
