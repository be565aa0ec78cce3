import pytest


@pytest.mark.parametrize(
    ("role", "given", "door"),
    [("hospital", {}, "hospital"), ("field", {}, "psap"), ("field", {"door": "air-dispatch"}, "air-dispatch")],
)
def test_a_request_by_another_door_pages_at_once_and_stays_open_until_the_fao_confirms(fao, phones, role, given, door):
    incident = fao.request_sert(token=fao.token_for(role), **given)
    assert (incident["door"], incident["confirmed"]) == (door, False)
    phones.grant_first_call.confirm()
    phones.grant_surgeon.expect_text("1 to activate")
    assert fao.alarm("Confirm SERT 101")
    phones.desk.confirm("has requested the surgical team")
    assert fao.incident()["confirmed"]
    assert fao.alarms() == []


def test_it_cannot_close_until_the_fao_has_confirmed_it(fao):
    fao.request_sert(token=fao.token_for("hospital"))
    fao.do("decision", decision="activate")
    fao.do("milestone", milestone="on-scene")
    assert "until the FAO confirms" in fao.refused("milestone", milestone="closed")
    fao.do("confirm")
    assert fao.question("FAO confirms")["state"] == "answered"
    assert fao.do("milestone", milestone="closed")["state"] == "closed"


def test_the_other_door_cannot_confirm_for_the_fao(fao):
    token = fao.token_for("hospital")
    fao.request_sert(token=token)
    assert fao.http("POST", f"/sert/{fao.id}/confirm", {}, token=token).status_code == 403
    body = {"location": "Main St", "criteria": [], "air": False, "door": "fao"}
    assert fao.http("POST", "/sert", body, token=token).json["errors"][0]["field"] == "door"


def test_a_dispatcher_who_enters_it_for_them_has_confirmed_it(fao):
    assert fao.request_sert(door="hospital")["confirmed"]
