"""A send that may or may not have reached the provider. It may be repeated, and must never be taken as sent wrongly."""

from datetime import timedelta

import pytest

from bot.engine.outbox import LEASE_SECONDS
from tests.harness.stages import hospital_confirms

GRANT = "+16145550131"


def placed(fao, number):
    calls = fao.rig.sandbox.calls.resources.values()
    return sum(each["to"] == number and each["direction"] == "outbound-api" for each in calls)


def resend(fao, question, *, provider):
    fao.network.provider = provider
    fao.http("POST", f"/questions/{question['id']}/resend")


def test_a_call_that_was_taken_despite_an_error_is_settled_by_its_callback(fao, phones):
    fao.network.provider = "forgetful"
    hospital_confirms(fao, phones)
    fao.wait(30)
    assert placed(fao, GRANT) == 1


def test_the_callback_that_settles_a_call_comes_before_any_ringing(fao, phones):
    phones.ignore_all_but()
    fao.network.provider = "forgetful"
    report = fao.network.report
    fao.network.report = lambda sid, url, form, **more: (
        form.get("CallStatus") == "ringing" or report(sid, url, form, **more)
    )
    fao.request_sert()
    fao.wait(10)
    assert (placed(fao, GRANT), fao.question("Request to Grant")["attempts"][0]["status"]) == (1, "sent")


@pytest.mark.parametrize("callbacks", ["normal", "dropped"])
def test_a_text_that_was_taken_despite_an_error_is_not_sent_twice(fao, phones, callbacks):
    phones.ignore("grant_first_call")
    fao.network.provider, fao.network.callbacks = "forgetful", callbacks
    fao.request_sert()
    fao.wait(1)
    fao.network.provider = "up"
    fao.wait(30)
    assert len(phones.grant_surgeon.catch_up()) == 1
    assert fao.question("surgeon's decision")["attempts"][0]["status"] in ("sent", "delivered")


def test_a_call_with_no_callback_is_placed_again_and_the_first_copy_still_takes_the_answer(fao, phones):
    phones.ignore_all_but()
    fao.network.provider, fao.network.callbacks = "forgetful", "dropped"
    fao.request_sert()
    fao.network.provider, fao.network.callbacks = "up", "normal"
    fao.wait(2)
    assert placed(fao, GRANT) == 2
    phones.grant_first_call.confirm()
    assert fao.question("Request to Grant")["answer"] == "confirm"


def test_an_earlier_call_whose_id_was_never_learnt_is_not_taken_for_the_one_in_doubt(fao):
    fao.network.provider = "forgetful"
    fao.request_sert()
    fao.wait(1)
    fao.network.provider = "down"
    fao.request_sert(location="400 Marion Rd")
    fao.wait(0.5)
    fao.network.provider = "up"
    fao.wait(5)
    assert placed(fao, GRANT) == 2


def test_a_caller_put_through_to_the_desk_is_not_taken_for_the_alarms_call(fao, phones):
    phones.ignore_all_but()
    fao.network.provider = "down"
    fao.request_sert()
    fao.wait(6)
    phones.stranger.call()
    phones.desk.answer().hang_up()
    fao.network.provider = "up"
    fao.wait(10)
    assert placed(fao, phones.desk.number) == len(fao.alarms()) == 2


def test_an_earlier_text_with_the_same_words_is_not_taken_for_the_one_in_doubt(fao, phones):
    surgeon = hospital_confirms(fao, phones)
    resend(fao, fao.question("surgeon"), provider="down")
    fao.wait(1)
    fao.network.provider = "up"
    surgeon.expect_text("1 to activate")


def test_nor_is_a_copy_that_left_while_the_first_worker_was_held_up(fao, phones):
    surgeon = hospital_confirms(fao, phones)
    question, sender, clock = fao.question("surgeon"), fao.rig.sender, fao.rig.clock
    fao.wait(10)
    resend(fao, question, provider="forgetful")
    (held_up,), _ = sender.outbox.claim(10)
    clock.move_to(clock.now() + timedelta(seconds=LEASE_SECONDS))
    fao.rig.settle()
    fao.network.provider = "up"
    sender.deliver(held_up)
    resend(fao, question, provider="down")
    fao.wait(1.5)
    assert len(surgeon.catch_up()) == 2
    fao.network.provider = "up"
    surgeon.expect_text("1 to activate")
