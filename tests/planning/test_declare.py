import random

import pytest
from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident import timeline
from mci_tablet.incident.maps.state import LARGEST_PICTURE, MOST_MAPS, MOST_PINS, Map, Pin, maps_of
from mci_tablet.incident.staging.state import UnitStatus
from mci_tablet.link.messages import LARGEST_MESSAGE
from mci_tablet.logbook import Logbook
from mci_tablet.planning.declare import declaration, put_in_place
from mci_tablet.planning.labels import Bounds, place_labels
from mci_tablet.planning.library import PlanLibrary
from mci_tablet.planning.plan import MOST_ROWS, PlanGroup, PlanHospital, PlanPosition, PlanUnit, Representative
from mci_tablet.scripting.script import parse, play
from mci_tablet.settings import DataFolder
from mci_tablet.store.base import MemoryStore
from tests.tablets import cached_profile, meet, tablet

USUAL = do.OpenIncident(hospitals=(do.ListHospital("From the directory"),))


@pytest.fixture
def plan():
    return PlanLibrary(DataFolder()).add_sample()


def declared(plan):
    logbook = tablet()
    for action in declaration(plan, USUAL, cached_profile):
        logbook.do(action)
    return logbook


def test_a_declared_mci_has_the_plans_people_places_hospitals_and_map(plan):
    incident = declared(plan).incident
    command = incident.command
    assert (incident.name, command.level, incident.drill) == (plan.name, None, False)
    assert (command.holder("safety"), command.holder("cartsleader")) == ("Lt. Blair Sample", "Lt. Indy Example")
    assert (command.text("staging_area"), command.text("landing_zone")) == (plan.staging_area, plan.helispot)
    assert [(h.name, h.minutes, set(h.has)) for h in incident.hospitals] == [
        (h.name, h.minutes, set(h.has)) for h in plan.hospitals
    ]
    assert maps_of(incident) == list(plan.maps)


def test_a_service_that_the_plan_does_not_know_stays_unknown_and_an_officers_answer_stands(logbook, plan):
    logbook.do(do.ListHospital("Bay", has=(), unknown=("trauma", "helipad", "cardiac")))
    bay = PlanHospital("Bay", has=("trauma", "burn"), lacks=("cardiac",), unconfirmed=("trauma",))
    for action in put_in_place(replace(plan, hospitals=(bay,)), logbook.incident):
        logbook.do(action)
    hospital = logbook.incident.hospitals.get("Bay")
    assert [hospital.offers(each) for each in ("trauma", "burn", "cardiac", "helipad")] == [True, False, False, None]
    assert hospital.unconfirmed == ("trauma",)


def test_ambulances_are_in_staging_and_other_crews_keep_their_posts(plan):
    units = declared(plan).incident.units
    assert [unit.name for unit in units.staged()] == ["Medic 21", "Medic 22", "Medic 23", "BLS 31"]
    assert (units.get("Bike 51").status, units.get("Bike 51").task) == (UnitStatus.ASSIGNED, "North Division")
    assert units.arrived["als"] == 3


def test_a_stray_undo_does_not_take_the_plan_away(plan):
    assert declared(plan).undoable is None


def test_a_plan_with_no_hospitals_gets_the_tablets(plan):
    assert [one.name for one in declared(replace(plan, hospitals=())).incident.hospitals] == ["From the directory"]


def test_a_plan_brought_in_late_changes_nothing_that_officers_entered(logbook, plan):
    logbook.do(do.SizeUp(places={"staging_area": "Church lot"}))
    logbook.do(do.Depart("Medic 21", (do.LoadItem(color="red"),), "Harbor Trauma"))
    for _ in range(2):
        for action in put_in_place(plan, logbook.incident):
            logbook.do(action)
    incident = logbook.incident
    assert (incident.name, incident.command.text("staging_area")) == ("Test", "Church lot")
    assert (incident.units.get("Medic 21").status, len(incident.units.visits)) == (UnitStatus.TRANSPORTING, 3)
    assert (incident.hospitals.get("Harbor Trauma").minutes, len(maps_of(incident))) == (7, 1)


def test_the_largest_plan_is_declared_in_entries_small_enough_to_send(plan):
    names, picture = [f"Name {n}" for n in range(MOST_ROWS)], random.Random(1).randbytes(LARGEST_PICTURE)
    pins = tuple(Pin(name, "other", 0, 0) for name in names[:MOST_PINS])
    largest = replace(
        plan,
        **{
            part: tuple(kind(name, "x") for name in names)
            for part, kind in [
                ("positions", PlanPosition),
                ("groups", PlanGroup),
                ("representatives", Representative),
                ("units", PlanUnit),
            ]
        },
        hospitals=tuple(map(PlanHospital, names)),
        maps=tuple(Map(name, pins, picture) for name in names[:MOST_MAPS]),
    )
    logbook = declared(largest)
    assert maps_of(logbook.incident) == list(largest.maps)
    assert max(len(record.body) for record in logbook.store.records()) < LARGEST_MESSAGE / 3
    with pytest.raises(Refusal, match="12 maps already"):
        logbook.do(do.SetMap("One more"))
    with pytest.raises(Refusal, match="60 pins already"):
        logbook.do(do.PlacePin("One more", 0, 0, map="Name 0"))


def test_two_tablets_that_pin_staging_apart_end_with_one_pin(logbook):
    other = tablet(logbook, "B")
    logbook.do(do.PlacePin("Staging", 0.1, 0.1, "staging"))
    other.do(do.PlacePin("staging", 0.9, 0.9, "staging"))
    meet(logbook, other)
    assert maps_of(logbook.incident) == maps_of(other.incident)
    assert len(maps_of(other.incident)[0].pins) == 1


def test_a_removed_map_comes_back_whole_on_undo(plan):
    logbook = declared(plan)
    entry = logbook.do(do.RemoveMap("parade route"))
    assert maps_of(logbook.incident) == []
    assert timeline.sentence(logbook.incident, entry).startswith("Map Parade route removed")
    logbook.undo()
    assert maps_of(logbook.incident) == list(plan.maps)


def test_a_script_places_and_removes_pins():
    script = """{"do": "open"}
    {"do": "pin", "label": "Gate", "kind": "egress", "x": 0.5, "y": 1}
    {"do": "pin", "label": "Fire", "x": 0, "y": 0}
    {"do": "remove-pin", "label": "fire"}
    {"do": "remove-pin", "label": "Pond"}"""
    records, refusals = play(parse(script), profiles=cached_profile)
    assert maps_of(Logbook(MemoryStore(records)).incident) == [Map("Scene", (Pin("Gate", "egress", 0.5, 1),))]
    assert refusals == ['line 5: There is no pin "Pond" on the map "Scene".']


def test_labels_cover_no_pin_and_no_other_label_and_never_stand_without_their_pin():
    chance, within = random.Random(3), Bounds(0, 0, 400, 300)
    pins = [Bounds(chance.uniform(-200, 380), chance.uniform(0, 280), 20, 20) for _ in range(40)]
    placed = place_labels(pins, [70] * 40, 14, within)
    labels = [label for label in placed if label]
    assert len(labels) > 15
    assert not any(label.overlaps(other) for label in labels for other in (*pins, *labels) if other is not label)
    assert all(
        within.contains(label) and within.overlaps(pin) for pin, label in zip(pins, placed, strict=True) if label
    )
