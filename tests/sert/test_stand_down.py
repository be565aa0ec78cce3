import pytest

from tests.harness import stages


@pytest.mark.parametrize(
    ("stage", "desk_phones"),
    [
        (stages.hospital_confirms, ["grant_first_call"]),
        (stages.activated, ["grant_first_call", "grant_nurse"]),
        (stages.on_scene, ["grant_first_call", "grant_nurse"]),
        (stages.helicopter_accepted, ["osu_nurse", "medflight"]),
    ],
)
def test_a_stand_down_reaches_everyone_who_was_contacted_once_and_nobody_else(fao, phones, stage, desk_phones):
    surgeon = stage(fao, phones)
    assert fao.do("stand-down", reason="Patient freed")["state"] == "stood-down"
    for name in desk_phones:
        getattr(phones, name).confirm("stand down", "Patient freed")
    surgeon.expect_text("STAND DOWN", "Patient freed")
    if fao.incident()["decision"] is None:
        surgeon.reply("1").expect_text("Not recorded yet")
    surgeon.reply("1").expect_text("you are stood down")
    fao.wait(minutes=180)


def test_it_reaches_those_who_never_answered_and_whoever_was_bridged(fao, phones):
    phones.ignore_all_but()
    stages.hospital_confirms(fao, phones).call().press("4")
    phones.scene.answer().hang_up()
    phones.grant_surgeon.hang_up()
    fao.wait(95)
    fao.do("stand-down")
    for phone in (phones.grant_surgeon, phones.grant_backup, phones.scene):
        phone.expect_text("STAND DOWN")


def test_someone_whose_phone_was_already_ringing_hears_the_stand_down_not_the_request(fao, phones):
    phones.ignore("grant_surgeon", "desk")
    fao.request_sert()
    fao.do("stand-down")
    line = phones.grant_first_call.answer()
    assert "is requested" not in line.heard()
    line.hear("no longer needs an answer").hear("stand down").press("1").hear("stood down")


def test_a_key_for_the_request_does_not_confirm_its_stand_down(fao, phones):
    phones.ignore("grant_surgeon", "desk")
    fao.request_sert()
    line = phones.grant_first_call.expect_call("is requested")
    fao.do("stand-down")
    line.press("1").hear("nothing was changed").hear("stand down")
    assert fao.question("Stand-down to Grant transfer")["answer"] is None


def test_a_stand_down_that_nobody_confirms_alarms(fao, phones):
    stages.helicopter_accepted(fao, phones)
    phones.ignore_all_but()
    fao.do("stand-down")
    fao.wait(60)
    assert fao.alarm("Stand-down to MedFlight")["dial"][0]["phone"] == "+16145550133"


def test_the_dispatcher_is_told_to_call_off_the_ambulance(fao, phones):
    stages.ambulance_sent(fao, phones)
    phones.ignore_all_but()
    fao.do("stand-down")
    assert fao.alarm("Radio Medic 7")


def test_nothing_revives_an_incident_that_was_stood_down(fao, phones):
    phones.ignore_all_but()
    surgeon = stages.hospital_confirms(fao, phones)
    fao.do("stand-down")
    surgeon.reply("activate").expect_text("Not understood", "stand-down")
    assert "is stood down" in fao.refused("decision", decision="activate")
    assert "is stood down" in fao.refused("stand-down")
    assert fao.incident()["decision"] is None
