import json
import os
import subprocess
import sys

import openpyxl
import pytest

from mci_tablet.incident import actions as do
from mci_tablet.store.file import IncidentFile


@pytest.fixture
def file(logbook, tmp_path):
    logbook.do(do.Intake("007"))
    logbook.do(do.DescribeVictim("007", name="Zoë Sample"))
    IncidentFile.create(tmp_path / "test.mci", logbook.store.records())
    return tmp_path / "test.mci"


def test_the_board_is_printed_with_names_or_without(cli, file):
    names = [json.loads(cli("export", file, *flag).stdout)["victims"][0]["name"] for flag in ([], ["--no-names"])]
    assert names == ["Zoë Sample", None]


def test_the_roster_is_printed_or_written_as_the_name_ends(cli, file, tmp_path):
    assert "007,Zoë Sample" in cli("export", file, "--format", "csv").stdout
    assert cli("export", file, "-o", tmp_path / "roster.xlsx").returncode == 0
    assert openpyxl.load_workbook(tmp_path / "roster.xlsx")["Roster"]["B2"].value == "Zoë Sample"


@pytest.mark.parametrize(("out", "cause"), [("test.mci", "names an incident"), ("no/such.csv", "no such")])
def test_a_place_that_cannot_be_written_gets_one_line_and_nothing_changes(cli, file, tmp_path, out, cause):
    before = file.read_bytes()
    done = cli("export", file, "-o", tmp_path / out)
    assert (done.returncode, cause in done.stderr, done.stderr.count("\n")) == (1, True, 1)
    assert (list(tmp_path.iterdir()), file.read_bytes()) == ([file], before)


@pytest.mark.parametrize("command", ["export", "check"])
def test_a_reader_that_has_gone_ends_the_command_without_a_traceback(file, command):
    read_end, write_end = os.pipe()
    os.close(read_end)
    with os.fdopen(write_end, "wb") as closed:
        arguments = [sys.executable, "-m", "mci_tablet", command, file]
        done = subprocess.run(arguments, stdout=closed, stderr=subprocess.PIPE, timeout=120, check=False)
    assert (done.returncode, done.stderr) == (1, b"")
