"""Past incidents, backups and damaged files, by taps."""

import shutil
import threading
import time

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.events import Noted
from mci_tablet.logbook import read_incident
from mci_tablet.protocol.terms import Color
from mci_tablet.store import library as library
from mci_tablet.ui.services import backup_service as backup_service
from mci_tablet.ui.services.backup_service import BackupService
from tests.store.incidents import alter, cut, some_records, write


def wait_to_see(officer, words):
    for _ in range(1000):
        officer.settle()
        if words in officer.text():
            return
        time.sleep(0.01)
    raise AssertionError(f"Nothing says {words!r}. In view: {officer.text()}")


def reds(officer):
    return officer.incident.tally[Color.RED].total


@pytest.fixture
def past(data_folder):
    return write(data_folder / "incidents" / "old.mci", some_records(name="Bus crash"))


@pytest.fixture
def left_open(launch, past):
    """The last launch was on this incident, backed it up, and then took in one more red."""
    officer = launch()
    officer.session.open(past)
    officer.session.service(BackupService).finish()
    officer.session.do(do.Intake("LAST", color=Color.RED))
    officer.window.close()
    return past


def test_past_incidents_are_read_off_the_windows_thread_and_open_with_two_taps(officer, past, monkeypatch):
    threads, read = [], library.read_records
    monkeypatch.setattr(library, "read_records", lambda path: threads.append(threading.current_thread()) or read(path))
    officer.tap("Past incidents")
    wait_to_see(officer, "Mar 14, 2026 14:05 · 60 victims")
    assert threads
    assert threading.main_thread() not in threads
    assert officer.faults_on_every_screen() == []
    officer.tap("Bus crash")
    assert officer.faults_on_every_screen() == []
    officer.tap("Open")
    assert reds(officer) == 60


def test_with_no_past_incident_the_page_says_so(officer):
    officer.tap("Past incidents")
    assert "No incident is kept yet" in officer.text()
    assert officer.faults_on_every_screen() == []


def test_an_incident_is_archived_and_brought_back(officer, past, data_folder):
    officer.tap("Past incidents")
    wait_to_see(officer, "Bus crash")
    officer.tap("Bus crash", "Archive it")
    assert [path.name for path in data_folder.glob("*/*.mci")] == ["old.mci"]
    assert not past.exists()
    officer.tap("Archive", "Bus crash", "Bring back", "Back")
    assert "60 victims" in officer.text()
    assert past.exists()


def test_deleting_asks_first_and_takes_the_backups_too(launch, left_open, data_folder):
    officer = launch()
    officer.tab("More")
    officer.tap("Past incidents", "Bus crash")
    assert "Delete" not in officer.text()
    officer.tap("Back", "Back", "Start screen", "Past incidents")
    wait_to_see(officer, "Bus crash")
    officer.tap("Bus crash", "Delete")
    wait_to_see(officer, "takes 1 file and 1 backup")
    assert officer.faults_on_every_screen() == []
    officer.tap("Keep it")
    assert len(list(data_folder.rglob("*.mci"))) == 2
    officer.tap("Bus crash", "Delete")
    officer.wait_for_jobs()
    officer.tap("Delete for good")
    officer.wait_for_jobs()
    officer.session.service(BackupService).finish()
    assert list(data_folder.rglob("*.mci*")) == []


def test_a_closed_incident_is_deleted_without_first_leaving_it(launch, left_open, data_folder):
    officer = launch()
    officer.session.do(do.CloseIncident())
    officer.tab("More")
    officer.tap("Past incidents", "Bus crash", "Delete")
    wait_to_see(officer, "exports and the copies on other tablets are not deleted")
    officer.tap("Delete for good")
    officer.wait_for_jobs()
    officer.session.service(BackupService).finish()
    assert list(data_folder.rglob("*.mci*")) == []


def test_a_copy_goes_to_a_drive_and_comes_in_on_another_tablet_once(launch, past, tmp_path):
    (usb := tmp_path / "usb").mkdir()
    one, other = launch(), launch(tmp_path / "other")
    one.tap("Past incidents")
    wait_to_see(one, "Bus crash")
    one.tap("Bus crash", "Save a copy")
    one.pick(usb)
    one.tap("Save here")
    one.wait_for_jobs()
    before = (usb / "Bus crash.mci").read_bytes()
    for more in (1, 2):
        other.tap("Past incidents", "From a drive")
        other.pick(usb / "Bus crash.mci")
        other.session.do(do.CountRibbons(Color.RED, 1))
        assert reds(other) == 60 + more
        other.tab("More")
    assert len(list(other.session.data_folder.incidents.glob("*.mci"))) == 1
    assert (usb / "Bus crash.mci").read_bytes() == before


def test_backups_follow_the_entries_by_themselves_to_the_tablet_and_the_card(officer, qtbot, tmp_path, monkeypatch):
    monkeypatch.setattr(backup_service, "FIRST_BACKUP_MS", 10)
    monkeypatch.setattr(backup_service, "BACKUP_MS", 10)
    (tmp_path / "card").mkdir()
    officer.session.data_folder.change(backup_folder=str(tmp_path / "card"))
    officer.tap("11–20")
    qtbot.waitUntil(lambda: len(list(tmp_path.rglob("*, 1 entries.mci"))) == 2)
    officer.session.do(do.CountRibbons(Color.RED, 3))
    qtbot.waitUntil(lambda: len(list(tmp_path.rglob("*, 2 entries.mci"))) == 2)
    assert read_incident(next((tmp_path / "card").rglob("*, 2 entries.mci"))).tally[Color.RED].total == 3


def test_an_absent_card_is_mentioned_once(on_scene, tmp_path):
    on_scene.session.data_folder.change(backup_folder=str(tmp_path / "card"))
    seen = []
    for _ in range(2):
        on_scene.session.do(do.CountRibbons(Color.RED, 1))
        on_scene.session.service(BackupService).finish()
        on_scene.settle()
        seen.append("is not there" in on_scene.text())
    assert seen == [True, False]


@pytest.mark.parametrize(("damage", "words"), [(alter, "entry 9 was altered"), (lambda p: cut(p, 0.3), "cut short")])
def test_a_damaged_file_shows_no_board_and_is_recovered_with_the_original_kept(launch, left_open, damage, words):
    damage(left_open)
    original, officer = left_open.read_bytes(), launch()
    officer.wait_for_jobs()
    assert not officer.session.has_incident
    assert words in " ".join(officer.window.stack.top.reader.paragraphs)
    assert officer.faults_on_every_screen() == []
    officer.tap("Recover")
    whole = damage is alter  # The cut takes the one entry that is in no backup.
    assert reds(officer) == (61 if whole else 60)
    assert ("Nothing was lost" if whole else "entries may be missing") in officer.text()
    assert bool(officer.incident.ledger(Noted).of()) != whole
    assert (left_open.parents[1] / "archive" / left_open.name).read_bytes() == original


def test_the_last_backup_can_be_taken_instead(launch, left_open):
    alter(left_open)
    officer = launch()
    officer.wait_for_jobs()
    officer.tap("Last backup only")
    assert reds(officer) == 60
    assert "Lost: 1." in officer.incident.ledger(Noted).latest().event.text


def test_a_foreign_file_is_named_and_offers_no_recovery(officer, past):
    past.write_text("name,age\n")
    officer.tap("Past incidents")
    wait_to_see(officer, "damaged")
    officer.tap("old", "Open")
    officer.wait_for_jobs()
    assert "not an MCI Tablet incident" in officer.text()
    assert "Recover" not in officer.text()


def test_an_incident_whose_card_is_out_opens_once_it_is_back(launch, left_open, tmp_path):
    left_open.rename(tmp_path / "pocket")
    officer = launch()
    assert "Cannot open that incident" in officer.text()
    (tmp_path / "pocket").rename(left_open)
    officer.tap("Try again")
    assert reds(officer) == 61


def test_an_incident_whose_file_is_gone_comes_back_from_its_last_backup(launch, left_open):
    left_open.unlink()
    officer = launch()
    assert officer.faults_on_every_screen() == []
    officer.tap("Last backup")
    assert reds(officer) == 60
    assert "entries may be missing" in officer.text()


def test_a_file_that_goes_bad_while_open_is_renewed_from_memory(officer, past):
    officer.session.open(past)
    alter(past)
    officer.session.service(BackupService).finish()
    wait_to_see(officer, "goes on in a fresh one")
    assert officer.session.path != past
    assert read_incident(officer.session.path).tally[Color.RED].total == 60


def test_a_tablet_signs_its_entries_alike_after_a_restart_and_its_copy_does_not(launch, data_folder, tmp_path):
    def device_of_next_entry(officer):
        device = officer.session.do(do.AddNote("Here")).device
        officer.window.close()
        return device

    first = launch()
    first.tap("11–20")
    (opening,) = first.incident.entries.values()
    assert opening.device == device_of_next_entry(first) == device_of_next_entry(launch()) != ""
    assert device_of_next_entry(launch(shutil.copytree(data_folder, tmp_path / "clone"))) != opening.device
