"""Several questions, or several people, at one place on a ladder."""

import re

import pytest

from tests.harness.roster import DAY, NIGHT, Desk

PAGED = "Grant on-call surgeon (Day surgeon)"


def two_polls(fao, phones, scene):
    for place in ("Bus crash", "Arena"):
        scene.declare(8, location=place, latitude=40.03, longitude=-83.03)
    fao.wait(100)
    return phones.riverside_nurse_mobile.reply("2 red 4 yellow 9 green").expect_text("Which do you mean?")


def test_a_nurse_with_two_polls_is_told_how_to_say_which(fao, phones, scene):
    nurse = two_polls(fao, phones, scene)
    letter = re.search(r"MCI 902 .*starting with (\w) and a space", nurse.last_text)[1]
    nurse.reply(f"{letter} 2 red 4 yellow 9 green").expect_text("Recorded for MCI 902")


def test_counts_that_get_no_more_replies_reach_the_dispatcher(fao, phones, scene):
    nurse = two_polls(fao, phones, scene)
    for _ in range(3):
        nurse.reply("2 red 4 yellow 9 green")
    assert fao.alarm("2 red 4 yellow 9 green")


@pytest.mark.parametrize(
    "record",
    [
        lambda fao: fao.record_answer("surgeon's decision", "activate"),
        lambda fao: fao.record_answer("surgeon's decision", "activate", contact=PAGED),
        lambda fao: fao.do("decision", decision="activate"),
    ],
    ids=["the question", "the question, by name", "the incident"],
)
def test_a_decision_by_hand_just_after_a_hand_over_is_that_of_whoever_was_paged(fao, phones, record):
    fao.start_at("2027-02-10 18:59")
    Desk(fao).surgeons()
    fao.wait(45)
    fao.request_sert()
    fao.wait(20)
    record(fao)
    fao.do("transport", unit="Medic 7", eta_minutes=5)
    phones.at(DAY).expect_text("Medic 7 will pick you up")
    phones.at(NIGHT).expect_nothing()
