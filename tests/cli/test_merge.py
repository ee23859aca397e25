import itertools
import shutil

import pytest

from mci_tablet.cli import main
from mci_tablet.encryption.codes import new_agency_key, new_code
from mci_tablet.exporters.board import board
from mci_tablet.incident.actions import Intake
from mci_tablet.logbook import read_incident
from mci_tablet.protocol.terms import Color
from mci_tablet.settings import DataFolder
from tests.link.processes import enter, new_file, tags_in


@pytest.fixture
def run(capsys):
    def run(*args):
        status = main(list(map(str, args)))
        out, err = capsys.readouterr()
        return status, (out + err).strip()

    return run


def worked_on(source, name, tag, color=Color.RED):
    path = source.with_name(f"{name}.mci")
    shutil.copy(source, path)
    enter(path, Intake(tag, color=color))
    return path


def test_merging_adds_what_the_other_has_and_leaves_the_other_as_it_was(tmp_path, run):
    start = new_file(tmp_path / "start.mci")
    a, b = worked_on(start, "a", "1"), worked_on(start, "b", "2")
    before = b.read_bytes()
    assert run("merge", a, b) == (0, f"Added 1 entry to {a}.")
    assert run("merge", a, b) == run("merge", a, a) == (0, f"Added 0 entries to {a}.")
    assert tags_in(a) == ["1", "2"]
    assert b.read_bytes() == before


def test_sealed_copies_merged_twice_or_in_any_order_give_one_board(tmp_path, run):
    start = new_file(tmp_path / "start.mci")
    run("seal", start, "-o", tmp_path / "start.mciseal")
    copies = [tmp_path / f"{name}.mciseal" for name in "abc"]
    for copy, tag, color in zip(copies, "112", (Color.RED, Color.GREEN, Color.YELLOW), strict=True):
        run("seal", worked_on(start, copy.stem, tag, color), "-o", copy)
    boards = []
    for order in itertools.permutations(copies):
        into = shutil.copy(start, tmp_path / "into.mci")
        assert [run("merge", into, copy)[0] for copy in (*order, order[0])] == [0] * 4
        boards.append(board(read_incident(into)))
    assert boards == [boards[0]] * 6
    assert "conflict" in [alert["kind"] for alert in boards[0]["alerts"]]


def test_a_sealed_copy_needs_its_code_once_and_then_the_incident_knows_it(tmp_path, run):
    start, sealed = new_file(tmp_path / "start.mci"), tmp_path / "a.mciseal"
    code = run("seal", worked_on(start, "a", "1"), "-o", sealed)[1].removeprefix("code: ")
    for guess in ([], ["--code", new_code()]):
        status, message = run("merge", start, sealed, *guess)
        assert (status, tags_in(start)) == (1, [])
        assert "--code" in message
    assert run("merge", start, sealed, "--code", code)[0] == run("merge", start, sealed)[0] == 0
    assert tags_in(start) == ["1"]


def test_the_agency_key_opens_a_fleets_sealed_copy_on_a_tablet_with_nothing(tmp_path, run):
    DataFolder().change(agency_key=new_agency_key())
    run("seal", worked_on(new_file(tmp_path / "start.mci"), "a", "1"), "-o", tmp_path / "a.mciseal")
    assert run("merge", tmp_path / "new.mci", tmp_path / "a.mciseal")[0] == 1
    assert run("merge", tmp_path / "new.mci", tmp_path / "a.mciseal", "--join")[0] == 0
    assert tags_in(tmp_path / "new.mci") == ["1"]


def test_a_different_incident_needs_join_once_and_the_earlier_gives_the_name(tmp_path, run):
    north = worked_on(new_file(tmp_path / "n.mci", name="North"), "north", "1")
    south = worked_on(new_file(tmp_path / "s.mci", name="South", minutes_later=5), "south", "2")
    status, message = run("merge", south, north)
    assert (status, tags_in(south)) == (1, ["2"])
    assert "--join" in message
    assert run("merge", south, north, "--join")[0] == run("merge", north, south)[0] == 0
    assert board(read_incident(north)) == board(read_incident(south))
    assert (read_incident(south).name, tags_in(north)) == ("North", ["1", "2"])


def test_a_drill_is_never_made_one_with_a_real_incident(tmp_path, run):
    real, drill = new_file(tmp_path / "real.mci"), new_file(tmp_path / "drill.mci", drill=True)
    assert run("merge", real, drill, "--join") == (
        1,
        "One is a drill and the other is real, so they cannot be made one.",
    )
    assert len(read_incident(real).entries) == 1


def test_an_altered_or_foreign_file_adds_nothing(tmp_path, run):
    start, other = new_file(tmp_path / "start.mci"), tmp_path / "other"
    altered = worked_on(start, "a", "8675309").read_bytes().replace(b"8675309", b"8675300")
    for content, cause in ((altered, "checksum"), (b"a letter", "not an MCI Tablet incident"), (b"MCISEAL\1\1", "cut")):
        other.write_bytes(content)
        status, message = run("merge", start, other)
        assert (status, tags_in(start)) == (1, [])
        assert cause in message
        assert str(other) in message


def test_sealing_never_writes_over_an_incident(tmp_path, run):
    start = new_file(tmp_path / "start.mci")
    assert run("seal", start, "-o", start)[0] == 1
    assert tags_in(start) == []
