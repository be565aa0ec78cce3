"""A room of consoles shows the same few pages. While changes pour in, each is drawn once for all of them."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass, field

from flask import current_app, request

from bot.accounts.roles import WATCHERS
from bot.web.context import engine, principal
from bot.web.sign_in import csrf_token
from flows.radio.draft import Draft

# Less than a console's time between polls, so none is handed a drawing twice.
FRESH_SECONDS = 0.4
KEPT = 50


@dataclass
class Drawing:
    lock: threading.Lock = field(default_factory=threading.Lock)
    version: str = ""
    html: str = ""
    # Of the session that it was drawn for.
    csrf: str = ""
    at: float = 0


_finding = threading.Lock()


def shared(version: str, draw: Callable[[], str], fresh_seconds: float = FRESH_SECONDS) -> tuple[str, str]:
    """The page and its version, which may be a moment old.

    For a poll, which takes only the live part, of a page whose live part is the same for everyone in a role.
    """
    who, csrf = principal(), csrf_token()
    if who.role not in WATCHERS:
        return draw(), version
    drawing = _find((request.full_path, who.role))
    with drawing.lock:
        will_do = drawing.version == version or time.monotonic() - drawing.at < fresh_seconds
        if will_do and drawing.csrf != csrf:
            return drawing.html.replace(drawing.csrf, csrf), drawing.version
        if not _someone_has_typed():
            drawing.html, drawing.version, drawing.csrf, drawing.at = draw(), version, csrf, time.monotonic()
            return drawing.html, version
    return draw(), version


def _someone_has_typed() -> bool:
    """What a dispatcher has typed on the command line shows on their own console alone."""
    return any(draft.origin.way == "console" for draft in engine().store.live(Draft))


def _find(key: tuple[str, str]) -> Drawing:
    with _finding:
        drawings: OrderedDict[tuple[str, str], Drawing] = current_app.extensions.setdefault("drawings", OrderedDict())
        drawings[key] = drawing = drawings.pop(key, None) or Drawing()
        if len(drawings) > KEPT:
            drawings.popitem(last=False)
        return drawing
