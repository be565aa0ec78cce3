"""What takes the place of a damaged record that other incidents cannot do without."""

from datetime import datetime

from bot.engine import keys
from bot.engine.store import BATCH, Store
from flows.alarm.flow import Alarm
from flows.board.inputs import BOARD
from flows.board.record import Board, Posting
from flows.effects import Address
from flows.eptp.record import Activation
from flows.line.record import Line
from flows.mci import logbook as mci
from flows.mci.record import Mci
from flows.reach.code import Code
from flows.region.model import Region
from flows.roster.bounce import Bounce
from flows.roster.inputs import ROSTER
from flows.roster.record import Roster
from flows.routes import Routes
from flows.sert import logbook as sert
from flows.sert.record import Sert
from flows.turn import Record

_BLANK: dict[str, type[Record]] = {each.kind: each for each in (Line, Code, Bounce, Routes)}
_LOGBOOKS: dict[Address, type[Record]] = {sert.LOGBOOK: sert.Logbook, mci.LOGBOOK: mci.MciLogbook}


def stand_in(store: Store, address: Address, now: datetime, region: Region) -> Record | None:
    """None for a record that is worth more damaged, since it can be rebuilt or others can do without it."""
    if address.kind in _BLANK:
        return _BLANK[address.kind](id=address.id)
    if address.kind == Alarm.kind:
        return Alarm(id=address.id, raised_at=now)
    if address in _LOGBOOKS:
        number = _latest_incident(store, address.id)
        return _LOGBOOKS[address].model_validate({"id": address.id} | ({"last_number": number} if number else {}))
    return _board(store, now, region) if address == BOARD else None


def empty_roster(store: Store) -> Roster:
    """Never automatic: until someone imports the roster again, the last one known is the better guess."""
    return Roster(id=ROSTER.id, asked=_last(store, f"reach:{ROSTER.id}."), tested=_last(store, "test:test-"))


def _board(store: Store, now: datetime, region: Region) -> Board:
    """Statuses and approved ratios survive only if an open incident was being told of them."""
    board = Board(id=BOARD.id, first_used=now, asked=_last(store, f"reach:{BOARD.id}."))
    board.last_plan = _latest_incident(store, Activation.kind) or board.last_plan
    board.last_spell, board.last_concern = _last(store, "spell:"), _last(store, "concern:qi-")
    mcis = [each for each in store.live(Mci) if each.standings]
    board.watchers = [each.address for each in (*mcis, *(each for each in store.live(Sert) if each.watching))]
    board.no_divert = [each.id for each in mcis if each.community_wide and not (each.exercise or each.ended)]
    known = mcis[0].standings if mcis else {}
    for plan in store.live(Activation):
        if plan.exercise:
            board.last_exercise, board.exercise_open = plan.id, True
        else:
            board.plan, board.plan_open, board.plan_active, known = plan.id, True, plan.active, plan.standings
            board.last_activated = plan.id if plan.active else None
    for id, each in known.items():
        if each.status != "open":
            board.postings[id] = Posting(**each.model_dump(exclude={"ratio"}), by="Calldown", at=now)
        if each.ratio and id in region.facilities and each.ratio != region.facilities[id].ratio:
            board.ratios[id] = each.ratio
    return board


def _latest_incident(store: Store, kind: str) -> int:
    return int(str(store.redis.lindex(keys.incidents(kind), 0) or 0).rpartition("-")[2])


def _last(store: Store, series: str) -> int:
    """The highest number in a series of records. Giving one out twice would stop every change that tried to."""
    start = keys.record(series)
    numbers = (name.removeprefix(start) for name in store.redis.scan_iter(f"{start}*", 10 * BATCH))
    return max((int(number) for number in numbers if number.isdecimal()), default=0)
