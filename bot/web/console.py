"""The dispatcher's pages. A page asks for itself again twice a second, and gets 204 while nothing has changed."""

from collections.abc import Callable
from functools import partial
from typing import Any

from flask import Blueprint, Response, jsonify, redirect, render_template, request, url_for
from pydantic import ValidationError
from werkzeug import Response as BaseResponse

from bot.accounts import FAO, REQUESTERS, WATCHERS
from bot.engine import keys, worker
from bot.web import reads, sign_in
from bot.web.actions import CONSOLE_ACTIONS, Action, perform, require_role
from bot.web.context import engine, principal
from bot.web.problems import BadFields
from bot.web.progress import steps
from bot.web.views import Timeline
from flows.alarm.flow import Alarm
from flows.effects import Address
from flows.line.record import Line
from flows.reach.record import Reach
from flows.sert import rules
from flows.sert.logbook import LOGBOOK, Logbook, Scene
from flows.sert.milestones import WORDS
from flows.sert.record import AFTER_PICKUP, Sert
from flows.values import Input

blueprint = Blueprint("console", __name__)
blueprint.before_request(sign_in.require_user)

RECENT_INCIDENTS = 20
RECENT_OFFICE_ENTRIES = 30


@blueprint.get("/")
def home() -> Response:
    def facts() -> dict[str, Any]:
        store, watches = engine().store, principal().role in WATCHERS
        latest = store.latest(Sert, RECENT_INCIDENTS)
        return {
            "incidents": reads.live_incidents(),
            "recent": [sert for sert in latest if not sert.live and principal().may_see(sert)],
            "flagged": store.live(Line) if watches else [],
            "office": Timeline.of(store.journal(keys.OFFICE, RECENT_OFFICE_ENTRIES) if watches else []).entries,
            "may_request": principal().role in REQUESTERS,
        }

    return _live("home.html", facts)


@blueprint.get("/incidents/<id>")
def incident(id: str) -> Response:
    def facts() -> dict[str, Any]:
        store, sert = engine().store, reads.visible(id)
        reaches = store.of_incident(Reach, id) if principal().role in WATCHERS else []
        return {
            "sert": sert,
            "steps": steps(sert),
            "criteria_met": rules.criteria_met(sert.request.criteria),
            "other_hospital": rules.other_hospital(engine().region, sert.hospital),
            "picked_up": sert.state in AFTER_PICKUP,
            "milestones": list(WORDS),
            # The desk's pages about alarms show as the alarms themselves.
            "reaches": [reach for reach in reaches if reach.question.topic != "alarm"],
            "taken": [alarm for alarm in store.of_incident(Alarm, id) if alarm.state == "taken" and not sert.ended],
            "timeline": Timeline.of(store.journal(id)).entries,
        }

    return _live("incident.html", facts)


@blueprint.get("/sert/preview")
def preview() -> str:
    """What the request form would do if it were sent now."""
    require_role(principal(), REQUESTERS)
    region, form = engine().region, request.args
    scene = Scene(location=form.get("location", "").strip()[:1000], callback=None, exercise="exercise" in form)
    logbook = engine().store.find(Logbook, LOGBOOK.id) if principal().role in FAO and scene.location else None
    return render_template(
        "preview.html",
        hospital=rules.hospital_on_call(region, engine().clock.now(), air=form.get("air") == "true"),
        unmet=scene.location
        and not rules.criteria_met([each for each in rules.CRITERIA if each in form.getlist("criteria")]),
        twins=[(id, logbook.scenes[id].location) for id in logbook.at(scene)] if logbook else [],
    )


def _live(template: str, facts: Callable[[], dict[str, Any]]) -> Response:
    # Read before the page is, so that a change in between is fetched next time.
    working = worker.is_running(engine().redis)
    version = f"{engine().store.changes()} {working}"
    headers = {"X-Calldown-Version": version, "X-Calldown-Now": engine().clock.now().isoformat()}
    if request.headers.get("X-Calldown-Live") == version:
        return Response(status=204, headers=headers)
    alarms = reads.sounding() if principal().role in WATCHERS else []
    offered = {alarm.incident for alarm in alarms if alarm.offer and alarm.incident}
    by_air = {id for id in offered if engine().store.get(Sert, id).air}
    page = render_template(template, working=working, alarms=alarms, by_air=by_air, **facts())
    return Response(page, headers=headers)


def _act(action: Action, id: str = "") -> BaseResponse:
    require_role(principal(), action.roles)
    to = Address(action.kind, id)
    result = perform(engine(), principal(), "console", to, _fields(action.body), request.form.get("once"))
    page = url_for(".incident", id=result.opened) if result.opened else None
    if "X-Calldown-Live" in request.headers:
        return jsonify(go=page)
    return redirect(page or (url_for(".incident", id=id) if action.kind == "sert" else url_for(".home")), 303)


def _fields(model: type[Input]) -> Input:
    form = request.form
    fields: dict[str, object] = {name: form[name] for name in model.model_fields if form.get(name, "").strip()}
    if "criteria" in model.model_fields:
        fields["criteria"] = form.getlist("criteria")
    try:
        return model.model_validate(fields)
    except ValidationError as error:
        raise BadFields(error) from None


for _action in CONSOLE_ACTIONS:
    blueprint.add_url_rule(_action.path, _action.name, partial(_act, _action), methods=["POST"])
