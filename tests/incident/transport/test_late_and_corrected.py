"""A late entry gives the board that it would have given on time. A mistake and its correction leave no mark on it."""

from mci_tablet.incident import actions as do
from tests.incident.asking import RED, YELLOW, alert, late, run
from tests.tablets import meet, tablet, wait


def harbor_left(logbook):
    return logbook.incident.hospitals.get("Harbor").left(RED)


def send_red(tag, hospital="Harbor"):
    return do.Depart(f"M{tag}", (do.LoadItem(tag, color=RED),), hospital)


def test_two_more_beds_heard_before_two_were_sent_leaves_none(logbook):
    wait(logbook, 10)
    run(logbook, send_red("1"), send_red("2"))
    late(logbook, 5, do.SetCapacity("Harbor", 2, more=True))
    assert harbor_left(logbook) == 0


def test_a_departure_keyed_late_does_not_use_up_beds_that_were_offered_after_it(logbook):
    wait(logbook, 10)
    logbook.do(do.SetCapacity("Harbor", 2, more=True))
    late(logbook, 5, send_red("1"))
    assert harbor_left(logbook) == 2


def test_a_departure_that_med_comm_had_not_heard_of_does_use_them_up(logbook):
    transport = tablet(logbook, "B")
    transport.do(send_red("1"))
    wait(logbook, 5)
    logbook.do(do.SetCapacity("Harbor", 2, more=True))
    meet(logbook, transport)
    assert harbor_left(logbook) == 1


def test_someone_who_left_as_a_yellow_and_died_since_was_sent_as_a_yellow_with_no_override(logbook):
    logbook.do(do.Intake("1", color=YELLOW))
    wait(logbook, 10)
    run(logbook, do.RecordDeath("1"), do.SetCapacity("Harbor", status="divert"), do.SizeUp(hazards=("contamination",)))
    late(logbook, 5, do.Depart("M1", ("1",), "Harbor"))
    assert logbook.incident.hospitals.get("Harbor").sent == {YELLOW: 1}


def test_a_late_departure_with_no_hospital_gets_the_one_that_was_next_at_the_time(logbook):
    run(logbook, do.ListHospital("Near", 5), do.ListHospital("Far", 9))
    wait(logbook, 10)
    logbook.do(do.SetCapacity("Near", status="divert"))
    late(logbook, 5, do.Depart("M1", ("1",)))
    assert [trip.hospital for trip in logbook.incident.trips] == ["Near"]


def test_a_diversion_keyed_late_is_not_cancelled_by_a_correction_of_the_unit(logbook):
    logbook.do(send_red("1"))
    wait(logbook, 10)
    logbook.do(do.CorrectTrip("M2", unit="M1"))
    late(logbook, 5, do.Divert("Northside", unit="M2"))
    assert [(trip.unit, trip.hospital) for trip in logbook.incident.trips] == [("M2", "Northside")]


def test_an_arrival_keyed_late_that_came_before_a_diversion_is_pointed_out(logbook):
    logbook.do(send_red("1"))
    wait(logbook, 10)
    logbook.do(do.Divert("Northside", unit="M1"))
    late(logbook, 5, do.Arrive(unit="M1"))
    assert alert(logbook, "odd").text == "M1 was diverted after it had arrived at Harbor"
