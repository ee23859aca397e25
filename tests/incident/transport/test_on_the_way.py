"""Changes of unit, second transfers, and two units with one call sign."""

import pytest

from mci_tablet.errors import NeedsOverride, Objection, Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident import timeline
from mci_tablet.incident.staging.state import UnitStatus
from mci_tablet.reports.loose_ends import loose_ends
from tests.incident.asking import RED, YELLOW, alert, late, run, victim
from tests.tablets import wait


@pytest.fixture
def out(logbook):
    """M1 left for Harbor ten minutes ago, with reds 1 and 2."""
    run(logbook, do.ListHospital("Harbor", 30, air_minutes=8), do.ListHospital("Northside", 8))
    run(logbook, do.Intake("1", color=RED), do.Intake("2", color=RED), do.StageUnit("M1", "als", "County"))
    logbook.do(do.Depart("M1", ("1", "2"), "Harbor"))
    wait(logbook, 10)
    return logbook


def reds_sent(logbook):
    return {hospital.name: hospital.sent[RED] for hospital in logbook.incident.hospitals if hospital.sent}


def open_trips(logbook):
    return {trip.unit: [each.tag for each in trip.aboard] for trip in loose_ends(logbook.incident).trips}


def test_a_change_of_unit_ends_the_first_trip_and_the_hospital_counts_each_victim_once(out):
    entry = out.do(do.ChangeUnit("M2", unit="M1"))
    assert (reds_sent(out), open_trips(out)) == ({"Harbor": 2}, {"M2": ["1", "2"]})
    assert out.incident.units.get("M1").status is UnitStatus.HANDED_OVER
    assert timeline.sentence(out.incident, entry) == "M2 took over 2 red (1, 2) from M1, for Harbor"
    assert alert(out, "conflict") is None


def test_a_helicopter_takes_one_of_two_to_another_hospital(out):
    out.do(do.ChangeUnit("Air 1", ("2",), "Northside", "air", unit="M1"))
    assert (reds_sent(out), open_trips(out)) == ({"Harbor": 1, "Northside": 1}, {"M1": ["1"], "Air 1": ["2"]})
    assert out.incident.units.get("Air 1").trips[0].leg.air


def test_cancelling_the_second_trip_puts_them_back_on_the_first(out):
    run(out, do.ChangeUnit("M2", hospital="Northside", unit="M1"), do.CancelTrip(unit="M2"))
    assert (reds_sent(out), open_trips(out)) == ({"Harbor": 2}, {"M1": ["1", "2"]})


@pytest.mark.parametrize(
    ("change", "reason"),
    [(do.ChangeUnit("m1", unit="M1"), "on M1 already"), (do.ChangeUnit("M3", ("2",), unit="M1"), "2 is not aboard")],
)
def test_a_change_that_cannot_have_happened_is_refused(out, change, reason):
    out.do(do.ChangeUnit("M2", ("2",), unit="M1"))
    with pytest.raises(Refusal, match=reason):
        out.do(change)


@pytest.mark.parametrize(("answer", "rows"), [("changed-units", ["1", "2"]), ("mistake", ["2"])])
def test_someone_sent_again_changed_units_or_was_never_on_the_first(out, answer, rows):
    with pytest.raises(NeedsOverride) as refused:
        out.do(do.Depart("M2", ("1",), "Harbor"))
    assert refused.value.objections == [Objection.TRANSPORTED]
    out.do(do.Depart("M2", ("1",), "Harbor", earlier_trip=answer))
    assert (reds_sent(out), open_trips(out)) == ({"Harbor": 2}, {"M1": ["2"], "M2": ["1"]})
    assert [each.victim.tag for each in out.incident.units.get("M1").trips[0].passengers] == rows


def test_a_diversion_after_an_arrival_is_a_second_transfer_and_the_arrival_stands(out):
    run(out, do.Arrive(unit="M1"), do.Divert("Northside", unit="M1"))
    assert [(trip.hospital, bool(trip.arrived)) for trip in out.incident.trips] == [
        ("Harbor", True),
        ("Northside", False),
    ]


def test_a_unit_corrected_to_a_helicopter_keeps_its_kind_and_is_timed_by_air(out):
    out.do(do.CorrectTrip("Air 1", type="air", unit="M1"))
    (trip,) = out.incident.trips
    assert (out.incident.units.get("Air 1").type, trip.leg.air, trip.leg.minutes) == ("air", True, 8)
    out.do(do.CorrectTrip("M1", unit="Air 1"))
    assert [unit.name for unit in out.incident.units] == ["M1"]


def test_a_second_agencys_unit_leaves_the_first_ones_trip_open_and_takes_the_bare_call_sign(out):
    run(out, do.StageUnit("M1", "bls", "City"), do.Depart("M1", (do.LoadItem("3", color=YELLOW),), "Northside"))
    assert open_trips(out) == {"M1": ["1", "2"], "M1 (City)": ["3"]}
    assert [(unit.name, unit.type) for unit in out.incident.units] == [("M1 (County)", "als"), ("M1 (City)", "bls")]
    run(out, do.Divert("Northside", unit="M1 (County)"), do.Arrive(unit="M1"))
    assert (open_trips(out), reds_sent(out)) == ({"M1": ["1", "2"]}, {"Northside": 2})
    out.do(do.StageUnit("M1", agency="county"))
    assert [unit.name for unit in out.incident.units.staged()] == ["M1 (county)"]


@pytest.mark.parametrize("back", [do.StageUnit("M1"), do.StageUnit("M1", agency="City", another=False)])
def test_a_unit_that_is_back_is_one_unit_and_its_trip_is_over(out, back):
    assert back.may_be_another(out.incident)
    out.do(back)
    assert ([unit.name for unit in out.incident.units], open_trips(out)) == (["M1"], {})


def test_namesakes_with_no_agency_are_numbered_and_undo_gives_the_name_back(logbook):
    run(logbook, do.StageUnit("M1"), do.StageUnit("M1", another=True), do.AssignUnit("M1 (no. 1)", "Triage"))
    assert [(unit.name, unit.task) for unit in logbook.incident.units] == [("M1 (no. 1)", "Triage"), ("M1 (no. 2)", "")]
    run(logbook, do.Undo(), do.Undo())
    assert [unit.name for unit in logbook.incident.units] == ["M1"]


def test_a_namesake_entered_late_is_judged_by_whether_the_first_was_out_then(out):
    out.do(do.Arrive(unit="M1"))
    late(out, 5, do.StageUnit("M1", "bls", "City"))
    assert out.incident.units.arrived == {"als": 1, "bls": 1}


def test_a_unit_sent_home_with_victims_aboard_still_has_an_open_trip(out):
    out.do(do.Demobilize("M1"))
    assert open_trips(out) == {"M1": ["1", "2"]}
    assert victim(out, "1").trip


def test_a_unit_that_takes_over_on_the_way_keeps_the_victims_that_it_had(out):
    run(out, do.Depart("M2", ("3",), "Harbor"), do.ChangeUnit("M2", unit="M1"))
    assert [[each.tag for each in trip.aboard] for trip in out.incident.units.open_trips] == [["3"], ["1", "2"]]


@pytest.mark.parametrize(("arrived", "left"), [(False, 3), (True, 2)])
def test_someone_who_is_brought_back_before_the_unit_arrives_gives_their_bed_back(logbook, arrived, left):
    run(logbook, do.SetCapacity("Mercy", red=3), do.Intake("1", color=RED), do.Depart("M1", ("1",), "Mercy"))
    if arrived:
        logbook.do(do.Arrive(unit="M1"))
    logbook.do(do.Intake("1", back=True))
    assert (logbook.incident.hospitals.get("Mercy").left(RED), len(list(logbook.incident.trips))) == (left, 1)
