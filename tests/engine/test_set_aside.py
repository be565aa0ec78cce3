import pytest

from bot.engine import keys
from bot.engine.rebuild import clear_roster, rebuild
from flows.board.record import Board
from flows.cascade import FLOWS
from flows.mci.record import Mci
from flows.sert.record import Sert
from flows.values import Missing, Refused
from tests.harness.radio import SERT, accept, heard
from tests.harness.sessions import signed_in
from tests.harness.stages import DIVERTING, helicopter_accepted, hospital_confirms, plan_active

SURGEON = "+16145550141"
CRASH = {"location": "I-270 at Sawmill Rd", "latitude": 40.11, "longitude": -83.09, "patients": 18}


def damage(redis, address, stored='{"format":1,"id":'):
    assert not redis.hset(keys.record(address), "json", stored)


@pytest.mark.parametrize("stored", ['{"format":1}', "[]", b"\xff\xfe"])
def test_a_damaged_incident_raises_one_alarm_and_leaves_the_console_and_the_others_working(fao, redis, stored):
    fao.request_sert()
    damage(redis, "sert:sert-101", stored)
    # The same scene, so the new request has news for the damaged one.
    assert fao.request_sert()["id"] == "sert-102"
    assert [each["id"] for each in fao.api("GET", "/incidents")["incidents"]] == ["sert-102"]
    home = signed_in(fao).get("/").text
    assert ("SERT 102" in home, "cannot process sert:sert-101" in home) == (True, True)
    assert fao.alarm("cannot process")
    assert "set aside" in fao.http("GET", "/incidents/sert-101").json["detail"]
    fao.wait(minutes=12)
    assert signed_in(fao, "viewer").get("/").status_code == 200


def test_a_damaged_question_does_not_hold_up_a_stand_down(fao, redis):
    fao.request_sert()
    damage(redis, "reach:sert-101.1")
    assert fao.do("stand-down")["state"] == "stood-down"
    assert fao.alarm("cannot process reach:sert-101.1")


@pytest.mark.parametrize("address", ["reach:sert-101.2", "sert:sert-101"])
def test_an_answer_for_a_damaged_record_is_not_swallowed(fao, redis, address):
    fao.request_sert()
    damage(redis, address)
    assert "614-555-0150" in fao.webhook("/twilio/sms", MessageSid="SM1", From=SURGEON, Body="1").text
    assert fao.alarm(f"cannot process {address}")


@pytest.mark.parametrize("address", ["line:16145550141", "logbook:sert"])
def test_a_damaged_record_that_every_request_needs_starts_afresh(fao, phones, redis, address):
    phones.ignore_all_but()
    fao.request_sert()
    damage(redis, address)
    assert fao.request_sert(location="400 Marion Rd")["id"] == "sert-102"
    fao.wait(5)
    phones.grant_surgeon.expect_text("Marion Rd")
    assert "started afresh" in fao.alarm(f"cannot process {address}")["text"]
    assert redis.hget(keys.SET_ASIDE, address) == '{"format":1,"id":'
    assert fao.api("POST", "/sert/sert-101/stand-down")["state"] == "stood-down"


def test_with_a_record_of_every_kind_damaged_the_screens_open_and_new_incidents_page(fao, phones, redis):
    fao.setup = "backup"
    phones.ignore_all_but()
    plan_active(fao)
    fao.request_sert(location="Broad St")
    fao.api("POST", "/mci", CRASH)
    phones.catch_up()
    never_written = ["routes:office", "roster:region", "bounce:x", "code:012345", "draft:1", "test:test-1"]
    names = {*redis.scan_iter(keys.record("*")), *map(keys.record, never_written)}
    assert {name.split(":")[2] for name in names} >= set(FLOWS) - {"concern", "transport"}
    for name in names:
        redis.hset(name, mapping={"json": "{", "version": redis.hget(name, "version") or 1})

    for who in (("dispatcher",), ("hospital", "grant"), ("field",)):
        client = signed_in(fao, *who)
        assert [client.get(path).status_code for path in ("/", "/board")] == [200, 200], who
    accept(fao, heard(fao, f"Rescue 9 {SERT}"))
    fao.wait(15)
    phones.grant_surgeon.expect_text("SERT 102").reply("102 1").expect_text("You activated")
    mci = fao.api("POST", "/mci", CRASH | {"location": "Morse Rd"})["id"]
    assert any(each.polled for each in fao.rig.engine.store.get(Mci, mci).hospitals.values())
    assert fao.post("closed", "dublin")["status"] == "closed"
    # Reports on the damaged questions' own calls are refused.
    fao.wait(minutes=2)
    assert [fault for fault in fao.network.faults if not fault.endswith("answered 503")] == []
    fao.network.faults.clear()


def test_a_damaged_board_keeps_what_the_open_incidents_know_and_numbers_nothing_twice(fao, redis):
    approved = {"nurse_manager_approval": "By letter", "medical_director_approval": "By letter"}
    fao.api("PUT", "/facilities/grant/ratio", {"ratio": 7} | approved)
    plan_active(fao)
    fao.post("closed", "dublin")
    mci = fao.api("POST", "/mci", CRASH | {"patients": 30, "community_wide": True})["id"]
    store = fao.rig.engine.store
    before = store.get(Board, "board")
    damage(redis, "board:board")
    assert [fao.facility(id)["status"] for id in ("dublin", "grant", "osu-wexner")] == ["closed", "high-star", "open"]
    assert "every hospital's status" in fao.alarm("cannot process board:board")["text"]
    lost = {"postings", "reaches", "alarms", "first_used", "review_timer"}
    assert store.get(Board, "board").model_dump(exclude=lost) == before.model_dump(exclude=lost)

    fao.api("POST", f"/mci/{mci}/close", {"reason": "Over"})
    fao.plan("terminate", now=True)
    fao.post("divert", *DIVERTING)
    assert (fao.plan()["state"], fao.id) == ("recommended", "eptp-502")


def test_each_fresh_start_alarms_but_a_later_releases_field_is_not_taken_for_damage(fao, redis):
    for _ in range(2):
        fao.post("high", "dublin")
        damage(redis, "board:board")
        assert fao.facility("dublin")["set_at"] is None
        fao.take("cannot process board:board")
    stored = redis.hget(keys.record("board:board"), "json")[:-1] + ',"new":1}'
    damage(redis, "board:board", stored)
    assert "Upgrade it" in fao.http("GET", "/facilities").json["detail"]
    assert redis.hget(keys.record("board:board"), "json") == stored


def test_only_a_damaged_roster_is_emptied_and_it_then_takes_people_again(fao, redis):
    def add(name):
        return fao.http("POST", "/roster/people", {"name": name, "devices": [{"by": "call", "to": SURGEON}]}, token)

    token = fao.supervisor
    assert add("Relief surgeon").status_code < 300
    with pytest.raises(Refused, match="can be read"):
        clear_roster(fao.rig.engine)
    damage(redis, "roster:region")
    assert add("Night surgeon").status_code == 503
    clear_roster(fao.rig.engine)
    assert add("Night surgeon").status_code < 300


def test_a_damaged_roster_leaves_paging_to_the_region_file(fao, phones, redis):
    phones.ignore_all_but()
    redis.hset(keys.record("roster:region"), mapping={"json": "{", "version": 1})
    hospital_confirms(fao, phones)
    assert fao.alarm("cannot process roster:region")


def test_a_damaged_incident_is_rebuilt_from_its_journal_and_pages_nobody_again(fao, phones, redis):
    phones.ignore_all_but()
    helicopter_accepted(fao, phones, pediatric=True).reply("on scene").reply("stable")
    fao.do("correct", location="400 Marion Rd")
    fao.wait(minutes=130)
    engine, serial = fao.rig.engine, redis.get(keys.OUTBOX + "serial")
    before = engine.store.get(Sert, fao.id)
    damage(redis, f"sert:{fao.id}")
    rebuild(engine, fao.id)
    assert engine.store.get(Sert, fao.id).model_dump() == before.model_dump()
    assert redis.get(keys.OUTBOX + "serial") == serial
    assert fao.do("stand-down")["state"] == "stood-down"


def test_a_damaged_journal_still_shows_its_other_lines_but_rebuilds_nothing(fao, redis):
    fao.request_sert()
    fao.do("note", text="Kept")
    redis.lset(keys.journal(fao.id), 1, "{")
    assert fao.entry("Note: Kept")
    assert fao.alarm("cannot process journal:sert-101")
    with pytest.raises(Refused, match="cannot be read"):
        rebuild(fao.rig.engine, fao.id)
    with pytest.raises(Missing, match="like sert-101"):
        rebuild(fao.rig.engine, "101")
