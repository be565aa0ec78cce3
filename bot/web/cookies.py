"""Flask's signed session cookie, at less cost: a console sends the same one twice a second, and a webhook none."""

import time
from typing import Any

from flask import Flask, Request, Response
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface, SessionMixin

REMEMBERED = 1000


class Cookies(SecureCookieSessionInterface):
    def __init__(self) -> None:
        # By the minute too, so that a cookie still expires. Whether its session has ended is asked of Redis each time.
        self._read: dict[tuple[str, float], dict[str, Any]] = {}

    def open_session(self, app: Flask, request: Request) -> SecureCookieSession | None:
        if not (header := request.environ.get("HTTP_COOKIE")):
            return self.session_class()
        if "HTTP_X_CALLDOWN_LIVE" not in request.environ:
            return super().open_session(app, request)
        key = (header, time.time() // 60)
        if (known := self._read.get(key)) is None:
            if len(self._read) >= REMEMBERED:
                self._read.clear()
            if known := dict(super().open_session(app, request) or {}):
                self._read[key] = known
        return self.session_class(known)

    def save_session(self, app: Flask, session: SessionMixin, response: Response) -> None:
        # Otherwise it would only add Vary, to a response that may not be stored.
        if session.modified:
            super().save_session(app, session, response)
