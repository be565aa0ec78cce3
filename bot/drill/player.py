"""Plays a scenario's steps, as its people would."""

from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, cast

from bot.accounts import Role
from bot.drill.handset import Handset
from bot.drill.rig import Rig, rig
from bot.drill.scenario import ACCOUNTS, MODES, PHONE_VERBS, Scenario, Step
from bot.drill.transcript import Transcript
from bot.engine.connection import connect
from bot.engine.embedded import embedded_redis
from flows.region.model import Region
from paging.sandbox.phones import NotPossible


class DrillFailed(Exception):
    pass


def play(scenario: Scenario, region: Region, write: Callable[[str], None]) -> None:
    with (
        TemporaryDirectory(prefix="calldown-drill-") as folder,
        embedded_redis(Path(folder)) as url,
        connect(url) as redis,
        rig(redis, region, scenario.start) as stack,
    ):
        player = Player(stack, Transcript(stack, write))
        for step in scenario.steps:
            try:
                player.take(step)
            except NotPossible as error:
                raise DrillFailed(f"{scenario.name}:{step.line}: {step.written}\n{error}") from None
        if faults := stack.sandbox.network.faults:
            raise DrillFailed(f"{scenario.name}: a webhook failed. {faults[0]}")


class Player:
    def __init__(self, rig: Rig, transcript: Transcript) -> None:
        self.rig, self.transcript = rig, transcript
        self.incident = "none"
        self._handsets: dict[str, Handset] = {}
        self._tokens = {who: rig.service.accounts.create_token(who, cast(Role, role)) for who, role in ACCOUNTS.items()}
        rig.on_step = transcript.catch_up

    def take(self, step: Step) -> None:
        match step.verb:
            case "wait":
                self.rig.wait(step.value)
            case "provider":
                self.transcript.line("Provider", f"is {step.value}")
                self.rig.sandbox.set("provider", step.value)
            case "command":
                self._command(step)
            case "expect":
                self._expect(step.value)
            case "expect-alarm":
                sounding = [alarm["text"] for alarm in self._api("GET", "/alarms")["alarms"]]
                if not any(step.value.casefold() in text.casefold() for text in sounding):
                    raise NotPossible(f"No such alarm is sounding. Sounding: {'; '.join(sounding) or 'none'}")
            case _:
                self._use_phone(step)
        self.rig.settle()

    def _use_phone(self, step: Step) -> None:
        handset = self._handsets.setdefault(step.who, Handset(self.rig, step.who))
        if step.verb in MODES:
            self.rig.sandbox.act(step.who, MODES[step.verb], step.value)
        else:
            PHONE_VERBS[step.verb](handset, *([step.value] if step.value else []))

    def _command(self, step: Step) -> None:
        name, incident, body = step.value
        self.transcript.line(step.who.capitalize(), step.written.partition(" ")[2])
        path = "/sert" if name == "requests" else f"/sert/{incident or self.incident}/{name}"
        answer = self._api("POST", path, step.who, body.model_dump(mode="json", exclude_unset=True))
        if name == "requests":
            self.incident = answer["id"]

    def _expect(self, wanted: dict[str, str]) -> None:
        incident = self._api("GET", f"/incidents/{wanted.get('incident', self.incident)}")
        found = incident | (incident["transport"] or {}) | {"incident": incident["id"]}
        for key, value in wanted.items():
            if key not in found:
                raise NotPossible(f"The incident has no {key}. It has: {', '.join(found)}")
            if str(found[key]).casefold() != value.casefold():
                raise NotPossible(f"The incident's {key} is {found[key]}.")

    def _api(self, method: str, path: str, who: str = "dispatcher", body: object = None) -> Any:
        headers = {"Authorization": f"Bearer {self._tokens[who]}"}
        answer = self.rig.app.test_client().open(f"/api/v1{path}", method=method, headers=headers, json=body)
        if answer.status_code >= 400:
            raise NotPossible(answer.get_json()["detail"])
        return answer.get_json()
