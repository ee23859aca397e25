import csv

import openpyxl
import pytest

from mci_tablet.incident import actions as do
from mci_tablet.ui.shell.page import victim_in_view
from tests.ui.scanning import scan


@pytest.fixture
def exporter(officer):
    officer.session.start(
        do.OpenIncident(name="Fire: 5/6"), do.Intake("007"), do.DescribeVictim("007", "Zoë Sample", private=True)
    )
    officer.tab("More", "Export")
    return officer


def save(officer, format, folder):
    folder.mkdir(exist_ok=True)
    officer.tap(format)
    officer.pick(folder)
    officer.tap("Save here")
    officer.wait_for_jobs()


def test_the_workbook_is_saved_where_the_officer_says(exporter, tmp_path):
    assert "Marked DO NOT DISCLOSE: 1" in exporter.text()
    (folder := tmp_path / "usb" / ("SampleCountyFireRescue" * 4)).mkdir(parents=True)
    save(exporter, "Excel workbook", folder)
    row = next(openpyxl.load_workbook(folder / "Fire 5 6.xlsx")["Roster"].iter_rows(2, values_only=True))
    assert row[:3] == ("007", "Zoë Sample", "DO NOT DISCLOSE")
    assert "Fire 5 6.xlsx" in exporter.text()
    assert exporter.faults_on_every_screen() == []


def test_no_names_is_one_tap_and_no_export_overwrites_another(exporter, tmp_path):
    for taps in ([], [], ["No names"]):
        exporter.tap(*taps)
        save(exporter, "Roster as CSV", tmp_path / "usb")
    named = {path.name: b"Sample" in path.read_bytes() for path in (tmp_path / "usb").iterdir()}
    assert named == {"Fire 5 6.csv": True, "Fire 5 6 (2).csv": True, "Fire 5 6 no names.csv": False}


def test_a_second_handoff_can_be_of_only_those_who_changed(exporter, tmp_path):
    usb = tmp_path / "usb"
    save(exporter, "Handoff", usb)
    exporter.tap("Handoff")
    save(exporter, "Only the new or changed", usb)
    assert "Nobody is new or changed" in exporter.said
    exporter.session.do(do.Intake("008"))
    exporter.tap("Handoff")
    save(exporter, "Only the new or changed", usb)
    tags = {
        path.name: [row["Tag"] for row in csv.DictReader(path.read_text("utf-8").splitlines())]
        for path in usb.iterdir()
    }
    assert tags == {"Fire 5 6 handoff.csv": ["007"], "Fire 5 6 handoff changes.csv": ["008"]}


def test_a_wristband_scanned_onto_a_victim_finds_them_and_is_handed_over_as_scanned(exporter, tmp_path):
    exporter.session.pages.open_victim("007")
    exporter.tap("Second barcode")
    scan(exporter, "fl-00a19")
    assert exporter.faults_on_every_screen() == []
    exporter.tap("Back")
    scan(exporter, "fl-00a19")
    assert (victim_in_view(exporter.session), len(exporter.incident.victims)) == ("007", 1)
    exporter.tap("Back")
    save(exporter, "Handoff", tmp_path / "usb")
    (row,) = csv.DictReader((tmp_path / "usb" / "Fire 5 6 handoff.csv").read_text("utf-8").splitlines())
    assert (row["Tag"], row["Other tags"], row["Do not disclose"]) == ("007", "fl-00a19", "DO NOT DISCLOSE")
