"""What a user or a token can do and read. The API, the console and the OpenAPI file all go by these."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

from flask import request
from pydantic import BaseModel, ValidationError
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import Forbidden

from bot.accounts import FAO, Role
from bot.engine.engine import Guards, Result
from bot.web.context import engine, principal
from bot.web.problems import BadFields
from flows.effects import Address
from flows.turn import R
from flows.values import Input, Invalid, Source

MAX_KEY = 255
LISTS = ("criteria", "patient_types")

B = TypeVar("B", bound=BaseModel)
# From the path's id and the body, to a record and its input.
Route = Callable[[str, Any], tuple[Address, Input]]


class Csv(str):
    pass


@dataclass(frozen=True)
class Read:
    path: str
    answer: Callable[..., BaseModel | Csv]
    roles: tuple[Role, ...]
    query: type[BaseModel] | None = None


@dataclass(frozen=True)
class Action:
    path: str
    body: type[Input]
    route: Route
    answer: Callable[[str, Result], BaseModel]
    roles: tuple[Role, ...] = FAO
    method: Literal["POST", "PUT"] = "POST"
    status: int = 200

    @property
    def name(self) -> str:
        return self.path.replace("/<id>", "").strip("/").replace("/", "_").replace("-", "_")

    def perform(self, id: str, body: Input, channel: Literal["console", "api"], key: str | None) -> Result:
        """With a key, a repeat of the same action changes nothing and gets the first result."""
        who, guards = principal(), Guards()
        if key:
            if len(key) > MAX_KEY:
                raise Invalid("Idempotency-Key", f"must have at most {MAX_KEY} characters")
            fingerprint = hashlib.sha256(f"{request.path} {body.model_dump_json()}".encode()).hexdigest()
            # A form keeps its key while it is edited, and an edited form is a new action.
            guards = Guards(f"{channel}:{who.id}:{key}:{fingerprint if channel == 'console' else ''}", fingerprint)
        result = engine().submit(*self.route(id, body), Source(by=who.name, channel=channel), guards)
        if result.fingerprint != guards.fingerprint:
            raise Invalid("Idempotency-Key", "was already used for a different request")
        return result


def to(kind: str) -> Route:
    return lambda id, body: (Address(kind, id), body)


def after(result: Result, type: type[R], id: str) -> R:
    """The record that an action named, or else the one that it made."""
    return engine().record_after(result, type, id or result.opened[type.kind])


def require_role(roles: tuple[Role, ...]) -> None:
    if principal().role not in roles:
        raise Forbidden(f"The {principal().role} role may not do this. It needs one of: {', '.join(roles)}.")


def from_fields(model: type[B], given: MultiDict[str, str]) -> B:
    """Reads a form or a query string, in which a blank field is one that was left out."""
    fields: dict[str, object] = {name: given[name] for name in model.model_fields if given.get(name, "").strip()}
    fields |= {name: given.getlist(name) for name in LISTS if name in model.model_fields}
    try:
        return model.model_validate(fields)
    except ValidationError as error:
        raise BadFields(error) from None
