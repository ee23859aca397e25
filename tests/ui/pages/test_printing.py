"""Printing and saving, by taps."""

import errno
import os
import threading
import time

import pytest
import zxingcpp
from PIL import ImageChops
from PySide6.QtCore import QPoint

from mci_tablet.incident import actions as do
from mci_tablet.paper.catalog import kit_pdf
from mci_tablet.paper.pages import page_picture
from mci_tablet.protocol.terms import Color, Vest
from mci_tablet.ui.pages.printing.preview import show_pdf
from mci_tablet.ui.pages.printing.printer import PrinterPage
from mci_tablet.ui.pages.printing.viewer import PageView
from mci_tablet.ui.widgets.jobs import Job
from tests.paper import reading
from tests.paper.cups import QUEUE, private_cups
from tests.paper.incidents import source, usual


@pytest.fixture
def crash(officer):
    officer.session.adopt(usual().store.records(), "Crash")
    officer.settle()
    return officer


@pytest.fixture(scope="module")
def cups_server():
    with private_cups() as cups:
        yield cups


@pytest.fixture
def cups(cups_server, monkeypatch):
    monkeypatch.setenv("CUPS_SERVER", cups_server.socket)
    cups_server.run("cupsaccept", QUEUE)
    return cups_server


def work(officer, *taps):
    """Each tap, and whatever job it starts."""
    for words in taps:
        officer.tap(words, within="Sheets" if words.startswith("Log") else None)  # A vest has a page of that name too.
        officer.wait_for_jobs()


def shown(officer):
    return officer.window.stack.top.pdf


def save_in(officer, folder):
    officer.tap("Save")
    officer.pick(folder)
    work(officer, "Save here")


def test_every_vest_prints_its_own_sheets(crash):
    for vest, label in zip(Vest, ("1", "2", "3", "4", "5", "5A", "6", "7"), strict=True):
        crash.tab(vest.label, "Print")
        work(crash, "All my sheets")
        assert f"FOG {label} " in reading.text(shown(crash).data)


def test_a_log_is_saved_filled_in_or_blank_and_never_over_another_file(crash, tmp_path):
    crash.tab("Transport", "Print")
    work(crash, "Log 5B")
    save_in(crash, tmp_path)
    work(crash, "Back", "Blank", "Log 5B", "Save", "Save here")
    texts = sorted((reading.text(path.read_bytes()) for path in tmp_path.glob("*.pdf")), key=len)
    assert ["Alex Sample" in text for text in texts] == [False, True]
    work(crash, "Save", "Save here")
    assert len(list(tmp_path.glob("*.pdf"))) == 3


def test_the_last_departures_slip_is_one_tap_and_earlier_ones_are_listed(crash):
    crash.tab("Transport", "Print")
    work(crash, "Slip for Medic 15")
    assert "Drew Placeholder" in reading.text(shown(crash).data)
    work(crash, "Back", "Transport slips", "Slip for Medic 7")
    assert "left leg at 14:12" in reading.text(shown(crash).data)


def test_the_packet_is_made_with_or_without_names(crash):
    crash.tab("More", "Incident packet")
    work(crash, "Make the packet")
    assert "Alex Sample" in reading.text(shown(crash).data)
    work(crash, "Back", "No names")
    assert "Alex Sample" not in reading.text(shown(crash).data)


def test_the_preview_turns_jumps_zooms_and_pans(officer):
    work(officer, "Blank sheets", "Print the MCI kit")
    (view,) = officer.visible(PageView)
    officer.tap("Next", "Next", "Previous")
    assert "Page 2 of 38" in officer.text()

    def drag(across, down):
        officer.hand.wait(1)
        officer.hand.drag(view, view.rect().center(), QPoint(across, down))

    drag(-200, 0)
    assert view.page == 2
    officer.tap("Page 3", "FOG 5A")
    assert "FOG 5A" in reading.pages(shown(officer).data)[view.page]
    whole = view.page_rect
    officer.tap("Zoom in")
    drag(0, -100)
    assert view.page_rect.width() > 1.25 * whole.width()
    assert view.page_rect.top() == -100
    officer.tap("Zoom in", "Whole page")
    assert view.page_rect == whole


def test_the_officer_goes_on_tapping_while_a_pdf_is_made_and_can_cancel_it(crash):
    go, finished = threading.Event(), []

    def make(progress):
        go.wait(30)
        try:
            finished.append(kit_pdf(source(), progress))
        finally:
            finished.append(None)

    crash.tab("Command", "Print")
    show_pdf(crash.session, "Kit", make)
    crash.tab("Triage", "Print")
    assert crash.session.do(do.CountRibbons(Color.RED, 1))
    crash.tab("Command")
    crash.tap("Cancel")
    go.set()
    for _ in range(3000):
        if not finished:
            time.sleep(0.01)
    assert finished == [None]
    assert not crash.visible(Job) + crash.visible(PageView)


def test_a_full_drive_is_named_and_leaves_no_half_file(officer, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    work(officer, "Blank sheets", "FOG 1")
    (drive := tmp_path / "usb").mkdir()
    monkeypatch.setattr(os, "fsync", full)
    save_in(officer, drive)
    assert "the drive is full" in officer.said
    assert list(drive.iterdir()) == []
    assert officer.visible(PageView)


def test_a_letter_that_no_font_has_is_said_with_the_preview(crash):
    crash.session.do(do.DescribeVictim("1041", name="A\U0010fffd"))
    crash.tab("Treatment", "Print")
    work(crash, "Log 4A")
    assert "[U+10FFFD]" in crash.said


def test_a_batch_of_tags_can_be_saved_only_once(officer, tmp_path):
    work(officer, "Blank sheets", "Spare tags")
    save_in(officer, tmp_path)
    assert "Saved as" in officer.said
    assert not officer.visible(PageView)


def test_every_printing_page_fits_every_screen(crash):
    crash.tab("Transport", "Print")
    faults = crash.faults_on_every_screen()
    for words in ("Transport slips", "Every slip", "Page 1"):
        work(crash, words)
        faults += crash.faults_on_every_screen()
    crash.tap("Back")
    crash.window.push(PrinterPage(crash.session, shown(crash), 0, ["Station 1 LaserJet", "Command bus"], print))
    faults += crash.faults_on_every_screen()
    for words in ("Incident packet", "Blank sheets"):
        crash.tab("More", words)
        faults += crash.faults_on_every_screen()
        crash.tap("Back")
    assert faults == []


@pytest.mark.skipif(os.name == "nt", reason="Windows always lists some printer")
def test_no_printer_gets_a_message_that_points_to_save(officer, tmp_path, monkeypatch):
    monkeypatch.setenv("CUPS_SERVER", str(tmp_path / "nothing"))
    work(officer, "Blank sheets", "FOG 1", "Print")
    assert "no printer" in officer.said


def test_a_job_goes_through_cups_with_each_sheet_on_a_front(crash, cups):
    crash.tab("Transport", "Print")
    work(crash, "All my sheets", "Print", QUEUE, "Print now")
    assert crash.said == f"Sent to {QUEUE}."
    data = cups.printed()
    fog, back, log, last = reading.pages(data)
    assert ("FOG 5" in fog, back, "Log 5B" in log, "Alex Sample" in log, last) == (True, "", True, True, "")
    ours, theirs = (page_picture(*page, 3).reduce(12) for page in ((shown(crash).data, 1), (data, 2)))
    assert ImageChops.difference(ours, theirs).convert("L").getextrema()[1] < 64
    assert set(reading.sizes(data)) == {(612, 792)}


def test_copies_of_one_page_go_through_cups_on_a4(officer, cups):
    officer.session.data_folder.change(paper="a4")
    work(officer, "Blank sheets", "FOG 1", "Next", "Print", "One more", "One side", "Only page 2", "Print now")
    data = cups.printed()
    assert ["Response Plan" in page for page in reading.pages(data)] == [True, True]
    assert set(reading.sizes(data)) == {(595, 842)}


def test_tags_painted_as_on_windows_come_out_of_cups_and_scan(officer, cups, monkeypatch):
    work(officer, "Blank sheets", "Spare tags")
    first_page = reading.pages(shown(officer).data)[0]
    work(officer, "Print", "One more")
    assert "Tags print once" in officer.said
    with monkeypatch.context() as without_lp:
        without_lp.setenv("PATH", "")
        work(officer, "Only page 1", "Print now")
    scanned = {code.text for code in zxingcpp.read_barcodes(page_picture(cups.printed(), 0, 300 / 72))}
    assert len(scanned) == 4
    assert all(number in first_page for number in scanned)


def test_a_queue_that_refuses_the_job_is_named(officer, cups):
    cups.run("cupsreject", QUEUE)
    work(officer, "Blank sheets", "FOG 1", "Print", "Print now")
    assert f"{QUEUE} did not take the job" in officer.said
