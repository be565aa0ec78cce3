"""People at work through it all. Like a good client, each repeats a request until it is answered."""

import random
import threading
import time
from collections.abc import Callable
from itertools import count
from typing import Any, NamedTuple

from bot.phones import STRANGER
from scripts.stack.client import Answer, Client, Request, as_json
from scripts.stack.provider import Arrivals
from scripts.stack.stack import Stack

SURGEON = "+16145550140"
PATIENCE_SECONDS = 120
HOSPITALS = ("doctors", "grant", "riverside")


class Acknowledged(NamedTuple):
    """An input that Calldown said it had, and what marks it in the journal."""

    input: str
    mark: str


class Desk:
    def __init__(self, stack: Stack, name: str, seed: int, stopping: threading.Event) -> None:
        self._client, self._stopping = stack.client(timeout=6), stopping
        self._random, self._marks = random.Random(f"{seed} {name}"), (f"{name}{n}z" for n in count())
        self.acknowledged: list[Acknowledged] = []
        self._arrivals, self._sandbox = Arrivals(stack.host.folder), Client(stack.host.sandbox_port)
        self.errors: list[str] = []

    def work(self, job: Callable[["Desk"], None]) -> None:
        while not self._stopping.is_set():
            job(self)

    def sert(self) -> None:
        mark = next(self._marks)
        sert = self._do("/sert", "Opened", mark, location=f"{mark} Road", criteria=["entrapped"], air=True)
        if not sert:
            return
        id = sert["id"]
        self._note(f"/sert/{id}")
        # A few are left to themselves, and must end in an alarm.
        if mark.endswith("00z") or not self.acknowledged[2:] or not self._is_paged(f"reach:{id}.2:"):
            return
        words = f"{id.removeprefix('sert-')} 1"
        self._send(self._client.text(f"SM{mark}", SURGEON, words))
        self.acknowledged.append(Acknowledged("Answered", words))
        self._note(f"/sert/{id}")
        self._do(f"/sert/{id}/transport", "AssignTransport", unit := next(self._marks), unit=unit, eta_minutes=9)
        for milestone in ("picked-up", "on-scene", "closed"):
            self._do(f"/sert/{id}/milestone", "RecordMilestone", f"{id} {milestone}", milestone=milestone)
        self._do(f"/sert/{id}/debrief", "CompleteDebrief", notes := next(self._marks), notes=notes)

    def eptp(self) -> None:
        for id in HOSPITALS:
            self._do(f"/facilities/{id}/status", method="PUT", status="divert")
        plan = (self._do("/eptp/activate", "Activate", reason := next(self._marks), reason=reason) or {}).get("id")
        for _ in range(self._random.randint(5, 25)):
            self._do("/eptp/transports", "CountTransport", unit := next(self._marks), unit=unit)
        self._do("/eptp/survey")
        self._stopping.wait(3)
        self._do("/eptp/terminate", "Terminate", f"{plan} Terminate", now=True)
        for id in HOSPITALS:
            self._do(f"/facilities/{id}/status", method="PUT", status="open")
        self._stopping.wait(5)

    def mci(self) -> None:
        mark, patients = next(self._marks), self._random.choice([8, 18, 30])
        mci = self._do("/mci", "Opened", mark, location=f"{mark} Road", latitude=40, longitude=-83, patients=patients)
        if not mci:
            return
        path = f"/mci/{mci['id']}"
        self._do(f"{path}/counts", "Count", f"{mci['id']} Count", immediate=2, delayed=patients - 2)
        for _ in range(self._random.randint(2, 6)):
            unit, facility = next(self._marks), self._random.choice(HOSPITALS)
            self._do(f"{path}/departures", "Depart", unit, unit=unit, facility=facility, delayed=1, eta_minutes=9)
            self._note(path)
        self._do(f"{path}/close", "Close", reason := next(self._marks), reason=reason)
        self._do(f"{path}/analysis")
        self._stopping.wait(5)

    def stranger(self) -> None:
        """Rings in and is put through, so the provider lists calls to the desk that are no page."""
        for action, seconds in (("call", 0.2), ("hang-up", 0.8)):
            self._sandbox.send(as_json("/phones/act", number=STRANGER, action=action))
            self._stopping.wait(seconds)

    def _is_paged(self, question: str) -> bool:
        """Nobody answers a page that they never got, so one that is lost stays for the audit to find."""
        while not any(each.message.startswith(question) for each in self._arrivals.all()):
            if self._stopping.wait(0.1):
                return False
        return True

    def _note(self, path: str) -> None:
        self._do(f"{path}/note", "AddNote", text := next(self._marks), text=text)

    def _do(self, path: str, input: str = "", mark: str = "", method: str = "POST", **body: object) -> Any:
        """None where it is refused. Only a Divert may be, since an MCI forbids it."""
        answer = self._send(self._client.api(method, path, body, key=next(self._marks)))
        if answer.status >= 300:
            if answer.status != 409 or body != {"status": "divert"}:
                self.errors.append(f"{path} answered {answer.status}: {answer.body[:200]!r}")
            return None
        if mark:
            self.acknowledged.append(Acknowledged(input, mark))
        return answer.json()

    def _send(self, request: Request) -> Answer:
        time.sleep(self._random.uniform(0, 0.4))
        answer = self._until_answered(request)
        # As when the answer is lost on its way back.
        if answer.status < 300 and self._random.random() < 0.3:
            self._until_answered(request)
        return answer

    def _until_answered(self, request: Request) -> Answer:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while time.monotonic() < deadline:
            answer = self._client.send(request)
            # A text that was not taken gets a reply that says so.
            if answer.status not in (0, 503) and b"<Message" not in answer.body:
                return answer
            time.sleep(0.1)
        raise TimeoutError(f"{request.path} got no answer in {PATIENCE_SECONDS} s")
