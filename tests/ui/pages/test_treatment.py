from datetime import timedelta

import pytest

from mci_tablet.clock import SetClock
from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color, Place
from tests.tablets import tablet
from tests.ui.scanning import scan


@pytest.fixture
def treatment(in_drill):
    in_drill.tab("Treatment")
    return in_drill


def victim(officer, tag):
    return officer.incident.victims.find(tag)


def test_a_tag_for_a_ribbon_moves_the_count_and_a_second_keying_adds_nothing(treatment):
    treatment.tap("Victim in", "YELLOW")
    assert "key the tag first" in treatment.said
    treatment.key("2001")
    treatment.tap("YELLOW", "Victim in")
    treatment.key("2001")
    treatment.tap("Open: 2001")
    assert treatment.incident.tally[Color.YELLOW][:2] == (5, 6)
    assert "Re-triage" in treatment.text()
    treatment.tap("Back", "Log 4A")
    assert "2001" in treatment.text()


def test_a_trapped_ribbon_is_offered_and_claimed_by_picking_it(treatment):
    treatment.tap("Victim in")
    treatment.key("2002")
    treatment.tap("RED", "Red ribbon")
    assert len(treatment.incident.victims) == 40
    assert (victim(treatment, "2002").where, victim(treatment, "2002").trapped) == ("Driver's seat", False)


def test_part_of_a_tag_offers_its_matches(treatment):
    treatment.tap("Victim in", "5", "8", "1058")
    assert "Sage Specimen" in treatment.text()


def test_care_is_recorded_on_the_card(treatment):
    treatment.tap("1051", "Vital signs")
    treatment.key(88)
    treatment.tap("BP top")
    treatment.enter(120)
    treatment.tap("Tourniquet", "Right arm", "Needs", "Burn", "Done", "Ready to go", "Trauma alert", "Do not disclose")
    treatment.tap("Re-triage", "RED", "History")
    seen = victim(treatment, "1051")
    assert seen.vitals.event.vitals == {"pulse": 88, "systolic": 120}
    assert (seen.color, seen.first_color, seen.needs) == (Color.RED, Color.YELLOW, ("burn",))
    assert (seen.ready, seen.trauma_alert, seen.private, len(seen.tourniquets)) == (True, True, True, 1)
    assert "1051: marked red" in treatment.text()


def test_a_reassessment_falls_due_and_one_tap_answers_it(treatment):
    logbook = treatment.session.logbook
    logbook.clock = SetClock(logbook.clock.wall() + timedelta(minutes=6))
    treatment.window.refresh()
    assert "reassess now" in treatment.find("1058")[1].words[1]
    treatment.tap("1058", "No change", "Back")
    assert "reassess now" not in treatment.find("1058")[1].words[1]


def test_decon_antidotes_and_the_clothing_bag_are_recorded(treatment):
    treatment.session.do(do.SizeUp(hazards=("contamination",)))
    assert "needs decon" in treatment.text()
    treatment.tap("1050", "Decon", "Gross decon done", "Antidotes", "DuoDote", "2 injectors", "Clothing bag", "1050")
    seen = victim(treatment, "1050")
    assert (seen.decon.event.degree, seen.antidotes[0].event.amount, seen.bag) == ("gross", "2 injectors", "1050")


def test_a_victim_is_released_and_one_who_dies_goes_to_the_morgue(treatment):
    treatment.tap(
        "1043", "Place", "Release", "Refused care", "Back", "1058", "Re-triage", "BLACK", "In the morgue", "Back"
    )
    assert victim(treatment, "1043").place is Place.RELEASED
    assert "BLACK · 1" in treatment.text()
    treatment.tap("Set-up")
    assert "1 in the morgue" in treatment.text()


def test_two_records_are_made_one_and_split_again(treatment):
    treatment.tap("1043", "Correct", "Same victim as a tag", "4", "6", "1046", "One person")
    assert victim(treatment, "1046") is victim(treatment, "1043")
    treatment.tap("Correct", "Split again")
    assert victim(treatment, "1046").name == "Glenn Specimen"
    assert victim(treatment, "1046") is not victim(treatment, "1043")


def test_a_wrong_tag_is_corrected_and_freed(treatment):
    treatment.tap("1043", "Tag")
    treatment.enter(1034)
    assert (victim(treatment, "1034").age, victim(treatment, "1043")) == (45, None)


def test_an_area_manager_is_named(treatment):
    treatment.tap("Set-up", "Yellow area manager", "Capt. Example")
    assert treatment.incident.command.holder("yellow-manager") == "Capt. Example"


def test_two_colors_from_two_tablets_are_shown_and_settled_in_a_tap(treatment):
    other = tablet(treatment.session.logbook, "B")
    other.do(do.Triage("1043", color=Color.RED))
    treatment.session.do(do.Triage("1043", color=Color.YELLOW))
    treatment.session.logbook.receive(other.store.records())
    assert victim(treatment, "1043").color is Color.RED
    treatment.tap("alert", "Tablets disagree on 1043", "Is yellow")
    assert (victim(treatment, "1043").color, victim(treatment, "1043").in_conflict) == (Color.YELLOW, False)


def test_an_unanswered_scan_outlasts_the_scan_of_a_longer_tag(treatment):
    scan(treatment, "999")
    scan(treatment, "9990")
    treatment.tap("GREEN", "YELLOW")
    assert (victim(treatment, "9990").color, victim(treatment, "999").color) == (Color.GREEN, Color.YELLOW)


@pytest.mark.parametrize("stood_down", ["Medical 1", "Medical 2"])
def test_standing_a_medical_group_down_hides_none_of_its_victims(on_scene, stood_down):
    for _ in range(2):
        on_scene.session.do(do.FormTeam("medical"))
    on_scene.session.do(do.Intake("1", color=Color.RED, group="Medical 2"))
    on_scene.tab("Treatment", "Set-up")
    on_scene.tap("This tablet's medical group", "Medical 1", "Areas")
    assert "RED · 0" in on_scene.text()
    on_scene.session.do(do.FormTeam("medical", stood_down, active=False))
    assert "RED · 1" in on_scene.text()


def test_treatment_reports_its_count_and_asks_staging_for_crews(treatment):
    treatment.tap("Set-up", "Report the count")
    assert "12 victims in Treatment" in treatment.text()
    treatment.tap("It has been heard", "Ask for crews", "Just 2")
    treatment.tab("Staging")
    assert "2 × Crew for Treatment" in treatment.text()


def test_a_tag_for_someone_who_came_in_without_one_claims_no_second_ribbon(on_scene):
    on_scene.session.do(do.CountRibbons(Color.YELLOW, 2))
    on_scene.tab("Treatment", "Victim in")
    on_scene.tap("No tag", "YELLOW")
    scan(on_scene, "3001")
    on_scene.tap("In Treatment", within="Matching victims")
    assert on_scene.incident.tally[Color.YELLOW] == (1, 1, 0, 0)
    assert victim(on_scene, "3001").place is Place.TREATMENT
