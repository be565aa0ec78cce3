import re
from itertools import count
from types import SimpleNamespace

import pytest

from bot.web import drawings
from tests.harness.sessions import PASSWORD, csrf, post, signed_in


@pytest.fixture
def clock(monkeypatch):
    now = SimpleNamespace(seconds=1000.0)
    # Each drawing costs a second of the processor's time.
    monkeypatch.setattr(drawings, "time", SimpleNamespace(monotonic=lambda: now.seconds, thread_time=count().__next__))
    return now


@pytest.fixture
def desks(fao, clock):
    fao.rig.service.accounts.add_user("Day dispatcher", "dispatcher", PASSWORD)
    second = fao.rig.app.test_client()
    post(second, "/sign-in", name="Day dispatcher", password=PASSWORD)
    return signed_in(fao), second


def poll(client, held="older"):
    return client.get("/", headers={"X-Calldown-Live": held})


def test_consoles_share_a_drawing_for_a_moment_and_each_can_still_act(fao, desks, clock):
    first, second = desks
    drawn = poll(first)
    fao.request_sert()
    shared = poll(second)
    assert ("SERT 101" in shared.text, "Night dispatcher" in shared.text) == (False, False)
    assert shared.headers["X-Calldown-Version"] == drawn.headers["X-Calldown-Version"]
    assert set(re.findall(r'name="csrf" value="([^"]+)"', shared.text)) == {csrf(second)}
    clock.seconds += 0.5
    assert "SERT 101" in poll(second).text


def test_a_lone_console_and_another_role_get_their_own(fao, desks):
    poll(desks[0])
    fao.request_sert()
    assert "SERT 101" in poll(desks[0]).text
    assert 'name="criteria"' in poll(desks[1]).text
    assert 'name="criteria"' not in poll(signed_in(fao, "viewer")).text


def test_what_one_dispatcher_has_typed_is_not_offered_to_another(fao, desks):
    assert post(desks[0], "/drafts", words="SERT at 12 Quarry Rd, entrapped, by ground").status_code == 303
    assert [bool(re.search(r"/drafts/\w+/accept", poll(each).text)) for each in desks] == [True, False]


def poll_in_a_rush(client):
    return client.get("/", headers={"X-Calldown-Live": "older"}, environ_base={drawings.RUSH: lambda: True})


def test_in_a_rush_a_costly_page_lasts_longer_and_then_catches_up(fao, desks, clock):
    held = poll_in_a_rush(desks[0]).headers["X-Calldown-Version"]
    fao.request_sert()
    clock.seconds += 1
    again = poll(desks[0], held)
    assert (again.status_code, again.headers["X-Calldown-Version"]) == (204, held)
    clock.seconds += 0.6
    assert "SERT 101" in poll(desks[0], held).text
    fao.request_sert(location="12 Quarry Rd")
    assert "SERT 102" in poll(desks[0]).text


def test_a_console_is_not_taken_back_to_an_older_drawing(fao, desks, clock):
    poll_in_a_rush(desks[0])
    fao.request_sert()
    held = poll(desks[1], "new").headers["X-Calldown-Version"]
    fao.request_sert(location="12 Quarry Rd")
    later = poll(desks[1], held)
    assert (later.status_code, later.headers["X-Calldown-Version"]) == (204, held)


def test_a_console_that_has_been_polling_is_stopped_when_its_session_ends(fao, desks):
    assert poll(desks[1]).status_code == 200
    accounts = fao.rig.service.accounts
    accounts.sessions.end_all(accounts.user("Day dispatcher").id)
    assert [poll(each).status_code for each in desks] == [200, 401]
