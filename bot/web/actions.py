"""Everything that a user or a token can do. The API, the console and the OpenAPI file all read this list."""

import hashlib
from dataclasses import dataclass
from typing import Literal

from werkzeug.exceptions import Forbidden

from bot.accounts import FAO, REQUESTERS, Principal, Role
from bot.engine.engine import Engine, Guards, Result
from flows.alarm.inputs import Take
from flows.effects import Address
from flows.line.inputs import Unblock
from flows.reach.inputs import RecordAnswer, Resend
from flows.sert.commands import COMMANDS, Request
from flows.sert.logbook import LOGBOOK, Enter
from flows.values import Input, Invalid, Source

MAX_KEY = 255


@dataclass(frozen=True)
class Action:
    path: str
    kind: str
    body: type[Input]
    roles: tuple[Role, ...] = FAO

    @property
    def name(self) -> str:
        return self.path.replace("/<id>", "").strip("/").replace("/", "_").replace("-", "_")


REQUEST_SERT = Action("/sert", "sert", Request, REQUESTERS)
ACTIONS = [
    REQUEST_SERT,
    *(Action(f"/sert/<id>/{name}", "sert", command) for name, command in COMMANDS.items()),
    Action("/questions/<id>/answer", "reach", RecordAnswer),
    Action("/questions/<id>/resend", "reach", Resend),
    Action("/alarms/<id>/take", "alarm", Take),
]
CONSOLE_ACTIONS = [*ACTIONS, Action("/numbers/<id>/unblock", "line", Unblock)]


def require_role(who: Principal, roles: tuple[Role, ...]) -> None:
    if who.role not in roles:
        raise Forbidden(f"The {who.role} role may not do this. It needs one of: {', '.join(roles)}.")


def perform(
    engine: Engine,
    who: Principal,
    channel: Literal["console", "api"],
    to: Address,
    input: Input,
    key: str | None,
) -> Result:
    """With a key, a repeat of the same action changes nothing and gets the first result."""
    if isinstance(input, Request):
        to, input = LOGBOOK, Enter(request=input, account=who.id, works_at=who.works_at)
    guards = Guards()
    if key:
        if len(key) > MAX_KEY:
            raise Invalid("Idempotency-Key", f"must have at most {MAX_KEY} characters")
        fingerprint = hashlib.sha256(f"{to} {type(input).__name__} {input.model_dump_json()}".encode()).hexdigest()
        # A form keeps its key while it is edited, and an edited form is a new action.
        guards = Guards(f"{channel}:{who.id}:{key}:{fingerprint if channel == 'console' else ''}", fingerprint)
    result = engine.submit(to, input, Source(by=who.name, channel=channel), guards)
    if result.fingerprint != guards.fingerprint:
        raise Invalid("Idempotency-Key", "was already used for a different request")
    return result
