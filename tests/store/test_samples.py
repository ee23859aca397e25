"""A file of each format ever released, with every kind of event that it had.

They are never made again: if one fails here, so do users' files.
"""

import json
import shutil
from collections import Counter
from pathlib import Path

import pytest

from mci_tablet.exporters.board import board
from mci_tablet.incident import actions as do
from mci_tablet.logbook import Logbook
from mci_tablet.store.damage import examine
from mci_tablet.store.salvage import salvage
from mci_tablet.store.schema import FORMAT_VERSION
from tests.store.incidents import holds

SAMPLES = Path(__file__).parents[1] / "samples"


# Where the release that wrote a sample was wrong: (tag, color, place) as it showed them, and as they are.
CORRECTED = {
    1: (
        # Each was taken in again, or found to be worse, after leaving.
        [
            ("1", "unknown", "transported"),
            ("1048", "yellow", "released"),
            ("1058", "red", "released"),
            ("2", "green", "transported"),
            ("5", "yellow", "transported"),
            (None, "red", "site"),
        ],
        # Two reds were counted away by another tablet's total.
        [
            ("1", "unknown", "treatment"),
            ("1048", "yellow", "treatment"),
            ("1058", "red", "treatment"),
            ("2", "green", "treatment"),
            ("5", "yellow", "treatment"),
            (None, "red", "site"),
            (None, "red", "site"),
            (None, "red", "site"),
        ],
    )
}


def differences(found, expected):
    def people(board):
        facts = ("tag", "color", "place", "first_color", "name", "age", "sex")
        return Counter(tuple(victim[fact] for fact in facts) for victim in board["victims"])

    was, now = people(expected), people(found)
    return tuple(sorted((each[:3] for each in side.elements()), key=str) for side in (was - now, now - was))


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_file_of_every_format_opens_whole_and_can_be_added_to(tmp_path, version):
    path = Path(shutil.copy(SAMPLES / f"format-{version}.mci", tmp_path))
    expected = json.loads((SAMPLES / f"format-{version}.board.json").read_text("utf-8"))
    report = examine(path)
    assert (report.damage, report.from_newer_release) == ("", 0)
    assert set(salvage(path).records) == set(report.sound)
    with Logbook.open(path) as logbook:
        found = json.loads(json.dumps(board(logbook.incident)))
        assert [part for part in expected if not holds(found[part], expected[part])] == ["victims", "tally"]
        assert differences(found, expected) == CORRECTED[version]
        shown = Counter((victim["color"], victim["place"]) for victim in found["victims"])
        assert all(found["tally"][color][place] == count for (color, place), count in shown.items())
        logbook.do(do.AddNote("Added by a later release"))
    assert len(examine(path).sound) == len(report.sound) + 1
