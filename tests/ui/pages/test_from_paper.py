import re
from datetime import timedelta

import pytest

from mci_tablet.clock import SetClock
from mci_tablet.incident import actions as do
from mci_tablet.paper.catalog import sheets_pdf
from tests.incident.asking import GREEN, RED, YELLOW, late, run
from tests.paper import reading
from tests.paper.incidents import source
from tests.tablets import START, wait

COUNTED = [do.CountRibbons(RED, 3), do.CountRibbons(YELLOW, 2), do.CountRibbons(GREEN, 3)]
TIME = re.compile(r"\d\d:\d\d")


@pytest.fixture
def clerk(on_scene):
    """At a new incident, an hour after the one on paper began."""
    on_scene.session.logbook.clock = SetClock(START + timedelta(hours=1))
    on_scene.tab("More")
    return on_scene


@pytest.fixture
def kept_on_paper(logbook):
    """With a second trip, a diversion, a change of units, a red who skipped Treatment and a green with no tag."""
    arrivals = [("7", RED, "F"), ("8", YELLOW, "M"), ("9", YELLOW, "F"), ("10", GREEN, "M")]
    for minutes, *actions in [
        (1, do.StageUnit("M1", "als", officer="Lt. Sample"), do.StageUnit("E2", "suppression")),
        (1, do.AssignUnit("E2", "Extrication"), *COUNTED),
        *((1, do.Intake(tag, color), do.DescribeVictim(tag, sex=sex)) for tag, color, sex in arrivals),
        (0, do.DescribeVictim("7", name="Al Sample", age=34), do.StageUnit("Air 3", "air")),
        (2, do.Depart("M1", ("7", "8", do.LoadItem(ribbon=GREEN)), "Harbor")),
        (3, do.Divert("Northside", unit="M1")),
        (4, do.ChangeUnit("Air 3", ("7",), "Harbor", unit="M1")),
        (9, do.StageUnit("M1")),
        (5, do.Depart("M1", (do.LoadItem("11", RED), "9"), "Harbor")),
    ]:
        wait(logbook, minutes)
        run(logbook, *actions)
    return logbook


def printed_rows(logbook, sheet):
    """Each row by its headings. A cell is its lines: any struck value, then the one that stands, then notes."""
    headings, *rows = reading.table_rows(sheets_pdf(source(logbook), [sheet]).data)
    return [{heading[0]: cell for heading, cell in zip(headings, row, strict=True)} for row in rows]


def pick(clerk, column, words):
    """Tap the box, then one of its choices, or type what is not among them."""
    clerk.tap(column, within="This row")
    if words not in clerk.text().split(" | ") or column in ("Name", "Officer in charge"):
        if "Type it" in clerk.text():
            clerk.tap("Type it")
        clerk.type(words)
    else:
        clerk.tap(words, within="Choices")


def key(clerk, column, digits):
    clerk.tap(column, within="This row")
    clerk.key(digits.replace(":", ""))


def key_person(clerk, row, sex):
    if (tag := row["Tag number"][0]).isdecimal():
        key(clerk, "Tag", tag)
    pick(clerk, "Tag color", row["Tag color"][0])
    if sex:
        pick(clerk, "Sex", {"M": "Male", "F": "Female"}[sex])
    if row["Name"][0].endswith("Sample"):
        pick(clerk, "Name", row["Name"][0])


def key_7a(clerk, row):
    pick(clerk, "Unit", row["Unit"][0])
    clerk.tap(row["ALS / BLS / other"][0], within="Choices")
    key(clerk, "Time arrived", row["Time arrived"][0])
    if row["Time assigned"][0]:
        key(clerk, "Time assigned", row["Time assigned"][0])
    if row["Officer in charge"][0]:
        pick(clerk, "Officer in charge", row["Officer in charge"][0])
    clerk.tap("Save row")


def key_5b(clerk, row):
    for column in ("Hospital", "Unit"):
        value = [line for line in row[column] if not TIME.search(line)][-1]
        clerk.tap(column, within="This row")
        clerk.tap("Type it")
        clerk.type(value)
    key(clerk, "Time out", row["Time out"][0])
    sex, _, age = row["Age / sex"][0].partition(" ")
    key(clerk, "Age", age)
    key_person(clerk, row, sex)
    clerk.tap("Save row")
    if "Which ribbon did they wear?" in clerk.text():
        clerk.tap("Not known" if row["Tag number"][0] == "9" else row["Tag color"][0].title())
    if "is on another trip" in clerk.text():
        clerk.tap("Changed units")


def key_4a(clerk, row):
    key_person(clerk, row, row["Sex"][0])
    key(clerk, "Time in", row["Time in"][0])
    clerk.tap("Save row")


def record_of(incident):
    def time(stamp):
        return stamp and f"{stamp.when:%H:%M}"

    tagged = [victim for victim in incident.victims if victim.tag]
    return {
        "victims": {v.tag: (v.color, v.place, v.name, v.age_sex, time(v.admitted)) for v in tagged},
        "trips": [
            (t.unit, t.hospital, time(t.departed), {(v.tag, color) for v, color in t.passengers}, len(t.aboard))
            for t in incident.trips
        ],
        "units": {
            unit.name: (
                unit.type,
                unit.officer,
                unit.status,
                [(time(v.arrived), time(v.assigned)) for v in unit.visits],
            )
            for unit in incident.units
        },
        "sent": {hospital.name: hospital.sent for hospital in incident.hospitals},
    }


def test_the_printed_logs_keyed_last_sheet_first_give_the_same_victims_trips_and_units(clerk, kept_on_paper):
    for count in COUNTED:
        late(clerk.session.logbook, 58, count)
    clerk.tap("Enter from paper")
    for sheet, key_row in (("7A", key_7a), ("5B", key_5b), ("4A", key_4a)):
        clerk.tap(f"Log {sheet}")
        for row in printed_rows(kept_on_paper, sheet):
            key_row(clerk, row)
            assert "saved" in clerk.text(), row
        clerk.tap("Back")
    assert record_of(clerk.incident) == record_of(kept_on_paper.incident)
    assert clerk.incident.tally == kept_on_paper.incident.tally
    assert [clerk.incident.tally[color].site for color in (RED, YELLOW, GREEN)] == [1, 0, 1]
    assert clerk.session.logbook.happened is None


def test_a_row_goes_from_box_to_box_by_itself_and_keyed_twice_is_pointed_out(clerk):
    clerk.tap("Enter from paper", "Log 4A")
    for _ in range(2):
        clerk.tap("4", "1", "Next")
        clerk.tap("RED", within="Choices")
        clerk.tap("1", "4", "1", "0", "Female", "Save row")
    assert "Already on the tablet | 41 came in at" in clerk.text()
    (one,) = clerk.incident.victims
    assert (one.tag, one.sex, f"{one.admitted.when:%H:%M}") == ("41", "F", "14:10")
    assert clerk.faults_on_every_screen() == []


def test_so_many_more_beds_from_paper_are_on_top_of_those_in_use_and_keyed_twice_are_pointed_out(clerk):
    clerk.session.do(do.ListHospital("Harbor"))
    late(clerk.session.logbook, 50, do.Depart("M1", (do.LoadItem("1", RED),), "Harbor"))
    clerk.tap("Enter from paper", "Worksheet 5C", "Harbor", "2")
    key(clerk, "Time heard", "1430")
    clerk.tap("That many more", "Save row")
    assert clerk.incident.hospitals.get("Harbor").left(RED) == 2
    clerk.tap("Harbor", "2", "Save row")
    assert "Already on the tablet" in clerk.text()


def test_a_row_that_cannot_be_saved_says_why_and_keeps_what_was_keyed(clerk):
    clerk.session.do(do.ListHospital("Harbor"))
    clerk.tap("Enter from paper", "Worksheet 5C", "Harbor", "3")
    pick(clerk, "In all, or more", "In all")
    clerk.tap("Save row")
    assert clerk.said.startswith("Time heard is missing")
    key(clerk, "Time heard", "1475")
    clerk.tap("Save row")
    assert clerk.said.startswith("1475 is not a time")
    key(clerk, "Time heard", "1507")
    clerk.tap("Save row")
    beds = clerk.incident.hospitals.get("Harbor").numbers[RED]
    assert (beds.number, beds.stamp.when) == (3, clerk.session.logbook.clock.wall())
