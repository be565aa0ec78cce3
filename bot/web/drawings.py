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

# Less than a console's time between polls.
FRESH_SECONDS = 0.4
# After so many changes between two drawings, webhooks come first: a costly page lasts longer, up to a limit.
FLOOD_CHANGES = 25
LASTS_TIMES_ITS_COST, MAX_FRESH_SECONDS = 40, 1.5
# Then, too, it does while the next is being drawn, since polls that waited would use up the threads.
MEANWHILE_SECONDS = 0.5
KEPT = 50


@dataclass
class Drawing:
    version: str = ""
    html: str = ""
    # Of the session that it was drawn for.
    csrf: str = ""
    fresh_until: float = 0
    in_a_flood: bool = False

    def does_for(self, csrf: str, version: str, *, meanwhile: bool = False) -> bool:
        """At other times a lone console gets a new one at each change, and so sees its own action at once."""
        if self.in_a_flood:
            return version == self.version or time.monotonic() < self.fresh_until + meanwhile * MEANWHILE_SECONDS
        return csrf != self.csrf and (version == self.version or time.monotonic() < self.fresh_until)

    def handed_to(self, csrf: str) -> tuple[str, str]:
        return self.html.replace(self.csrf, csrf), self.version


@dataclass
class Easel:
    lock: threading.Lock = field(default_factory=threading.Lock)
    last: Drawing = field(default_factory=Drawing)


_finding = threading.Lock()


def shared(version: str, draw: Callable[[], str], fresh_seconds: float = FRESH_SECONDS) -> tuple[str, str]:
    """The page and its version, which may be a moment old.

    For a poll, which takes only the live part, of a page whose live part is the same for everyone in a role.
    """
    who, csrf = principal(), csrf_token()
    if who.role not in WATCHERS:
        return draw(), version
    easel = _find((request.full_path, who.role))
    if (last := easel.last).does_for(csrf, version, meanwhile=easel.lock.locked()):
        return last.handed_to(csrf)
    with easel.lock:
        if (last := easel.last).does_for(csrf, version):
            return last.handed_to(csrf)
        if not _someone_has_typed():
            flood = time.monotonic() < last.fresh_until + 1 and changes(version) - changes(last.version) > FLOOD_CHANGES
            started = time.thread_time()
            html = draw()
            earned = min((time.thread_time() - started) * LASTS_TIMES_ITS_COST, MAX_FRESH_SECONDS) if flood else 0
            easel.last = Drawing(version, html, csrf, time.monotonic() + max(fresh_seconds, earned), flood)
            return html, version
    return draw(), version


def changes(version: str) -> int:
    """How many there had been by then. A console may send anything as its version."""
    count = version.partition(" ")[0]
    return int(count) if count.isdecimal() and len(count) < 20 else 0


def _someone_has_typed() -> bool:
    """What a dispatcher has typed on the command line shows on their own console alone."""
    return any(draft.origin.way == "console" for draft in engine().store.live(Draft))


def _find(key: tuple[str, str]) -> Easel:
    with _finding:
        easels: OrderedDict[tuple[str, str], Easel] = current_app.extensions.setdefault("drawings", OrderedDict())
        easels[key] = easel = easels.pop(key, None) or Easel()
        if len(easels) > KEPT:
            easels.popitem(last=False)
        return easel
