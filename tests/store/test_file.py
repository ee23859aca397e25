import shutil
import sys

import pytest

from mci_tablet.errors import Damaged, NotSaved, Problem
from mci_tablet.store.file import IncidentFile, read_records
from mci_tablet.store.schema import FORMAT_VERSION, UPGRADES
from tests.store.incidents import as_killed, contents, sql, write


def add_a_table(connection):
    connection.exec_driver_sql("CREATE TABLE later (x)")


def fail(connection):
    raise Problem("This step fails.")


def test_records_and_notes_come_back_byte_for_byte_and_once_each(tmp_path, records):
    path = write(tmp_path / "Muñoz #1, 50%.mci", records[:10])
    with IncidentFile(path) as file:
        file.append(records[5:])
        file.save_note("key", "value")
    with IncidentFile(path, write=False) as file:
        assert file.records() == list(records)
        assert file.span(records[0].writer, 3, 5) == list(records[2:5])
        assert (file.note("key"), file.note("other"), file.note("entries")) == ("value", None, "61")


def test_an_action_is_written_with_full_sync_to_the_log(tmp_path, records):
    with IncidentFile(write(tmp_path / "a.mci", records[:1])) as file:
        file.append(records[1:2])
        assert file._driver.execute("PRAGMA synchronous").fetchone() == (2,)
        assert sql(file.path, "PRAGMA journal_mode") == [("wal",)]
        assert read_records(file.path) == list(records[:2])


def test_records_are_kept_all_or_none(tmp_path, records):
    with IncidentFile(write(tmp_path / "a.mci", records[:1])) as file:
        file._driver.execute("PRAGMA max_page_count = 1")  # No page more than it has.
        with pytest.raises(NotSaved, match="the drive is full"):
            file.append(records[1:])
        assert file.records() == [records[0]]


def test_a_closed_incident_is_one_file_even_after_two_had_it_open(tmp_path, records):
    path = write(tmp_path / "a.mci", records[:1])
    with IncidentFile(path) as one, IncidentFile(path) as other:
        one.append(records[1:5])
        other.append(records[5:])
    assert read_records(path) == list(records)
    assert list(tmp_path.iterdir()) == [path]


def test_a_killed_file_has_every_entry_and_becomes_one_file_again(tmp_path, records):
    with IncidentFile(write(tmp_path / "live" / "a.mci", records[:1])) as file:
        file.append(records[1:])
        killed = as_killed(file, tmp_path / "killed")
    assert read_records(killed) == list(records)
    IncidentFile(killed).close()
    assert list(killed.parent.iterdir()) == [killed]
    assert read_records(killed) == list(records)


def test_a_new_file_is_not_mixed_with_the_log_that_a_deleted_one_left(tmp_path, records):
    with IncidentFile(write(tmp_path / "live" / "a.mci", records[:1])) as file:
        file.append(records[1:])
        killed = as_killed(file, tmp_path / "killed")
    killed.unlink()
    assert read_records(write(killed, records[:3])) == list(records[:3])


def test_opening_changes_no_byte_until_something_is_added(path):
    before = contents(path.parent)
    with IncidentFile(path) as file:
        file.records()
    assert contents(path.parent) == before


def test_a_copy_of_a_file_in_use_is_whole(tmp_path, records):
    with IncidentFile(write(tmp_path / "a.mci", records[:1], {"key": "value"})) as file:
        file.append(records[1:])
        file.copy_to(tmp_path / "copy.mci")
    with IncidentFile(tmp_path / "copy.mci", write=False) as copy:
        assert (copy.records(), copy.notes(), copy.wal_is_missing) == (list(records), {"key": "value"}, False)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows keeps the user's folders private by access lists")
def test_only_the_user_can_read_an_incident_its_log_or_a_copy(tmp_path, records):
    with IncidentFile(write(tmp_path / "a.mci", records[:1])) as file:
        file.append(records[1:])
        file.copy_to(tmp_path / "copy.mci")
        assert [path.stat().st_mode & 0o777 for path in tmp_path.iterdir()] == [0o600] * 4


@pytest.mark.skipif(sys.platform == "win32", reason="Windows lets nobody delete an open file")
def test_an_entry_is_not_called_saved_once_its_file_is_gone(tmp_path, records):
    with IncidentFile(write(tmp_path / "card" / "a.mci", records[:1])) as file:
        file.append(records[1:2])
        shutil.rmtree(tmp_path / "card")
        with pytest.raises(NotSaved, match="the file is gone"):
            file.append(records[2:3])


def test_an_older_file_is_backed_up_and_upgraded_with_its_entries_unchanged(path, records):
    with IncidentFile(path, upgrades=[*UPGRADES, add_a_table]) as file:
        assert file.records() == list(records)
    assert sql(path, "PRAGMA user_version") == [(FORMAT_VERSION + 1,)]
    assert sql(path, "SELECT * FROM later") == []
    assert read_records(path.with_name(f"Test format {FORMAT_VERSION}.bak")) == list(records)


def test_an_older_file_is_read_without_being_upgraded(path, records):
    before = contents(path.parent)
    with IncidentFile(path, write=False, upgrades=[*UPGRADES, add_a_table]) as file:
        assert file.records() == list(records)
    assert contents(path.parent) == before


def test_an_upgrade_that_fails_half_way_changes_nothing(path):
    before = path.read_bytes()
    with pytest.raises(Problem, match="This step fails"):
        IncidentFile(path, upgrades=[*UPGRADES, add_a_table, fail])
    assert path.read_bytes() == before


@pytest.mark.parametrize("write", [True, False])
def test_a_newer_file_is_refused_untouched(path, write):
    sql(path, f"PRAGMA user_version = {FORMAT_VERSION + 1}")
    before = contents(path.parent)
    with pytest.raises(Problem, match="from a newer MCI Tablet"):
        IncidentFile(path, write=write)
    assert contents(path.parent) == before


@pytest.mark.parametrize("kind", ["empty", "text", "database", "database in WAL mode"])
def test_a_foreign_file_is_refused_untouched(tmp_path, kind):
    path = tmp_path / "other.mci"
    path.write_text("name,age\n" * 900 if kind == "text" else "")
    if kind.startswith("database"):
        sql(path, "CREATE TABLE entries (x)")
    if kind.endswith("mode"):
        sql(path, "PRAGMA journal_mode = WAL")
    before = contents(tmp_path)
    with pytest.raises(Damaged, match="not an MCI Tablet incident"):
        IncidentFile(path)
    assert contents(tmp_path) == before


def test_a_missing_file_a_folder_and_a_folder_that_cannot_be_written_are_named(tmp_path, records):
    with pytest.raises(Problem, match="no such file"):
        IncidentFile(tmp_path / "none.mci")
    with pytest.raises(Problem, match="is not a file"):
        IncidentFile(tmp_path)
    with pytest.raises(NotSaved, match="no such file or folder"):
        IncidentFile.create(tmp_path / "none" / "a.mci", records)
    assert not list(tmp_path.iterdir())
