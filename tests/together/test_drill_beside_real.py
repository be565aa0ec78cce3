"""An exercise gives way to whatever is real."""

from tests.harness.office import SCENE
from tests.harness.stages import on_scene


def test_free_words_from_someone_on_both_go_to_the_real_incident(fao, phones):
    surgeon = on_scene(fao, phones)
    fao.request_sert(location="Training tower", exercise=True, callback=SCENE)
    surgeon.expect_text("DRILL").reply("102 1").reply("need 4 more units of blood now")
    phones.scene.reply("patient is crashing, hurry")
    assert [fao.alarm(words)["incident"] for words in ("blood now", "crashing")] == ["sert-101"] * 2
    surgeon.reply("stable").expect_text("101 or 102 (the drill)")


def test_a_nurse_who_rings_back_hears_the_real_poll_first(fao, phones, scene):
    scene.declare(8, exercise=True, location="Drill field")
    scene.declare(8)
    fao.wait(50)
    assert "M C I 902" in phones.grant_nurse.call().notice("hears").text


def test_a_drills_waiting_calls_leave_after_the_real_ones(fao, phones, scene):
    scene.declare(30, exercise=True, location="Drill field")
    fao.network.people = "confirm"
    scene.declare(8)
    fao.wait(40)
    polls = [each.text for each in fao.network.events if each.what == "hears" and "bed poll" in each.text]
    assert [each.startswith("DRILL") for each in polls[:3]].count(True) <= 1
