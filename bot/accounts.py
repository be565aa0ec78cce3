"""Console users and API tokens. Only hashes are stored."""

import hashlib
import secrets
from functools import cache
from typing import Literal

from pydantic import BaseModel
from redis import Redis
from werkzeug.security import check_password_hash, generate_password_hash

from bot.engine import keys
from flows.sert.commands import Door
from flows.sert.record import Sert
from flows.turn import FORMAT
from flows.values import Invalid, Name

Role = Literal["admin", "supervisor", "dispatcher", "hospital", "field", "viewer"]
FAO: tuple[Role, ...] = ("admin", "supervisor", "dispatcher")
SUPERVISORS: tuple[Role, ...] = ("admin", "supervisor")
REQUESTERS: tuple[Role, ...] = (*FAO, "hospital", "field")
WATCHERS: tuple[Role, ...] = (*FAO, "viewer")
EVERYONE: tuple[Role, ...] = (*REQUESTERS, "viewer")

MIN_PASSWORD = 10
LINK_SECONDS = 7 * 24 * 3600


class Principal(BaseModel):
    format: int = FORMAT
    # Random, so that a new account with an old name inherits no session and no incident.
    id: str
    name: Name
    role: Role
    facility: str | None = None
    password: str | None = None

    @property
    def works_at(self) -> Door:
        if self.role in FAO:
            return "fao"
        return "hospital" if self.role == "hospital" else "psap"

    def may_see(self, sert: Sert) -> bool:
        own_hospital = self.facility is not None and self.facility in (sert.hospital, sert.destination)
        return self.role in WATCHERS or sert.account == self.id or own_hospital


class Accounts:
    def __init__(self, redis: Redis) -> None:
        self._redis = redis

    def add_user(self, name: str, role: Role, password: str, facility: str | None = None) -> Principal:
        if len(password) < MIN_PASSWORD:
            raise Invalid("password", f"must have at least {MIN_PASSWORD} characters")
        user = _new(name, role, facility)
        user.password = generate_password_hash(password)
        if not self._redis.hsetnx(keys.USERS, user.name.casefold(), user.model_dump_json()):
            raise Invalid("name", f"there is already a user {user.name!r}")
        return user

    def remove_user(self, name: str) -> bool:
        return bool(self._redis.hdel(keys.USERS, name.strip().casefold()))

    def user(self, name: str) -> Principal | None:
        return self._read(keys.USERS, name.strip().casefold())

    def has_users(self) -> bool:
        return bool(self._redis.exists(keys.USERS))

    def sign_in(self, name: str, password: str) -> Principal | None:
        user = self.user(name)
        # An unknown name costs the same time as a wrong password.
        matches = check_password_hash((user and user.password) or _decoy(), password)
        return user if matches else None

    def create_token(self, name: str, role: Role, facility: str | None = None) -> str:
        token = f"cd_{secrets.token_urlsafe(32)}"
        self._redis.hset(keys.TOKENS, _digest(token), _new(name, role, facility).model_dump_json())
        return token

    def revoke_tokens(self, name: str) -> int:
        tokens = self._redis.hgetall(keys.TOKENS).items()
        named = [digest for digest, stored in tokens if Principal.model_validate_json(stored).name == name]
        return self._redis.hdel(keys.TOKENS, *named) if named else 0

    def bearer(self, token: str) -> Principal | None:
        return self._read(keys.TOKENS, _digest(token))

    def create_link(self, user: Principal) -> str:
        """The secret of a link that signs this user in. Only the demo serves such links."""
        secret = secrets.token_urlsafe(24)
        self._redis.set(keys.sign_in_link(_digest(secret)), user.name, ex=LINK_SECONDS)
        return secret

    def follow_link(self, secret: str) -> Principal | None:
        name = self._redis.get(keys.sign_in_link(_digest(secret)))
        return self.user(str(name)) if name else None

    def session_secret(self) -> str:
        self._redis.set(keys.SESSION_SECRET, secrets.token_hex(32), nx=True)
        return str(self._redis.get(keys.SESSION_SECRET))

    def _read(self, key: str, field: str) -> Principal | None:
        stored = self._redis.hget(key, field)
        return Principal.model_validate_json(stored) if stored else None


def _new(name: str, role: Role, facility: str | None) -> Principal:
    if facility and role != "hospital":
        raise Invalid("facility", "goes with the hospital role only")
    return Principal(id=secrets.token_hex(8), name=name, role=role, facility=facility)


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


@cache
def _decoy() -> str:
    return generate_password_hash(secrets.token_hex())
