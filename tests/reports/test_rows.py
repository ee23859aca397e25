"""The rows that screen, paper and workbook share, read without any of them."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import signs
from mci_tablet.incident.transport.actions import LoadItem
from mci_tablet.incident.victims.facts import FACTS
from mci_tablet.reports import care, summary
from mci_tablet.reports.capability import capability
from mci_tablet.reports.figures import Figures
from mci_tablet.reports.logs import LOGS, passenger_outcome
from mci_tablet.reports.loose_ends import loose_ends
from mci_tablet.reports.roster import HEADINGS, roster
from mci_tablet.reports.whereabouts import whereabouts
from tests.paper.incidents import BLACK, GREEN, RED, YELLOW, record, usual

SENT = [do.Intake("1", color=RED), 5, do.Depart("Medic 1", ("1",), "Harbor"), 5]


def after(*steps):
    return record([do.OpenIncident(), *steps]).incident


def said(cell):
    """All of a cell, with what it replaced in brackets."""
    parts = (*(f"[{old}]" for old in cell.replaced), cell.text, cell.warning, *cell.notes)
    return " ".join(filter(None, parts))


def log(incident, number):
    keys = [column.key for column in incident.profile.sheets[number].columns]
    rows = (row.cells(incident) for row in LOGS[number](incident))
    return [" | ".join(said(cells[key]) if key in cells else "" for key in keys) for cells in rows]


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ([do.Triage("1", color=RED)], "At the site"),
        (
            [do.Triage("1", color=RED), do.DescribeVictim("1", trapped=True, where="Row 3")],
            "Trapped at the site, Row 3",
        ),
        ([do.Intake("1", color=RED)], "In Treatment, since 14:05"),
        ([do.Intake("1", color=BLACK), do.DescribeVictim("1", morgue=True)], "In the temporary morgue"),
        ([do.Intake("1"), 3, do.Release("1", "Refused care")], "Released 14:08, Refused care"),
        (SENT, "Sent to Harbor, by Medic 1 at 14:10"),
        ([*SENT, do.Arrive(unit="Medic 1")], "At Harbor, by Medic 1 at 14:10, arrived 14:15"),
        ([*SENT, do.ChangeUnit(unit="Medic 1", to="Air 2")], "Sent to Harbor, by Air 2 at 14:15"),
    ],
)
def test_whereabouts(steps, words):
    incident = after(*steps)
    assert str(whereabouts(incident, incident.victims.find("1"))) == words


@pytest.mark.parametrize(
    ("steps", "words"),
    [
        ([do.Intake("1", color=BLACK)], ""),
        (SENT, ""),
        ([do.Intake("1", color=RED), 2, do.RecordDeath("1")], "Died on scene, 14:07"),
        ([do.Intake("1", color=RED), 2, do.Triage("1", color=BLACK)], "Died on scene, 14:07"),
        ([*SENT, do.RecordDeath("1")], "Died on the way, 14:15"),
        ([*SENT, do.RecordDeath("1"), 5, do.Arrive(unit="Medic 1")], "Died on the way, 14:15"),
        ([*SENT, do.Arrive(unit="Medic 1"), 5, do.RecordDeath("1")], "Died after arrival, 14:20"),
        ([*SENT, do.RecordDeath("1"), do.Triage("1", color=RED)], ""),
    ],
)
def test_a_death_says_where_and_when(steps, words):
    incident = after(*steps)
    assert care.death(incident, incident.victims.find("1")) == words


@pytest.mark.parametrize(
    ("steps", "reasons"),
    [
        ([], []),
        ([do.ChangeUnit(unit="Medic 1", to="Air 2")], []),
        ([do.RecordDeath("1")], ["1 left as red and died on the way, so the tally has them as black"]),
        ([do.Triage("1", color=YELLOW)], ["1 left as red and became yellow, as the tally has them"]),
        (
            [do.Arrive(unit="Medic 1"), do.Depart("Air 2", ("1",), "Burn Center", override="Second transfer")],
            ["1 left as red and went on a second trip, which is counted too"],
        ),
    ],
)
def test_each_difference_between_the_tally_and_the_hospitals_is_explained(steps, reasons):
    assert summary.differences(after(*SENT, *steps)) == reasons


def test_loose_ends_count_victims_crews_and_units_apart():
    steps = [do.CountRibbons(GREEN, 2, area="Bus"), do.CountRibbons(BLACK, 1, area="Bus"), do.StageUnit("Engine 4")]
    logbook = record([do.OpenIncident(), *SENT, *steps, do.CallRoll()])
    assert summary.still_open(logbook.incident) == [
        "1 crew missing from the roll call",
        "2 living victims on scene",
        "1 dead, not yet reported to the medical examiner",
        "1 area not reported clear",
        "1 unit not reported at a hospital",
        "no answer from Engine 4",
        'alert "Count is 4; dispatch has not heard it"',
        'alert "1 required notification not made"',
    ]
    mended = [do.AnswerRoll("Engine 4"), do.Notify("medical-examiner"), do.MarkArea("Bus", "clear")]
    record([*mended, do.Arrive(unit="Medic 1")], logbook)
    assert loose_ends(logbook.incident).summary == ["2 living victims on scene"]


def test_the_counts_of_note():
    incident = after(
        *SENT,
        do.RecordDeath("1"),
        do.Triage("2", color=YELLOW),
        do.DescribeVictim("2", trapped=True, responder=True),
        do.Intake("3", color=GREEN),
        do.DescribeVictim("3", age=4),
        do.Release("3", "Refused care"),
        do.Intake("4", color=RED),
        do.DescribeVictim("4", note="Deaf"),
        do.Intake("5", color=RED),
        do.Depart("Bus 1", (LoadItem(color=GREEN, count=2),), "Harbor"),
    )
    assert summary.of_note(Figures(incident)) == [
        *("Responders hurt: 1", "Died after triage: 1", "Still trapped: 1", "Children: 1", "Refused care: 1"),
        "Left with no tag: 2",
    ]
    assert [victim.tag for victim in summary.victims_of_note(incident)] == ["2", "1", "3", "4"]


def test_the_rows_of_the_three_logs():
    incident = usual().incident
    assert log(incident, "4A")[4:] == [
        "1045 | RED first yellow | M | 14:10 | Drew Placeholder Sent to Harbor Trauma",
        "1046 | GREEN | F | 14:10 | Emery Invented Sent to St. Anne",
        "0047 | GREEN | M | 14:10 | Finley Madeup Released 14:29",
    ]
    transport = log(incident, "5B")
    assert (len(transport), transport[1:3], transport[-1]) == (
        14,
        [
            "Harbor Trauma | Medic 7 | YELLOW | M 66 | 1043 | [Blair Example] Blaire Example | 14:17",
            "[Lakeview] Northside Diverted 14:23 | Medic 12 | RED | F 31 | 1042 | "
            "Nguyễn Thị Mẫu Override: Life at risk | 14:21",
        ],
        "Harbor Trauma | Medic 15 | GREEN | M 19 | 0047 | Finley Madeup Taken off | 14:29",
    )
    staging = log(incident, "7A")
    assert (staging[0], staging[-1]) == (
        "Medic 7 | Officer Example 7 | ALS transport | 14:07 | 14:17 Harbor Trauma",
        "Medic 7 | Officer Example 7 | ALS transport | 14:47 | ",
    )


def test_log_5b_keeps_the_color_on_leaving_and_says_what_it_is_now():
    assert log(after(*SENT, do.RecordDeath("1")), "5B") == ["Harbor | Medic 1 | RED died |  | 1 |  | 14:10"]
    assert "RED now yellow" in log(after(*SENT, do.Triage("1", color=YELLOW)), "5B")[0]


def test_a_hospitals_row():
    incident = usual().incident
    harbor, st_anne, lakeview = (
        capability(incident, incident.hospitals.get(name)) for name in ("Harbor Trauma", "St. Anne", "Lakeview")
    )
    assert (harbor.beds[RED], harbor.beds[RED].left_words) == ((5, 3, 0, 2, ("4",)), "2 left")
    assert (st_anne.beds[GREEN], st_anne.beds[GREEN].left_words) == ((8, 7, 2, -1, ()), "1 over")
    assert (lakeview.beds[RED].can_take_words, lakeview.divert_words) == ("?", "On divert since 14:10")


def test_the_roster_keeps_the_first_releases_columns_in_place_and_has_one_for_every_fact():
    assert ",".join(HEADINGS[:23]) == (
        "Tag,Name,Do not disclose,Age,Sex,Color,First color,NEMSIS eScene.08,Place,Unit,Hospital,First seen,"
        "Into Treatment,Left,Arrived,Release reason,Needs,Contaminated,Other tags,Ribbon,Area,Incident,Drill"
    )
    assert {fact.label for fact in FACTS.values()} <= set(HEADINGS)


def test_a_roster_row():
    details = do.DescribeVictim("1", "Alex Sample", 9, "M", needs=("burn",), injuries="Arm: burn", goes_with="2")
    steps = [do.SizeUp(hazards=("contamination",)), do.Intake("1", color=YELLOW), do.Intake("2"), details]
    steps += [do.Triage("1", color=RED), do.SetTourniquet("1", "left arm"), do.GiveAntidote("1", "Atropine", "2 mg"), 5]
    incident = after(
        *steps, do.Depart("Medic 1", ("1",), "Harbor", override="Life at risk"), 9, do.Arrive(unit="Medic 1")
    )
    (_, row), _ = roster(incident)
    assert {heading: row[heading].text for heading in HEADINGS if row[heading].text} == {
        "Tag": "1",
        "Name": "Alex Sample",
        "Name unconfirmed": "yes",
        "Age": "9",
        "Sex": "M",
        "Color": "RED",
        "First color": "YELLOW",
        "Place": "transported",
        "Unit": "Medic 1",
        "Hospital": "Harbor",
        "Incident": incident.name,
        "First seen": "14:05",
        "Into Treatment": "14:05",
        "Left": "14:10",
        "Arrived": "14:19",
        "Needs": "burn",
        "Contaminated": "yes",
        "Child": "yes",
        "Injuries": "Arm: burn",
        "Goes with": "2",
        "Whereabouts": "At Harbor, by Medic 1 at 14:10, arrived 14:19",
        "Care": "burn; tourniquet left arm at 14:05; Atropine 2 mg at 14:05; NOT decontaminated",
    }


@pytest.mark.parametrize(
    ("leaving", "words"),
    [(do.Release("1"), "Released"), (do.Depart("Medic 1", ("1",), "Harbor"), "Left on Medic 1")],
)
def test_log_4a_says_that_someone_left_and_came_back(leaving, words):
    incident = after(do.Intake("1", color=GREEN), 2, leaving, 3, do.Intake("1", color=RED, back=True))
    (row,), victim = LOGS["4A"](incident), incident.victims.find("1")
    left, back = incident.timeline[-2].time, victim.returned.time
    assert row.cells(incident)["name"].notes == (f"{words} {left}, back {back}",)


def test_log_5b_gives_no_color_as_a_tag_and_marks_a_child():
    child = do.Intake("101", color=RED), do.DescribeVictim("101", child=True)
    logbook = record([do.OpenIncident(), *child, do.Depart("Medic 1", ("101", LoadItem(color=RED)), "Harbor")])
    incident = logbook.incident
    logbook.do(do.RecordDeath(next(victim.key for victim in incident.victims if not victim.tag)))
    rows = [row.cells(incident) for row in LOGS["5B"](incident)]
    assert [[said(row[key]) for key in ("color", "tag", "age_sex")] for row in rows] == [
        ["RED", "101", "child"],
        ["RED died", "No tag", ""],
    ]


def test_a_struck_entry_keeps_a_void_row_on_each_log_and_an_undone_one_has_none(logbook):
    intake, unit = logbook.do(do.Intake("1", color=RED)), logbook.do(do.StageUnit("Engine 1"))
    departure = logbook.do(do.Depart("Medic 1", ("2",), "Harbor"))
    for entry in (intake, unit, departure):
        logbook.do(do.Strike(entry.id))
    logbook.do(do.Intake("3", color=RED))
    logbook.undo()
    assert [[row.void for row in rows(logbook.incident)] for rows in LOGS.values()] == [["Struck out 14:05"]] * 3


def test_log_4a_says_why_someone_who_was_logged_in_is_not_there():
    taken_in = do.Intake("1", color=RED), 1, do.Intake("2", color=RED)
    incident = after(*taken_in, do.MoveBack("1", "site"), do.Withdraw("2"))
    rows = [(row.keyed_tag, row.void) for row in LOGS["4A"](incident)]
    assert rows == [("1", "Moved back to the site"), ("2", "Entered in error")]


@pytest.mark.parametrize(("fact", "mark"), [("child", "Child"), ("responder", "Responder")])
def test_a_mark_is_left_out_only_beside_a_label_that_says_it(logbook, fact, mark):
    logbook.do(do.CountRibbons(RED, 1))
    logbook.do(do.Intake("1", color=RED))
    for name in ("ribbon 1", "1"):
        logbook.do(do.DescribeVictim(name, **{fact: True}))
    incident = logbook.incident
    assert [care.marks(incident, each) for each in incident.victims] == [[mark], [mark]]
    assert [care.marks(incident, each, beside_label=True) for each in incident.victims] == [[], [mark]]


def test_the_roster_says_who_is_trapped_and_in_which_medical_group_someone_is():
    groups = do.FormTeam("medical", "North"), do.FormTeam("medical", "South")
    trapped = do.Triage("1", color=RED), do.DescribeVictim("1", trapped=True)
    rows = [cells for _, cells in roster(after(*groups, *trapped, do.Intake("2", color=RED, group="South")))]
    assert [row["Trapped"].text for row in rows] == ["yes", ""]
    assert "South" in rows[1]["Whereabouts"].text


def test_a_yellow_who_is_brought_back_and_leaves_as_a_red_is_the_last_red_away():
    back = [do.Intake("2", color=YELLOW), do.Depart("Medic 2", ("2",), "General"), 5]
    again = [do.Intake("2", color=RED, back=True), 5, do.Depart("Medic 3", ("2",), "Harbor")]
    incident = after(*SENT, *back, *again)
    _, first, second = incident.trips
    assert Figures(incident).last_red == second.departed
    assert passenger_outcome(incident, first, incident.victims.find("2")) == "Brought back"
    assert summary.differences(incident) == []


def test_the_second_row_of_a_change_of_units_says_where_they_came_from():
    incident = after(*SENT, do.ChangeUnit("Air 8", unit="Medic 1"))
    assert "From Medic 1" in repr(LOGS["5B"](incident)[-1].cells(incident))


def test_the_first_hospital_number_keeps_its_time_when_that_hospital_is_asked_again():
    incident = after(do.SetCapacity("Harbor", 2), 5, do.SetCapacity("Harbor", 3))
    assert signs.shown(incident, "capacity") == incident.timeline[1]
