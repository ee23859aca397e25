from datetime import timedelta

import pytest

from mci_tablet.cli import main
from mci_tablet.encryption.codes import new_agency_key
from mci_tablet.fleet import load_fleet, read_fleet, save_fleet
from mci_tablet.logbook import read_incident
from mci_tablet.settings import DataFolder
from mci_tablet.store.backups import Backups
from mci_tablet.store.damage import examine, plan_recovery
from mci_tablet.store.file import read_records
from mci_tablet.store.sealed import Locked
from tests.store.incidents import alter, cut, holding, some_records, write
from tests.tablets import START

OLD, NEW, MARK = new_agency_key(), new_agency_key(), b'"T7"'


@pytest.fixture
def card(tmp_path):
    (tmp_path / "card").mkdir()
    return tmp_path / "card"


@pytest.fixture
def back_up(tmp_path, card):
    """Returns the newest backup on the card."""
    minutes = iter(range(99))

    def back_up(path, *keys):
        backups, id = Backups(tmp_path / "data", str(card), keys), read_incident(path).id
        assert backups.make(path, id, START + timedelta(minutes=next(minutes))) == {}
        return next(backup.path for backup in backups.of(path, [id]) if backup.path.is_relative_to(card))

    return back_up


def test_with_a_key_the_card_holds_nothing_plain_and_the_tablets_own_backup_needs_no_key(path, records, back_up, card):
    sealed = back_up(path, OLD)
    assert holding(MARK, card) == []
    report = examine(sealed, [OLD])
    assert (report.damage, list(report.sound), report.notes) == ("", list(records), {"join-codes": "CODE"})
    with pytest.raises(Locked):
        examine(sealed, [NEW])
    (own,) = holding(MARK, card.parent / "data")
    assert read_records(own) == list(records)


def test_damage_is_never_sealed_in(path, back_up, card, tmp_path):
    sealed, id = back_up(path, OLD), read_incident(path).id
    alter(path)
    backups = Backups(tmp_path / "data", str(card), [OLD])
    assert "damaged" in str(backups.make(path, id, START + timedelta(minutes=1))[backups.card])
    assert list(sealed.parent.iterdir()) == [sealed]


def test_a_sealed_backup_replaces_the_plain_ones_of_its_incident_and_no_others(path, back_up, card, tmp_path):
    back_up(path)
    earlier = back_up(write(tmp_path / "earlier.mci", records := some_records(9)))
    back_up(path, OLD)
    assert holding(MARK, card) == [earlier]
    assert list(examine(earlier, [OLD]).sound) == records
    Backups(tmp_path / "data", str(card), [OLD]).seal_plain_on_card()
    assert holding(MARK, card) == []
    assert list(examine(earlier.with_suffix(".mciseal"), [OLD]).sound) == records


def test_after_the_key_is_changed_either_key_opens_the_cards_earlier_backups(path, records, back_up, tmp_path):
    before = back_up(path, OLD)
    after = back_up(write(tmp_path / "later.mci", some_records(1)), NEW, OLD)
    assert list(examine(before, [NEW]).sound) == list(examine(before, [OLD]).sound) == list(records)
    with pytest.raises(Locked):
        examine(after, [OLD])


def test_earlier_keys_are_kept_go_with_the_fleet_file_and_are_forgotten_with_the_key(tmp_path):
    first, bought_later = DataFolder(tmp_path / "first"), DataFolder(tmp_path / "later")
    for key in (OLD, NEW, OLD, NEW):
        first.change(agency_key=key)
    save_fleet(first, tmp_path / "fleet")
    load_fleet(bought_later, read_fleet(tmp_path / "fleet"))
    assert first.settings.agency_keys == DataFolder(tmp_path / "later").settings.agency_keys == (NEW, OLD)
    first.change(agency_key="")
    assert holding(OLD.encode(), first.folder) == holding(NEW.encode(), first.folder) == []


@pytest.mark.parametrize("has_key", [True, False])
def test_recovery_draws_on_a_sealed_backup_or_says_that_it_lacks_the_key(path, back_up, card, tmp_path, has_key):
    sealed = back_up(path, OLD)
    path.write_bytes(b"")
    recovery = plan_recovery(examine(path), Backups(tmp_path / "another tablet", str(card), [NEW, OLD][: 1 + has_key]))
    assert (len(recovery.entries), str(sealed) in recovery.words) == ((61, False) if has_key else (0, True))


def test_the_command_line_checks_and_restores_a_sealed_backup(path, records, back_up, tmp_path, capsys):
    sealed = back_up(path, OLD)
    assert main(["merge", str(tmp_path / "by key.mci"), str(sealed), "--join", "--code", OLD]) == 0
    DataFolder().change(agency_key=OLD)
    assert main(["check", str(sealed), "--recover", str(tmp_path / "restored.mci")]) == 0
    assert read_records(tmp_path / "restored.mci") == read_records(tmp_path / "by key.mci") == list(records)
    cut(sealed, 0.9)
    assert main(["check", str(sealed)]) == 1
    assert "cut short or altered" in capsys.readouterr().err
