import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.staging.state import UnitStatus
from tests.incident.asking import run


def test_a_unit_goes_round_and_has_a_row_for_each_visit_but_arrives_once(logbook):
    for action, status in [
        (do.StageUnit("M1", "ALS"), UnitStatus.STAGED),
        (do.StageUnit("m1"), UnitStatus.STAGED),
        (do.Depart("M1", ("1",), "Harbor"), UnitStatus.TRANSPORTING),
        (do.Arrive(unit="M1"), UnitStatus.AT_HOSPITAL),
        (do.StageUnit("M1"), UnitStatus.STAGED),
        (do.AssignUnit("M1", "Treatment"), UnitStatus.ASSIGNED),
        (do.Demobilize("M1"), UnitStatus.DEMOBILIZED),
    ]:
        logbook.do(action)
        assert logbook.incident.units.get("M1").status is status
    assert [visit.to for visit in logbook.incident.units.visits] == ["Harbor", "Treatment"]
    assert logbook.incident.units.arrived == {"als": 1}


def test_a_separate_fire_assignment_does_not_count_toward_the_plan(logbook):
    run(
        logbook,
        do.StageUnit("E1", "suppression"),
        do.StageUnit("E2", "suppression"),
        do.DescribeUnit("E2", separate=True),
    )
    assert logbook.incident.units.arrived == {"suppression": 1}


def test_the_unit_that_has_waited_longest_is_next_up(logbook):
    run(logbook, do.StageUnit("M1"), do.StageUnit("M2"), do.AssignUnit("M1"), do.StageUnit("M1"))
    assert [unit.name for unit in logbook.incident.units.staged()] == ["M2", "M1"]


def test_a_unit_that_is_out_of_service_keeps_its_victims_until_another_takes_them(logbook):
    run(logbook, do.Depart("M1", ("1",), "Harbor"), do.Demobilize("M1", out_of_service=True))
    assert [trip.unit for trip in logbook.incident.units.open_trips] == ["M1"]
    logbook.do(do.ChangeUnit("M2", unit="M1"))
    assert logbook.incident.units.get("M1").status is UnitStatus.OUT_OF_SERVICE


@pytest.mark.parametrize("order", [1, -1])
def test_a_unit_that_holds_a_position_is_not_in_staging(logbook, order):
    run(logbook, *[do.StageUnit("Battalion 1", "other"), do.HoldPosition("command", "battalion 1")][::order])
    unit = logbook.incident.units.get("Battalion 1")
    assert (unit.status, unit.task) == (UnitStatus.ASSIGNED, logbook.incident.command.top_position.title)
