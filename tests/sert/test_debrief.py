from datetime import datetime

from tests.harness.office import local
from tests.harness.stages import helicopter_accepted, on_scene


def closed(fao, phones, **request):
    on_scene(fao, phones, **request)
    return fao.do("milestone", milestone="closed")["debrief"]


def test_the_debrief_is_due_in_30_days_with_the_protocols_participants(fao, phones):
    helicopter_accepted(fao, phones, agency="columbus-fire")
    fao.do("milestone", milestone="on-scene")
    debrief = fao.do("milestone", milestone="closed")["debrief"]
    assert datetime.fromisoformat(debrief["due"]) == local("2027-03-12 23:59")
    assert debrief["participants"] == [
        "Columbus Fire EMS and its 911 center",
        "Other EMS agencies at the scene and their 911 centers",
        "Ohio State on-call surgeon, or designee",
        "MedFlight crew",
        "Columbus FAO",
        "Central Ohio Trauma System (COTS)",
    ]


def test_reminders_keep_their_local_time_across_a_clock_change_and_none_comes_twice(fao, phones):
    closed(fao, phones, on="2027-03-01 03:00", agency="columbus-fire")
    fao.wait(days=30)
    reminded = [event.at for event in phones.columbus_fire.unnoticed("gets")]
    assert reminded == [local(f"2027-03-{day} 10:00").timestamp() for day in ("02", "15", "28")]
    assert all("by March 31" in text for text in phones.columbus_fire.catch_up())
    assert fao.alarms() == []
    fao.wait(days=2)
    assert fao.alarm("was due by March 31")["dial"][0]["name"] == "Columbus Fire EMS"


def test_completion_is_recorded_and_ends_the_reminders(fao, phones):
    closed(fao, phones)
    fao.wait(days=1)
    phones.scene.expect_text("debrief")
    assert fao.api("GET", "/incidents")["incidents"]
    assert fao.do("debrief", notes="Kit list updated")["debrief"]["notes"] == "Kit list updated"
    fao.wait(days=40)
    assert (fao.alarms(), fao.api("GET", "/incidents")["incidents"]) == ([], [])
    assert "already recorded" in fao.refused("debrief")


def test_with_no_number_for_the_agency_the_dispatcher_is_reminded(fao, phones):
    closed(fao, phones, callback=None)
    fao.wait(days=1)
    assert fao.alarm("Remind the requesting agency")


def test_an_open_incident_has_no_debrief_to_complete(fao):
    fao.request_sert()
    assert "No debrief is due" in fao.refused("debrief")
