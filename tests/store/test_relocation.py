import shutil
import sys

import pytest

from mci_tablet.errors import NotSaved, Problem
from mci_tablet.incident import actions as do
from mci_tablet.logbook import Logbook, read_incident
from mci_tablet.protocol.terms import Color
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.relocation import SpareRoom, catch_up, missing_entries_warning, move
from tests.drives import small_drive
from tests.store.incidents import as_killed, some_records, sql, write

ONE_MORE = do.CountRibbons(Color.GREEN, 1)


@pytest.fixture
def drive(tmp_path):
    with small_drive(tmp_path / "drive") as drive:
        yield drive


def greens(path):
    return read_incident(path).tally[Color.GREEN].total


def go_on_elsewhere(logbook, folder):
    move(logbook.store, logbook.incident, folder)
    logbook.do(ONE_MORE)
    return logbook.store.path


@pytest.mark.parametrize("before", [0, 3])
def test_a_full_drive_refuses_the_entry_keeps_the_rest_and_takes_it_once_there_is_room(drive, records, before):
    with Logbook.open(path := write(drive.path / "a.mci", records)) as logbook:
        for _ in range(before):
            logbook.do(ONE_MORE)
        drive.fill()
        with pytest.raises(NotSaved, match="the drive is full"):
            logbook.do(ONE_MORE)
        assert logbook.incident.tally[Color.GREEN].total == before
        drive.empty()
        logbook.do(ONE_MORE)
    assert greens(path) == before + 1


@pytest.mark.parametrize("before", [0, 3])
def test_an_incident_goes_on_from_a_full_drive_and_comes_home_when_there_is_room(drive, tmp_path, records, before):
    with Logbook.open(path := write(drive.path / "a.mci", records, {"join-codes": "CODE"})) as logbook:
        for _ in range(before):
            logbook.do(ONE_MORE)
        drive.fill()
        with pytest.raises(NotSaved):
            logbook.do(ONE_MORE)
        moved = go_on_elsewhere(logbook, tmp_path / "card")
        assert logbook.store.notes() == {"join-codes": "CODE"}
    drive.fill()
    assert greens(catch_up(path, [tmp_path / "card"])) == greens(moved) == before + 1
    drive.empty()
    assert catch_up(path, [tmp_path / "card"]) == path
    assert (greens(path), missing_entries_warning(path)) == (before + 1, "")


@pytest.mark.parametrize("killed", [False, True])
def test_an_incident_on_a_read_only_drive_opens_and_goes_on_elsewhere(drive, tmp_path, records, killed):
    path = write(drive.path / "live" / "a.mci", records[:1])
    with IncidentFile(path) as file:
        file.append(records[1:])
        path = as_killed(file, drive.path / "killed") if killed else path
    drive.make_read_only()
    with Logbook.open(path) as logbook:
        with pytest.raises(NotSaved, match="read-only"):
            logbook.do(ONE_MORE)
        moved = go_on_elsewhere(logbook, tmp_path / "card")
    assert catch_up(path, [tmp_path / "card"]) == moved
    assert len(read_incident(moved).entries) == len(records) + 1


@pytest.mark.parametrize("journal", ["DELETE", "WAL"])
def test_a_folder_that_takes_no_new_file_refuses_the_entry_and_changes_nothing(drive, records, journal):
    sql(path := write(drive.path / "a.mci", records), f"PRAGMA journal_mode = {journal}")
    drive.refuse_new_files()
    before = path.read_bytes()
    with Logbook.open(path) as logbook, pytest.raises(NotSaved):
        logbook.do(ONE_MORE)
    assert path.read_bytes() == before


def test_a_new_incident_on_a_full_drive_is_refused_and_leaves_nothing(drive, records):
    drive.fill()
    with pytest.raises(NotSaved, match="the drive is full"):
        write(drive.path / "a.mci", records)
    assert [path.name for path in drive.path.iterdir()] == ["filler"]


def test_a_move_to_a_full_drive_leaves_the_incident_where_it_was(drive, path):
    drive.fill()
    with Logbook.open(path) as logbook:
        with pytest.raises(Problem, match="the drive is full"):
            move(logbook.store, logbook.incident, drive.path)
        logbook.do(ONE_MORE)
    assert greens(path) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="Windows lets nobody overwrite an open file")
def test_an_incident_goes_on_from_memory_when_its_file_can_no_longer_be_read(path, tmp_path, records):
    with Logbook.open(path) as logbook:
        path.write_bytes(b"")
        moved = go_on_elsewhere(logbook, tmp_path / "card")
        assert logbook.store.records()[:-1] == list(records)
        assert logbook.store.notes() == {"join-codes": "CODE"}
    assert greens(moved) == 1


def test_entries_on_a_card_that_was_taken_out_are_missed_aloud_and_joined_later(path, tmp_path):
    with Logbook.open(path) as logbook:
        moved = go_on_elsewhere(logbook, tmp_path / "card")
    shutil.move(tmp_path / "card", tmp_path / "pocket")
    assert catch_up(path, []) == path
    assert str(moved) in missing_entries_warning(path)
    with Logbook.open(path) as logbook:
        logbook.do(ONE_MORE)
    assert catch_up(path, [tmp_path / "pocket"]) == path
    assert (greens(path), missing_entries_warning(path)) == (2, "")


def test_another_incident_of_the_same_name_is_left_alone(path, tmp_path, records):
    write(tmp_path / "card" / path.name, some_records(2))
    assert catch_up(path, [tmp_path / "card"]) == path
    assert len(read_incident(path).entries) == len(records)


def test_the_reserve_lets_a_full_drive_take_a_thousand_more_entries(tmp_path, records):
    with small_drive(tmp_path / "drive", 70) as drive, Logbook.open(write(drive.path / "a.mci", records)) as logbook:
        reserve = SpareRoom(drive.path)
        reserve.hold()
        drive.fill()
        with pytest.raises(NotSaved):
            logbook.do(ONE_MORE)
        assert reserve.is_on_drive_of(drive.path)
        reserve.release()
        reserve.hold()
        for _ in range(1000):
            logbook.do(ONE_MORE)
        assert not reserve.is_on_drive_of(drive.path)
