"""Whom the screens offer when a victim is named only by a color."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.victims import offers
from tests.incident.asking import GREEN, RED, run, victim


@pytest.fixture
def incident(logbook):
    """Two plain reds and a trapped one at the site, a tagged red there, and two reds and a green in Treatment."""
    run(logbook, do.CountRibbons(RED, 3), do.DescribeVictim("ribbon 2", trapped=True, name="Trapped Sample"))
    run(logbook, do.Triage("10", color=RED), do.Intake("11", color=RED), do.Intake("12", color=GREEN))
    logbook.do(do.DescribeVictim(logbook.do(do.Intake(color=RED)).events[0].victim, name="Untagged Sample"))
    return logbook.incident


def labels(victims):
    return sorted(each.label for each in victims)


def test_everyone_of_a_color_on_scene_is_either_told_apart_or_a_plain_ribbon(incident):
    known, plain = offers.on_scene(incident, RED)
    assert labels(known) == ["10", "11", "Trapped Sample", "Untagged Sample"]
    assert labels(plain) == ["Red ribbon"] * 2


def test_a_new_tag_may_be_for_anyone_untagged_who_can_be_told_apart(incident):
    assert labels(offers.may_get_a_new_tag(incident)) == ["Trapped Sample", "Untagged Sample"]


def test_described_ribbons_are_offered_first_and_then_the_latest(incident):
    assert [each.number for each in offers.ribbons_to_pick(incident)] == [2, 3, 1]


def test_the_described_are_likely_only_once_no_plain_ribbon_is_left(logbook, incident):
    assert offers.likely_wearers(incident, RED, has_tag=True) == []
    run(logbook, do.Intake("20", RED), do.Intake("21", RED))
    assert labels(offers.likely_wearers(incident, RED, has_tag=True)) == ["Trapped Sample"]
    assert labels(offers.likely_wearers(incident, RED, has_tag=False)) == ["10", "Trapped Sample"]
    assert offers.likely_wearers(incident, GREEN, has_tag=False) == []


def test_a_victim_may_be_joined_only_to_the_untagged_of_their_color(logbook, incident):
    assert len(offers.may_be_joined_to(incident, victim(logbook, "11"))) == 4
    assert offers.may_be_joined_to(incident, victim(logbook, "12")) == []


def test_a_medical_group_sees_its_own_victims_and_those_of_no_group(logbook):
    run(logbook, do.FormTeam("medical", "North"), do.FormTeam("medical", "South"))
    groups = {"1": "North", "2": "South", "3": "", "4": "Stood down"}
    run(logbook, *(do.Intake(tag, color=RED, group=group) for tag, group in groups.items()))
    assert labels(offers.seen_by_group(logbook.incident, "North", RED)) == ["1", "3", "4"]
    assert labels(offers.seen_by_group(logbook.incident, "", RED)) == ["1", "2", "3", "4"]
