"""Everything that the API can be asked, each within what the asker may see."""

from collections.abc import Callable
from dataclasses import dataclass

from pydantic import BaseModel

from bot.accounts import EVERYONE, WATCHERS, Role
from bot.web import views
from bot.web.context import engine, principal
from flows.alarm.flow import Alarm
from flows.reach.record import Reach
from flows.sert.record import Sert
from flows.values import Missing


@dataclass(frozen=True)
class Read:
    path: str
    answer: Callable[..., BaseModel]
    roles: tuple[Role, ...]


def visible(id: str) -> Sert:
    sert = engine().store.get(Sert, id)
    if not principal().may_see(sert):
        raise Missing(f"There is no incident {id!r}.")
    return sert


def live_incidents() -> list[Sert]:
    return [sert for sert in engine().store.live(Sert) if principal().may_see(sert)]


def sounding() -> list[Alarm]:
    """Most urgent first."""
    store = engine().store
    found = store.live(Alarm)
    for alarm in found:
        # Once a surgeon is coming, one click must not send the request elsewhere.
        if alarm.offer and store.get(Sert, alarm.incident or "").decision == "activate":
            alarm.offer = None
    return sorted(found, key=lambda alarm: (alarm.exercise, not alarm.page, alarm.raised_at))


def incidents() -> views.Incidents:
    """Open incidents, and ended ones whose debrief is still due."""
    return views.Incidents(incidents=[views.Incident.of(sert) for sert in live_incidents()])


def incident(id: str) -> views.Incident:
    """One incident as it stands now."""
    return views.Incident.of(visible(id))


def timeline(id: str) -> views.Timeline:
    """The incident's journal: what happened, when, by whom, by which channel and in which words."""
    return views.Timeline.of(engine().store.journal(visible(id).id))


def questions(id: str) -> views.Questions:
    """Who has been asked what, and who has answered."""
    return views.Questions(questions=[views.Question.of(r) for r in engine().store.of_incident(Reach, visible(id).id)])


def alarms() -> views.Alarms:
    """The alarms that nobody has taken, most urgent first."""
    return views.Alarms(alarms=[views.AlarmView.of(alarm) for alarm in sounding()])


READS = [
    Read("/incidents", incidents, EVERYONE),
    Read("/incidents/<id>", incident, EVERYONE),
    Read("/incidents/<id>/timeline", timeline, EVERYONE),
    Read("/incidents/<id>/questions", questions, WATCHERS),
    Read("/alarms", alarms, WATCHERS),
]
