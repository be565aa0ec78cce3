"""Two-way pagers, and a person's own ladder of devices."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Event

import pytest
from flask import request, request_finished

from bot.engine import pages
from paging.channel import TooLong
from tests.harness.processes import free_port
from tests.harness.wctp import FAILURE, MESSAGE_REPLY, assert_valid, from_the_carrier, notification

WCTP = '{ by = "wctp", to = "6145550122", two_way = true }'
SNPP = WCTP.replace("wctp", "snpp")
TEXT, CALL = '{ by = "text" }', '{ by = "call" }'
either_protocol = pytest.mark.parametrize("device", [WCTP, SNPP], ids=["wctp", "snpp"])


def attempts(fao):
    return [(each["channel"], each["status"]) for each in fao.question("surgeon's decision")["attempts"]]


def carrier_posts(fao, post, token=None):
    token = token or fao.rig.engine.redis.keys("calldown:page:*")[0].rpartition(":")[2]
    answer = fao.rig.app.test_client().post("/wctp", data=from_the_carrier(post, token), content_type="text/xml")
    fao.rig.settle()
    assert answer.status_code == 200
    return answer.text


@either_protocol
def test_delivered_and_read_are_shown_and_only_the_reply_answers(fao, surgeon_with, device):
    pager = surgeon_with(device)
    fao.request_sert()
    pager.expect_text("SERT 101", "Reply 1 to activate", "code")
    fao.wait(3)
    assert attempts(fao)[0][1] == "delivered"
    pager.read()
    fao.wait(3)
    assert (attempts(fao)[0][1], fao.incident()["decision"]) == ("read", None)
    pager.reply("1").expect_text("You activated")
    entry = fao.entry("decision: activate")
    assert (entry["by"], entry["channel"], entry["words"]) == ("Grant on-call surgeon", "pager", "1")


@either_protocol
def test_a_doubtful_reply_is_read_back_on_the_pager(fao, surgeon_with, device):
    pager = surgeon_with(device)
    fao.request_sert()
    pager.expect_text().reply("on my way").expect_text("Not recorded yet", "Reply 1 to activate")
    assert fao.incident()["decision"] is None
    pager.reply("1").expect_text("You activated")


def test_a_surgeon_reports_a_milestone_on_the_pager(fao, surgeon_with):
    pager = surgeon_with(WCTP)
    fao.request_sert()
    pager.expect_text().reply("1").expect_text("You activated")
    fao.do("transport", unit="Medic 7", eta_minutes=10)
    pager.expect_text("Medic 7").reply("Picked up").expect_text("picked up")
    assert fao.incident()["state"] == "en-route"


def test_the_ladder_takes_each_device_with_its_own_wait_and_then_the_next_person(fao, phones, surgeon_with):
    home = '{ by = "call", to = "614-555-0124", wait_seconds = 20 }'
    pager = surgeon_with(WCTP.replace(" }", ", wait_seconds = 15 }"), home, TEXT)
    fao.request_sert()
    start = pager.notice("gets").at
    fao.wait(80)
    events = [phones.at("+16145550124").notice("rings"), phones.grant_surgeon.notice("gets")]
    assert [round(each.at - start) for each in [*events, phones.grant_backup.notice("gets")]] == [15, 35, 80]


def test_an_answer_on_a_second_phone_is_the_persons(fao, phones, surgeon_with):
    surgeon_with('{ by = "call", to = "614-555-0124" }')
    fao.request_sert()
    phones.at("+16145550124").expect_call("activate").press("1").hear("You activated")
    assert fao.entry("decision: activate")["by"] == "Grant on-call surgeon"


def test_a_failed_text_goes_to_the_pager_at_once_and_rings_no_phone_that_is_not_on_the_ladder(
    fao, phones, surgeon_with
):
    pager = surgeon_with(TEXT, WCTP)
    phones.grant_surgeon.texts_go_to("unreachable")
    fao.request_sert()
    pager.expect_text("1 to activate")


def test_with_the_provider_down_the_pager_does_not_wait_its_turn(fao, surgeon_with):
    pager = surgeon_with(TEXT, CALL, WCTP)
    fao.network.provider = "down"
    fao.request_sert()
    pager.expect_text("1 to activate").reply("1").expect_text("You activated")


def test_without_its_gateway_a_pager_costs_no_time_and_raises_no_alarm(fao, phones):
    fao.setup = "phones"
    phones.ignore_all_but("grant_surgeon")
    fao.network.people = "confirm"
    fao.request_sert()
    text = phones.grant_surgeon.notice("gets")
    fao.wait(40)
    assert round(phones.grant_surgeon.notice("rings").at - text.at) == 45
    assert ([channel for channel, _ in attempts(fao)], fao.alarms()) == (["text", "call"], [])


def test_someone_whose_only_device_has_no_gateway_is_skipped_with_an_alarm(fao, phones, surgeon_with):
    fao.setup = "phones"
    surgeon_with(WCTP, phone=False)
    fao.request_sert()
    phones.grant_backup.expect_text("1 to activate")
    assert fao.alarm("No gateway is set up for Grant on-call surgeon")


def test_a_surgeon_with_only_a_pager_activates_and_is_stood_down_on_it(fao, surgeon_with):
    pager = surgeon_with(WCTP, phone=False)
    fao.request_sert()
    pager.expect_text().reply("1").expect_text("You activated")
    fao.do("stand-down", reason="Patient is free")
    pager.expect_text("Patient is free")


def test_a_gateway_that_is_down_costs_seconds_and_is_told_once_until_it_works(fao, phones, surgeon_with):
    pager = surgeon_with(SNPP, TEXT)
    channel = fao.rig.sender.pages.gateways["snpp"]
    working, channel._parts = channel._parts, channel._parts._replace(netloc=f"127.0.0.1:{free_port()}")
    fao.request_sert()
    phones.grant_surgeon.expect_text("1 to activate")
    assert attempts(fao)[0] == ("snpp", "failed")
    assert "cannot be reached" in fao.alarm("Pages by snpp are failing")["text"]
    channel._parts = working
    fao.api("POST", f"/questions/{fao.question('surgeon')['id']}/resend")
    pager.expect_text()
    assert fao.alarms() == []


def test_a_fault_in_one_channel_holds_up_neither_the_ladder_nor_the_phones(fao, phones, surgeon_with, monkeypatch):
    surgeon_with(WCTP, TEXT)
    monkeypatch.setattr(fao.rig.sender.pages.gateways["wctp"], "send", lambda message: 1 / 0)
    fao.request_sert()
    phones.grant_surgeon.expect_text("1 to activate")
    assert fao.alarm("Pages by wctp are failing")


def test_a_gateway_that_hangs_holds_only_a_few_of_the_workers_threads(fao, surgeon_with, monkeypatch):
    monkeypatch.setattr(pages, "AT_ONCE", 1)
    pager, sender = surgeon_with(WCTP), fao.rig.sender
    channel, entered, released = sender.pages.gateways["wctp"], Event(), Event()
    send = channel.send
    monkeypatch.setattr(channel, "send", lambda message: entered.set() or (released.wait(30) and send(message)))
    claims = []
    for location in ("Broad St", "400 Marion Rd"):
        fao.http("POST", "/sert", {"location": location, "criteria": ["entrapped"], "air": False})
        claims += [each for each in sender.outbox.claim(10)[0] if each.message.kind == "page"]
        fao.rig.clock.move_to(fao.rig.clock.now() + timedelta(seconds=1))
    with ThreadPoolExecutor(1) as thread:
        hanging = thread.submit(sender.deliver, claims[0])
        entered.wait(30)
        sender.deliver(claims[1])
        assert not hanging.done()
        released.set()
    pager.expect_text("Broad St").expect_text("Marion Rd")


def test_a_page_that_the_carrier_finds_too_long_goes_again_shorter(fao, surgeon_with, monkeypatch):
    pager = surgeon_with(WCTP)
    channel = fao.rig.sender.pages.gateways["wctp"]
    send = channel.send

    def short_only(message):
        if message.page.characters > 80:
            raise TooLong("411")
        return send(message)

    monkeypatch.setattr(channel, "send", short_only)
    fao.request_sert()
    assert len(pager.expect_text("SERT 101", "key code").last_text) <= 80


def test_a_carriers_failure_report_climbs_at_once(fao, phones, surgeon_with):
    surgeon_with(WCTP, TEXT).texts_go_to("unreachable")
    fao.request_sert()
    assert "wctp-Success" in carrier_posts(fao, FAILURE)
    phones.grant_surgeon.expect_text("1 to activate")
    assert fao.entry("could not be reached by pager: the pager carrier said: Timed out")


def test_reports_out_of_order_and_a_reply_sent_twice_count_once(fao, surgeon_with):
    pager = surgeon_with(WCTP).texts_go_to("unreachable")
    fao.request_sert()
    token = fao.rig.engine.redis.keys("calldown:page:*")[0].rpartition(":")[2]
    pager.texts_go_to("deliver")
    for post in (notification("READ"), notification("DELIVERED"), MESSAGE_REPLY, MESSAGE_REPLY, notification("QUEUED")):
        assert "wctp-Success" in carrier_posts(fao, post, token)
    fao.wait(2)
    assert (attempts(fao), len(pager.catch_up())) == ([("wctp", "read")], 1)


@pytest.mark.parametrize("guess", ["0" * 32, "reach:sert-101.2:1"])
def test_a_reply_that_does_not_quote_a_pages_secret_id_changes_nothing(fao, surgeon_with, guess):
    surgeon_with(WCTP)
    fao.request_sert()
    assert 'errorCode="403"' in carrier_posts(fao, MESSAGE_REPLY, guess)
    assert fao.incident()["decision"] is None


def test_a_pager_that_keeps_answering_nonsense_is_not_answered_for_ever(fao, surgeon_with):
    pager = surgeon_with(WCTP)
    fao.request_sert()
    for _ in range(6):
        pager.reply("qwrtp")
        fao.wait(1)
    assert len(pager.catch_up()) == 1 + 3


def test_an_snpp_page_that_gets_no_reply_is_not_asked_after_for_ever(fao, surgeon_with):
    surgeon_with(SNPP)
    fao.network.people = "confirm"
    fao.request_sert()
    fao.record_answer("surgeon's decision", "decline")
    fao.rig.clock.move_to(fao.rig.clock.now() + timedelta(minutes=29))
    assert fao.rig.engine.redis.keys("calldown:outbox:message:*[?]")
    fao.wait(minutes=2)
    assert fao.rig.engine.redis.keys("calldown:outbox:message:*[?]") == []


def test_all_that_passes_between_calldown_and_the_sandboxs_carrier_is_valid_wctp(fao, surgeon_with):
    pager, documents = surgeon_with(WCTP), []

    def record(app, response):
        if request.path.endswith("/wctp"):
            documents.extend([request.get_data(), response.get_data()])

    with request_finished.connected_to(record):
        fao.request_sert()
        pager.expect_text().read().reply("1").expect_text("You activated")
    assert len(documents) == 10
    for document in documents:
        assert_valid(document)


def test_a_surgeon_who_is_texted_on_a_second_phone_reports_milestones_from_it(fao, phones, surgeon_with):
    surgeon_with('{ by = "text", to = "614-555-0124" }')
    fao.request_sert()
    second = phones.at("+16145550124")
    second.expect_text("1 to activate").reply("1").expect_text("You activated")
    second.reply("READY").expect_text("supplies ready recorded")


def test_a_no_on_the_second_phone_of_a_surgeon_who_is_out_goes_to_the_backup(fao, phones, surgeon_with):
    surgeon_with('{ by = "text", to = "614-555-0124" }')
    fao.request_sert()
    second = phones.at("+16145550124")
    second.expect_text("1 to activate").reply("1").expect_text("You activated")
    fao.request_sert(location="400 Marion Rd", callback=None)
    second.expect_text("400 Marion Rd").reply("B2").expect_text("left to Grant backup")
    phones.grant_backup.expect_text("400 Marion Rd")
