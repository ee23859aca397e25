from mci_tablet.incident import actions as do
from mci_tablet.incident.units import Status
from tests.incident.asking import run


def test_a_unit_goes_round_and_has_a_row_for_each_visit_but_arrives_once(logbook):
    for action, status in [
        (do.Stage("M1", "ALS"), Status.STAGED),
        (do.Stage("m1"), Status.STAGED),
        (do.Depart("M1", ("1",), "Harbor"), Status.TRANSPORTING),
        (do.Arrive(unit="M1"), Status.AT_HOSPITAL),
        (do.Stage("M1"), Status.STAGED),
        (do.Assign("M1", "Treatment"), Status.ASSIGNED),
        (do.Demobilize("M1"), Status.DEMOBILIZED),
    ]:
        logbook.do(action)
        assert logbook.incident.units.get("M1").status is status
    assert [visit.to for visit in logbook.incident.units.visits] == ["Harbor", "Treatment"]
    assert logbook.incident.units.arrived == {"als": 1}


def test_a_separate_fire_assignment_does_not_count_toward_the_plan(logbook):
    run(logbook, do.Stage("E1", "suppression"), do.Stage("E2", "suppression"), do.DescribeUnit("E2", separate=True))
    assert logbook.incident.units.arrived == {"suppression": 1}


def test_the_unit_that_has_waited_longest_is_next_up(logbook):
    run(logbook, do.Stage("M1"), do.Stage("M2"), do.Assign("M1"), do.Stage("M1"))
    assert [unit.name for unit in logbook.incident.units.staged()] == ["M2", "M1"]
