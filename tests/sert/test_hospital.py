import pytest

from tests.harness.stages import activated, ambulance_sent, hospital_confirms


@pytest.mark.parametrize(
    ("on", "air", "hospital"),
    [
        *((f"2027-{month:02}-15 12:00", False, "osu-wexner" if month % 2 else "grant") for month in range(1, 13)),
        ("2027-02-01T04:59:00+00:00", False, "osu-wexner"),
        ("2027-02-01T05:00:00+00:00", False, "grant"),
        ("2027-07-01T03:59:00+00:00", False, "grant"),
        ("2027-07-01T04:00:00+00:00", False, "osu-wexner"),
        ("2027-02-10 14:00", True, "osu-wexner"),
    ],
)
def test_the_hospital_goes_by_the_local_month_unless_a_helicopter_is_needed(fao, on, air, hospital):
    assert fao.request_sert(on=on, air=air)["hospital"] == hospital


def test_a_key_on_the_first_call_confirms_and_the_second_is_never_made(fao, phones):
    phones.ignore("grant_surgeon", "grant_backup")
    hospital_confirms(fao, phones)
    fao.wait(minutes=2)
    assert fao.incident()["hospital_confirmed"]
    entry = fao.entry("Request to Grant: confirm")
    assert (entry["by"], entry["channel"], entry["words"]) == ("Grant transfer center direct line", "voice", "key 1")


@pytest.mark.parametrize("picks_up", [False, True])
def test_no_key_within_45_seconds_starts_the_second_call(fao, phones, picks_up):
    phones.ignore("grant_surgeon")
    fao.request_sert()
    phones.grant_first_call.answer() if picks_up else phones.grant_first_call.expect_ring()
    fao.wait(44)
    assert phones.grant_second_call.unnoticed("rings") == []
    fao.wait(2)
    assert not fao.incident()["hospital_confirmed"]
    phones.grant_second_call.confirm()


def test_the_wait_is_the_regions(fao, phones):
    fao.edit_region({"wait_seconds = 45": "wait_seconds = 20"})
    phones.ignore("grant_surgeon", "grant_first_call")
    fao.request_sert()
    fao.wait(20)
    phones.grant_second_call.confirm()


def test_hanging_up_without_a_key_starts_the_second_call(fao, phones):
    phones.ignore("grant_surgeon")
    fao.request_sert()
    phones.grant_first_call.expect_call().hang_up()
    phones.grant_second_call.confirm()


def test_the_bot_holds_while_staff_fetch_the_charge_nurse(fao, phones):
    phones.ignore("grant_surgeon", "grant_backup")
    fao.request_sert()
    line = phones.grant_first_call.expect_call().press("3").hear("holding")
    fao.wait(110)
    line.press("*").hear("Broad St").press("1").hear("confirmed")


def test_a_hold_that_nobody_returns_to_ends_in_the_second_call(fao, phones):
    phones.ignore("grant_surgeon", "grant_backup")
    fao.request_sert()
    phones.grant_first_call.expect_call().say("hold on").hear("holding")
    fao.wait(120)
    phones.grant_second_call.confirm()


def test_holding_again_and_again_cannot_stall_the_ladder(fao, phones):
    phones.ignore_all_but("grant_second_call")
    fao.request_sert()
    phones.grant_first_call.expect_call()
    for _ in range(4):
        phones.grant_first_call.press("3")
        fao.wait(60)
    phones.grant_second_call.confirm()


def test_when_both_lines_fail_it_alarms_redials_and_offers_the_other_hospital(fao, phones):
    phones.ignore("grant_surgeon")
    phones.grant_first_call.calls_go_to("busy")
    phones.grant_second_call.calls_go_to("failed")
    fao.request_sert()
    phones.desk.expect_call("nobody has answered", "6 1 4, 5 5 5, 0 1 3 1").press("1").hear("taken")
    phones.grant_first_call.calls_go_to("ring")
    fao.wait(25)
    phones.grant_first_call.confirm()


def test_the_alarm_gives_the_numbers_and_goes_when_the_hospital_confirms(fao, phones):
    phones.ignore_all_but()
    phones.grant_first_call.calls_go_to("busy")
    phones.grant_second_call.calls_go_to("busy")
    fao.request_sert()
    fao.wait(5)
    alarm = fao.alarm("Request to Grant")
    assert [person["phone"] for person in alarm["dial"]] == ["+16145550131", "+16145550132"]
    assert alarm["offer"] == "osu-wexner"
    fao.record_answer("Request to Grant", "confirm", words="Reached them on the red phone")
    assert fao.alarms() == []
    assert fao.entry("Request to Grant: confirm")["words"] == "Reached them on the red phone"


def test_the_other_hospital_is_not_offered_once_the_surgeon_has_activated(fao, phones):
    phones.ignore_all_but()
    fao.request_sert()
    fao.wait(95)
    phones.grant_surgeon.reply("1")
    assert fao.alarm("Request to Grant")["offer"] is None


def test_redialling_stops_after_the_regions_limit_with_a_new_alarm(fao, phones):
    fao.edit_region({"redial_minutes = 60": "redial_minutes = 2"})
    phones.ignore_all_but()
    phones.grant_first_call.calls_go_to("busy")
    phones.grant_second_call.calls_go_to("busy")
    fao.request_sert()
    fao.wait(5)
    fao.take("Request to Grant")
    fao.wait(minutes=3)
    assert "stopped trying" in fao.alarm("Request to Grant")["text"]
    phones.grant_first_call.calls_go_to("ring")
    fao.api("POST", f"/questions/{fao.question('Request to Grant')['id']}/resend")
    phones.grant_first_call.confirm()


def test_an_extension_is_keyed_after_the_switchboard_answers(fao, phones):
    fao.edit_region({'"614-555-0131"': '"614-555-0131 x7212"'})
    phones.ignore("grant_surgeon")
    fao.request_sert()
    assert phones.grant_first_call.expect_ring().last_ring.text == "extension 7212"
    phones.grant_first_call.hang_up().call().hear("Surgical").press("1").hear("confirmed")
    phones.ignore("grant_second_call")


def test_a_later_need_for_a_helicopter_moves_the_request_and_stands_grant_down(fao, phones):
    hospital_confirms(fao, phones)
    assert fao.do("air", air=True)["hospital"] == "osu-wexner"
    phones.osu_nurse.confirm("by air")
    phones.osu_surgeon.expect_text("by air", "1 to activate")
    phones.grant_first_call.confirm("stand down", "moved to Ohio State")
    phones.grant_surgeon.expect_text("STAND DOWN")


def test_moving_after_activation_drops_the_decision_and_calls_off_the_ambulance(fao, phones):
    surgeon = ambulance_sent(fao, phones)
    moved = fao.do("air", air=True)
    assert (moved["state"], moved["decision"], moved["transport"]) == ("requested", None, None)
    assert fao.alarm("Radio Medic 7")
    surgeon.expect_text("STAND DOWN")
    phones.ignore("osu_nurse", "osu_surgeon", "grant_first_call")
    phones.grant_nurse.confirm("stand down")


def test_grant_cannot_take_a_request_that_needs_a_helicopter_unless_it_goes_by_ground(fao):
    fao.request_sert(air=True)
    assert "only Ohio State" in fao.refused("move", hospital="grant")
    moved = fao.do("move", hospital="grant", air=False)
    assert (moved["hospital"], moved["air"]) == ("grant", False)


def test_moving_back_ends_the_stand_down_that_was_still_ringing(fao, phones):
    phones.ignore_all_but()
    fao.request_sert()
    fao.do("move", hospital="osu-wexner")
    fao.do("move", hospital="grant")
    assert fao.question("Stand-down to Grant on-call surgeon")["state"] == "withdrawn"
    assert fao.question("Stand-down to Ohio State on-call surgeon")["state"] == "asking"


def test_the_hospital_cannot_change_once_the_surgeon_has_left(fao, phones):
    activated(fao, phones)
    fao.do("milestone", milestone="picked-up")
    assert "already been picked up" in fao.refused("air", air=True)
    assert "must be osu-wexner or grant" in fao.refused("move", hospital="riverside")
