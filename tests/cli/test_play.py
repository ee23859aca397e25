import pytest

from mci_tablet.cli import main
from mci_tablet.logbook import read_incident

OPEN, INTAKE = '{"do": "open", "name": "Pier"}', '{"do": "intake", "tag": "1"}'


@pytest.fixture
def play(tmp_path, capsys):
    def run(*lines, into="out.mci"):
        (tmp_path / "script.jsonl").write_text("\n".join(lines), "utf-8")
        return main(["play", str(tmp_path / "script.jsonl"), "-o", str(tmp_path / into)]), capsys.readouterr().err

    return run


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file() and path.suffix != ".jsonl"}


def test_a_script_makes_one_file_and_a_second_adds_to_it(play, tmp_path):
    assert play(OPEN) == play(INTAKE) == (0, "")
    assert (list(files(tmp_path)), len(read_incident(tmp_path / "out.mci").victims)) == (["out.mci"], 1)


def test_a_refused_line_is_skipped_and_the_rest_is_recorded(play, tmp_path):
    assert play(OPEN, '{"do": "decon", "tag": "1"}', INTAKE) == (1, "line 2: There is no victim with tag 1.\n")
    assert len(read_incident(tmp_path / "out.mci").victims) == 1


def test_undo_does_not_reach_into_an_earlier_run(play):
    play(OPEN, INTAKE)
    assert play('{"do": "undo"}') == (1, "line 1: There is nothing to undo.\n")


@pytest.mark.parametrize(
    ("lines", "into", "message"),
    [
        ([INTAKE, "{"], "old.mci", "line 2: this is not one whole JSON object"),
        ([OPEN, '{"do": "dance"}'], "new.mci", 'line 2: there is no action "dance"'),
        ([], "new.mci", "The script is empty"),
        ([INTAKE], "new.mci", 'must start with "open", and line 1 does not'),
        (['{"do": "open", "profile": "atlantis"}'], "new.mci", "line 1: the incident could not be opened"),
        (["\0\0\0\0"], "new.mci", "is not a text file"),
        ([OPEN], "notes.txt", "notes.txt"),
        ([OPEN], "nowhere/new.mci", "no such file or folder"),
    ],
)
def test_bad_input_gets_one_message_and_changes_nothing(play, tmp_path, lines, into, message):
    play(OPEN, into="old.mci")
    (tmp_path / "notes.txt").write_text("Not an incident")
    before = files(tmp_path)
    status, printed = play(*lines, into=into)
    assert (status, printed.count("\n"), files(tmp_path)) == (1, 1, before)
    assert message in printed


def test_the_real_command_names_a_missing_script_and_wrong_usage(cli, tmp_path):
    missing = cli("play", tmp_path / "gone.jsonl", "-o", tmp_path / "out.mci")
    assert (missing.returncode, missing.stderr.count("\n"), "gone.jsonl" in missing.stderr) == (1, 1, True)
    assert cli("play", tmp_path / "gone.jsonl").returncode == 2
