import pytest

from tests.harness.stages import plan_active


def test_the_board_has_every_facility_with_who_set_it_and_when(fao):
    board = fao.api("GET", "/facilities")["facilities"]
    assert (len(board), {(each["status"], each["set_at"]) for each in board}) == (21, {("open", None)})
    posted = fao.post("high", "grant")
    assert (posted["id"], posted["status"], posted["set_by"], posted["stale"]) == (
        "grant",
        "high",
        "A dispatcher",
        False,
    )
    assert posted["set_at"].startswith("2027-02-10T19:00")


def test_a_hospital_posts_only_its_own_status(fao):
    def put(id, token):
        return fao.http("PUT", f"/facilities/{id}/status", {"status": "high"}, token=token).status_code

    grant = fao.token_for("hospital", "grant")
    assert (put("grant", grant), put("doctors", grant), put("grant", fao.token_for("hospital"))) == (200, 403, 403)


def test_a_bad_posting_names_its_cause(fao):
    assert fao.http("PUT", "/facilities/mercy/status", {"status": "high"}).status_code == 404
    assert "'high-star'" in fao.refused("/facilities/grant/status", status="full")
    assert "'toes' is not one of stroke" in fao.refused(
        "/facilities/grant/status", status="equipment-failure", patient_types=["toes"]
    )
    assert "equipment-failure only" in fao.refused("/facilities/grant/status", status="high", patient_types=["stroke"])
    assert "no-divert policy" in fao.refused("/facilities/nationwide-childrens/status", status="divert")


@pytest.mark.parametrize(
    ("text", "status", "types", "cause"),
    [
        ("Divert", "divert", [], None),
        ("we are on diversion.", "divert", [], None),
        ("HIGH*", "high-star", [], None),
        ("Status: high", "high", [], None),
        ("equipment failure: stroke and trauma", "equipment-failure", ["stroke", "trauma"], None),
        ("Equipment failure - CT down, stroke is fine", "equipment-failure", [], "CT down, stroke is fine"),
        ("Closed due to Flooding", "closed", [], "Flooding"),
        ("We are closed. No power", "closed", [], "No power"),
        ("closed", "closed", [], None),
    ],
)
def test_a_hospital_posts_by_text(fao, phones, text, status, types, cause):
    phones.ignore("desk", "incident_liaison")
    phones.riverside_nurse_mobile.reply(text).expect_text("Riverside is now")
    posted = fao.facility("riverside")
    assert (posted["status"], posted["patient_types"], posted["cause"]) == (status, types, cause)
    assert posted["set_by"] == "Riverside charge nurse's mobile"


@pytest.mark.parametrize(
    "text",
    [
        "closed the loop with surgery",
        "divert?",
        "not on divert",
        "open, but barely",
        "closed: no wait, we are open",
        "equipment failure: fixed",
    ],
)
def test_a_text_that_is_not_plainly_a_status_goes_to_the_dispatcher(fao, phones, text):
    phones.riverside_nurse_mobile.reply(text).expect_text("dispatcher")
    assert fao.facility("riverside")["set_at"] is None
    assert fao.alarm(text)


def test_nobody_else_can_post_by_text(fao, phones):
    phones.stranger.reply("divert")
    phones.grant_surgeon.reply("divert").expect_text("Nothing is waiting")
    assert {each["status"] for each in fao.api("GET", "/facilities")["facilities"]} == {"open"}


def test_a_hospital_posts_by_key_or_speech_from_its_ed_line(fao, phones):
    phones.doctors.call().hear("Doctors is posted as Open", "7 to post Divert").press("7").hear("Doctors is now Divert")
    phones.doctors.call().say("High.").hear("I heard: high")
    assert fao.facility("doctors")["status"] == "divert"
    phones.doctors.press("1").hear("now High")
    fao.wait(minutes=15)


def test_an_ed_that_rings_in_and_keys_nothing_gets_the_desk(fao, phones):
    phones.doctors.call()
    fao.wait(70)
    phones.desk.answer().hang_up()


def test_an_ed_that_has_just_answered_a_question_can_still_post(fao, phones):
    plan_active(fao, phones)
    phones.dublin.call().hear("was: confirm", "press 5").press("5").hear("posted as Open").press("5").hear("now High")


def test_equipment_failure_prompts_the_announcement_and_so_does_its_end(fao, phones):
    fao.post("equipment-failure", "grant", patient_types=["stroke", "trauma"])
    assert "Take these patients elsewhere: stroke and trauma" in fao.alarm("Announce citywide")["text"]
    fao.take("Announce")
    assert fao.post("equipment-failure", "grant")["patient_types"] == ["stroke", "trauma"]
    assert fao.alarms() == []
    fao.post("open", "grant")
    assert fao.alarm("Grant is no longer Divert-Equipment Failure")


def test_closed_prompts_the_announcement_and_pages_the_liaison_with_its_id(fao, phones):
    fao.post("closed", "grant", cause="Flooding")
    assert fao.alarm("Announce countywide")
    phones.desk.expect_call("Grant is closed").press("1")
    assert phones.incident_liaison.unnoticed("rings")[0].text == "extension 55501340"
    phones.incident_liaison.confirm("Grant is CLOSED", "Flooding")
    fao.post("open", "grant")
    phones.incident_liaison.confirm("no longer closed")


def test_closing_by_key_puts_the_nurse_through_to_give_the_cause(fao, phones):
    phones.ignore("desk", "incident_liaison", "supervisor")
    phones.doctors.call().press("9").hear("now Closed", "to give the details")
    assert fao.alarm("Ask for the cause")["dial"][0]["phone"] == "+16145550105"


def test_after_8_hours_a_status_is_stale_and_its_hospital_is_reminded(fao, phones):
    fao.post("divert", "grant")
    fao.wait(minutes=8 * 60, seconds=-10)
    assert not fao.facility("grant")["stale"]
    fao.wait(10)
    assert fao.facility("grant")["stale"]
    phones.grant_nurse.expect_call("Divert for 8 hours").press("1").hear("Grant is now Divert")
    fao.wait(minutes=60)
    assert (fao.facility("grant")["stale"], fao.alarms()) == (False, [])


def test_an_unanswered_reminder_shows_on_the_console_and_comes_again(fao, phones):
    fao.post("high", "grant")
    fao.wait(minutes=16 * 60 + 1)
    phones.grant_nurse.expect_ring().expect_ring()
    assert fao.alarm("stale: Grant")["dial"][0]["phone"] == "+16145550107"
    fao.post("open", "grant")
    assert fao.alarms() == []


def test_a_second_type_by_text_adds_to_the_first_and_any_new_detail_reaches_the_dispatcher(fao, phones):
    nurse = phones.riverside_nurse_mobile.reply("equipment failure: stroke").expect_text("elsewhere: stroke")
    nurse.reply("equipment failure: cardiac").expect_text("elsewhere: stroke and cardiac")
    fao.take("Announce")
    nurse.reply("equipment failure: the chamber is down too").expect_text("with the details")
    assert fao.alarm("the chamber is down too")
    phones.riverside.call().press("8").hear("to give the details")
    phones.desk.answer()
