import socket
from dataclasses import replace

import pytest

from paging.channel import Message, OutcomeUnknown, Permanent, Retryable
from paging.gsm import segments
from paging.twilio.channel import TwilioChannel
from paging.twilio.client import connect
from tests.harness.processes import free_port

TEXT = Message("reach:x:1", "text", "+16145550190", body="hello")


def test_a_provider_that_refuses_the_connection_can_safely_be_tried_again(fao):
    account = replace(fao.rig.service.twilio, api_url=f"http://127.0.0.1:{free_port()}")
    with pytest.raises(Retryable, match="cannot be reached"):
        TwilioChannel(account).send(TEXT)


def test_a_provider_that_never_answers_times_out_as_outcome_unknown(fao):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        account = replace(fao.rig.service.twilio, api_url=f"http://127.0.0.1:{silent.getsockname()[1]}")
        with pytest.raises(OutcomeUnknown, match="in time"):
            TwilioChannel(account, timeout=0.05).send(TEXT)


def test_a_slow_provider_has_taken_the_text_and_it_is_found(fao):
    fao.network.provider, fao.network.slow_seconds = "slow", 1
    with pytest.raises(OutcomeUnknown):
        TwilioChannel(fao.rig.service.twilio, timeout=0.5).send(TEXT)
    channel, now = fao.rig.sender.channel, fao.rig.clock.now()
    assert len(channel.find(TEXT, now)) == 1
    assert channel.find(replace(TEXT, body="another"), now) == []


def test_region_edge_and_proxy_variables_do_not_redirect_the_client(fao, monkeypatch):
    monkeypatch.setenv("TWILIO_REGION", "us1")
    monkeypatch.setenv("TWILIO_EDGE", "ashburn")
    monkeypatch.setenv("HTTP_PROXY", f"http://127.0.0.1:{free_port()}")
    assert TwilioChannel(fao.rig.service.twilio).send(TEXT).startswith("SM")


def test_the_client_refuses_any_other_origin(fao):
    with pytest.raises(Permanent, match="tried to leave"):
        connect(fao.rig.service.twilio, timeout=1).request("GET", f"http://127.0.0.1:{free_port()}/")


@pytest.mark.parametrize(
    ("text", "count"),
    [("x" * 160, 1), ("x" * 161, 2), ("x" * 307, 3), ("[" * 81, 2), ("\u2019" * 70, 1), ("\U0001f44d" * 36, 2)],
    ids=range(6),
)
def test_segments(text, count):
    assert segments(text) == count


def test_a_long_text_is_not_found_in_another_that_ends_alike(fao):
    channel, now = fao.rig.sender.channel, fao.rig.clock.now()
    sent, other = (replace(TEXT, body=f"{start} {'word ' * 400}") for start in ("first", "other"))
    last = channel.send(sent)
    assert (channel.find(sent, now), channel.find(other, now)) == ([last], [])
