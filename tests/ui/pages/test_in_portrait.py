"""One officer loads units and calls them in, on an upright screen where few rows of a list fit."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.timeline import sentence
from mci_tablet.incident.undo_words import undo_words
from mci_tablet.reports import summary
from mci_tablet.reports.figures import Figures
from mci_tablet.settings import ListedUnit
from tests.incident.asking import GREEN, RED, run

HAZMAT = do.SizeUp(hazards=("contamination",))
BUS = do.Depart("Bus 12", (do.LoadItem(ribbon=GREEN, count=5),), "Upstate University Hospital Lakeshore", type="bus")


@pytest.fixture
def upright(on_scene):
    on_scene.resize(800, 1280)
    run(
        on_scene.session,
        do.ListHospital("Riverbend Regional Medical Center", 14, ("trauma",), trauma_level="II"),
        *(do.ListHospital(f"St. Anne's {side}", 8, ()) for side in ("North", "South", "East")),
        do.ListHospital(BUS.hospital, 95, ("trauma",)),
        do.ListHospital("Galion", trauma_level="IV"),
        do.ListHospital("Buckeye Children's", 22, ("trauma", "pediatric", "children-only")),
        do.CountRibbons(RED, 1),
        do.CountRibbons(GREEN, 5),
        do.StageUnit("Medic 1", "als"),
    )
    return on_scene


def turn_red(officer):
    return officer.session.logbook.do(do.Triage(next(iter(officer.incident.trips)).aboard[0].key, color=RED))


def last_entry(officer):
    return officer.incident.entries[officer.incident.timeline[-1].id]


def test_one_tap_marks_a_child_and_brings_the_new_suggestion_into_view(upright):
    upright.tab("Transport")
    upright.tap("R 1")
    assert "Suggested: Level II trauma center" in upright.text()
    upright.tap("Child")
    assert "Suggested: trauma center" in upright.text()
    upright.tap("Depart")
    (trip,) = upright.incident.trips
    assert (trip.hospital, trip.aboard[0].child, len(upright.incident.victims)) == ("Buckeye Children's", True, 6)


def test_a_load_says_what_is_not_known_or_not_counted(upright):
    upright.tab("Transport")
    upright.tap("Y 0", "Galion")
    assert "More than Triage counted" in upright.text()
    assert "travel time not known" in upright.text()


def test_a_bus_shows_all_five_and_its_new_red_shows_wherever_beds_do(upright):
    upright.session.do(BUS)
    assert "marked red (was green)" in sentence(upright.incident, turn_red(upright))
    upright.tab("Transport", "En route")
    upright.tap("Bus 12")
    assert upright.text().count("with no tag") == 5
    upright.tap("Divert")
    assert "Aboard: 1 now red" in upright.text()
    upright.tap("Riverbend")
    upright.tab("Med Comm", "Sheet 5C")
    assert "of those sent, 1 now red" in upright.text()
    assert not upright.faults()


def test_a_crew_on_its_way_is_warned_from_the_alert(upright):
    run(upright.session, BUS, HAZMAT)
    assert "Left without decon: 5" in summary.of_note(Figures(upright.incident))
    upright.tab("Transport", "En route")
    assert "5 green · contamination" in upright.text()
    upright.session.pages.open_alerts()
    upright.tap("Warn the crew of Bus 12", "Crew warned")
    assert not any("Warn the crew" in alert.text for alert in upright.session.alerts())


def test_the_call_that_a_tap_would_tick_is_named_and_in_view(upright):
    run(upright.session, *(do.Depart(f"M{n}", (str(n),), "Galion") for n in range(8)))
    upright.tab("Med Comm", "Calls")
    upright.tap("M7 to Galion", "Called in")
    assert upright.find("Called in")[1].words[-1] == "The situation"
    assert upright.text().count("The situation") == 2


def test_no_unit_tile_moves_while_units_are_logged_in_one_after_another(upright):
    upright.session.data_folder.change(units=tuple(ListedUnit(f"Squad {n}", "bls") for n in range(4)))
    upright.tab("Staging")
    upright.tap("Unit in", "Medic", "9", "In, and another")
    where = upright.find("Squad 3")[1].rect
    upright.tap("Squad 0", "Squad 1")
    assert upright.find("Squad 3")[1].rect == where


def test_nothing_is_stated_that_nobody_entered(upright):
    upright.tab("Command", "Size-up")
    assert "trauma (assumed)" in upright.text()
    run(upright.session, HAZMAT, do.Intake("1", color=RED))
    upright.session.pages.open_victim("1")
    assert upright.find("Decon")[1].words[1] == "Assumed contaminated"
    upright.session.do(do.Depart("Medic 1", ("1",), "Galion", decon=True))
    assert sentence(upright.incident, last_entry(upright)).endswith("All had decon")


def test_undo_names_a_saint(upright):
    upright.session.do(do.SetCapacity("St. Anne's North", status="divert", source="radio"))
    assert undo_words(upright.incident, last_entry(upright)) == "beds: St. Anne's"
