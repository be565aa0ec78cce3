"""Ways in which the provider, or what stands between it and us, misbehaves."""

import pytest
from twilio.request_validator import RequestValidator

from tests.harness.stages import decision_confirmed


def test_signatures_check_against_the_public_url_whatever_a_proxy_makes_of_the_host(fao):
    account = fao.rig.service.twilio
    form = {"MessageSid": "SM1", "From": "+16145550190", "Body": "hello"}

    def post(signed_for):
        headers = {
            "X-Twilio-Signature": RequestValidator(account.token).compute_signature(f"{signed_for}/twilio/sms", form),
            "X-Forwarded-Host": "proxy.example.org",
        }
        client = fao.rig.app.test_client()
        return client.post("/twilio/sms", base_url="https://proxy.example.org", data=form, headers=headers).status_code

    assert (post(account.public_url), post("https://proxy.example.org")) == (200, 403)


@pytest.mark.parametrize("callbacks", ["normal", "twice", "reversed", "early"])
def test_callbacks_twice_out_of_order_or_before_the_create_returns_end_in_the_same_state(fao, phones, callbacks):
    fao.network.callbacks = callbacks
    phones.grant_first_call.calls_go_to("busy")
    fao.request_sert()
    phones.grant_second_call.confirm()
    phones.grant_surgeon.expect_text("1 to activate").reply("1").expect_text("You activated")
    decision_confirmed(fao, phones)
    questions = fao.api("GET", f"/incidents/{fao.id}/questions")["questions"]
    assert [(each["answer"], [attempt["status"] for attempt in each["attempts"]]) for each in questions] == [
        ("confirm", ["busy", "ended"]),
        ("activate", ["delivered"]),
        ("confirm", ["ended"]),
        ("confirm", ["ended"]),
    ]


def test_with_every_callback_lost_the_timers_still_climb(fao, phones):
    fao.network.callbacks = "dropped"
    phones.ignore("grant_surgeon")
    phones.grant_first_call.calls_go_to("busy")
    fao.request_sert()
    fao.wait(45)
    phones.grant_second_call.confirm()


@pytest.mark.parametrize(("outage", "cause"), [("down", "error 503"), ("throttled", "slow down")])
def test_an_outage_alarms_within_seconds_and_the_pages_leave_when_it_ends(fao, phones, outage, cause):
    phones.ignore("desk")
    fao.network.provider = outage
    fao.request_sert()
    fao.wait(6)
    alarm = fao.alarm("surgeon's decision")
    assert cause in alarm["text"]
    assert alarm["dial"][0]["phone"] == "+16145550141"
    fao.network.provider = "up"
    phones.ignore("supervisor")
    phones.grant_first_call.confirm()
    phones.grant_surgeon.expect_text("1 to activate")


def test_a_long_outage_does_not_end_in_a_flood(fao, phones):
    phones.ignore_all_but()
    fao.network.provider = "down"
    fao.request_sert()
    fao.wait(minutes=4)
    fao.network.provider = "up"
    fao.wait(15)
    assert len(phones.grant_surgeon.catch_up()) == 1


def test_a_wrong_token_at_the_provider_alarms_at_once_with_the_cause(fao):
    fao.network.token = "rotated"
    fao.request_sert()
    fao.wait(10)
    assert fao.alarm("Request to Grant: nobody has answered")
    assert fao.entry("refused our account id or token")
