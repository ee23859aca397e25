import random
from datetime import timedelta

import pytest

from mci_tablet.drills.replay import LONGEST_LULL, Replay
from mci_tablet.exporters.board import board
from mci_tablet.incident import actions as do
from mci_tablet.incident.state import Incident
from mci_tablet.protocol.terms import Color
from tests.paper import incidents
from tests.tablets import START, wait


def test_each_moment_shows_the_board_as_it_was_then_in_whatever_order_they_are_visited():
    whole = incidents.usual().incident
    entries, replay = list(whole.entries.values()), Replay(whole)
    for count in random.Random(1).choices(range(1, len(entries) + 1), k=25):
        replay.step(count - replay.count)
        assert board(replay.incident) == board(Incident(entries[:count]))
        assert replay.when == entries[count - 1].at
    replay.go_to(replay.length)
    assert board(replay.incident) == board(whole)


@pytest.mark.parametrize(("minute", "reds"), [(0.5, 0), (1, 3), (2.9, 3), (3, 0)])
def test_a_mistake_stands_until_it_was_undone(logbook, minute, reds):
    incidents.record([1, do.CountRibbons(Color.RED, 3), 2, do.Undo()], logbook)
    replay = Replay(logbook.incident)
    replay.go_to(minute * 60)
    assert (replay.incident.tally[Color.RED].total, replay.when) == (reds, START + timedelta(minutes=minute))


def test_days_of_nothing_take_little_of_the_slider(logbook):
    incidents.record([5, do.CountRibbons(Color.RED, 1), 3 * 24 * 60, do.CloseIncident()], logbook)
    replay = Replay(logbook.incident)
    replay.go_to(10**9)
    assert (replay.length, replay.when) == (300 + LONGEST_LULL, START + timedelta(days=3, minutes=5))


def test_an_entry_from_paper_timed_before_the_opening_is_there_from_the_start(logbook):
    wait(logbook, 9)
    logbook.happened = START - timedelta(minutes=4)
    logbook.do(do.CountRibbons(Color.RED, 2))
    replay = Replay(logbook.incident)
    replay.step(-5)
    assert (replay.incident.name, replay.incident.tally[Color.RED].total) == ("Test", 2)
