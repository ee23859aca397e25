"""Whatever takes longer here than with a grease pencil will not be done."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.protocol.loading import load_profile
from mci_tablet.protocol.terms import Color
from mci_tablet.settings import ListedUnit
from tests.ui.scanning import scan


def ways(method, findings, labels=()):
    walk = method.walk(findings, labels)
    if walk.color:
        return [(labels, walk.color)]
    return [way for answer in walk.question.answers for way in ways(method, findings, (*labels, answer.label))]


def taps_for(officer, work):
    before = officer.taps
    work()
    return officer.taps - before


@pytest.mark.parametrize(("name", "most"), [("start", 4), ("jumpstart", 5)])
def test_every_result_of_a_method_is_within_its_taps(on_scene, name, most):
    on_scene.tab("Triage")
    method, counts = load_profile().methods[name], []
    for door in method.doors:
        for labels, color in ways(method, door.findings):
            before = on_scene.incident.tally[color].site
            counts.append(taps_for(on_scene, lambda d=door, rest=labels: on_scene.tap(d.label, *rest)))
            assert on_scene.incident.tally[color].site == before + 1
            assert f"Tie a {color.upper()} ribbon" in on_scene.text()
    assert max(counts) == most


def test_a_green_and_one_more_ribbon_are_one_tap_each(on_scene):
    on_scene.tab("Triage")
    on_scene.tap("Walks")
    assert on_scene.incident.tally[Color.GREEN].site == 1
    on_scene.tap("Count", "YELLOW")
    assert on_scene.incident.tally[Color.YELLOW].site == 1


def test_into_treatment_is_a_scan_and_one_tap(on_scene):
    on_scene.session.do(do.CountRibbons(Color.RED, 2))
    on_scene.tab("Treatment")
    scan(on_scene, "1042")
    on_scene.tap("RED")
    assert on_scene.incident.tally[Color.RED][:2] == (1, 1)


def test_a_loaded_unit_leaves_in_a_tap_a_victim_and_one(in_drill):
    in_drill.tab("Transport")
    in_drill.tap("1050", "1047", "Depart")
    trip = list(in_drill.incident.trips)[-1]
    assert (trip.unit, trip.hospital) == ("Medic 12", "Harbor Trauma")
    assert [passenger.victim.tag for passenger in trip.passengers] == ["1050", "1047"]


def test_a_busload_is_keyed_as_a_number(in_drill):
    in_drill.tab("Transport")
    in_drill.tap("Busload", "Green ribbons", "8", "OK", "Depart")
    trip = list(in_drill.incident.trips)[-1]
    assert (trip.unit, trip.colors) == ("Bus 9", {Color.GREEN: 8})
    assert len(in_drill.incident.victims) == 40


def test_a_listed_unit_is_into_staging_in_two(on_scene):
    on_scene.session.data_folder.change(units=(ListedUnit("Medic 4", "als", "Sample EMS"),))
    on_scene.tab("Staging")
    on_scene.tap("Unit in", "Medic 4")
    assert [(unit.name, unit.agency) for unit in on_scene.incident.units.staged("als")] == [("Medic 4", "Sample EMS")]


def test_a_hospitals_number_is_three(in_drill):
    in_drill.tab("Med Comm")
    in_drill.tap("Northside red Can take", "Red 6", "Save")
    in_drill.tap("Northside green Can take", "Green 20", "Save")
    northside = in_drill.incident.hospitals.get("Northside")
    assert (northside.can_take(Color.RED), northside.can_take(Color.GREEN)) == (6, 20)
