"""Putting a load together, with no window."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.transport.load import PendingLoad
from mci_tablet.incident.transport.suggestion import suggest_load
from tests.incident.asking import GREEN, RED, run, victim
from tests.tablets import wait


@pytest.fixture
def scene(logbook):
    run(logbook, do.ListHospital("Near", 5, ()), do.ListHospital("Harbor", 20, ("trauma", "helipad")))
    run(logbook, do.StageUnit("M1", "als"), do.StageUnit("Air 1", "air"))
    for tag in "123":
        logbook.do(do.Intake(tag, color=RED))
        wait(logbook, 1)
    return logbook


def load_of(logbook, *tags, **how):
    load = PendingLoad(logbook.incident, **how)
    for tag in tags:
        load.add(do.LoadItem(tag))
    return load


def suggested_tags(logbook):
    return [each.tag for each in suggest_load(logbook.incident)]


def test_whoever_is_ready_to_go_comes_before_those_who_have_waited_longer(scene):
    assert suggested_tags(scene) == ["1", "2"]
    scene.do(do.DescribeVictim("3", ready=True))
    assert suggested_tags(scene) == ["3", "1"]


def test_a_trapped_victim_is_never_in_the_suggested_load(scene):
    scene.do(do.DescribeVictim("1", trapped=True))
    assert suggested_tags(scene) == ["2", "3"]


def test_on_a_contaminated_scene_only_those_through_decon_are_suggested(scene):
    run(scene, do.SizeUp(hazards=("contamination",)), do.Decon("3"))
    assert suggested_tags(scene) == ["3"]


def test_a_suggestion_is_held_when_beds_change_but_not_when_the_hospital_goes_on_divert(scene):
    load = load_of(scene, "1")
    assert load.plan().hospital == "Harbor"
    scene.do(do.SetCapacity("Harbor", 0))
    assert (load.plan().hospital, load.plan().caution) == ("Harbor", "No room for red")
    scene.do(do.SetCapacity("Harbor", status="divert"))
    assert load.plan().hospital == "Near"


def test_the_hospitals_keep_their_order_whatever_is_picked(scene):
    load = load_of(scene)
    before = [choice.hospital.name for choice in load.plan().hospitals]
    load.add(do.LoadItem("1"))
    load.unit = "Air 1"
    assert [choice.hospital.name for choice in load.plan().hospitals] == before == ["Near", "Harbor"]


def test_on_a_load_heard_by_radio_the_suggestion_is_marked_and_not_picked(scene):
    plan = load_of(scene, "1", unit="M1", heard=True).plan()
    assert (plan.unit, plan.hospital, plan.suggested.hospital.name) == ("M1", "", "Harbor")


def test_loading_either_of_two_who_go_together_offers_the_other_until_they_have_left(scene):
    run(scene, do.Intake("4", color=GREEN), do.DescribeVictim("4", goes_with="1"))
    for aboard, other in ("14", "41"):
        assert list(load_of(scene, aboard).companions_left_behind()) == [victim(scene, other)]
    assert not load_of(scene, "1", "4").companions_left_behind()
    scene.do(do.Depart("M9", ("4",), "Near"))
    assert not load_of(scene, "1").companions_left_behind()
