import codecs
import csv
import io
import zipfile

import openpyxl
import pytest

from mci_tablet.exporters.formats import export
from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color
from tests.tablets import wait


@pytest.fixture
def incident(logbook):
    logbook.do(do.CountRibbons(Color.GREEN, 1))
    logbook.do(do.StageUnit("Medic 7", "als", officer="Pat Example"))
    logbook.do(do.Intake("007", color=Color.YELLOW))
    logbook.do(do.DescribeVictim("007", name="Nguyễn Thị Sample", age=34, sex="F", private=True))
    logbook.do(do.Triage(tag="007", color=Color.RED))
    logbook.do(do.Intake("1042", color=Color.GREEN))
    logbook.do(do.DescribeVictim("1042", name="=1+1"))
    wait(logbook, 10)
    logbook.do(do.Depart("Medic 7", ("007",), "Women & Children's"))
    logbook.do(do.Release("1042", "Left with Jo Example"))
    return logbook.incident


def csv_rows(incident, **options):
    return list(csv.DictReader(io.StringIO(export(incident, "csv", **options).decode("utf-8-sig"))))


def sheets(incident):
    book = openpyxl.load_workbook(io.BytesIO(export(incident, "xlsx")))
    return {s.title: [dict(zip(next(s.values), row, strict=True)) for row in list(s.rows)[1:]] for s in book}


def test_the_roster_has_a_row_for_everyone_in_the_tally_and_says_where_they_went(incident):
    ribbon, sent, released = csv_rows(incident)
    assert (ribbon["Tag"], ribbon["Ribbon"], ribbon["Place"]) == ("", "1", "site")
    assert (sent["Name"], sent["Hospital"], sent["Left"]) == (
        "Nguyễn Thị Sample",
        "Women & Children's",
        "2026-03-14T14:15:00-04:00",
    )
    assert (sent["Do not disclose"], released["Do not disclose"]) == ("DO NOT DISCLOSE", "")
    assert (released["Place"], released["Release reason"]) == ("released", "Left with Jo Example")
    assert export(incident, "csv").startswith(codecs.BOM_UTF8)


def test_the_nemsis_code_is_that_of_the_first_color(logbook):
    for color in Color:
        logbook.do(do.Intake(color, color=None if color is Color.UNKNOWN else color))
    logbook.do(do.Triage(tag="yellow", color=Color.RED))
    codes = [row["NEMSIS eScene.08"] for row in csv_rows(logbook.incident)]
    assert codes == ["2708001", "2708003", "2708005", "2708007", "2708009", ""]


@pytest.mark.parametrize(
    ("tag", "cell"),
    [
        *((tag, tag) for tag in ("1042", "A17", "MAY", "E5X")),
        *((tag, f"\t{tag}") for tag in ("007", "1E5", "3-4", "MAR1", "1234567890123456", "12.50", "TRUE")),
        *((tag, f"'{tag}") for tag in ("=1+1", "+1", "-1", "@A")),
    ],
)
def test_csv_marks_only_the_text_that_excel_would_change(logbook, tag, cell):
    logbook.do(do.Intake(tag))
    assert csv_rows(logbook.incident)[0]["Tag"] == cell


def test_the_workbook_keeps_zeros_accents_and_formulas_as_text(incident):
    _, sent, released = sheets(incident)["Roster"]
    cells = [sent["Tag"], sent["Name"], released["Name"]]
    assert [(cell.value, cell.data_type) for cell in cells] == [("007", "s"), ("Nguyễn Thị Sample", "s"), ("=1+1", "s")]
    assert (sent["Age"].value, f"{sent['Left'].value:%H:%M}") == (34, "14:15")


def test_the_workbook_holds_the_logs(incident):
    logs = {title: [[cell.value for cell in row.values()] for row in rows] for title, rows in sheets(incident).items()}
    assert [row[2] for row in logs["Treatment 4A"]] == ["007", "1042"]
    assert logs["Transport 5B"][0][1:7] == [
        *("Medic 7", "Women & Children's", "red"),
        *("007", "Nguyễn Thị Sample", "DO NOT DISCLOSE"),
    ]
    assert logs["Hospitals 5C"][0][:5] == ["Women & Children's", "not asked", None, None, 1]
    assert logs["Staging 7A"][0][:4] == ["Medic 7", "ALS transport", None, "Pat Example"]
    assert len(logs["Timeline"]) == len(incident.entries)


def test_a_gray_sent_to_a_hospital_is_counted_on_its_row(logbook):
    logbook.do(do.Intake("1", color=Color.GRAY))
    logbook.do(do.Depart("Medic 7", ("1",), "Harbor"))
    assert sheets(logbook.incident)["Hospitals 5C"][0]["Others sent"].value == 1


def test_what_was_taken_back_stays_in_the_timeline_and_is_marked(logbook):
    logbook.do(do.Intake("1", color=Color.RED))
    logbook.undo()
    book = sheets(logbook.incident)
    assert (book["Roster"], book["Timeline"][1]["Correction"].value) == ([], "TAKEN BACK")


def test_a_character_that_xml_forbids_does_not_spoil_the_workbook(logbook):
    logbook.do(do.Intake("1"))
    logbook.do(do.DescribeVictim("1", name="Alex\x07Sample"))
    assert sheets(logbook.incident)["Roster"][0]["Name"].value == "Alex Sample"


@pytest.mark.parametrize("format", ["json", "csv", "xlsx"])
def test_no_names_leaves_none_anywhere_in_the_file(incident, format):
    def contents(names):
        data = export(incident, format, names)
        if format != "xlsx":
            return data
        with zipfile.ZipFile(io.BytesIO(data)) as parts:
            return b"".join(map(parts.read, parts.namelist()))

    assert b"Sample" in contents(True)
    assert [word for word in (b"Sample", b"Example", b"007") if word in contents(False)] == [b"007"]
