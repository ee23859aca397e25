"""What the Undo button says."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.undo_words import undo_words
from mci_tablet.protocol.terms import Color
from tests.paper.incidents import record, usual


@pytest.mark.parametrize(
    ("action", "words"),
    [
        (do.CountRibbons(Color.RED, 2), "2 red"),
        (do.Divert("County Children's", unit="Medic 7"), "divert: Medic 7"),
        (do.SetCapacity("Northside", 1, 2, 3), "beds: Northside"),
        (do.DescribeVictim("1042", injuries="chest: blunt; left leg: fracture"), "details: 1042"),
        (do.RecordDeath("1042"), "1042: died"),
    ],
)
def test_it_says_what_was_done_and_to_whom(action, words):
    logbook = record([do.OpenIncident(), do.Intake("1042", Color.RED), do.Depart("Medic 7", ("1042",), "Northside")])
    assert undo_words(logbook.incident, logbook.do(action)) == words


def test_every_entry_of_a_usual_incident_fits_the_button():
    incident = usual().incident
    assert [words for entry in incident.entries.values() if len(words := undo_words(incident, entry)) > 21] == []
