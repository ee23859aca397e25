"""Each script in scenarios/ against its expected board. The people are invented, the values model-labelled."""

import json
from pathlib import Path

import pytest

from mci_tablet.cli import main

SCENARIOS = Path(__file__).parent / "scenarios"
KEYS = {"victims": "tag", "hospitals": "name", "units": "unit"}


def look_up(board, path):
    """Follows a path such as victims/1042/color. "#" counts a list, and alerts/KIND says whether one holds."""
    section, *steps = path.split("/")
    if section == "alerts":
        return steps[0] in [alert["kind"] for alert in board["alerts"]]
    found = board[section]
    for step in steps:
        if step == "#":
            found = len(found)
        elif isinstance(found, dict):
            found = found[step]
        else:
            found = next(row for row in found if row[KEYS[section]] == step) if section in KEYS else found[int(step)]
    return found


@pytest.mark.parametrize("name", sorted(path.name.split(".")[0] for path in SCENARIOS.glob("*.expect.json")))
def test_the_scenario_ends_in_its_expected_board(name, tmp_path, capsys):
    def run(*args):
        return main([str(arg) for arg in args]), capsys.readouterr()

    a, b = tmp_path / "a.mci", tmp_path / "b.mci"
    status, printed = run("play", SCENARIOS / f"{name}.jsonl", "-o", a)
    refused = [int(line.split()[1].rstrip(":")) for line in printed.err.splitlines()]
    assert status == bool(refused)
    if (SCENARIOS / f"{name}.a.jsonl").exists():
        b.write_bytes(a.read_bytes())
        assert run("play", SCENARIOS / f"{name}.a.jsonl", "-o", a)[0] == 0
        assert run("play", SCENARIOS / f"{name}.b.jsonl", "-o", b)[0] == 0
        assert run("merge", a, b)[0] == run("merge", b, a)[0] == 0
        assert run("export", a)[1].out == run("export", b)[1].out
    board = json.loads(run("export", a)[1].out) | {"refused": refused}
    expected = {"refused": []} | json.loads((SCENARIOS / f"{name}.expect.json").read_text("utf-8"))
    assert {path: look_up(board, path) for path in expected} == expected
