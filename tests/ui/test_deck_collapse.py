"""One officer at a small incident: what the screens and the packet say must be what happened."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.briefing import briefing
from mci_tablet.reports.figures import Figures
from mci_tablet.reports.radio import status_report
from tests.paper import reading
from tests.tablets import meet, tablet
from tests.ui.pages.test_worksheet import column, record

RED, YELLOW, GREEN = Color.RED, Color.YELLOW, Color.GREEN


@pytest.fixture
def deck(on_scene):
    record(on_scene, do.CountArea("", do.Totals(red=2, yellow=3, green=5)), do.ListHospital("Bayfront"))
    return on_scene


def send(officer, unit, color, **known):
    record(officer, do.Depart(unit, (do.LoadItem(ribbon=color, **known),), "Bayfront"))


def ask_for(officer, name, age):
    record(officer, do.AskFor(name, age))
    officer.tab("More", "Find a person")
    officer.tap(name)


def sheet(officer, title):
    return reading.sheet(packet_pdf(officer.incident, officer.session.data_folder.settings), title)


@pytest.mark.parametrize("greens", [5, 400])
def test_the_only_child_is_offered_for_a_child_who_is_asked_for(deck, greens):
    record(deck, *(do.Intake(str(1000 + n), color=GREEN) for n in range(greens)))
    send(deck, "Medic 2", RED, child=True)
    assert "child" in deck.find("Medic 2 to Bayfront")[1].words[1]
    ask_for(deck, "Mia Sample", 4)
    (lead,) = column(deck, "Who they may be")
    assert "child" in " ".join(lead)


def test_nobody_fits_is_not_said_while_someone_unnamed_could_be_them(deck):
    send(deck, "Medic 1", RED)
    ask_for(deck, "Mia Sample", 4)
    assert "Nobody recorded fits" not in deck.text()
    assert "10 with no name could be them" in deck.text()
    deck.tap("Pick someone else")
    deck.key("Mia")
    assert "10 with no name could be them" in deck.text()


def test_a_responder_is_not_taken_for_a_small_child(on_scene):
    record(on_scene, do.Intake("7", color=YELLOW), do.DescribeVictim("7", responder=True))
    ask_for(on_scene, "Mia Sample", 4)
    assert "Nobody recorded fits" in on_scene.text()


def test_beds_tapped_after_adding_a_hospital_are_that_hospitals(deck):
    record(deck, do.ListHospital("Harbor"))
    deck.tap("Hospital beds", "3", "Add hospital")
    deck.enter("Mercy")
    deck.tap("Done", "1", "Next hospital", "4", "Save")
    assert {each.name: each.left(RED) for each in deck.incident.hospitals} == {"Bayfront": 3, "Mercy": 1, "Harbor": 4}


def test_closing_and_the_packet_list_the_alerts_that_remain(on_scene):
    record(on_scene, do.Intake("1", color=GREEN), do.Depart("Medic 1", ("1",), "Bayfront"), do.Arrive(unit="Medic 1"))
    on_scene.tap("Timeline", "Close incident")
    for words in (on_scene.text(), sheet(on_scene, "Incident Summary")):
        assert "1 required notification not made" in words
        assert "dispatch has not heard it" in words
        assert "Still open: nothing" not in words


def test_rows_stay_where_they_are_while_closing(on_scene):
    for n in "123":
        record(on_scene, do.Intake(n, color=GREEN), do.Depart(f"Medic {n}", (n,), "Bayfront"))
    on_scene.tap("Timeline", "Close incident")
    first, second = on_scene.find("Medic 1 arrived"), on_scene.find("Medic 2 arrived")[1].rect
    on_scene.touch(*first)
    on_scene.touch(*first)
    assert on_scene.find("Medic 2 arrived")[1].rect == second
    assert [trip.unit for trip in on_scene.incident.units.open_trips] == ["Medic 2", "Medic 3"]
    on_scene.tap("Undo")
    assert on_scene.find("Medic 1 arrived")[1].rect == first[1].rect


def test_a_unit_that_handed_its_victim_over_stays_on_the_worksheet(deck):
    record(deck, do.StageUnit("Air 1", "air"))
    send(deck, "Rescue 3", RED)
    deck.tap("Rescue 3 to Bayfront", "Changed units")
    assert column(deck, "Which unit took over?")[0][0] == "Air 1"
    deck.tap("Air 1", "Bayfront")
    assert any("Rescue 3" in line for part in briefing(deck.incident, 0) for line in part.lines)
    deck.tap("Rescue 3", "Back in Staging")
    assert [unit.name for unit in deck.incident.units.staged()] == ["Rescue 3"]


def test_someone_already_counted_in_another_color_was_re_triaged(deck):
    deck.go("triage", "Assess")
    deck.tap("Adult", "Over 30", "Was yellow")
    assert Figures(deck.incident).retriages == [(YELLOW, RED)]
    deck.tap("Add tag")
    deck.enter("101")
    assert Figures(deck.incident).retriages == [(YELLOW, RED)]
    assert deck.incident.victims.find("101").first_color is YELLOW


def test_the_site_sheet_has_the_whole_scene_as_it_was_saved(deck):
    record(deck, do.Triage(color=YELLOW), do.CountArea("", do.Totals(red=3)))
    at = deck.incident.site.scene[-1].total.stamp.time
    assert f"Whole scene at {at} 3 4 5" in sheet(deck, "Site and Teams")


def test_the_summary_names_each_commander_and_doubts_a_name(deck):
    record(deck, do.HoldPosition("command", "Lt Sample"), do.HoldPosition("command", "Chief Testa"))
    record(deck, do.Intake("1", color=RED), do.DescribeVictim("1", name="Mia Sample", child=True))
    summary = sheet(deck, "Incident Summary")
    assert "Lt Sample, then Chief Testa" in summary
    assert "Mia Sample, name unconfirmed" in summary


def test_a_team_that_reported_victims_is_not_said_to_have_not_searched(on_scene):
    record(on_scene, do.CountArea("Team B", do.Totals(yellow=1)))
    on_scene.go("triage", "Site")
    assert "Not searched" not in on_scene.text()
    on_scene.tap("Team B")
    assert "Not known" not in on_scene.text()
    assert not any(row.tick for row in on_scene.window.stack.top.showing.rows())


def test_a_wrong_color_on_a_trip_is_put_right_and_a_victim_added_without_a_tag(deck):
    send(deck, "Medic 1", GREEN)
    (trip,) = deck.incident.trips
    deck.session.pages.open_trip(trip.id)
    deck.tap("Green with no tag", "Wrong color", "YELLOW", "Add a victim", "RED")
    counts = [(deck.incident.tally[color].transported, deck.incident.tally[color].total) for color in Color][:3]
    assert counts == [(1, 2), (1, 3), (0, 5)]


def test_the_radio_tells_a_refusal_from_a_release(deck):
    record(deck, do.Intake("1", color=GREEN), do.Release("1", reason="Refused care"))
    assert any("0 transported, 1 refused care." in line for line in status_report(deck.incident))


def test_the_briefing_does_not_hide_one_unit_behind_a_count(deck):
    record(deck, *(do.StageUnit(f"Medic {n}", "als") for n in range(7)))
    assert any(line.endswith("Medic 6") for part in briefing(deck.incident, 0) for line in part.lines)


def test_the_timeline_names_the_tablet_only_where_there_are_several(deck):
    other = tablet(deck.session.logbook, "Second")
    deck.tap("Timeline")
    first = deck.incident.opened.tablet
    assert not any(words[1].endswith(first) for words in column(deck, "Timeline"))
    other.do(do.ListHospital("Harbor"))
    meet(deck.session.logbook, other)
    deck.tap("Worksheet", "Timeline")
    assert {words[1].rpartition(" · ")[2] for words in column(deck, "Timeline")} >= {first, "Second"}
