"""The time that flows see. A drill can move it."""

from datetime import UTC, datetime

from redis import Redis

from bot.engine import keys


class Clock:
    def now(self) -> datetime:
        return self.wall()

    def wall(self) -> datetime:
        """The time that the provider sees, which paces and leases the outbox."""
        return datetime.now(UTC)


class MovableClock(Clock):
    def move_to(self, moment: datetime) -> None:
        """Never backwards."""
        raise NotImplementedError


class VirtualClock(MovableClock):
    """Stands still until it is moved."""

    def __init__(self, start: datetime) -> None:
        self._now = start.astimezone(UTC)

    def wall(self) -> datetime:
        return self._now

    def move_to(self, moment: datetime) -> None:
        self._now = max(self._now, moment.astimezone(UTC))


class DrillClock(MovableClock):
    """Starts at a given time and runs on. It is kept in Redis, so all processes agree and a restart resumes it."""

    def __init__(self, redis: Redis, start: datetime, *, asked_for: bool = True) -> None:
        self._redis, self._start = redis, start
        # The demo has one even without --drill-clock, for its jump to the next survey.
        self.asked_for = asked_for
        if redis.hget(keys.DRILL_CLOCK, "start") != start.isoformat():
            self._set(start)

    def now(self) -> datetime:
        return datetime.fromtimestamp(self.wall().timestamp() + self._read("ahead"), UTC)

    def last_set(self) -> datetime:
        return datetime.fromtimestamp(self._read("set"), UTC)

    def move_to(self, moment: datetime) -> None:
        if moment > self.now():
            self._set(moment)

    def _set(self, moment: datetime) -> None:
        ahead = moment.timestamp() - self.wall().timestamp()
        start = self._start.isoformat()
        self._redis.hset(keys.DRILL_CLOCK, mapping={"start": start, "ahead": ahead, "set": moment.timestamp()})

    def _read(self, field: str) -> float:
        return float(self._redis.hget(keys.DRILL_CLOCK, field) or 0)


def milliseconds(moment: datetime) -> int:
    """Rounded down, without the error of a float."""
    return int(moment.replace(microsecond=0).timestamp()) * 1000 + moment.microsecond // 1000
