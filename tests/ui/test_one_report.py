"""The screen, the packet and the workbook say the same, since all three draw the rows of reports/."""

import io

import openpyxl

from mci_tablet.exporters.formats import export
from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.paper.catalog import sheets_pdf
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.command.closing import ClosingPage
from tests.paper import reading
from tests.paper.incidents import SETTINGS, source


def record(officer, *actions):
    entries = [officer.session.logbook.do(action) for action in actions]
    officer.session.changed.emit()
    officer.settle()
    return entries


def on_paper(officer, sheet):
    return reading.sheet(packet_pdf(officer.incident, SETTINGS), sheet)


def in_workbook(officer, sheet):
    book = openpyxl.load_workbook(io.BytesIO(export(officer.incident, "xlsx")))
    return " ".join(str(value) for row in book[sheet].values for value in row if value is not None)


def test_a_struck_departure_keeps_its_row_on_log_5b(on_scene):
    *_, departure = record(on_scene, do.Intake("444", Color.RED), do.Depart("Medic 9", ("444",), "Northside"))
    record(on_scene, do.Strike(departure.id))
    on_scene.go("transport", "Log 5B")
    for text in (on_scene.text(), on_paper(on_scene, "Hospital Transport Log"), in_workbook(on_scene, "Transport 5B")):
        assert all(words in text.lower() for words in ("444", "medic 9", "northside", "struck out"))


def test_open_trips_and_missing_crews_are_counted_alike(on_scene):
    record(
        on_scene,
        *(do.Intake(tag, Color.RED) for tag in "123"),
        do.Depart("Medic 1", ("1",), "Northside"),
        do.StageUnit("Medic 1"),  # It is back, though nobody logged its arrival.
        do.Depart("Medic 2", ("2",), "Northside"),
        do.StageUnit("Engine 4"),
        do.CallRoll(),
        do.AnswerRoll("Medic 1"),
    )
    on_scene.window.push(ClosingPage(on_scene.session))
    on_scene.settle()
    for text in (on_scene.text(), on_paper(on_scene, "Incident Summary"), in_workbook(on_scene, "Summary")):
        for words in ("1 unit not reported at a hospital", "1 living victim on scene", "1 crew missing", "Engine 4"):
            assert words in text


def test_an_open_doubt_is_a_loose_end_everywhere_until_it_is_answered(on_scene):
    names = (do.DescribeVictim(tag, name) for tag, name in (("1", "Alex Sample"), ("2", "Pat Example")))
    record(
        on_scene, do.Intake("1", color=Color.RED), do.Intake("2", color=Color.RED), *names, do.JoinVictims(("1", "2"))
    )
    (doubt,) = doubts(on_scene.incident)
    on_scene.window.push(ClosingPage(on_scene.session))
    on_scene.settle()
    for text in (on_scene.text(), on_paper(on_scene, "Incident Summary"), in_workbook(on_scene, "Summary")):
        assert "1 question about the count" in text
    briefed = reading.text(sheets_pdf(source(on_scene.session.logbook), ["briefing"]).data)
    for text in (on_scene.text(), on_paper(on_scene, "Open Questions"), in_workbook(on_scene, "Summary"), briefed):
        assert doubt.question in text
    nameless = reading.text(packet_pdf(on_scene.incident, SETTINGS, names=False).data)
    assert (doubt.question in nameless, "Alex" in nameless) == (True, False)
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("The count is in doubt", "Two people")
    assert "about the count" not in on_scene.text() + on_paper(on_scene, "Incident Summary")


def test_whereabouts_are_worded_alike(on_scene):
    record(
        on_scene,
        do.Intake("1", Color.RED),
        do.Depart("Medic 1", ("1",), "Northside"),
        do.Depart("Air 2", ("1",), "Harbor", override="Second transfer"),
        do.Triage("2", color=Color.YELLOW),
        do.DescribeVictim("2", trapped=True),
    )
    paper, workbook = on_paper(on_scene, "Victim Roster"), in_workbook(on_scene, "Roster")
    on_scene.tap("More", "Find a person")
    found = on_scene.text()
    for tag, place in (("1", "Sent to Harbor"), ("2", "Trapped at the site")):
        on_scene.session.pages.open_victim(on_scene.incident.victims.find(tag).key)
        on_scene.settle()
        assert [place in text for text in (on_scene.text(), found, paper, workbook)] == [True] * 4


def test_a_name_that_is_not_to_be_disclosed_is_marked_on_both_logs(on_scene):
    record(
        on_scene,
        do.Intake("1", Color.RED),
        do.DescribeVictim("1", name="Alex Sample", private=True),
        do.Depart("Medic 1", ("1",), "Northside"),
    )
    for vest, number, title in (("treatment", "4A", "Treatment Log"), ("transport", "5B", "Hospital Transport Log")):
        on_scene.go(vest, f"Log {number}")
        for text in (on_scene.text(), on_paper(on_scene, title), in_workbook(on_scene, f"{vest.title()} {number}")):
            assert "Alex Sample DO NOT DISCLOSE" in text.replace(" | ", " ")


def test_a_log_narrows_by_color_hospital_unit_and_tag(on_scene):
    record(
        on_scene,
        *(do.Intake(tag, color) for tag, color in (("501", Color.RED), ("502", Color.GREEN), ("603", Color.RED))),
        do.Depart("Medic 1", ("501", "502"), "Northside"),
        do.Depart("Medic 2", ("603",), "Harbor"),
    )
    on_scene.go("transport", "Log 5B")

    def shown(*taps):
        on_scene.tap(*taps)
        return [tag for tag in ("501", "502", "603") if tag in on_scene.text()]

    assert shown("Only red") == ["501", "603"]
    assert shown("By hospital", "Northside") == ["501"]
    assert shown("Show all", "By unit", "Medic 2") == ["603"]
    on_scene.tap("Show all", "By tag")
    on_scene.type("50")
    assert shown() == ["501", "502"]
    assert on_scene.faults_on_every_screen() == []
