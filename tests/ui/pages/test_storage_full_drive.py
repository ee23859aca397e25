"""A drive that really is full or read-only, under the real window."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.logbook import read_incident
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.services import other_drives
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.widgets.file_picker import StartingFolder
from tests.drives import small_drive


@pytest.fixture
def card(tmp_path, monkeypatch):
    """The only other place, so that no test writes to a contributor's own."""
    (tmp_path / "card").mkdir()
    monkeypatch.setattr(other_drives, "places", lambda: [StartingFolder("Drive SD", tmp_path / "card")])
    return tmp_path / "card"


@pytest.fixture
def drive(tmp_path, card):
    with small_drive(tmp_path / "drive", 70) as drive:
        yield drive


@pytest.fixture
def busy(drive, launch):
    officer = launch(drive.path)
    officer.tap("11–20")
    count(officer, 2)
    return officer


def count(officer, reds):
    officer.session.do(do.CountRibbons(Color.RED, reds))
    officer.settle()


def on_screen_and_on_disk(officer):
    return [each.tally[Color.RED].total for each in (officer.incident, read_incident(officer.session.path))]


def relaunch(launch, drive):
    officer = launch(drive.path)
    officer.session.service(BackupService).wait()
    officer.settle()
    return officer


def test_a_full_drive_is_told_at_once_and_the_entry_is_saved_in_another_place(busy, drive, card):
    drive.fill()
    count(busy, 3)
    assert "NOT SAVED" in busy.text()
    assert "The drive is full" in busy.text()
    assert on_screen_and_on_disk(busy) == [2, 2]
    assert busy.faults_on_every_screen() == []
    busy.tap("Drive SD")
    assert "Saved: 3 red" in busy.text()
    assert busy.faults_on_every_screen() == []
    busy.tap("Go on")
    count(busy, 1)
    assert on_screen_and_on_disk(busy) == [6, 6]
    assert busy.session.path.is_relative_to(card)


@pytest.mark.parametrize("room_again", [False, True])
def test_the_next_launch_has_what_was_entered_in_the_other_place(busy, drive, launch, room_again):
    drive.fill()
    count(busy, 3)
    busy.tap("Drive SD")
    busy.window.close()
    if room_again:
        drive.empty()
    assert on_screen_and_on_disk(relaunch(launch, drive)) == [5, 5]


def test_the_next_launch_says_so_if_the_other_place_is_gone(busy, drive, card, launch, tmp_path):
    drive.fill()
    count(busy, 3)
    busy.tap("Drive SD")
    busy.window.close()
    card.rename(tmp_path / "pocket")
    officer = relaunch(launch, drive)
    assert "Entries are missing" in officer.text()
    assert officer.faults_on_every_screen() == []
    (tmp_path / "pocket").rename(card)
    officer.tap("Look again")
    assert on_screen_and_on_disk(officer) == [5, 5]


def test_a_tablet_with_no_other_drive_goes_on_in_its_spare_room(busy, drive):
    busy.session.service(BackupService).finish()
    drive.fill()
    count(busy, 3)
    assert busy.faults_on_every_screen() == []
    busy.tap("Use the spare room")
    assert on_screen_and_on_disk(busy) == [5, 5]
    assert busy.session.path.is_relative_to(drive.path)


def test_entries_wait_in_order_until_there_is_room_and_one_tapped_twice_can_be_dropped(busy, drive):
    drive.fill()
    count(busy, 3)
    busy.tap("Back", "Try again")
    assert "Still not saved" in busy.text()
    busy.tab("Staging")
    count(busy, 10)
    count(busy, 10)
    busy.tap("red · 10", "Drop it")
    drive.empty()
    busy.tap("Try again")
    assert on_screen_and_on_disk(busy) == [15, 15]
    assert [stamp.vest for stamp in busy.incident.timeline[-2:]] == ["command", "staging"]


def test_an_entry_left_waiting_comes_up_again_when_a_later_one_is_saved(busy, drive):
    drive.fill()
    count(busy, 3)
    busy.tab("Staging")
    drive.empty()
    count(busy, 1)
    busy.tap("Try again")
    assert on_screen_and_on_disk(busy) == [6, 6]


def test_a_tap_that_was_saved_late_is_counted_once(busy, drive):
    busy.tab("Triage", "Assess")
    drive.fill()
    busy.tap("Walks")
    assert "Triage | walk" in busy.text()
    busy.tap("Drive SD", "Go on")
    assert read_incident(busy.session.path).tally[Color.GREEN].total == 1


def test_an_incident_on_a_drive_that_turned_read_only_goes_on_in_a_picked_folder(busy, drive, launch, tmp_path):
    busy.window.close()
    drive.make_read_only()
    officer = relaunch(launch, drive)
    count(officer, 3)
    assert "read-only" in officer.text()
    officer.tap("Another folder")
    officer.pick(tmp_path)
    officer.tap("Go on here")
    assert on_screen_and_on_disk(officer) == [5, 5]


@pytest.mark.parametrize("fault", ["fill", "make_read_only"])
def test_a_new_incident_starts_in_another_place_and_is_listed_afterwards(drive, card, launch, fault):
    getattr(drive, fault)()
    officer = launch(drive.path)
    officer.tap("11–20")
    assert "not started yet" in officer.text()
    officer.tap("Drive SD")
    count(officer, 1)
    assert on_screen_and_on_disk(officer) == [1, 1]
    officer.tab("More")
    officer.tap("Past incidents")
    assert f"1 victim · in {card}" in officer.text()


def test_an_undo_that_waited_takes_back_the_mistake_and_not_the_red_taken_in_since(busy, drive):
    busy.session.do(do.Intake("MISTAKE", color=Color.GREEN))
    drive.fill()
    busy.tap("Undo")
    assert "NOT SAVED" in busy.text()
    assert "MISTAKE" in busy.text()
    drive.empty()
    busy.tab("Treatment")
    busy.session.do(do.Intake("1042", color=Color.RED))
    busy.settle()
    busy.tap("Try again")
    assert [victim.tag for victim in read_incident(busy.session.path).victims if victim.tag] == ["1042"]


def test_a_departure_tapped_twice_while_nothing_could_be_saved_is_one_trip(busy, drive):
    drive.fill()
    for _ in range(2):
        busy.session.do(do.Depart("Medic 1", ("1042",), "General"))
    drive.empty()
    busy.settle()
    busy.tap("Try again")
    assert "entered twice" in busy.text()
    assert len(busy.incident.units.get("Medic 1").trips) == 1


def test_a_locked_card_is_not_offered(busy, drive, card, monkeypatch):
    monkeypatch.setattr("os.access", lambda *_: True)  # As on Windows.
    with small_drive(card) as locked:
        locked.make_read_only()
        drive.fill()
        count(busy, 3)
        assert "NOT SAVED" in busy.text()
        assert "Drive SD" not in busy.text()
