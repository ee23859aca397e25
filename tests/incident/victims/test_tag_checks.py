"""A mis-keyed tag makes one victim two, so the likely slips are questioned."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.victims.tag_checks import far_from_the_series, one_slip_away
from tests.incident.asking import RED, run


def with_tags(logbook, *tags):
    run(logbook, *(do.Intake(tag, color=RED) for tag in tags))
    return logbook.incident.victims


def near(victims, tag, taking_in=False):
    return [each.tag for each in one_slip_away(victims, tag, taking_in=taking_in)]


@pytest.mark.parametrize("keyed", ["1742", "1024", "142", "10422", "1043", "1041"])
def test_a_wrong_swapped_missed_or_extra_key_finds_the_victim_who_is_waiting(logbook, keyed):
    assert near(with_tags(logbook, "1042", "5555"), keyed) == ["1042"]


@pytest.mark.parametrize("keyed", ["1042", "1777", "2401"])
def test_a_known_tag_or_one_that_is_two_slips_away_is_not_questioned(logbook, keyed):
    assert near(with_tags(logbook, "1042", "1942"), keyed) == []


@pytest.mark.parametrize("keyed", ["A0043", "A0041"])
def test_treatment_may_use_the_next_tag_of_a_run(logbook, keyed):
    victims = with_tags(logbook, "A0042")
    assert (near(victims, keyed, taking_in=True), near(victims, keyed)) == ([], ["A0042"])


def test_nobody_who_has_left_is_offered(logbook):
    victims = with_tags(logbook, "1042")
    logbook.do(do.Depart("M1", ("1042",), "Harbor"))
    assert near(victims, "1742") == []


@pytest.mark.parametrize(
    ("keyed", "is_far"),
    [("1044", False), ("2042", False), ("2043", True), ("104", True), ("10440", True), ("B1044", True), ("RED", True)],
)
def test_a_tag_unlike_those_in_use_is_questioned(logbook, keyed, is_far):
    assert far_from_the_series(with_tags(logbook, "1041", "1042", "1043"), keyed) == ("1043" if is_far else "")


def test_a_series_may_grow_a_digit_and_two_tags_are_not_yet_one(logbook):
    assert far_from_the_series(with_tags(logbook, "997", "998"), "55555") == ""
    victims = with_tags(logbook, "999")
    assert [far_from_the_series(victims, tag) for tag in ("12", "1000", "1500")] == ["", "", "999"]
