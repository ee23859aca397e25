"""The briefing for a transfer of command."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.paper.catalog import sheets_pdf
from mci_tablet.reports.briefing import TITLES, briefing
from tests.benchmarks.incidents import busy_logbook
from tests.paper import reading
from tests.paper.incidents import GREEN, RED, YELLOW, awkward, empty, record, source, usual


def parts(logbook):
    return {part.title: part.lines for part in briefing(logbook.incident, logbook.now())}


def test_it_says_what_the_next_commander_must_know():
    said = parts(usual())
    assert said["The count"][:2] == [
        "24 victims: 4 red, 5 yellow, 14 green, 1 black",
        "On scene: 3 yellow, 6 green, 1 black",
    ]
    assert "In Staging: Medic 7" in said["Units"]
    assert {"Northside: red 1 over, yellow 4 left, green 12 left", "Lakeview: On divert since 14:10"} < {
        *said["Beds left"]
    }
    assert said["Positions"][0].startswith("Command: Chief Lee Example")
    assert "Trauma alert: 1041" in said["Open alerts"]
    assert {"Notify: Emergency Management, Medical examiner", "Not reported clear: Shoulder"} < {*said["Not yet done"]}


def test_the_reds_who_have_waited_longest_come_first_and_the_rest_are_counted():
    steps = [do.OpenIncident(), do.CountRibbons(GREEN, 30), do.Intake("Y", YELLOW), do.Triage("R0", color=RED)]
    steps += [step for n in range(1, 8) for step in (1, do.Intake(f"R{n}", color=RED))]
    waiting = parts(record(steps))["Still waiting"]
    assert waiting[:2] == ["RED R0 · At the site · 7 min", "RED R1 · In Treatment · 6 min"]
    assert waiting[6:] == ["and 33 more"]


def test_a_hospital_that_was_not_asked_is_not_called_full():
    assert parts(record([do.ListHospital("Northside")], empty()))["Beds left"] == ["Northside: not known"]


@pytest.mark.parametrize(
    "make", [usual, empty, lambda: None, lambda: busy_logbook(400), lambda: awkward("Long words ", 5000)]
)
def test_it_is_one_page_at_any_size(make):
    pdf = sheets_pdf(source(make()), ["briefing"])
    assert (pdf.pages, reading.faults(pdf.data)) == (1, [])
    assert all(title in reading.text(pdf.data) for title in TITLES)


def test_the_page_has_every_line():
    logbook = usual()
    text = reading.text(sheets_pdf(source(logbook), ["briefing"]).data)
    assert [line for lines in parts(logbook).values() for line in lines if line not in text] == []
