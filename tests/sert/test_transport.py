import pytest

from tests.harness.stages import activated, ambulance_sent, helicopter_accepted


def test_medflight_hears_the_pickup_and_the_scene_and_accepts_with_an_eta(fao, phones):
    surgeon = activated(fao, phones, air=True, on="2027-02-10 03:00")
    medflight = phones.medflight.expect_call("Ohio State E D", "Broad St at High St").press("1").hear("you accepted")
    assert fao.incident()["transport"] == {"mode": "air", "unit": "MedFlight", "eta": None}
    surgeon.expect_text("MedFlight", "ETA to follow", "field surgical kit and blood")
    medflight.press("12#").hear("E T A 12 minutes")
    surgeon.expect_text("MedFlight", "ETA 12 minutes, at 03:12", "field surgical kit and blood")
    assert fao.incident()["transport"]["eta"].startswith("2027-02-10T08:12")


def test_a_spoken_eta_is_read_back_and_a_keyed_one_can_be_changed(fao, phones):
    phones.ignore("osu_surgeon")
    activated(fao, phones, air=True)
    medflight = (
        phones.medflight.expect_call()
        .press("1")
        .say("about twenty-five minutes")
        .hear("I heard: an E T A of 25 minutes")
    )
    assert fao.incident()["transport"]["eta"] is None
    medflight.press("1").hear("25 minutes").press("15#").hear("15 minutes")
    phones.osu_surgeon.expect_text("ETA 15 minutes")


@pytest.mark.parametrize(
    ("how", "eta"), [("press", "00#"), ("press", "999"), ("say", "ten to fifteen"), ("say", "1.5")]
)
def test_an_eta_that_cannot_be_right_is_asked_again(fao, phones, how, eta):
    phones.ignore("osu_surgeon")
    activated(fao, phones, air=True)
    getattr(phones.medflight.expect_call().press("1"), how)(eta).hear("from 1 to 180")
    assert fao.incident()["transport"]["eta"] is None


def test_an_acceptance_without_an_eta_alarms_until_medflight_rings_back(fao, phones):
    phones.ignore("osu_surgeon", "desk")
    activated(fao, phones, air=True)
    phones.medflight.expect_call().press("1").hang_up()
    fao.wait(minutes=2)
    assert fao.alarm("no ETA")["dial"][0]["phone"] == "+16145550133"
    phones.medflight.call().hear("was: accept").press("1").press("9#").hear("9 minutes")
    assert fao.alarms() == []


def test_cannot_fly_falls_to_ground(fao, phones):
    surgeon = activated(fao, phones, air=True)
    phones.medflight.expect_call().press("2").hear("cannot fly")
    surgeon.expect_text("by ground")
    phones.desk.expect_call("MedFlight cannot fly", "closest ambulance").press("1")
    assert (fao.incident()["state"], fao.incident()["air"]) == ("awaiting-ground", False)


def test_medflight_can_take_back_its_acceptance(fao, phones):
    surgeon = helicopter_accepted(fao, phones)
    phones.medflight.call().hear("was: accept").press("2").hear("cannot fly")
    surgeon.expect_text("no helicopter")
    phones.desk.expect_call("cannot fly")
    assert fao.incident()["transport"] is None


def test_a_late_yes_from_medflight_does_not_replace_an_ambulance_unasked(fao, phones):
    phones.ignore_all_but()
    activated(fao, phones, air=True)
    phones.medflight.expect_call().press("2")
    fao.do("transport", unit="Medic 7")
    phones.medflight.call().press("1").hear("not recorded")
    assert fao.alarm("now says that it can fly")
    assert fao.incident()["transport"]["unit"] == "Medic 7"


def test_silence_from_medflight_is_not_a_no(fao, phones):
    phones.ignore("medflight", "desk", "supervisor")
    activated(fao, phones, air=True)
    fao.wait(minutes=2)
    assert fao.alarm("Handoff to MedFlight: nobody has answered")
    assert fao.incident()["state"] == "awaiting-air"
    fao.record_answer("Handoff", "accept", eta_minutes=10)
    phones.osu_surgeon.expect_text("ETA 10 minutes")


def test_by_ground_the_dispatcher_is_prompted_and_the_surgeon_is_told_the_unit(fao, phones):
    surgeon = activated(fao, phones)
    assert fao.alarm("Send the closest ambulance to Grant ED")
    fao.do("transport", unit="Medic 7", eta_minutes=6)
    surgeon.expect_text("Medic 7", "Grant ED", "ETA 6 minutes, at 14:06", "field surgical kit and blood")
    assert fao.alarms() == []
    assert fao.question("Transport details")["state"] == "delivered"


def test_transport_details_that_cannot_be_texted_are_called_through(fao, phones):
    surgeon = activated(fao, phones).texts_go_to("unreachable")
    fao.do("transport", unit="Medic 7")
    surgeon.confirm("Medic 7")


def test_sending_an_ambulance_stands_medflight_down(fao, phones):
    surgeon = helicopter_accepted(fao, phones)
    fao.do("transport", unit="Medic 7")
    phones.medflight.confirm("stand down", "going by ground")
    surgeon.expect_text("Medic 7")


def test_an_ambulance_keeps_rolling_until_the_helicopter_accepts(fao, phones):
    phones.ignore("osu_surgeon", "desk")
    ambulance_sent(fao, phones, on="2027-03-10 14:00")
    assert fao.do("air", air=True)["transport"]["unit"] == "Medic 7"
    phones.medflight.expect_call("helicopter").press("1").press("8#")
    assert fao.incident()["transport"]["unit"] == "MedFlight"
    assert fao.alarm("Radio Medic 7")


def test_transport_needs_an_activation_and_a_helicopter_needs_ohio_state(fao):
    fao.request_sert()
    assert "has not activated" in fao.refused("transport", unit="Medic 7")
    fao.do("decision", decision="activate")
    assert "Only Ohio State" in fao.refused("transport", unit="MedFlight", mode="air")


@pytest.mark.parametrize(("how", "what", "then"), [("press", "2#", "22"), ("say", "Sorry, we cannot fly", "1")])
def test_medflight_can_take_back_its_acceptance_when_asked_for_the_eta(fao, phones, how, what, then):
    phones.ignore("osu_surgeon", "desk")
    activated(fao, phones, air=True)
    medflight = getattr(phones.medflight.expect_call().press("1"), how)(what).hear("I heard")
    assert fao.incident()["transport"]["eta"] is None
    medflight.press(then).hear("you cannot fly")
    assert fao.incident()["state"] == "awaiting-ground"


def test_0_reaches_the_desk_from_the_eta_prompt(fao, phones):
    phones.ignore("osu_surgeon")
    activated(fao, phones, air=True)
    phones.medflight.expect_call().press("1").press("0#")
    phones.desk.answer().notice("line", "connected")


def test_a_ring_back_offers_the_flight_ahead_of_a_later_confirmation_and_reaches_both(fao, phones):
    phones.ignore("osu_surgeon", "desk")
    helicopter_accepted(fao, phones)
    fao.do("correct", callback="614-555-0188")
    phones.medflight.confirm("0 1 8 8").call().hear("was: accept").press("6").hear("the correction").press("6")
    phones.medflight.press("2").hear("you cannot fly")
