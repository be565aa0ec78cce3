"""Fills the sandbox with a region's phones."""

from collections.abc import Callable

from bot.engine.outbox import Rates
from flows.phone import split_extension
from flows.region.model import Region
from paging.sandbox.agenda import Agenda
from paging.sandbox.network import Network
from paging.sandbox.phones import Phone
from paging.sandbox.sandbox import Sandbox
from paging.twilio.account import Account

SID = "AC" + "0" * 32
# Two phones that no region lists: one to give as a call-back number, and one that Calldown does not know.
SCENE = "+16145550170"
STRANGER = "+16145550190"


def sandbox_for(region: Region, account: Account, rates: Rates, now: Callable[[], float]) -> Sandbox:
    contacts = [*region.contacts.values(), *region.directory.values()]
    phones = [Phone(split_extension(each.phone)[0], each.name, each.mobile) for each in contacts if each.phone]
    extras = [Phone(SCENE, "Incident commander", mobile=True), Phone(STRANGER, "Unknown caller", mobile=True)]
    phones += [extra for extra in extras if not region.contact_at(extra.number)]
    network = Network(account.sid, account.token, account.number, account.public_url, phones, Agenda(now))
    network.per_second = {"calls": rates.calls, "segments": rates.segments}
    return Sandbox(network)
