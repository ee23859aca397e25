import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.alerts import alerts
from mci_tablet.incident.oddities import oddities
from mci_tablet.incident.timers import reassessment_due
from tests.incident.asking import BLACK, GRAY, GREEN, RED, UNKNOWN, YELLOW, alert, late, run, victim
from tests.tablets import wait

RED_IN, GREEN_IN = do.Intake("1", color=RED), do.Intake("1", color=GREEN)
LEAVE = do.Depart("M1", ("1",), "Harbor")

# An alert's kind, the steps whose last one raises it (a number is a wait in minutes), and what clears it.
CASES = [
    ("emergency", [do.CallEmergency("collapse", evacuate=True)], do.AllClear()),
    ("roll-call", [do.StageUnit("E1"), do.CallRoll()], do.AnswerRoll("E1")),
    ("red-waiting", [RED_IN, 9, 1], LEAVE),
    ("red-waiting", [RED_IN, do.StageUnit("E1", "suppression"), do.StageUnit("M1", "bls")], do.AssignUnit("M1")),
    ("tourniquet", [GREEN_IN, do.SetTourniquet("1"), 59, 1], do.SetTourniquet("1", on=False)),
    (
        "over-capacity",
        [RED_IN, do.SetCapacity("Harbor", 1), LEAVE, do.CountWalkIns("Harbor", RED)],
        do.SetCapacity("Harbor", 2),
    ),
    ("level-low", [do.CountRibbons(GREEN, 20), do.CountRibbons(BLACK, 1)], do.SetLevel(3)),
    ("level-low", [do.SetLevel(None), do.CountRibbons(GREEN, 4), GREEN_IN], do.SetLevel(1)),
    ("odd", [GREEN_IN, LEAVE, GREEN_IN], do.Acknowledge()),
    ("odd", [RED_IN, do.Release("1")], do.MoveBack("1", "treatment")),
    ("odd", [GREEN_IN, LEAVE, do.Release("1")], do.Acknowledge()),
    ("odd", [LEAVE, do.SetCapacity("Harbor", status="divert")], do.Divert("Northside", unit="M1")),
    (
        "odd",
        [do.StageUnit("M1", "air"), do.ListHospital("Harbor", has=()), LEAVE],
        do.ListHospital("Harbor", has=("helipad",)),
    ),
    (
        "odd",
        [do.ListHospital("Harbor", has=("children-only",)), LEAVE, do.DescribeVictim("1", age=40)],
        do.Arrive(unit="M1"),
    ),
    ("trauma-alert", [RED_IN, do.DescribeVictim("1", trauma_alert=True)], do.ReportTrauma("1")),
    ("units-asked", [do.MakeRequest("units", "als")], do.UpdateRequest("sent", "als")),
    ("supplies-asked", [do.MakeRequest("supplies", "Splints")], do.UpdateRequest("cancelled", "Splints")),
    ("reserve-low", [GREEN_IN, do.StageUnit("M2", "als")], do.StageUnit("M3", "bls")),
    ("reserve-low", [do.StageUnit("M2", "als"), do.CountRibbons(BLACK, 1), GREEN_IN], LEAVE),
    ("reassess", [RED_IN, 4, 1], do.RecordVitals("1")),
    ("reassess", [do.Intake("1", color=YELLOW), 14, 1], do.Triage("1", color=YELLOW)),
    ("reassess", [GREEN_IN, 29, 1], LEAVE),
    ("reassess", [do.Intake("1", color=GRAY), 4, 1], do.RecordVitals("1")),
    ("reassess", [do.Intake("1"), 4, 1], do.Triage("1", color=YELLOW)),
    ("uncounted", [do.Intake("1", RED)], do.CountRibbons(RED, 1, moved=1)),
    ("uncounted", [do.Intake("1", RED)], do.AcceptUncounted()),
    ("unreported", [RED_IN], do.ReportCount()),
    ("hospital-silent", [GREEN_IN, do.SetCapacity("Harbor", 1), 19, 1], do.SetCapacity("Harbor")),
]


@pytest.mark.parametrize(("kind", "steps", "cure"), CASES, ids=[case[0] for case in CASES])
def test_an_alert_comes_with_its_cause_and_clears_by_itself(logbook, kind, steps, cure):
    for step in steps:
        assert alert(logbook, kind) is None
        wait(logbook, step) if isinstance(step, int) else logbook.do(step)
    assert alert(logbook, kind).vests
    logbook.do(cure)
    assert alert(logbook, kind) is None


@pytest.mark.parametrize(("color", "minutes"), [(RED, 5), (GRAY, 5), (UNKNOWN, 5), (YELLOW, 15), (GREEN, 30)])
def test_a_victim_in_treatment_is_due_a_reassessment_after_their_colors_minutes(logbook, color, minutes):
    logbook.do(do.Intake("1", color=None if color is UNKNOWN else color))
    wait(logbook, minutes - 1)
    assert not reassessment_due(logbook.incident, victim(logbook, "1"), logbook.now())
    wait(logbook, 1)
    assert reassessment_due(logbook.incident, victim(logbook, "1"), logbook.now())


def test_the_dead_and_those_who_have_left_are_never_due_a_reassessment(logbook):
    run(logbook, RED_IN, LEAVE, do.Intake("2", color=BLACK))
    wait(logbook, 600)
    assert not any(reassessment_due(logbook.incident, each, logbook.now()) for each in logbook.incident.victims)
    assert alert(logbook, "reassess") is None


def test_a_bad_day_gives_one_alert_of_each_kind_with_the_most_pressing_first(logbook):
    run(logbook, *(do.Intake(str(tag), RED) for tag in range(50)), do.CallEmergency())
    wait(logbook, 30)
    kinds = [each.kind for each in alerts(logbook.incident, logbook.now())]
    assert kinds == ["emergency", "red-waiting", "level-low", "reassess", "uncounted", "unreported", "unnotified"]
    assert alert(logbook, "red-waiting").text == "Red 0 has waited 30 min; 50 reds are on scene"


def test_an_intake_back_dated_to_before_the_departure_is_not_odd(logbook):
    wait(logbook, 10)
    logbook.do(LEAVE)
    late(logbook, 5, GREEN_IN)
    assert oddities(logbook.incident) == []


def test_an_override_for_one_hospitals_divert_does_not_cover_anothers(logbook):
    run(logbook, do.SetCapacity("Harbor", status="divert"), do.SetCapacity("Northside", status="divert"))
    run(
        logbook,
        do.Depart("M1", ("1",), "Harbor", override="Life at risk"),
        do.CorrectTrip(hospital="Northside", unit="M1"),
    )
    assert alert(logbook, "odd").text == "M1 is bound for Northside, which is on divert"


def test_dispatch_is_behind_when_only_the_colors_have_changed(logbook):
    run(logbook, RED_IN, do.ReportCount(), do.Triage("1", color=GREEN))
    assert alert(logbook, "unreported").text == "Colors have changed since the last report"


def test_an_alert_names_an_untagged_red_by_their_ribbon(logbook):
    logbook.do(do.CountRibbons(RED, 1))
    wait(logbook, 12)
    assert alert(logbook, "red-waiting").text == "Red ribbon has waited 12 min"


def test_a_death_makes_the_medical_examiner_a_required_notification(logbook):
    run(logbook, do.SetLevel(None), do.CountRibbons(RED, 1))
    assert alert(logbook, "unnotified") is None
    run(logbook, do.CountRibbons(BLACK, 1))
    assert alert(logbook, "unnotified").subject == "medical-examiner"
    run(logbook, do.Notify("medical-examiner"))
    assert alert(logbook, "unnotified") is None


def test_of_several_overdue_tourniquets_the_alert_names_the_oldest(logbook):
    run(logbook, GREEN_IN, do.Intake("2", color=GREEN), do.SetTourniquet("2"))
    wait(logbook, 10)
    logbook.do(do.SetTourniquet("1"))
    wait(logbook, 60)
    assert alert(logbook, "tourniquet").text == "Tourniquet on 2 for 70 min; 2 victims have had one too long"
