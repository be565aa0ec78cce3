"""Plays an incident up to the point that a test is about."""

from tests.harness.office import SCENE


def hospital_confirms(fao, phones, **request):
    """Returns the surgeon's phone, with the page on it."""
    incident = fao.request_sert(**{"callback": SCENE} | request)
    at_grant = incident["hospital"] == "grant"
    (phones.grant_first_call if at_grant else phones.osu_nurse).confirm("Surgical Emergency Response Team")
    return (phones.grant_surgeon if at_grant else phones.osu_surgeon).expect_text("1 to activate")


def decision_confirmed(fao, phones, decided="activated"):
    phones.desk.confirm(decided)
    (phones.grant_nurse if fao.incident()["hospital"] == "grant" else phones.osu_nurse).confirm(decided)


def activated(fao, phones, **request):
    """By air, MedFlight's phone is left ringing."""
    surgeon = hospital_confirms(fao, phones, **request).reply("1").expect_text("You activated")
    decision_confirmed(fao, phones)
    return surgeon


def ambulance_sent(fao, phones, **request):
    surgeon = activated(fao, phones, **request)
    fao.do("transport", unit="Medic 7", eta_minutes=6)
    return surgeon.expect_text("Medic 7")


def helicopter_accepted(fao, phones, **request):
    surgeon = activated(fao, phones, air=True, **request)
    phones.medflight.expect_call("helicopter").press("1").press("12#").hang_up()
    surgeon.expect_text("ETA 12 minutes").catch_up()
    return surgeon


def on_scene(fao, phones, **request):
    return ambulance_sent(fao, phones, **request).reply("on scene").expect_text("on scene recorded")


def everyone_confirms(fao, seconds=60):
    fao.network.people = "confirm"
    fao.wait(seconds)
    fao.network.people = "wait"


DIVERTING = ("doctors", "grant", "riverside")


def plan_active(fao, phones=None):
    """Three hospitals have diverted, and everyone has confirmed the call-down."""
    fao.network.people = "confirm"
    fao.post("divert", *DIVERTING)
    fao.plan("activate")
    everyone_confirms(fao, 40)
    fao.take("Name the Transportation Manager")
    if phones:
        phones.catch_up()
