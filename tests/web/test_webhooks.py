import pytest
from redis import ConnectionError

from paging.twilio.account import Account
from paging.twilio.webhooks import is_signed
from tests.harness.stages import hospital_confirms

SURGEON = "+16145550141"


def test_a_known_signature():
    account = Account("AC", "test-token", "+16145550100", "https://pager.example.org")
    form = {"Body": "ACK 12", "From": "+15555550100"}
    assert is_signed(account, "/sms?x=1", form, "TD331bvlU336ToQc7gj9TX860Mc=")
    assert not is_signed(account, "/sms?x=2", form, "TD331bvlU336ToQc7gj9TX860Mc=")


@pytest.mark.parametrize("headers", [{}, {"X-Twilio-Signature": ""}, {"X-Twilio-Signature": "AAAA\xe9"}])
def test_every_twilio_route_refuses_a_bad_signature(fao, phones, headers):
    hospital_confirms(fao, phones)
    paths = [rule.rule for rule in fao.rig.app.url_map.iter_rules() if rule.rule.startswith("/twilio/")]
    assert len(paths) == 5
    form = {"MessageSid": "SM1", "CallSid": "CA1", "From": SURGEON, "Body": "1", "Digits": "1"}
    for path in paths:
        answer = fao.rig.app.test_client().post(f"{path}?m=reach:sert-101.2:1", data=form, headers=headers)
        assert (answer.status_code, "signature" in answer.json["detail"]) == (403, True)
    assert fao.incident()["decision"] is None


@pytest.mark.parametrize(
    ("path", "form", "status", "cause"),
    [
        ("/twilio/sms", {"From": SURGEON, "Body": "1"}, 400, "MessageSid is required"),
        ("/twilio/sms", {"MessageSid": "SM1", "Body": "1"}, 400, "From is required"),
        ("/twilio/sms", {"MessageSid": "SM1", "From": "a/b"}, 400, "From is not"),
        ("/twilio/voice", {"From": SURGEON}, 400, "CallSid is required"),
        ("/twilio/call?stage=dance", {"CallSid": "CA1"}, 422, "stage"),
        ("/twilio/status", {"CallStatus": "busy"}, 400, "m is required"),
        ("/twilio/status?m=x", {"CallStatus": "busy"}, 400, "not one of our messages"),
        ("/twilio/status?m=reach:sert-101.1:1", {"CallStatus": "dancing"}, 400, "'dancing' is not"),
        ("/twilio/status?m=reach:sert-999.1:1", {"CallStatus": "busy"}, 404, "There is no"),
    ],
)
def test_a_signed_webhook_that_makes_no_sense_names_the_cause_and_changes_nothing(fao, path, form, status, cause):
    fao.request_sert()
    before = fao.rig.engine.store.changes()
    answer = fao.webhook(path, **form)
    assert (answer.status_code, fao.rig.engine.store.changes()) == (status, before)
    assert cause in answer.json["detail"]


def test_a_key_that_is_posted_twice_is_applied_once_and_echoed_alike(fao):
    fao.request_sert()
    path = "/twilio/call?reach=sert-101.2&line=16145550141&step=1"
    first, second = (fao.webhook(path, CallSid="CA1", Digits="1").text for _ in range(2))
    assert "You activated" in first
    assert first == second


def test_a_picture_with_no_words_is_shown_to_the_dispatcher(fao):
    fao.request_sert()
    fao.webhook("/twilio/sms", MessageSid="MM1", From=SURGEON, NumMedia="1")
    assert fao.alarm("(no words)")


def test_a_text_that_cannot_be_recorded_tells_its_sender_to_call(fao, phones, monkeypatch):
    surgeon = hospital_confirms(fao, phones)

    def unavailable(*args, **kwargs):
        raise ConnectionError

    monkeypatch.setattr(fao.rig.engine, "submit", unavailable)
    surgeon.reply("1").expect_text("could not record that", "614-555-0150")
    surgeon.reply("Sorry, I can't talk right now.").expect_nothing()
