"""The handoff for a patient-tracking system, and a victim's second barcode."""

import csv
import io

import pytest
from openpyxl import load_workbook

from mci_tablet.errors import Refusal
from mci_tablet.exporters.formats import export
from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.handoff import handoff, new_or_changed, split_name
from mci_tablet.reports.search import find_people
from mci_tablet.store.file import IncidentFile
from tests.paper.incidents import record
from tests.tablets import meet, tablet


def rows(logbook):
    return list(csv.DictReader(io.StringIO(export(logbook.incident, "handoff").decode())))


def test_a_row_has_what_the_tracking_system_asks_for(logbook):
    details = do.DescribeVictim("007", "Zoë de la Sample", 34, "F", private=True, injuries="Leg: burn", note="Deaf")
    steps = [do.Intake("007", color=Color.RED), details, do.SetTourniquet("007", "left leg")]
    record([*steps, do.Depart("Medic 7", ("007",), "Harbor"), do.Intake("8")], logbook)
    sent, untriaged = rows(logbook)
    assert sent == {
        "First name": "Zoë",
        "Last name": "de la Sample",
        "Age": "34",
        "Gender": "Female",
        "Triage color": "Red",
        "Tag": "007",
        "Injuries and notes": "Name unconfirmed; Leg: burn; Note: Deaf; tourniquet left leg at 14:05",
        "Unit": "Medic 7",
        "Hospital": "Harbor",
        "Do not disclose": "DO NOT DISCLOSE",
        "Other tags": "",
    }
    assert {heading: value for heading, value in untriaged.items() if value} == {"Tag": "8"}


def test_a_drill_says_so_on_every_row():
    assert rows(record([do.OpenIncident(drill=True), do.Intake("1")]))[0]["Injuries and notes"] == "DRILL"


def test_a_tag_is_as_it_was_first_given(logbook):
    steps = [do.Intake(" fl-0a1 "), do.DescribeVictim("FL-0A1", age=5), do.Intake("B2"), do.DescribeVictim("b2", age=6)]
    record([*steps, do.Intake("x"), do.Retag("x", "c3"), do.Intake("d4"), do.Undo(), do.Intake("D4")], logbook)
    assert [row["Tag"] for row in rows(logbook)] == ["fl-0a1", "B2", "c3", "D4"]


def test_text_that_a_spreadsheet_would_run_is_harmless(logbook):
    record(
        [do.Intake("=1+1"), do.DescribeVictim("=1+1", "@SUM(A1) -2+3", injuries="+cmd", name_from="victim")], logbook
    )
    assert [value for value in rows(logbook)[0].values() if value] == ["'@SUM(A1)", "'-2+3", "'=1+1", "'+cmd"]


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("", ("", "")),
        ("Maria", ("Maria", "")),
        ("Mary Ann Sample", ("Mary Ann", "Sample")),
        ("Sample, Mary Ann", ("Mary Ann", "Sample")),
        ("Jo Sample, Jr.", ("Jo", "Sample Jr.")),
        ("Van Sample", ("Van", "Sample")),
        ("Jan van der Sample III", ("Jan", "van der Sample III")),
    ],
)
def test_a_name_is_split_without_losing_a_word(name, parts):
    assert split_name(name) == parts


def test_only_the_new_or_changed_follow_a_handoff_from_any_tablet(logbook):
    def due():
        return [row.key for row in new_or_changed(logbook.incident, handoff(logbook.incident))]

    record([do.Intake("1", color=Color.RED), do.Intake("2", color=Color.RED)], logbook)
    other = tablet(logbook, "B")
    other.do(do.RecordHandoff({row.key: row.checksum for row in handoff(other.incident)}))
    assert due() == ["1", "2"]
    meet(logbook, other)
    assert due() == []
    record([do.Depart("Medic 1", ("2",), "Harbor"), do.Intake("3"), do.RecordVitals("1")], logbook)
    assert due() == ["2", "3"]


def test_a_second_barcode_finds_the_same_victim_and_adds_nobody(logbook):
    record([do.CountRibbons(Color.RED, 2), do.Intake("1", Color.RED), do.AddSecondTag("1", "fl77")], logbook)
    incident = logbook.incident
    assert [victim.tag for victim in find_people(incident, "FL77")] == ["1"]
    logbook.do(do.Depart("Medic 1", ("FL77",), "Harbor"))
    assert incident.tally[Color.RED] == (1, 0, 0, 1)
    assert [(row["Tag"], row["Other tags"], row["Unit"]) for row in rows(logbook) if row["Tag"]] == [
        ("1", "fl77", "Medic 1")
    ]


def test_a_second_barcode_can_be_taken_off_again(logbook):
    record([do.Intake("1", color=Color.RED), do.AddSecondTag("1", "W1"), do.SplitVictims("1")], logbook)
    assert ([row["Tag"] + row["Other tags"] for row in rows(logbook)], logbook.incident.victims.find("W1")) == (
        ["1"],
        None,
    )


def test_a_barcode_that_someone_wears_is_refused_and_one_for_an_untagged_victim_is_their_tag(logbook):
    record([do.Intake("1"), do.Intake("2"), do.Intake(color=Color.RED)], logbook)
    for worn, why in (("2", "in use"), ("1", "already")):
        with pytest.raises(Refusal, match=why):
            logbook.do(do.AddSecondTag("1", worn))
    logbook.do(do.AddSecondTag(list(logbook.incident.victims)[-1].key, "3"))
    assert [row["Tag"] for row in rows(logbook)] == ["1", "2", "3"]


def test_taking_a_second_barcode_off_later_raises_no_doubt_and_loses_nothing(logbook):
    record([do.Intake("1", color=Color.RED), do.AddSecondTag("1", "W1"), do.RecordVitals("1", pulse=90)], logbook)
    record([do.Depart("Medic 1", ("1",), "Harbor"), do.SplitVictims("1")], logbook)
    assert (doubts(logbook.incident), logbook.incident.tally[Color.RED]) == ([], (0, 0, 0, 1))


def test_a_name_from_a_card_says_so_and_a_released_victim_has_the_hospital_they_walked_in_at(logbook):
    record([do.Intake("1", color=Color.GREEN), do.DescribeVictim("1", "Jo Sample", name_from="card")], logbook)
    record([do.Release("1"), do.CountWalkIns("Harbor", Color.GREEN, tag="1")], logbook)
    (row,) = rows(logbook)
    assert row["Hospital"] == "Harbor"
    assert row["Injuries and notes"] == "Name unconfirmed, from a card; At Harbor, walked in, heard 14:05"


def test_the_command_writes_a_handoff_with_or_without_names(logbook, cli, tmp_path):
    record([do.Intake("007", color=Color.RED), do.DescribeVictim("007", "Zoë Sample")], logbook)
    IncidentFile.create(file := tmp_path / "crash.mci", logbook.store.records())
    assert cli("export", file, "--format", "handoff", "-o", out := tmp_path / "out.csv").returncode == 0
    assert out.read_text("utf-8").splitlines()[1] == "Zoë,Sample,,,Red,007,Name unconfirmed,,,,"
    assert cli("export", file, "--format", "handoff", "--no-names").stdout.splitlines()[1] == ",,,,Red,007,,,,,"


def test_a_named_walk_in_has_a_row_with_no_tag_until_they_turn_out_to_be_a_victim(logbook):
    record([do.Intake("1", color=Color.GREEN), do.DescribeVictim("1", "Jo Sample"), do.Release("1")], logbook)
    record([do.CountWalkIns("Harbor", Color.YELLOW, name="Jo Sampel", age=11)], logbook)
    record([do.ChangePerson("Jo Sampel", private=True)], logbook)
    assert {heading: value for heading, value in rows(logbook)[1].items() if value} == {
        "First name": "Jo",
        "Last name": "Sampel",
        "Age": "11",
        "Triage color": "Yellow",
        "Injuries and notes": "At Harbor, walked in, heard 14:05; May be the same person as Jo Sample · tag 1",
        "Hospital": "Harbor",
        "Do not disclose": "DO NOT DISCLOSE",
    }
    logbook.do(do.AnswerMatch("Jo Sampel"))
    assert [(row["Tag"], row["Do not disclose"]) for row in rows(logbook)] == [("1", "DO NOT DISCLOSE")]


def test_a_name_from_nobody_known_is_unconfirmed_and_the_name_asked_for_goes_with_it(logbook):
    record([do.Intake("1"), do.DescribeVictim("1", "Jeffrey Sampel"), do.AskFor("Geoffrey Sample")], logbook)
    logbook.do(do.AnswerMatch("Geoffrey Sample", "1"))
    assert rows(logbook)[0]["Injuries and notes"] == "Name unconfirmed; Asked for as Geoffrey Sample"


def test_the_roster_marks_an_unconfirmed_name(logbook):
    for tag, source in (("1", ""), ("2", "victim")):
        record([do.Intake(tag), do.DescribeVictim(tag, "Jo Sample", name_from=source)], logbook)
    roster = csv.DictReader(io.StringIO(export(logbook.incident, "csv").decode()))
    assert [row["Name unconfirmed"] for row in roster] == ["yes", ""]


def test_the_workbook_has_those_asked_for_and_the_walk_ins_but_not_without_names(logbook):
    record([do.CountWalkIns("Harbor", Color.GREEN, name="Jo Sample"), do.AskFor("Lee Absent")], logbook)
    record([do.AskFor("Jo Sample", asker="Rita", phone="0199"), do.AnswerMatch("Jo Sample")], logbook)
    named, nameless = (load_workbook(io.BytesIO(export(logbook.incident, "xlsx", names))) for names in (True, False))
    headings, *asked = named["Asked for"].values
    missing, found = (dict(zip(headings, row, strict=True)) for row in asked)
    assert (missing["Status"], found["Status"], found["Phone"]) == ("missing", "found", "0199")
    assert found["Whereabouts"].startswith("At Harbor")
    assert named["Walk-ins"]["A2"].value == "Jo Sample"
    assert not {"Asked for", "Walk-ins"} & set(nameless.sheetnames)
