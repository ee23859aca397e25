"""Tags that may be slips, tags on two people, victims who come back, and joins that may be wrong."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.protocol.terms import Place
from mci_tablet.reports.timeline import newest_first
from mci_tablet.scanning.licenses import Holder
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
    treatment.tap("One person", "Died", "In the morgue", "Correct", "Split again")
    assert "while they were joined: died, in the morgue." in treatment.text()
    assert [victim(treatment, tag).color for tag in ("1040", "1041")] == [RED, RED]
    treatment.tap("1041", within="Answers")
    assert [victim(treatment, tag).color for tag in ("1040", "1041")] == [RED, BLACK]
    assert (victim(treatment, "1041").morgue, doubts(treatment.incident)) == (True, [])


def test_two_people_on_a_joined_card_splits_them_again(treatment):
    treatment.session.do(do.JoinVictims(("1040", "1041")))
    treatment.tap("1040", "Two people?")
    assert victim(treatment, "1040") is not victim(treatment, "1041")


def test_two_people_on_a_card_with_a_second_barcode_still_adds_a_second_wearer(treatment):
    treatment.session.do(do.AddSecondTag("1040", "W77"))
    treatment.tap("1040", "Two people?")
    assert "The other person with tag 1040" in treatment.text()
    assert victim(treatment, "W77") is victim(treatment, "1040")


def test_an_entry_made_on_the_wrong_card_is_moved(treatment):
    treatment.tap("1040", "Died", "Correct", "An entry is someone else's", "1040: died")
    treatment.enter("1042")
    assert [victim(treatment, tag).color for tag in ("1040", "1042")] == [RED, BLACK]


def test_a_join_says_first_that_it_gives_a_ribbon_back(treatment):
    treatment.tap("1040", "Correct", "Same victim as a tag")
    treatment.enter("1041")
    assert "Red at the site: 4, was 3. Still 6 in all" in treatment.text()
    assert treatment.incident.tally[RED][:2] == (3, 3)
    treatment.tap("One person")
    assert treatment.incident.tally[RED][:2] == (4, 2)


def test_a_join_says_first_that_it_takes_someone_off_the_scene(treatment):
    treatment.session.do(do.Depart("M1", ("1041",), "Mercy"))
    treatment.tap("1040", "Correct", "Same victim as a tag")
    treatment.enter("1041")
    assert "1040 leaves the scene: Sent to Mercy" in treatment.text()
    assert treatment.faults_on_every_screen() == []
    treatment.tap("Two people")
    assert victim(treatment, "1040").place is Place.TREATMENT


def test_a_join_with_someone_who_died_says_first_that_the_living_color_is_kept(treatment):
    treatment.session.do(do.RecordDeath("1041"))
    treatment.tap("1040", "Correct", "Same victim as a tag")
    treatment.enter("1041")
    assert "1041 becomes red" in treatment.text()
    treatment.tap("One person")
    assert "Is 1040 black, or red?" in treatment.text()


def test_a_second_wearer_is_offered_where_the_tag_is_keyed(treatment):
    key_in(treatment, "1041")
    assert "Open: 1041" in treatment.text()
    assert treatment.faults_on_every_screen() == []
    treatment.tap("Someone else", "RED")
    assert (victim(treatment, "1041 (2)").place, treatment.incident.tally[RED][:2]) == (Place.TREATMENT, (2, 4))


def test_a_tag_that_is_in_use_can_be_given_to_its_second_wearer(treatment):
    treatment.tap("1040", "Correct", "Wrong tag")
    treatment.enter("1041")
    treatment.tap("Two people")
    assert [each.tag for each in treatment.incident.victims.wearers("1041")] == ["1041", "1041 (2)"]
    assert treatment.incident.tally[RED][:2] == (3, 3)


@pytest.mark.parametrize("taps", [("Goes with", "Key a tag"), ("Correct", "An entry is someone else's", "1040: died")])
def test_a_prompt_for_a_tag_asks_which_wearer(treatment, taps):
    for action in (do.SecondWearer("1041", RED), do.RecordDeath("1040")):
        treatment.session.do(action)
    treatment.session.pages.open_victim("1040")
    treatment.tap(*taps)
    treatment.enter("1041")
    assert "2 people wear 1041. Which is it?" in treatment.text()
    treatment.tap("1041 (2)")
    assert (victim(treatment, "1041").color, victim(treatment, "1041").goes_with) == (RED, "")
    assert victim(treatment, "1041 (2)").goes_with or victim(treatment, "1041 (2)").color is BLACK


def test_a_license_asks_which_wearer(treatment):
    treatment.session.do(do.SecondWearer("1041", RED))
    treatment.session.pages.offer_license(Holder("Al Sample", 40, "M"))
    scan(treatment, "1041")
    assert "2 people wear 1041. Which is it?" in treatment.text()
    treatment.tap("1041 (2)", "Fill in")
    assert [each.name for each in treatment.incident.victims.wearers("1041")] == ["", "Al Sample"]


def test_the_timeline_of_a_number_has_both_of_its_wearers(treatment):
    entry = treatment.session.do(do.SecondWearer("1041", RED))
    assert entry.id in [stamp.id for stamp in newest_first(treatment.incident, tag="1041")]


def test_someone_released_from_their_card_is_not_said_to_have_a_trip(treatment):
    treatment.tap("1040", "Released?", "Left with family", "Back")
    scan(treatment, "1040")
    assert "They are back" in treatment.text()
    assert "trip" not in treatment.text()


def test_a_ribbon_is_moved_to_the_area_where_it_lies(on_scene):
    for area in ("Store", "Bus"):
        on_scene.session.do(do.CountRibbons(YELLOW, 1, area=area))
    key = next(each.key for each in on_scene.incident.victims if each.area == "Store")
    on_scene.session.pages.open_victim(key)
    on_scene.tap("Place", "In another area", "Bus")
    assert "At the site, Bus" in on_scene.text()
    assert on_scene.incident.tally[YELLOW][:2] == (2, 0)


def test_a_join_after_a_retriage_asks_which_color_stands(treatment):
    treatment.session.do(do.Triage("1040", color=GREEN))
    treatment.tap("1041", "Correct", "Same victim as a tag")
    treatment.enter("1040")
    treatment.tap("One person")
    assert "Is 1041 green, or red?" in treatment.text()
    assert treatment.faults_on_every_screen() == []
    treatment.tap("Green", within="Answers")
    assert (victim(treatment, "1040").color, doubts(treatment.incident)) == (GREEN, [])
