"""A twilio client that has a timeout and talks to one origin only."""

from typing import Any

from twilio.http.http_client import TwilioHttpClient
from twilio.rest import Client

from paging.channel import Permanent
from paging.loopback import is_loopback
from paging.twilio.account import Account


class OneOrigin(TwilioHttpClient):  # type: ignore[misc]
    def __init__(self, origin: str, timeout: float) -> None:
        super().__init__(timeout=timeout)
        self.origin = origin
        # A proxy from the environment must not see, or redirect, the sandbox's traffic.
        self.session.trust_env = not is_loopback(origin)

    def request(self, method: str, url: str, *args: Any, **kwargs: Any) -> Any:
        if not url.startswith(f"{self.origin}/"):
            raise Permanent(f"the twilio client tried to leave {self.origin}")
        return super().request(method, url, *args, **kwargs)


def connect(account: Account, timeout: float) -> Client:
    client = Client(account.sid, account.token, http_client=OneOrigin(account.api_url, timeout))
    # Read from TWILIO_REGION and TWILIO_EDGE, these would rewrite any host, loopback included.
    client.region = client.edge = None
    client.api.base_url = account.api_url
    return client
