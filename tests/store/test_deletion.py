import shutil

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.logbook import Logbook, read_incident
from mci_tablet.store.backups import Backups
from mci_tablet.store.deletion import delete_copies, delete_file, find_copies
from mci_tablet.store.file import IncidentFile, read_records
from mci_tablet.store.library import IncidentLibrary
from mci_tablet.store.relocation import incidents_on, move
from tests.drives import small_drive
from tests.store.incidents import as_killed, cut, holding, some_records, write
from tests.tablets import START

MARK = b'"T7"'


@pytest.fixture
def card(tmp_path):
    (tmp_path / "card").mkdir()
    return tmp_path / "card"


@pytest.fixture
def backups(path, tmp_path, card):
    backups = Backups(tmp_path, str(card))
    assert not backups.make(path, read_incident(path).id, START)
    return backups


@pytest.fixture
def library(tmp_path):
    return IncidentLibrary(tmp_path)


@pytest.fixture
def delete(library, backups, card):
    return lambda path: delete_copies(find_copies(path, library, backups, [card]), library)


def test_deleting_leaves_no_trace_of_the_incident_on_the_tablet_or_its_card(path, tmp_path, library, delete):
    library.read(library.listed([library.incidents])[0])
    library.save_index()
    assert delete(path) == []
    assert [left.read_text() for left in tmp_path.rglob("*") if left.is_file()] == ["{}"]


def test_whatever_a_crash_an_upgrade_or_a_recovery_left_goes_too(path, tmp_path, records, library, delete):
    for name in ("Test format 1.bak", ".0a1b.part"):
        shutil.copy(path, path.with_name(name))
    with IncidentFile(write(tmp_path / "live" / "Killed.mci", records[:1])) as file:
        file.append(records[1:])
        as_killed(file, library.archive).unlink()
    shutil.rmtree(tmp_path / "live")
    cut(shutil.copy(path, library.archive / "Damaged.mci"), 0.9)
    assert len(holding(MARK, tmp_path)) == 7
    assert (delete(path), holding(MARK, tmp_path)) == ([], [])


def test_the_file_that_it_went_on_in_goes_too(path, tmp_path, delete):
    with Logbook.open(path) as logbook:
        move(logbook.store, logbook.incident, incidents_on(tmp_path / "any folder"))
    assert (delete(path), holding(MARK, tmp_path)) == ([], [])


def test_a_file_with_nothing_left_in_it_takes_its_backups_along(path, tmp_path, delete):
    path.write_bytes(bytes(100))
    assert (delete(path), holding(MARK, tmp_path)) == ([], [])


def test_another_incident_stays_whatever_its_name_unless_the_two_were_united(path, library, backups, delete):
    other, united = (write(library.archive / name, some_records(9)) for name in (path.name, "United.mci"))
    with Logbook.open(united) as logbook:
        logbook.do(do.Unite(read_incident(path).id))
        logbook.receive(read_records(path))
    for each in (other, united):
        backups.make(each, read_incident(each).id, START)
    assert delete(path) == []
    kept = [other, *(backup.path for backup in backups.of(other, [read_incident(other).id]))]
    assert holding(MARK, library.archive.parent) == sorted(kept)
    assert len(kept) == 3


def test_a_card_that_is_out_and_the_copies_that_were_saved_are_named(path, tmp_path, card, library, backups):
    library.note_saved_copy(read_incident(path).id, usb := tmp_path / "usb that is out" / "Test.mci")
    (documents := tmp_path / "Documents").mkdir()
    stray = shutil.copy(path, documents / "By hand.mci")
    card.rename(tmp_path / "pocket")
    remains = delete_copies(find_copies(path, library, backups, [card, documents]), library)
    assert [line.rpartition(": ")[2] for line in remains] == [str(backups.card), str(usb), str(stray)]
    assert [file.relative_to(tmp_path).parts[0] for file in holding(MARK, tmp_path)] == ["Documents", "pocket"]


def test_with_a_locked_card_the_incident_stays_listed_for_another_try(path, tmp_path, library):
    with small_drive(tmp_path / "locked", 30) as card:
        backups = Backups(tmp_path, str(card.path))
        assert not backups.make(path, read_incident(path).id, START)
        card.make_read_only()
        failure, kept = delete_copies(find_copies(path, library, backups), library)
        assert str(*holding(MARK, card.path)) in failure
    assert "read-only" in failure
    assert str(path) in kept
    assert path.exists()


def test_deleting_one_file_of_two_leaves_the_other_and_the_backups(path, tmp_path, library, backups):
    delete_file(shutil.copy(path, path.with_name("copy.mci")), library)
    assert len(holding(MARK, tmp_path)) == 3
