from datetime import timedelta
from pathlib import Path

import pytest

from mci_tablet.logbook import read_incident
from mci_tablet.store.backups import Backup, Backups, worth_keeping
from mci_tablet.store.file import IncidentFile, read_records
from tests.drives import small_drive
from tests.store.incidents import alter, write
from tests.tablets import START


@pytest.fixture
def id(path):
    return read_incident(path).id


def test_an_incident_in_use_is_backed_up_whole_on_the_tablet_and_the_card(tmp_path, records, id):
    (tmp_path / "card").mkdir()
    backups = Backups(tmp_path / "data", str(tmp_path / "card"))
    with IncidentFile(write(tmp_path / "a.mci", records[:1])) as file:
        file.append(records[1:])
        assert backups.make(file.path, id, START) == {}
    made = backups.of(file.path, [id])
    assert {backup.path.relative_to(tmp_path).parts[0] for backup in made} == {"data", "card"}
    assert [read_records(backup.path) for backup in made] == [list(records)] * 2


def test_an_absent_card_is_reported_and_the_tablet_still_gets_its_backup(path, tmp_path, id):
    backups = Backups(tmp_path / "data", str(tmp_path / "card"))
    assert "is not there" in str(backups.make(path, id, START)[backups.card])
    assert len(backups.of(path, [id])) == 1
    assert not (tmp_path / "card").exists()


def test_a_backup_never_takes_the_last_of_the_room(path, tmp_path, id):
    with small_drive(tmp_path / "data") as drive:
        backups = Backups(drive.path)
        assert "no room" in str(backups.make(path, id, START)[backups.own])
        assert backups.of(path, [id]) == []


def test_damage_is_never_backed_up_over_a_sound_copy(path, tmp_path, records, id):
    backups = Backups(tmp_path)
    backups.make(path, id, START)
    alter(path)
    assert backups.make(path, id, START + timedelta(seconds=1))
    (backup,) = backups.of(path, [id])
    assert read_records(backup.path) == list(records)
    assert list(backup.path.parent.iterdir()) == [backup.path]


def test_twelve_hours_of_backups_thin_to_a_few_of_every_age():
    kept = set()
    for minute in range(721):
        now = START + timedelta(minutes=minute)
        kept = worth_keeping(kept | {Backup(minute, now, Path())}, now)
    ages = sorted(720 - backup.entries for backup in kept)
    assert ages[:3] == [0, 1, 2]
    assert any(15 <= age <= 60 for age in ages)
    assert ages[-1] > 240
    assert len(ages) <= 12


def test_a_clock_set_back_does_not_cost_the_fullest_backup():
    backups = [Backup(number, START - timedelta(days=400, minutes=number), Path()) for number in range(9)]
    assert worth_keeping(backups, START) == {backups[-1]}


def test_an_old_incident_keeps_its_last_backup_for_good(path, tmp_path, id):
    backups = Backups(tmp_path)
    for minute in range(3):
        backups.make(path, id, START + timedelta(minutes=minute))
    assert len(backups.of(path, [id])) == 3
    backups.make(path, "another", START + timedelta(days=900))
    assert [backup.made for backup in backups.of(path, [id])] == [START + timedelta(minutes=2)]
