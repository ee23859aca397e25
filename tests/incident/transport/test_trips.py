import pytest

from mci_tablet.errors import NeedsOverride, Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident import timeline
from mci_tablet.incident.hospitals.calls import calls_to_make
from mci_tablet.incident.staging.state import UnitStatus
from mci_tablet.incident.victims.state import ColorTally
from mci_tablet.protocol.terms import Place
from mci_tablet.reports import radio
from tests.incident.asking import BLACK, GREEN, RED, alert, late, run, total
from tests.tablets import wait


def only_trip(logbook):
    (trip,) = logbook.incident.trips.including_cancelled
    return trip


def test_an_unknown_unit_and_hospital_are_added_and_match_whatever_the_case_or_spacing(logbook):
    run(logbook, do.Depart("Patrol 12", ("1",), "St. Anne"), do.Depart("patrol12", ("2",), "st.  anne"))
    assert [(trip.unit, trip.hospital) for trip in logbook.incident.trips] == [("Patrol 12", "St. Anne")] * 2


def test_a_red_may_skip_treatment(logbook):
    run(
        logbook,
        do.CountRibbons(RED, 3),
        do.Depart("M1", (do.LoadItem("1", RED), do.LoadItem(ribbon=RED), "1"), "Harbor"),
    )
    assert logbook.incident.tally[RED] == ColorTally(site=1, transported=2)


@pytest.mark.parametrize(
    ("before", "objection"),
    [
        (do.SizeUp(hazards=("contamination",)), "1 has not been through decon"),
        (do.Triage("1", color=BLACK), "1 is black"),
        (do.Depart("M2", ("1",), "Northside"), "1 already left on M2"),
        (do.SetCapacity("Harbor", status="divert"), "Harbor is on divert"),
    ],
)
def test_four_departures_need_an_override_whose_reason_is_logged(logbook, before, objection):
    run(logbook, do.Intake("1", color=RED), before)
    with pytest.raises(NeedsOverride, match=objection):
        logbook.do(do.Depart("M1", ("1",), "Harbor", override=" "))
    entry = logbook.do(do.Depart("M1", ("1",), "Harbor", override="Life at risk"))
    assert timeline.sentence(logbook.incident, entry).endswith("Override: Life at risk")
    assert (total(logbook), alert(logbook, "conflict"), alert(logbook, "odd")) == (1, None, None)


def test_decon_or_a_word_that_they_are_clean_lets_victims_leave(logbook):
    run(logbook, do.SizeUp(hazards=("contamination",)), do.Intake("1"), do.Intake("2"))
    run(logbook, do.Decon("1"), do.DescribeVictim("2", contaminated=False), do.Depart("M1", ("1", "2"), "Harbor"))
    logbook.do(do.CorrectTrip(unit="M1", add=("3",), decon=True))
    assert "Exposure: unknown agent. 1 gross decon, 1 had decon." in radio.departure_call(
        logbook.incident, only_trip(logbook)
    )


def test_a_cancelled_trip_puts_everyone_back_where_they_were(logbook):
    run(logbook, do.CountRibbons(RED, 3), do.Intake("1", RED), do.StageUnit("M1", "als"))
    before = logbook.incident.tally
    run(logbook, do.Depart("M1", ("1", do.LoadItem(ribbon=RED, count=2)), "Harbor"), do.CancelTrip(unit="M1"))
    assert (logbook.incident.tally, logbook.incident.units.get("M1").status) == (before, UnitStatus.STAGED)
    logbook.do(do.Intake("2", RED))
    assert (total(logbook), len(only_trip(logbook).taken_off)) == (3, 3)


def test_a_correction_changes_the_row_and_keeps_its_time_out(logbook):
    run(logbook, do.Intake("1", color=RED), do.Depart("M1", ("1",), "Harbor"))
    wait(logbook, 5)
    logbook.do(do.CorrectTrip("M2", "Northside", add=("2",), remove=("1",), unit="M1"))
    logbook.do(do.DescribeVictim("1", "Alex Sample"))
    trip = only_trip(logbook)
    assert (trip.unit, trip.hospital, trip.departed.time) == ("M2", "Northside", "14:05")
    assert [each.victim.tag for each in trip.passengers] == ["2"]
    assert [(each.victim.name, each.victim.place) for each in trip.taken_off] == [("Alex Sample", Place.TREATMENT)]
    with pytest.raises(Refusal, match="1 is not on that trip"):
        logbook.do(do.CorrectTrip(remove=("1",), unit="M2"))


def test_a_diversion_moves_the_hash_marks_and_the_eta(logbook):
    run(logbook, do.ListHospital("Harbor", 10), do.ListHospital("Northside", 8))
    logbook.do(do.Depart("M1", (do.LoadItem(color=RED),), "Harbor"))
    wait(logbook, 4)
    logbook.do(do.Divert("Northside", unit="M1"))
    assert [hospital.sent[RED] for hospital in logbook.incident.hospitals] == [0, 1]
    assert f"{only_trip(logbook).eta:%H:%M}" == "14:17"


def test_a_diversion_back_dated_too_far_still_follows_the_departure(logbook):
    logbook.do(do.Depart("M1", ("1",), "Harbor"))
    late(logbook, 3, do.Divert("Northside", unit="M1"))
    assert only_trip(logbook).hospital == "Northside"


def test_a_helicopter_that_staging_never_saw_is_timed_by_air(logbook):
    run(logbook, do.ListHospital("Harbor", 40, ("helipad",), 9), do.Depart("Air 1", ("1",), type="Air"))
    assert (only_trip(logbook).leg.air, only_trip(logbook).leg.minutes) == (True, 9)


def test_a_unit_with_no_trip_cannot_arrive(logbook):
    with pytest.raises(Refusal, match="M1 has made no trip"):
        logbook.do(do.Arrive(unit="M1"))


def test_medical_control_is_owed_a_call_each_time_a_trip_changes(logbook):
    for change in (do.Depart("M1", ("1",), "Harbor"), do.Divert("Northside", unit="M1"), do.CancelTrip(unit="M1")):
        logbook.do(change)
        (trip,) = calls_to_make(logbook.incident)
        logbook.do(do.PassOn(trip=trip.id))
        assert not calls_to_make(logbook.incident)
    assert radio.departure_call(logbook.incident, trip) == ["Cancel M1 to Northside."]


def test_a_departure_is_worded_for_the_radio(logbook):
    run(logbook, do.Intake("1", color=RED), do.DescribeVictim("1", needs=("burn",)), do.SetTourniquet("1"))
    logbook.do(do.Depart("Medic 1", ("1", do.LoadItem(color=GREEN)), "Harbor", minutes=12))
    assert radio.departure_call(logbook.incident, only_trip(logbook)) == [
        "Medic 1 is en route to Harbor with 2 victims: 1 red, 1 green.",
        "Needs: 1 burn, 1 tourniquet.",
        "ETA 14:17.",
    ]
