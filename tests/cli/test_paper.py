"""The sheets and packet commands."""

import pytest

from mci_tablet.cli import main
from mci_tablet.incident import actions as do
from mci_tablet.store.file import IncidentFile
from tests.paper import reading
from tests.paper.incidents import record, usual


@pytest.fixture
def file(tmp_path):
    IncidentFile.create(tmp_path / "crash.mci", usual().store.records())
    return tmp_path / "crash.mci"


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.pdf"


def run(*args):
    return main([str(arg) for arg in args])


def test_sheets_writes_the_blank_kit(cli, out):
    done = cli("sheets", "-o", out, "--profile", "miami-dade", "--paper", "a4")
    assert (done.returncode, done.stderr) == (0, "")
    assert "Fire Alarm" in reading.text(out.read_bytes())
    assert reading.sizes(out.read_bytes()) == [(595, 842)] * 38


def test_only_picks_sheets_and_fills_them_from_the_file(file, out):
    before = file.read_bytes()
    assert run("sheets", file, "-o", out, "--only", "1,5b") == 0
    front, back, log = reading.pages(out.read_bytes())
    assert ("FOG 1" in front, "Response Plan" in back, "Alex Sample" in log) == (True, True, True)
    assert file.read_bytes() == before


@pytest.mark.parametrize("flags", [[], ["--no-names"]])
def test_packet_writes_the_record_with_or_without_names(file, out, flags):
    assert run("packet", file, "-o", out, *flags) == 0
    assert ("Alex Sample" in reading.text(out.read_bytes())) == (not flags)


def test_a_missing_letter_is_a_warning_and_not_a_failure(tmp_path, out, capsys):
    IncidentFile.create(tmp_path / "a.mci", record([do.OpenIncident("\U0010fffd")]).store.records())
    assert run("sheets", tmp_path / "a.mci", "-o", out, "--only", "4A") == 0
    assert "Warning: No font" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("sheets -o out.pdf --only 1,99", 'no sheet "99"'),
        ("sheets -o out.pdf --profile mars", 'no profile "mars"'),
        ("sheets crash.mci -o out.pdf --profile lee", "its own profile"),
        ("sheets -o gone/out.pdf --only 1", "no such file or folder"),
        ("packet gone.mci -o out.pdf", "gone.mci"),
        ("packet crash.mci -o crash.mci", "an incident's name"),
    ],
)
def test_bad_input_gets_one_message_and_writes_nothing(file, monkeypatch, capsys, args, message):
    monkeypatch.chdir(file.parent)
    before = {path: path.read_bytes() for path in file.parent.iterdir()}
    assert run(*args.split()) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert {path: path.read_bytes() for path in file.parent.iterdir()} == before


def test_a_pdf_held_open_is_left_as_it_was(out, monkeypatch, capsys):
    def held(*_):
        raise PermissionError(13, "Access is denied")  # What Windows says while a viewer has the file.

    out.write_bytes(b"earlier")
    monkeypatch.setattr(type(out), "replace", held)
    assert run("sheets", "-o", out, "--only", "1") == 1
    assert "holds it open" in capsys.readouterr().err
    assert [path.read_bytes() for path in out.parent.iterdir()] == [b"earlier"]
