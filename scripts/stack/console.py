"""A dispatcher's screen, asking for its page as the browser does."""

import re
import time
from urllib.parse import urlencode

from bot.accounts.store import Accounts
from scripts.stack.client import FORM, Answer, Request
from scripts.stack.stack import Stack

PASSWORD = "a long password"
# The browser keeps a copy of whom to dial by hand, at most this often.
LIST_SECONDS = 3


class Console:
    def __init__(self, stack: Stack, name: str) -> None:
        Accounts(stack.redis).add_user(name, "dispatcher", PASSWORD)
        self._client, self._cookies, self._version = stack.client(), dict[str, str](), "new"
        self._listed = 0.0
        csrf = re.findall(r'name="csrf" value="([^"]+)"', self._send("GET", "/sign-in").body.decode())[0]
        form = urlencode({"csrf": csrf, "name": name, "password": PASSWORD}).encode()
        if (answer := self._send("POST", "/sign-in", form, **{"Content-Type": FORM})).status != 303:
            raise AssertionError(f"signing in answered {answer.status}")

    def open(self, path: str = "/") -> Answer:
        return self._send("GET", path, Accept="text/html")

    def poll(self, path: str = "/") -> Answer:
        answer = self._send("GET", path, None, **{"X-Calldown-Live": self._version})
        self._version = answer.headers.get("X-Calldown-Version", self._version)
        if answer.status == 200 and time.monotonic() - self._listed > LIST_SECONDS:
            self._listed = time.monotonic()
            return self._send("GET", "/dial-by-hand", None, **{"X-Calldown-Live": "new"})
        return answer

    def _send(self, method: str, path: str, body: bytes | None = None, **headers: str) -> Answer:
        headers["Cookie"] = "; ".join(self._cookies.values())
        answer = self._client.send(Request(method, path, body, headers))
        for cookie in answer.headers.get_all("Set-Cookie", []):
            self._cookies[cookie.partition("=")[0]] = cookie.partition(";")[0]
        return answer
