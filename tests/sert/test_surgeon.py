from tests.harness.stages import activated, decision_confirmed, hospital_confirms

AFTER = {'page_surgeon = "with-first-call"': 'page_surgeon = "after-first-call"'}


def test_the_page_fits_one_segment_and_leaves_with_the_first_call(fao, phones):
    fao.request_sert()
    assert phones.grant_surgeon.unnoticed("gets")[0].at == phones.grant_first_call.expect_ring().last_ring.at
    assert len(phones.grant_surgeon.expect_text("Columbus FAO", "Broad St", "1 to activate").last_text) <= 160


def test_a_region_may_page_the_surgeon_after_the_first_call(fao, phones):
    fao.edit_region(AFTER)
    fao.request_sert()
    phones.grant_surgeon.expect_nothing()
    phones.grant_first_call.confirm()
    phones.grant_surgeon.expect_text("1 to activate")


def test_a_silent_hospital_does_not_keep_the_surgeon_from_being_paged(fao, phones):
    fao.edit_region(AFTER)
    phones.ignore("grant_first_call", "grant_second_call")
    fao.request_sert()
    fao.wait(45)
    phones.grant_surgeon.expect_text("1 to activate")


def test_text_then_voice_then_the_backup_then_the_alarm(fao, phones):
    hospital_confirms(fao, phones)
    fao.wait(45)
    phones.grant_surgeon.expect_ring()
    phones.grant_backup.expect_nothing()
    fao.wait(40)
    phones.grant_backup.expect_text("1 to activate")
    fao.wait(45)
    phones.grant_backup.expect_ring()
    fao.wait(45)
    phones.desk.expect_call("surgeon's decision", "nobody has answered")
    assert fao.incident()["decision"] is None


def test_a_decision_goes_to_the_fao_and_the_charge_nurse_and_each_confirms(fao, phones):
    hospital_confirms(fao, phones).reply("1").expect_text("You activated SERT 101", "kit and blood")
    assert fao.incident()["decision"] == "activate"
    phones.desk.confirm("activated", "Send the closest ambulance")
    assert fao.question("Decision to the Grant charge nurse")["state"] == "asking"
    phones.grant_nurse.confirm("activated", "kit and blood")
    assert [fao.question(who)["answer"] for who in ("to the FAO", "charge nurse")] == ["confirm", "confirm"]


def test_a_charge_nurse_who_has_the_decision_ends_the_request_calls(fao, phones):
    phones.ignore("grant_first_call")
    fao.request_sert()
    phones.grant_surgeon.expect_text().reply("1").expect_text("You activated")
    decision_confirmed(fao, phones)
    fao.wait(minutes=2)
    assert fao.incident()["hospital_confirmed"]


def test_a_decline_is_passed_on_and_the_dispatcher_is_offered_the_other_hospital(fao, phones):
    hospital_confirms(fao, phones).reply("2").expect_text("You declined")
    decision_confirmed(fao, phones, "declined")
    alarm = fao.alarm("Tell the incident commander")
    assert (alarm["offer"], alarm["dial"][0]["phone"]) == ("osu-wexner", "+16145550170")
    fao.wait(minutes=5)
    assert fao.do("milestone", milestone="closed")["debrief"] is None


def test_the_surgeon_decides_by_key(fao, phones):
    surgeon = hospital_confirms(fao, phones)
    fao.wait(45)
    surgeon.expect_call("1 to activate").press("1").hear("You activated S E R T 101 at Broad St")
    decision_confirmed(fao, phones)


def test_speech_counts_only_after_its_read_back(fao, phones):
    surgeon = hospital_confirms(fao, phones).call().hear("1 to activate")
    surgeon.say("No.").hear("I heard: decline").press("2").hear("1 to activate")
    surgeon.say("Yes, activate.").hear("I heard: activate")
    assert fao.incident()["decision"] is None
    surgeon.say("Yes.").hear("You activated")
    decision_confirmed(fao, phones)


def test_a_stray_key_changes_nothing(fao, phones):
    hospital_confirms(fao, phones).call().press("7").hear("not a choice").hear("1 to activate")
    assert fao.incident()["decision"] is None


def test_a_surgeon_who_missed_the_call_rings_back_and_gets_the_question(fao, phones):
    surgeon = hospital_confirms(fao, phones).calls_go_to("busy")
    fao.wait(50)
    phones.grant_backup.expect_text("1 to activate")
    surgeon.call().hear("Broad St", "1 to activate").press("1").hear("You activated")
    phones.grant_backup.expect_text("has activated", "need not answer")
    decision_confirmed(fao, phones)


def test_an_unknown_caller_learns_nothing_and_is_put_through_to_the_desk(fao, phones):
    hospital_confirms(fao, phones)
    assert phones.stranger.call().heard() == "Putting you through to Columbus F A O."
    phones.desk.answer()


def test_the_surgeon_on_a_call_is_put_through_to_the_scene_and_then_decides(fao, phones):
    surgeon = hospital_confirms(fao, phones).call().press("4").hear("Putting you through")
    phones.scene.answer()
    fao.wait(150)
    phones.grant_backup.expect_nothing()
    phones.scene.hang_up()
    surgeon.hear("1 to activate").press("1").hear("You activated")
    decision_confirmed(fao, phones)


def test_asking_for_the_scene_by_text_rings_the_surgeon_first(fao, phones):
    surgeon = hospital_confirms(fao, phones).reply("4").expect_text("calling you now")
    surgeon.expect_call("put you through")
    phones.scene.expect_nothing()
    surgeon.press("1")
    phones.scene.answer().notice("line", "connected to Grant on-call surgeon")


def test_the_dispatcher_can_bridge_them(fao, phones):
    surgeon = activated(fao, phones)
    fao.do("bridge")
    surgeon.expect_call("put you through").press("1")
    phones.scene.answer().notice("line", "connected")


def test_a_scene_that_does_not_pick_up_alarms_and_the_question_returns(fao, phones):
    phones.ignore("desk")
    phones.scene.calls_go_to("busy")
    hospital_confirms(fao, phones).call().press("4").hear("did not answer").hear("1 to activate")
    assert [p["phone"] for p in fao.alarm("was not answered")["dial"]] == ["+16145550141", "+16145550170"]


def test_without_a_call_back_number_the_surgeon_gets_the_desk(fao, phones):
    surgeon = hospital_confirms(fao, phones, callback=None)
    assert "no call-back number" in fao.refused("bridge")
    surgeon.call().press("4")
    phones.desk.answer().notice("line", "connected")


def test_a_change_to_decline_alarms_and_the_team_stays_active_until_the_dispatcher_says(fao, phones):
    surgeon = activated(fao, phones).reply("2").expect_text("stays ACTIVE")
    phones.desk.expect_call("changed their decision to decline").press("1")
    assert fao.incident()["decision"] == "activate"
    assert fao.do("decision", decision="decline")["state"] == "declined"
    phones.grant_nurse.confirm("declined")
    surgeon.reply("ready").expect_text("dispatcher")
    assert fao.incident()["milestones"] == {}


def test_a_change_to_activate_applies_at_once_and_alarms(fao, phones):
    surgeon = hospital_confirms(fao, phones).reply("2").expect_text("You declined")
    decision_confirmed(fao, phones, "declined")
    surgeon.reply("1").expect_text("You activated")
    assert fao.incident()["state"] == "awaiting-ground"
    assert fao.alarm("changed their decision to activate")
    phones.ignore("desk", "supervisor")
    phones.grant_nurse.confirm("activated")


def test_two_surgeons_who_disagree_alarm_the_dispatcher(fao, phones):
    phones.ignore_all_but()
    hospital_confirms(fao, phones)
    fao.wait(95)
    phones.grant_surgeon.reply("1")
    phones.grant_backup.reply("2").expect_text("stays ACTIVE")
    assert len(fao.alarm("Conflict: Grant backup surgeon says decline")["dial"]) == 2
    fao.do("decision", decision="activate")
    assert not [alarm for alarm in fao.alarms() if "Conflict" in alarm["text"]]
    assert fao.question("surgeon's decision")["answer"] == "activate"


def test_the_same_answer_twice_is_applied_once(fao, phones):
    activated(fao, phones).reply("1").expect_text("Already recorded")
    assert sum("activated the team" in entry["text"] for entry in fao.timeline()) == 1


def test_a_decision_recorded_by_hand_stops_the_paging_and_does_not_ring_the_desk(fao, phones):
    hospital_confirms(fao, phones)
    fao.do("decision", decision="activate", words="Told us on the phone")
    phones.grant_nurse.confirm("activated")
    fao.wait(minutes=3)
    assert fao.entry("recorded by hand")["words"] == "Told us on the phone"


def test_a_decision_can_be_recorded_for_the_backup_who_then_gets_the_details(fao, phones):
    hospital_confirms(fao, phones)
    fao.record_answer("surgeon's decision", "activate", contact="Grant backup surgeon")
    phones.grant_surgeon.expect_text("Grant backup surgeon has activated", "need not answer")
    phones.grant_nurse.confirm("Grant backup surgeon has activated")
    fao.do("transport", unit="Medic 7")
    phones.grant_backup.expect_text("Medic 7").reply("ready").expect_text("supplies ready recorded")


def test_a_backups_no_does_not_override_a_surgeon_who_is_talking_to_the_scene(fao, phones):
    surgeon = hospital_confirms(fao, phones).call().press("4")
    phones.scene.answer()
    fao.wait(190)
    phones.grant_backup.expect_text("1 to activate").reply("2").expect_text("left to Grant on-call surgeon")
    assert fao.incident()["decision"] is None
    phones.scene.hang_up()
    surgeon.press("1").hear("You activated")
    decision_confirmed(fao, phones)


def test_a_no_from_a_surgeon_who_is_out_on_another_rescue_goes_to_the_backup(fao, phones):
    activated(fao, phones)
    hospital_confirms(fao, phones, location="400 Marion Rd", callback=None).reply("B2").expect_text(
        "left to Grant backup"
    )
    phones.grant_backup.expect_text("400 Marion Rd").reply("1").expect_text("You activated SERT 102")
    decision_confirmed(fao, phones)


def test_a_backup_who_steps_in_for_a_surgeon_who_backed_out_gets_the_details(fao, phones):
    phones.ignore_all_but()
    hospital_confirms(fao, phones)
    fao.wait(95)
    phones.grant_surgeon.reply("1").reply("2")
    fao.do("transport", unit="Medic 7")
    phones.grant_backup.reply("1").expect_text("You activated").expect_text("Medic 7")
    phones.grant_surgeon.expect_text("STAND DOWN", "going instead")
    assert fao.alarm("changed their decision to decline") == fao.alarm("is going instead")
    phones.grant_backup.reply("ready").expect_text("supplies ready recorded")


def test_the_dispatcher_says_which_surgeon_is_going_and_can_correct_it(fao, phones):
    phones.ignore_all_but()
    fao.request_sert()
    assert "must be grant-surgeon or grant-backup" in fao.refused(
        "decision", decision="activate", surgeon="osu-surgeon"
    )
    fao.do("decision", decision="activate", surgeon="grant-backup")
    fao.do("transport", unit="Medic 7")
    phones.grant_backup.expect_text("Medic 7")
    fao.do("decision", decision="activate", surgeon="grant-surgeon")
    phones.grant_surgeon.expect_text("Medic 7")
    phones.grant_backup.expect_text("STAND DOWN")


def test_a_second_decline_is_not_told_that_the_team_is_active(fao, phones):
    phones.ignore_all_but()
    surgeon = hospital_confirms(fao, phones).reply("2").expect_text("You declined")
    fao.api("POST", f"/questions/{fao.question('surgeon')['id']}/resend")
    surgeon.expect_text("1 to activate").reply("2").expect_text("You declined")
