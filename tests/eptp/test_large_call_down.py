import re
from html import unescape

import pytest

from bot.engine import keys
from bot.web.eptp import call_down as listing
from flows.eptp import call_down
from tests.harness.sessions import signed_in
from tests.harness.stages import everyone_confirms

OFFICIALS = ("fire_chief", "executive_officer", "safety_director", "es_1", "medical_director", "information_officer")


@pytest.fixture
def paged(fao, phones, monkeypatch):
    """The officials have their texts, in a region where even these few are many."""
    monkeypatch.setattr(call_down, "MANY", 5)
    phones.ignore_all_but()
    fao.plan("activate", reason="Ice storm")
    officials = [getattr(phones, name).expect_text("ACTIVE") for name in OFFICIALS]
    fao.wait(1 - fao.rig.clock.now().microsecond / 1e6)
    return officials


def waiting(fao):
    return [each["name"] for each in fao.plan()["unconfirmed"]]


def rewrites(redis):
    return int(redis.hget(keys.record("eptp:eptp-501"), "version"))


def test_a_seconds_confirmations_rewrite_the_plan_once(fao, redis, paged):
    before, everyone = rewrites(redis), waiting(fao)
    for official in paged:
        official.reply("1")
    assert (fao.question("Fire Chief")["answer"], rewrites(redis)) == ("confirm", before)
    fao.wait(1)
    assert (len(everyone) - len(waiting(fao)), rewrites(redis)) == (len(OFFICIALS), before + 1)


def test_the_call_down_completes_once_and_raises_no_alarm(fao, paged):
    for official in paged:
        official.reply("1")
    everyone_confirms(fao, 120)
    fao.wait(minutes=5)
    assert sum("Everyone on the call-down has confirmed" in each["text"] for each in fao.timeline()) == 1
    assert [each for each in fao.alarms() if "not confirmed" in each["text"]] == []


def test_a_confirmation_that_is_taken_back_within_the_second_does_not_count(fao, paged):
    paged[0].reply("1").reply("2")
    fao.wait(2)
    assert "Fire Chief" in waiting(fao)


def test_an_answer_recorded_by_hand_counts_at_once(fao, paged):
    fao.record_answer("Fire Chief", "confirm")
    assert "Fire Chief" not in waiting(fao)


def test_a_confirmation_just_before_the_termination_does_not_confirm_that(fao, paged):
    paged[0].reply("1")
    fao.plan("terminate", now=True)
    fao.wait(2)
    assert [each for each in fao.alarms() if "cannot process" in each["text"]] == []
    assert fao.question("Termination: Fire Chief")["answer"] is None


def test_a_question_beyond_repair_holds_up_no_other_confirmation(fao, redis, paged):
    for official in paged[:3]:
        official.reply("1")
    broken = f"reach:{fao.question('Executive Officer')['id']}"
    redis.rpush(keys.journal("eptp-501"), "{")
    redis.hset(keys.record(broken), "json", "{")
    fao.wait(1)
    assert fao.alarm(f"cannot process {broken}")
    assert {"Fire Chief", "Executive Officer", "Safety Director"} & set(waiting(fao)) == {"Executive Officer"}


def test_the_page_lists_a_long_call_down_a_part_at_a_time_and_finds_anyone(fao, paged, monkeypatch):
    monkeypatch.setattr(listing, "LISTED_WHOLE", 20)
    paged[0].reply("1")
    fao.wait(1)
    console = signed_in(fao)

    def names(query):
        page = console.get(f"/plan{query}").text
        more = re.search(r'href="(\?[^"#]+)#call-down">More', page)
        return [unescape(each) for each in re.findall(r"<h3>Call-down: (.+?) <", page)], more and unescape(more[1])

    first, more = names("")
    rest, no_more = names(more)
    assert (len(first), first + rest, no_more) == (20, waiting(fao), None)
    assert names("?name=+fire++CHIEF&start=x") == (["Fire Chief"], None)
    assert "Call-down: 1 of 29 confirmed" in console.get("/plan").text
    assert "is named “&lt;b&gt;”" in console.get("/plan?name=<b>").text


def test_the_page_does_not_count_a_confirmation_that_was_set_aside(fao, paged):
    id = fao.record_answer("Fire Chief", "confirm")["id"]
    fao.api("POST", f"/questions/{id}/resend")
    assert "Call-down: 0 of 29 confirmed" in signed_in(fao).get("/plan").text
