"""Sealed backups and copies, and deleting for good, by taps."""

import pytest

from mci_tablet.encryption.codes import new_agency_key
from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.services.backup_service import BackupService
from tests import marked
from tests.store.incidents import alter, holding
from tests.ui.monkey import only_place

OLD, NEW, MARK = new_agency_key(), new_agency_key(), b"Zzyzx"


@pytest.fixture
def card(tmp_path):
    (tmp_path / "card").mkdir()
    with only_place(tmp_path / "card"):
        yield tmp_path / "card"


def run_incident(officer, card, **settings):
    """Leaves a named red backed up on the tablet and the card, and returns the incident's file."""
    officer.session.data_folder.change(backup_folder=str(card), **settings)
    officer.session.start(officer.session.opening(name="Bus crash"))
    officer.session.do(do.Intake("1042", color=Color.RED))
    officer.session.do(do.DescribeVictim("1042", name="Robin Zzyzx"))
    officer.session.service(BackupService).finish()
    officer.settle()
    return officer.session.path


def open_past(officer, qtbot, *taps):
    officer.session.show(None, None)
    officer.settle()
    officer.tap("Past incidents")
    qtbot.waitUntil(lambda: "Bus crash" in officer.text(), timeout=30_000)
    tap_and_wait(officer, *taps)


def tap_and_wait(officer, *taps):
    for words in taps:
        officer.tap(words)
        officer.wait_for_jobs()


def bring_in(officer, path):
    officer.tap("Past incidents", "From a drive")
    officer.pick(path)


def names(officer):
    return [victim.name for victim in officer.incident.victims]


@pytest.fixture
def recovered(launch, card):
    first = launch()
    path = run_incident(first, card)
    first.window.close()
    alter(path, b'"intake"', b'"intakE"')
    officer = launch()
    officer.wait_for_jobs()
    officer.tap("Recover")
    officer.session.service(BackupService).finish()
    return officer


@pytest.mark.parametrize("way", [["Bus crash"], ["Archive", "20"]], ids=["recovered file", "damaged original"])
def test_a_name_is_nowhere_on_disk_after_a_recovered_incident_is_deleted(recovered, tmp_path, qtbot, way):
    assert len(holding(MARK, tmp_path)) == 6
    open_past(recovered, qtbot, *way, "Delete")
    assert "takes 2 files and 4 backups" in recovered.text()
    assert recovered.faults_on_every_screen() == []
    tap_and_wait(recovered, "Delete for good")
    recovered.session.service(BackupService).finish()
    assert "is deleted, with its backups" in recovered.said
    assert holding(MARK, tmp_path) == []


def test_nothing_that_was_typed_into_any_field_is_on_disk_after_a_delete(launch, card, tmp_path, qtbot):
    mark, first = marked.MARK.encode(), launch()
    first.session.data_folder.change(backup_folder=str(card))
    first.session.adopt(marked.marked().logbook.store.records(), "Marked")
    first.session.do(do.SizeUp(name="Bus crash"))
    first.tab("Med Comm")
    first.tap("Poll hospitals", "Source", "Other")
    first.type(marked.MARK)
    first.session.service(BackupService).finish()
    path = first.session.path
    first.window.close()
    assert {path, tmp_path / "data" / "session.json"} < set(holding(mark, tmp_path))
    alter(path, b'"intake"', b'"intakE"')
    (officer := launch()).wait_for_jobs()
    officer.tap("Recover")
    officer.session.service(BackupService).finish()
    open_past(officer, qtbot, "Bus crash", "Delete", "Delete for good")
    officer.window.close()
    assert holding(mark, tmp_path) == []


def test_deleting_the_damaged_original_never_takes_the_incident_that_is_open(recovered, tmp_path):
    recovered.tab("More")
    tap_and_wait(recovered, "Past incidents", "Archive", "20", "Delete")
    assert "Delete for good" not in recovered.text()
    tap_and_wait(recovered, "Only this file")
    assert "What remains" in recovered.text()
    assert len(holding(MARK, tmp_path)) == 5


def test_what_a_delete_could_not_reach_is_named(officer, card, tmp_path, qtbot):
    run_incident(officer, card)
    open_past(officer, qtbot, "Bus crash", "Save a copy", "Save here")
    card.rename(tmp_path / "pocket")
    tap_and_wait(officer, "Delete")
    assert "Put this drive in first" in " ".join(officer.window.stack.top.reader.paragraphs)
    tap_and_wait(officer, "Delete for good")
    remains = " ".join(officer.window.stack.top.reader.paragraphs)
    assert str(card / "MCI Tablet" / "backups") in remains
    assert str(card / "Bus crash.mci") in remains
    assert officer.faults_on_every_screen() == []
    assert holding(MARK, tmp_path) == holding(MARK, tmp_path / "pocket")


def test_another_tablet_restores_the_card_and_a_saved_copy_after_the_key_was_changed(launch, card, tmp_path, qtbot):
    run_incident(officer := launch(), card, agency_key=OLD)
    open_past(officer, qtbot, "Bus crash", "Save a copy", "Save here")
    assert "It is sealed" in officer.said
    assert holding(MARK, card) == []
    copy, *backups = sorted(card.rglob("*.mciseal"), key=lambda path: len(path.parts))
    for number, path in enumerate((copy, backups[0])):
        other = launch(tmp_path / f"other {number}")
        for key in (OLD, NEW):
            other.session.data_folder.change(agency_key=key)
        bring_in(other, path)
        assert names(other) == ["Robin Zzyzx"]


def test_a_tablet_that_never_had_the_old_key_asks_for_it(launch, card, tmp_path):
    run_incident(launch(), card, agency_key=OLD)
    other = launch(tmp_path / "other")
    bring_in(other, next(card.rglob("*.mciseal")))
    assert other.faults_on_every_screen() == []
    other.type(NEW)
    other.wait_for_jobs()
    assert "does not open this file" in other.said
    other.type(OLD)
    other.wait_for_jobs()
    assert names(other) == ["Robin Zzyzx"]


def test_settings_say_when_backups_are_plain_and_seal_them_once_there_is_a_key(officer, card):
    run_incident(officer, card)
    officer.session.show(None, None)
    officer.settle()
    tap_and_wait(officer, "Settings", "Second backup folder")
    assert "They are plain" in officer.text()
    assert officer.faults_on_every_screen() == []
    tap_and_wait(officer, "Agency key", "Make a new key", "Back", "Second backup folder")
    assert "Still plain" in officer.text()
    assert officer.faults_on_every_screen() == []
    tap_and_wait(officer, "Seal those too")
    assert "Still plain" not in officer.text()
    assert (holding(MARK, card), len(list(card.rglob("*.mciseal")))) == ([], 1)
