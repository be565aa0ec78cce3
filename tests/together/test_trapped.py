"""A SERT that is part of an MCI."""

from tests.harness.stages import everyone_confirms


def test_closing_the_mci_does_not_release_the_helicopter_of_its_sert(fao, phones, scene):
    scene.declare(12)
    everyone_confirms(fao, 90)
    scene.do("sert", criteria=["entrapped"], air=True)
    phones.osu_surgeon.expect_text("1 to activate").reply("1")
    phones.medflight.expect_call("helicopter").press("1").press("12#").hang_up()
    scene.do("close", reason="Only the trapped patient is left")
    everyone_confirms(fao)
    phones.medflight.hear("You are released", "S E R T 101 is still open")


def test_a_corrected_location_reaches_the_surgeon(fao, phones, scene):
    scene.declare(8)
    scene.tag("A1", "immediate")
    scene.do("sert", tag="A1", criteria=["entrapped"], air=False)
    surgeon = phones.grant_surgeon.expect_text("1 to activate").reply("1")
    scene.do("size-up", location="I-670 at Cleveland Ave")
    surgeon.expect_text("CORRECTION: the scene is at I-670 at Cleveland Ave, MCI tag A1")


def test_a_location_that_the_dispatcher_gave_the_sert_is_left_to_them(fao, phones, scene):
    scene.declare(8)
    scene.do("sert", criteria=["entrapped"], air=False)
    fao.api("POST", "/sert/sert-101/correct", {"location": "Under the 17th Ave bridge"})
    scene.do("size-up", location="I-670 at Cleveland Ave")
    assert fao.alarm("MCI 901 has moved to I-670")["incident"] == "sert-101"
    assert fao.incident("sert-101")["location"] == "Under the 17th Ave bridge"


def test_the_dispatcher_is_prompted_to_pass_on_hazards_old_and_new(fao, phones, scene):
    scene.declare(8, hazards="diesel spill")
    scene.do("sert", criteria=["entrapped"], air=False)
    fao.take("warn the surgeon, and whoever carries them, of the hazards: diesel spill")
    scene.do("size-up", hazards="chlorine leak")
    assert fao.alarm("of the hazards: chlorine leak")["incident"] == "sert-101"
