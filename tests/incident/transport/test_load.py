"""Putting a load together, with no window."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.transport.load import PendingLoad
from mci_tablet.incident.transport.suggestion import suggest_load
from tests.incident.asking import GREEN, RED, YELLOW, run, victim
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


def test_someone_who_left_on_another_unit_comes_off_the_load_and_the_others_stay(scene):
    load = load_of(scene, "1", "2")
    scene.do(do.Depart("M9", ("1",), "Harbor"))
    assert [each.tag for each in load.catch_up()] == ["1"]
    assert load.departure(load.plan()).victims == ("2",)
    assert load.catch_up() == []


def test_a_new_tag_that_treatment_enters_meanwhile_is_on_the_load_once_as_treatment_has_it(scene):
    load = load_of(scene)
    load.add(do.LoadItem("7", color=GREEN))
    scene.do(do.Intake("7", color=RED))
    load.catch_up()
    assert load.departure(load.plan()).victims == ("7",)


def test_a_helicopter_that_staging_has_not_logged_still_leaves_by_air(scene):
    load = load_of(scene, "1", unit="Air 9")
    load.unit_type = "air"
    scene.do(load.departure(load.plan()))
    assert [trip.leg.air for trip in scene.incident.trips] == [True]


def test_a_second_tap_takes_a_victim_off_the_load(scene):
    load = load_of(scene, "1", "2")
    load.toggle(victim(scene, "1"))
    load.toggle(victim(scene, "3"))
    assert [each.tag for each in load.victims] == ["2", "3"]


def test_those_on_the_load_are_not_counted_as_left_at_the_site(scene):
    run(scene, do.CountRibbons(GREEN, 4), do.Triage("8", color=GREEN), do.Intake("9", color=GREEN))
    load = load_of(scene, "8", "9")
    load.add(do.LoadItem(ribbon=GREEN), 3)
    assert (load.left_at_site(GREEN), load.ribbons_left(GREEN), load.left_at_site(RED)) == (1, 1, 0)


@pytest.mark.parametrize(("unit", "minutes"), [("M1", 20), ("Air 1", 6)])
def test_the_travel_time_is_that_of_the_kind_of_unit(scene, unit, minutes):
    scene.do(do.ListHospital("Harbor", air_minutes=6))
    load = load_of(scene, "1", unit=unit)
    load.hospital = "Harbor"
    assert load.plan().minutes == minutes


@pytest.mark.parametrize(
    ("colors", "best_first"),
    [
        ([RED, GREEN], ["als", "air", "bls", "bus"]),
        ([YELLOW, GREEN], ["als", "bls", "air", "bus"]),
        ([GREEN] * 3, ["bls", "als", "bus", "air"]),
        ([GREEN] * 4, ["bus", "bls", "als", "air"]),
    ],
)
def test_every_unit_that_can_carry_is_offered_and_the_right_kind_comes_first(logbook, colors, best_first):
    kinds = ("suppression", "other", "private", "police", "bus", "air", "bls", "als")
    run(logbook, *(do.StageUnit(f"Unit {kind}", kind) for kind in kinds))
    load = load_of(logbook)
    for color in colors:
        load.add(do.LoadItem(color=color))
    assert [unit.type for unit in load.plan().units] == [*best_first, "police", "private", "other"]


def test_a_half_made_load_outlasts_a_restart_unless_it_has_left_since(scene):
    load = load_of(scene, "1", unit="M1")
    load.add(do.LoadItem(color=GREEN), 2)
    saved, departure = load.saved(), load.departure(load.plan())
    restored = load_of(scene)
    restored.restore(saved, scene.tablet)
    assert restored.departure(restored.plan()) == departure
    scene.do(departure)
    assert (scene.incident.tally[RED].transported, scene.incident.tally[GREEN].transported) == (1, 2)
    stale = load_of(scene)
    stale.restore(saved, scene.tablet)
    assert stale.is_empty


@pytest.mark.parametrize("kind", ["other", "police", "private", "bus"])
def test_only_an_ambulance_is_picked_for_a_red_unasked(logbook, kind):
    run(logbook, do.ListHospital("Harbor", 9, ("trauma",)), do.StageUnit("Unit 5", kind), do.Intake("1", color=RED))
    plan = load_of(logbook, "1").plan()
    assert (plan.unit, plan.caution) == ("", "No ambulance is in Staging")
    assert [unit.name for unit in plan.units] == ["Unit 5"]


@pytest.mark.parametrize(("kind", "picked"), [("other", ""), ("police", ""), ("bus", "Unit 5")])
def test_a_bus_is_picked_for_greens_and_no_vehicle_that_may_carry_nobody(logbook, kind, picked):
    run(logbook, do.StageUnit("Unit 5", kind), do.Intake("1", color=GREEN))
    assert load_of(logbook, "1").plan().unit == picked


@pytest.mark.parametrize("item", [do.LoadItem("9", color=RED), do.LoadItem(ribbon=RED), do.LoadItem("1")])
def test_someone_marked_as_a_child_on_the_load_goes_to_the_childrens_hospital_as_one(scene, item):
    scene.do(do.ListHospital("Kids", 22, ("trauma", "pediatric", "children-only")))
    load = load_of(scene)
    if known := load.add(item):
        scene.do(do.DescribeVictim(known.key, child=True))
    else:
        load.mark_child(item)
    scene.do(load.departure(load.plan()))
    (trip,) = scene.incident.trips
    assert (trip.hospital, [each.child for each in trip.aboard]) == ("Kids", [True])
