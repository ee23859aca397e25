"""On whole random incidents: a late entry, or a mistake and its correction, leaves the board that the truth gives.

STORIES=300 in the environment tries that many seeds.
"""

import os
import random

import pytest

from mci_tablet.errors import Refusal
from tests.incident.slips import END, KINDS, Slips, told_with
from tests.incident.stories import MINUTES, Story, Tablets, assert_same_board

SEEDS = range(int(os.environ.get("STORIES", "24")))


def keyed_late(steps, on_paper, tablets):
    """Those minutes are keyed at the end, in that order. An entry that needs one of them waits for it."""
    told, waiting = Tablets(tablets), list(on_paper)

    def is_taken(minute, keyed_at=None):
        try:
            told.enter(minute, steps[minute], keyed_at)
        except Refusal:
            return False
        return True

    waiting += [minute for minute in steps if minute not in on_paper and not is_taken(minute)]
    for now in range(END, END + len(waiting)):
        waiting.remove(next(minute for minute in waiting if is_taken(minute, now)))
    return told


@pytest.mark.parametrize("seed", SEEDS)
def test_entries_moved_to_the_end_with_their_true_times_give_the_same_board(seed):
    chance, tablets = random.Random(seed), 1 + seed % 2
    story = Story(seed, tablets)
    can_be_late = [minute for minute, action in story.steps.items() if action.can_be_late]
    on_paper = chance.sample(can_be_late, chance.choice([3, 20, 40]))
    assert_same_board(keyed_late(story.steps, on_paper, tablets), story.tablets)


@pytest.mark.parametrize("seed", SEEDS[::4])
@pytest.mark.parametrize("tablets", [1, 2])
def test_each_correction_made_after_other_entries_gives_the_board_without_the_mistake(seed, tablets):
    chance, story, tried = random.Random(seed), Story(seed + tablets, tablets), 0
    moments = [Slips(chance, story.steps, minute) for minute in chance.sample(range(8, MINUTES), 8)]
    for kind in KINDS:
        slip = next(filter(None, (getattr(slips, kind)() for slips in moments)), None)
        if told := slip and told_with(slip, story):
            tried += 1
            assert_same_board(told, story.tablets, slip)
    assert tried > len(KINDS) // 2


@pytest.mark.parametrize("seed", SEEDS[::4])
def test_a_departure_keyed_late_needs_the_override_that_it_needed_on_time(seed):
    def waived(tablets):
        leg = tablets.incident.trips.get(tablets.ids[minute]).legs[0].event
        return leg.override, leg.waived

    story = Story(seed, 1 + seed % 2)
    departures = [minute for minute, action in story.steps.items() if action.verb() == "depart"]
    assert departures
    for minute in departures:
        assert waived(keyed_late(story.steps, [minute], 1 + seed % 2)) == waived(story.tablets)
