"""Tags that may be slips, tags on two people, victims who come back, and joins that may be wrong."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.protocol.terms import Place
from tests.incident.asking import BLACK, GREEN, RED, YELLOW
from tests.ui.scanning import scan


@pytest.fixture
def treatment(on_scene):
    """With reds 1040, 1041 and 1042 waiting, and three more at the site."""
    on_scene.session.do(do.CountRibbons(RED, 6))
    for tag in ("1040", "1041", "1042"):
        on_scene.session.do(do.Intake(tag, RED))
    on_scene.tab("Treatment")
    return on_scene


def victim(officer, tag):
    return officer.incident.victims.find(tag)


def key_in(officer, tag, *taps):
    officer.tap("Victim in")
    officer.key(tag)
    officer.tap(*taps)


def test_a_run_of_tags_and_a_scan_are_never_questioned(treatment):
    key_in(treatment, "1043", "RED")
    for tag in ("1402", "88776655"):
        scan(treatment, tag)
        treatment.tap("RED")
    assert treatment.incident.tally[RED][:2] == (0, 6)


def test_a_slip_at_transport_offers_the_tag_that_is_waiting(treatment):
    treatment.tab("Transport")
    treatment.tap("Key a tag")
    treatment.key("1402")
    treatment.tap("RED")
    assert "1402 is new. Is it one of these?" in treatment.text()
    assert treatment.faults_on_every_screen() == []
    treatment.tap("1042", "Other vehicle", "Police car", "Other hospital")
    treatment.type("General")
    treatment.tap("Depart")
    assert (victim(treatment, "1042").place, victim(treatment, "1402")) == (Place.TRANSPORTED, None)


def test_a_tag_far_from_the_series_is_questioned_and_can_be_right(treatment):
    key_in(treatment, "77120", "RED")
    assert "Is 77120 right?" in treatment.text()
    treatment.tap("77120 is right")
    assert treatment.incident.tally[RED][:2] == (2, 4)


def test_a_tag_from_treatment_claims_no_ribbon(treatment):
    treatment.tab("Transport")
    scan(treatment, "1090")
    assert treatment.faults_on_every_screen() == []
    treatment.tap("From Treatment", "RED", "Other vehicle", "Police car", "Other hospital")
    treatment.type("General")
    treatment.tap("Depart")
    assert tuple(treatment.incident.tally[RED]) == (3, 3, 0, 1)


def test_the_assessed_child_is_offered_by_what_is_known_and_keeps_it(treatment):
    treatment.session.do(do.Triage(method="jumpstart", findings={"walks": False, "rate": 50}))
    key_in(treatment, "1043", "Red child")
    assert (victim(treatment, "1043").child, treatment.incident.tally[RED][:2]) == (True, (3, 4))
    assert "Ribbon " not in treatment.text()


def test_two_people_who_wear_one_number_are_both_kept_and_told_apart(treatment):
    scan(treatment, "1041")
    treatment.tap("Two people", "RED")
    assert [each.tag for each in treatment.incident.victims.wearers("1041")] == ["1041", "1041 (2)"]
    scan(treatment, "1041")
    treatment.tap("1041 (2)", "Re-triage", "YELLOW")
    assert [each.color for each in treatment.incident.victims.wearers("1041")] == [RED, YELLOW]


@pytest.mark.parametrize(
    ("taps", "place", "victims"),
    [
        (("They are back", "RED"), Place.TREATMENT, 6),
        (("This is a late entry",), Place.TRANSPORTED, 6),
        (("This is someone else", "Not counted before", "RED"), Place.TRANSPORTED, 7),
    ],
)
def test_taking_in_a_tag_that_has_left_asks_which_it_is(treatment, taps, place, victims):
    treatment.session.do(do.Depart("Bus 1", ("1040",), "Civic Center"))
    scan(treatment, "1040")
    assert treatment.faults_on_every_screen() == []
    treatment.tap(*taps)
    incident = treatment.incident
    assert (victim(treatment, "1040").place, len(incident.victims), len(list(incident.trips))) == (place, victims, 1)
    assert not {"odd", "doubt"} & {alert.kind for alert in treatment.session.alerts()}


@pytest.mark.parametrize(("answer", "place"), [("They are back", Place.TREATMENT), ("They have left", Place.RELEASED)])
def test_a_released_victim_who_is_retriaged_red_is_asked_about(treatment, answer, place):
    for action in (do.Intake("9", color=GREEN), do.Release("9")):
        treatment.session.do(action)
    treatment.session.pages.open_victim("9")
    treatment.settle()
    treatment.tap("Re-triage", "RED")
    assert victim(treatment, "9").place is Place.TREATMENT
    treatment.tap(answer)
    assert (victim(treatment, "9").place, doubts(treatment.incident)) == (place, [])


def test_a_join_of_two_who_differ_says_so_first(treatment):
    treatment.session.do(do.DescribeVictim("1040", age=34, sex="F"))
    treatment.session.do(do.DescribeVictim("1041", age=70, sex="M"))
    treatment.tap("1040", "Correct", "Same victim as a tag")
    treatment.enter("1041")
    assert "One is 34 and one is 70, and their sexes differ" in treatment.text()
    treatment.tap("Two people")
    assert len(treatment.incident.victims) == 6


def test_a_split_asks_whose_an_entry_from_the_card_was(treatment):
    treatment.tap("1040", "Correct", "Same victim as a tag")
    treatment.enter("1041")
    treatment.tap("Died", "Correct", "Split again")
    assert [victim(treatment, tag).color for tag in ("1040", "1041")] == [RED, RED]
    treatment.tap("1041", within="Answers")
    assert [victim(treatment, tag).color for tag in ("1040", "1041")] == [RED, BLACK]


def test_an_entry_made_on_the_wrong_card_is_moved(treatment):
    treatment.tap("1040", "Died", "Correct", "An entry is someone else's", "1040: died")
    treatment.enter("1042")
    assert [victim(treatment, tag).color for tag in ("1040", "1042")] == [RED, BLACK]
