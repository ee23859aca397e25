"""Corrections, late entries and calls, reached by taps alone."""

from datetime import timedelta

import pytest

from mci_tablet.clock import SetClock
from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.protocol.terms import Place
from tests.incident.asking import GREEN, RED, YELLOW, run
from tests.tablets import START, tablet, wait
from tests.ui.scanning import scan


@pytest.fixture
def clerk(officer):
    """In an incident that opened at 14:05, on a clock that stands still."""
    first = tablet()
    first.do(do.OpenIncident(name="Train", estimate=18, hospitals=(do.ListHospital("Harbor", 10, ("trauma",)),)))
    officer.session.adopt(first.store.records(), "Train")
    officer.session.logbook.clock = SetClock(START + timedelta(seconds=1))
    officer.settle()
    return officer


def happen(officer, minutes, *actions):
    wait(officer.session.logbook, minutes)
    for action in actions:
        assert officer.session.do(action)


def places(officer):
    return {victim.tag: victim.place for victim in officer.incident.victims}


def key(officer, column, digits):
    officer.tap(column, within="This row")
    officer.key(digits)


def key_departure(officer, time, tag, color):
    officer.tab("More")
    officer.tap("Enter from paper", "Log 5B", "Harbor", "Type it")
    officer.type("Medic 1")
    key(officer, "Time out", time)
    key(officer, "Tag", tag)
    officer.tap("Tag color", within="This row")
    officer.tap(color, within="Choices")
    officer.tap("Save row")


def test_a_split_asks_which_of_the_two_left(clerk):
    happen(clerk, 0, do.Intake("101", color=RED), do.Intake("102", color=RED), do.JoinVictims(("101", "102")))
    happen(clerk, 1, do.Depart("Medic 1", ("101",), "Harbor"))
    clerk.tab("Transport", "Log 5B")
    clerk.tap("Harbor", "101", "Open the card", "Correct", "Split again")
    assert set(places(clerk).values()) == {Place.TREATMENT}
    clerk.tap("102", within="Answers")
    assert places(clerk) == {"101": Place.TREATMENT, "102": Place.TRANSPORTED}


@pytest.mark.parametrize(
    ("answer", "place"),
    [("One person, who is on scene", Place.TREATMENT), ("One person, who has left", Place.TRANSPORTED)],
)
def test_joining_a_red_with_a_yellow_who_had_left_says_so_first(clerk, answer, place):
    happen(clerk, 0, do.Intake("1", color=YELLOW), do.Depart("Medic 1", ("1",), "Harbor"))
    happen(clerk, 6, do.Intake("2", color=RED))
    clerk.tab("Treatment")
    scan(clerk, "2")
    clerk.tap("Correct", "Same victim as a tag")
    clerk.enter("1")
    assert "One was seen on scene after the other had left" in clerk.text()
    clerk.tap(answer)
    assert (places(clerk), doubts(clerk.incident)) == ({"2": place}, [])


@pytest.mark.parametrize(("answer", "reds"), [("Two", 5), ("One and the same", 3)])
def test_the_alert_asks_whether_two_united_teams_are_one(clerk, answer, reds):
    happen(clerk, 0, do.CountArea("Team A", do.Totals(2)))
    far = tablet(name="B")
    wait(far, 1)
    run(far, do.OpenIncident("Far end"), do.CountArea("Team A", do.Totals(3)), do.Unite(clerk.incident.id))
    clerk.session.logbook.receive(far.store.records())
    assert clerk.incident.tally[RED].total == 5
    clerk.tap("alert", "Is Team A one, or two?", answer)
    assert (clerk.incident.tally[RED].total, doubts(clerk.incident)) == (reds, [])


def test_a_departure_from_paper_leaves_a_red_who_was_found_later_and_triage_is_asked(clerk):
    happen(clerk, 20, do.CountRibbons(RED, 1))
    happen(clerk, 5)
    key_departure(clerk, "1406", "7", "RED")
    assert "none had been counted by then" in clerk.text()
    clerk.tap("Red")
    assert tuple(clerk.incident.tally[RED]) == (1, 0, 0, 1)
    clerk.tap("alert", "Is 7 one of the reds", "Yes, that count was keyed late")
    assert tuple(clerk.incident.tally[RED]) == (0, 0, 0, 1)


def test_two_more_beds_from_paper_are_used_up_by_the_two_who_were_sent_since(clerk):
    happen(clerk, 10, do.Depart("Medic 1", (do.LoadItem(color=RED, count=2),), "Harbor"))
    clerk.tab("More")
    clerk.tap("Enter from paper", "Anything else")
    clerk.enter("1407")
    clerk.tab("Med Comm")
    clerk.tap("Poll hospitals", "Red 2", "Save")
    assert clerk.incident.hospitals.get("Harbor").left(RED) == 0


def test_someone_who_left_as_a_yellow_and_is_now_red_was_sent_as_a_yellow(clerk):
    happen(clerk, 0, do.Intake("7", color=YELLOW))
    happen(clerk, 15, do.Triage("7", color=RED))
    key_departure(clerk, "1410", "7", "YELLOW")
    assert (clerk.incident.hospitals.get("Harbor").sent, clerk.incident.tally[RED].transported) == ({YELLOW: 1}, 1)


def test_someone_added_to_a_trip_after_it_changed_units_is_asked_about(clerk):
    happen(clerk, 0, do.Intake("1", color=RED), do.Intake("2", color=RED))
    happen(clerk, 1, do.Depart("Medic 1", ("1",), "Harbor"))
    happen(clerk, 5, do.ChangeUnit("Medic 2", unit="Medic 1"))
    happen(clerk, 1, do.CorrectTrip(add=("2",), unit="Medic 1"))
    clerk.tap("alert", "Did 2 change to Medic 2 too?")
    assert clerk.faults_on_every_screen() == []
    clerk.tap("Yes, on Medic 2")
    assert [(trip.unit, len(trip.aboard)) for trip in clerk.incident.units.open_trips] == [("Medic 2", 2)]


@pytest.mark.parametrize(
    ("news", "update"),
    [(do.SizeUp(hazards=("contamination",)), "CONTAMINATION"), (do.Triage("5", color=RED), "red")],
)
def test_a_call_that_was_passed_on_comes_back_as_an_update(clerk, news, update):
    happen(clerk, 0, do.Intake("5", color=GREEN), do.Depart("Bus 1", ("5",), "Harbor"))
    clerk.tab("Med Comm")
    clerk.tap("Calls", "Bus 1 to Harbor", "Called in", "Sheet 5C")
    happen(clerk, 1, news)
    clerk.tap("alert", "Call again about Bus 1")
    assert update in clerk.text().partition("Update: ")[2].partition(".")[0]
    clerk.tap("Called in")
    assert "call-again" not in [alert.kind for alert in clerk.session.alerts()]


@pytest.mark.parametrize(("age", "hospital"), [(4, "Children's"), (40, "Harbor")])
def test_a_red_childs_age_decides_the_suggestion(clerk, age, hospital):
    happen(clerk, 0, do.ListHospital("Children's", 20, ("trauma", "pediatric")), do.StageUnit("Medic 1", "als"))
    happen(clerk, 0, do.Intake("5", color=RED), do.DescribeVictim("5", age=age))
    clerk.tab("Transport")
    clerk.tap("Take the suggested load")
    assert f"Medic 1 to {hospital}" in clerk.text()


def test_a_red_goes_neither_to_a_far_trauma_center_that_was_polled_nor_to_a_landing_zone(clerk):
    happen(clerk, 0, do.ListHospital("Upstate", 95, ("trauma",)), do.SetCapacity("Upstate", 5, 5, 5))
    happen(clerk, 0, do.Depart("Medic 8", (do.LoadItem(color=RED),), "Harbor"), do.StageUnit("Medic 1", "als"))
    happen(clerk, 1, do.Depart("Medic 9", (do.LoadItem(color=RED),), "Ball field"), do.Intake("5", color=RED))
    clerk.tab("Transport")
    clerk.tap("Take the suggested load")
    assert "Medic 1 to Harbor" in clerk.text()


def test_a_hospital_added_by_name_is_never_said_to_lack_a_service(clerk):
    happen(clerk, 0, do.Intake("5", color=RED), do.StageUnit("Air 1", "air"), do.ListHospital("Harbor", listed=False))
    clerk.tab("Med Comm")
    clerk.tap("Add hospital")
    clerk.enter("Mercy")
    clerk.tap("Done")
    clerk.tab("Transport")
    clerk.tap("Take the suggested load")
    assert "Air 1 to Mercy" in clerk.text()
    assert not any(absent in clerk.text().lower() for absent in ("no trauma", "no helipad"))
