import random
import shutil
from contextlib import suppress

import pytest

from mci_tablet.errors import Damaged, Problem
from mci_tablet.logbook import Logbook, read_incident
from mci_tablet.protocol.terms import Color
from mci_tablet.store.backups import Backups
from mci_tablet.store.damage import examine, plan_recovery
from mci_tablet.store.file import IncidentFile, read_records
from mci_tablet.store.layout import PAGE, wal_of
from tests.store.incidents import alter, as_killed, contents, cut, some_records, sql, write
from tests.tablets import START, cached_profile


def overwrite(path, at, data):
    with path.open("r+b") as file:
        file.seek(at)
        file.write(data)


def back_up(path, tmp_path):
    assert not Backups(tmp_path).make(path, read_incident(path).id, START)


def recover(path, tmp_path):
    recovery = plan_recovery(examine(path), Backups(tmp_path))
    recovery.save_as(tmp_path / "recovered.mci", cached_profile("florida"))
    assert not examine(tmp_path / "recovered.mci").damage
    return recovery, read_records(tmp_path / "recovered.mci")


DAMAGE = {
    "cut short": lambda path: cut(path, 0.9),
    "cut short, to": lambda path: cut(path, 0.9999),
    "entry 9 was altered": alter,
    "entries 2, 3, 4, 5, 6 and 55 more were altered": lambda path: alter(
        path, b'"action":"intake"', b'"action":"intakE"'
    ),
    "should hold 61 entries, and holds 60": lambda path: sql(path, "DELETE FROM entries WHERE arrival = 61"),
    "entry 4 was altered": lambda path: sql(path, "UPDATE entries SET seq = 99 WHERE arrival = 4"),
    "count of entries is missing": lambda path: sql(path, "DELETE FROM notes"),
    "part of the file cannot be read": lambda path: overwrite(path, 2 * PAGE, bytes(PAGE)),
    "first bytes were overwritten": lambda path: overwrite(path, 0, bytes(512)),
    "format version is missing": lambda path: sql(path, "PRAGMA user_version = 0"),
}


def test_a_sound_file_has_no_damage(path, records):
    report = examine(path)
    assert (report.damage, list(report.sound), report.wal_is_missing) == ("", list(records), False)


@pytest.mark.parametrize("words", DAMAGE)
def test_damage_is_named_never_opened_and_never_written_to(path, words):
    DAMAGE[words](path)
    before = contents(path.parent)
    assert words in examine(path).damage
    with pytest.raises(Damaged):
        Logbook.open(path)
    assert contents(path.parent) == before


@pytest.mark.parametrize("words", DAMAGE)
def test_any_damage_is_made_whole_with_a_backup(path, tmp_path, records, words):
    back_up(path, tmp_path)
    DAMAGE[words](path)
    recovery, recovered = recover(path, tmp_path)
    assert recovered == list(records)
    assert (recovery.notes, recovery.last_backup.entries) == ({"join-codes": "CODE"}, 61)


def test_a_cut_file_gives_up_what_is_before_the_cut_and_says_how_much_is_lost(path, tmp_path, records):
    cut(path, 0.9)
    recovery, recovered = recover(path, tmp_path)
    assert 20 < len(recovered) < 61
    assert set(recovered) < set(records)
    assert recovery.words == f"Sound entries: {len(recovered)} of 61. Lost: {61 - len(recovered)}."
    assert recovery.notes == {"join-codes": "CODE"}


def test_an_old_backup_and_a_damaged_file_make_up_for_each_other(tmp_path, records):
    path = write(tmp_path / "Test.mci", records[:20])
    back_up(path, tmp_path)
    with IncidentFile(path) as file:
        file.append(records[20:])
    alter(path)
    recovery, recovered = recover(path, tmp_path)
    assert recovered == list(records)
    assert recovery.words == "Every entry is sound: 61, 1 of them from backups."


def test_a_damaged_backup_is_passed_over_for_the_one_before(tmp_path, records):
    path = write(tmp_path / "Test.mci", records[:20])
    backups, id = Backups(tmp_path), read_incident(path).id
    backups.make(path, id, START.replace(minute=4))
    backups.make(write(path, records), id, START)
    alter(backups.of(path, [id])[0].path)
    path.write_bytes(b"")
    recovery, recovered = recover(path, tmp_path)
    assert (recovery.last_backup.entries, recovered) == (20, list(records))


def test_another_incident_of_the_same_name_is_never_mixed_in(path, tmp_path):
    back_up(write(tmp_path / "other" / path.name, some_records(3)), tmp_path)
    alter(path)
    recovery, recovered = recover(path, tmp_path)
    assert (recovery.last_backup, len(recovered)) == (None, 60)


def test_the_victims_outlive_the_loss_of_the_opening_entry(path, tmp_path):
    alter(path, b'"opened"', b'"OPENED"')
    recovery, _ = recover(path, tmp_path)
    assert "with the opening" in recovery.words
    assert read_incident(tmp_path / "recovered.mci").tally[Color.RED].total == 60


def test_entries_still_in_the_log_of_a_killed_and_damaged_file_are_recovered(tmp_path, records):
    with IncidentFile(write(tmp_path / "live" / "a.mci", records[:1])) as file:
        for record in records[1:]:
            file.append([record])
        killed = as_killed(file, tmp_path / "killed")
    overwrite(killed, 0, bytes(PAGE))
    assert recover(killed, tmp_path)[1] == list(records)


def test_a_file_copied_without_its_log_is_pointed_out(tmp_path, records):
    with IncidentFile(write(tmp_path / "live" / "a.mci", records[:1])) as file:
        file.append(records[1:])
        shutil.copy(file.path, tmp_path / "copy.mci")
    assert examine(tmp_path / "copy.mci").wal_is_missing
    assert list(contents(tmp_path)) == ["copy.mci"]


def test_nothing_is_made_of_a_foreign_file(tmp_path):
    (tmp_path / "notes.mci").write_text('{"incident":"Test"}\n' * 50)
    with pytest.raises(Damaged, match="Nothing in it can be recovered"):
        recover(tmp_path / "notes.mci", tmp_path)


@pytest.mark.parametrize("seed", range(4))
def test_random_damage_gives_the_right_entries_or_a_plain_message_and_recovery_invents_none(path, records, seed):
    chance, whole = random.Random(seed), path.read_bytes()
    for _ in range(40):
        data = bytearray(whole)
        page = chance.randrange(len(data) // PAGE) * PAGE
        at = chance.choice([chance.randrange(120), page + chance.randrange(40), page + chance.randrange(PAGE)])
        size = chance.choice([1, 1, 1, 16, 512])
        data[at : at + size] = chance.choice([chance.randbytes(size), bytes(size), b""])
        path.write_bytes(data)
        with suppress(Problem), Logbook.open(path) as logbook:
            assert set(logbook.store.records()) == set(records)
        with suppress(Problem):
            report = examine(path)
            assert set(report.sound) <= set(records)
            assert report.damage or len(report.sound) == len(records)
        assert path.read_bytes() == data


@pytest.mark.parametrize("torn", ["zeros", "noise"])
@pytest.mark.parametrize("frame_from_end", [1, 2, 3])
def test_a_torn_last_commit_costs_no_earlier_entry(tmp_path, records, torn, frame_from_end):
    with IncidentFile(write(tmp_path / "live" / "a.mci", records[:1])) as file:
        for record in records[1:]:
            file.append([record])
        killed = as_killed(file, tmp_path / "killed")
    overwrite(killed, 0, bytes(PAGE))
    page_at = wal_of(killed).stat().st_size - frame_from_end * (PAGE + 24) + 24
    overwrite(wal_of(killed), page_at, bytes(PAGE) if torn == "zeros" else random.Random(0).randbytes(PAGE))
    assert set(records[:-1]) <= set(recover(killed, tmp_path)[1]) <= set(records)


def test_entries_after_a_spoiled_frame_of_the_log_are_recovered_too(tmp_path, records):
    with IncidentFile(write(tmp_path / "live" / "a.mci", records[:1])) as file:
        for record in records[1:]:
            file.append([record])
        killed = as_killed(file, tmp_path / "killed")
    overwrite(killed, 0, bytes(PAGE))
    overwrite(wal_of(killed), 100, b"spoiled")
    assert recover(killed, tmp_path)[1] == list(records)
