import json
import shutil

import pytest

from mci_tablet.cli import main
from mci_tablet.logbook import read_incident
from mci_tablet.store.backups import Backups
from mci_tablet.store.file import IncidentFile
from tests.store.incidents import alter, contents, cut, some_records, sql, write
from tests.tablets import START


@pytest.fixture
def path(tmp_path):
    return write(tmp_path / "incident" / "Test.mci", some_records())


def test_a_sound_file_passes(cli, path):
    done = cli("check", path)
    assert (done.returncode, done.stdout, done.stderr) == (0, f"{path} is sound: 61 entries verified.\n", "")


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda path: cut(path, 0.9), "cut short"),
        (alter, "entry 9 was altered"),
        (lambda path: sql(path, "DELETE FROM entries WHERE arrival = 5"), "should hold 61 entries, and holds 60"),
        (lambda path: path.write_text("name,age\n"), "not an MCI Tablet incident"),
        (lambda path: path.write_text(""), "is empty"),
        (lambda path: path.unlink(), "no such file"),
        (lambda path: sql(path, "PRAGMA user_version = 99"), "newer MCI Tablet"),
    ],
)
def test_damage_gets_one_line_that_names_it_and_never_a_board(path, capsys, damage, words):
    damage(path)
    before = contents(path.parent)
    assert main(["check", str(path)]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert words in line
    assert main(["export", str(path)]) == 1
    assert capsys.readouterr().out == ""
    assert contents(path.parent) == before


def test_recovery_writes_a_new_file_from_the_damaged_one_and_its_backup(cli, path, tmp_path, data_folder):
    Backups(data_folder).make(path, read_incident(path).id, START)
    cut(path, 0.9)
    before = contents(path.parent)
    done = cli("check", path, "--recover", tmp_path / "new.mci")
    assert done.returncode == 0
    assert "Every entry is sound: 61" in done.stdout
    assert json.loads(cli("export", tmp_path / "new.mci").stdout)["tally"]["red"]["total"] == 60
    assert contents(path.parent) == before


def test_recovery_never_writes_over_a_file(path, capsys):
    alter(path)
    before = path.read_bytes()
    assert main(["check", str(path), "--recover", str(path)]) == 1
    assert "exists already" in capsys.readouterr().err
    assert path.read_bytes() == before


def test_a_copy_taken_from_under_the_app_is_pointed_out(path, tmp_path, capsys):
    with IncidentFile(path) as file:
        file.save_note("key", "value")
        shutil.copy(path, tmp_path / "copy.mci")
    main(["check", str(tmp_path / "copy.mci")])
    assert "later entries may be missing" in capsys.readouterr().out


def test_a_sealed_copy_is_not_called_damaged(path, tmp_path, capsys):
    assert main(["seal", str(path), "-o", str(tmp_path / "sealed")]) == 0
    assert main(["check", str(tmp_path / "sealed")]) == 1
    assert "is a sealed copy" in capsys.readouterr().err
