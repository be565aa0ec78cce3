"""Describes the API from the lists and models that serve it."""

from importlib.metadata import version
from typing import Any, get_type_hints

from pydantic import BaseModel
from pydantic.json_schema import models_json_schema

from bot.accounts import FAO, Role
from bot.web.actions import ACTIONS, MAX_KEY, REQUEST_SERT
from bot.web.reads import READS
from bot.web.views import VIEWS

Model = type[BaseModel]
Json = dict[str, Any]


class FieldError(BaseModel):
    field: str
    cause: str


class Problem(BaseModel):
    type: str
    title: str
    status: int
    detail: str
    errors: list[FieldError]


class _Description:
    def __init__(self) -> None:
        self.paths: Json = {}
        self.models: dict[Model, None] = {Problem: None}

    def add(
        self,
        path: str,
        summary: str | None,
        roles: tuple[Role, ...],
        answer: Model,
        body: Model | None = None,
        status: int = 200,
    ) -> None:
        text = {"type": "string"}
        operation: Json = {
            "summary": summary,
            "description": f"Roles: {', '.join(roles)}.",
            "parameters": [{"name": "id", "in": "path", "required": True, "schema": text}] if "<id>" in path else [],
            "responses": {
                str(status): {"description": "Done.", "content": self._content(answer)},
                "default": {
                    "description": "The cause.",
                    "content": self._content(Problem, "application/problem+json"),
                },
            },
        }
        if body:
            operation["requestBody"] = {"content": self._content(body)}
            key = {"name": "Idempotency-Key", "in": "header", "schema": text | {"maxLength": MAX_KEY}}
            operation["parameters"].append(key)
        self.paths[path.replace("<id>", "{id}")] = {"post" if body else "get": operation}

    def _content(self, model: Model, type: str = "application/json") -> Json:
        self.models[model] = None
        return {type: {"schema": {"$ref": f"#/components/schemas/{model.__name__}"}}}


def describe(prefix: str, more: dict[str, tuple[Model, Model]]) -> Json:
    description = _Description()
    for read in READS:
        description.add(prefix + read.path, read.answer.__doc__, read.roles, get_type_hints(read.answer)["return"])
    for action in ACTIONS:
        status = 201 if action is REQUEST_SERT else 200
        description.add(
            prefix + action.path, action.body.__doc__, action.roles, VIEWS[action.kind], action.body, status
        )
    for path, (body, answer) in more.items():
        description.add(prefix + path, body.__doc__, FAO, answer, body)
    models = [(model, "validation") for model in description.models]
    _, schemas = models_json_schema(models, ref_template="#/components/schemas/{model}")  # type: ignore[arg-type]
    return {
        "openapi": "3.1.0",
        "info": {"title": "Calldown", "version": version("calldown")},
        "paths": description.paths,
        "security": [{"token": []}],
        "components": {
            "schemas": schemas["$defs"],
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
        },
    }
