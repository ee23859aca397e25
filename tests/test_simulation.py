"""A few scenes of each habit. `python -m tests.simulation` runs many."""

import pytest

from tests.simulation import CONTACT, HABITS, trial


@pytest.mark.parametrize("contact", CONTACT)
@pytest.mark.parametrize("name", HABITS)
def test_no_habit_hides_a_living_victim_and_a_true_record_gives_the_true_board(name, contact):
    counts = trial(HABITS[name], CONTACT[contact], seeds=[1, 2])
    assert counts["hidden"] == 0
    assert counts["wrong"] == 0 or not HABITS[name].exact
