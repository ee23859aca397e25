"""docs/command-line.md against the code that it describes."""

import re
from pathlib import Path

import pytest

from mci_tablet.cli import COMMANDS, main
from mci_tablet.exporters.board import board
from mci_tablet.incident import alerts
from mci_tablet.incident.actions import verbs
from mci_tablet.incident.log.entry import unpack
from mci_tablet.incident.state import Incident
from mci_tablet.scripting.script import parse, play

PAGE = (Path(__file__).parents[2] / "docs" / "command-line.md").read_text("utf-8")
SCRIPTS, BOARD = PAGE.split("\n## The board\n")


def rows(text):
    """For each table row that starts with a name, the names in the rest of it."""
    return {name: set(re.findall("`(.+?)`", rest)) for name, rest in re.findall(r"(?m)^\| `(\S+)` \|(.*)", text)}


def test_every_command_is_listed():
    assert set(re.findall(r"(?m)^\| `mci-tablet (\w+)", PAGE)) == set(COMMANDS)


@pytest.mark.parametrize("command", COMMANDS)
def test_every_flag_is_listed_with_its_command(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    usage = capsys.readouterr().out.split("\n\n")[0]
    listed = " ".join(re.findall(rf"(?m)^\| `mci-tablet {command}\b.*", PAGE))
    flag = re.compile(r"(?<![\w-])--?[a-z][a-z-]*")
    assert set(flag.findall(listed)) == set(flag.findall(usage)) - {"-h", "--version"}


@pytest.mark.parametrize("verb", verbs())
def test_every_action_is_listed_with_every_field(verb):
    assert rows(SCRIPTS)[verb] >= set(verbs()[verb].__struct_encode_fields__)


def test_every_kind_of_alert_is_listed_in_its_order():
    assert list(rows(BOARD.split("| Alert `kind` |")[1])) == list(alerts.CHECKS)


def test_the_example_plays_and_every_key_of_its_board_is_listed():
    played = play(parse(PAGE.split("```jsonl")[1].split("```")[0]))
    assert not played.refusals
    for key, value in board(Incident(map(unpack, played.records))).items():
        if key in ("response", "tally"):
            value = list(value.values())
        names = value[0] if value and isinstance(value, list) else value if isinstance(value, dict) else ()
        assert rows(BOARD)[key] >= set(names)
