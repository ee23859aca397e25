"""When a call is due again, and what is then said."""

import pytest
from msgspec.structs import replace

from mci_tablet.incident import actions as do
from mci_tablet.incident import events as ev
from mci_tablet.incident.command import response, signs
from mci_tablet.incident.oddities import oddities
from mci_tablet.incident.state import Incident
from mci_tablet.reports import radio
from tests.incident.asking import GREEN, RED, YELLOW, alert, run
from tests.tablets import meet, tablet, wait

HAZMAT = do.SizeUp(hazards=("contamination",))


@pytest.fixture
def told(logbook):
    """Medical Control has heard of the situation, and of M1 with yellow 1 and green 2."""
    run(logbook, do.Intake("1", color=YELLOW), do.Intake("2", color=GREEN), do.Notify("medical-control"))
    run(logbook, do.Depart("M1", ("1", "2"), "Harbor"), do.PassOn(unit="M1"))
    return logbook


def due(logbook):
    calls = (radio.call_about(logbook.incident, subject) for subject in radio.call_subjects(logbook.incident))
    return [call for call in calls if not call.status.passed_on]


def pass_all_on(logbook):
    for call in due(logbook):
        logbook.do(call.tick)


@pytest.mark.parametrize(
    ("change", "update"),
    [
        (do.DescribeVictim("1", contaminated=True), "CONTAMINATION"),
        (do.Triage("2", color=RED), "2 is now red"),
        (do.RecordDeath("1"), "1 has died"),
        (do.GiveAntidote("1", "Atropine"), "antidotes for 1"),
        (do.Divert("Northside", unit="M1"), "Northside, and not Harbor"),
        (do.CorrectTrip("M2", unit="M1"), "M2, and not M1"),
        (do.CorrectTrip(add=("3",), unit="M1"), "who is aboard has changed"),
        (do.CorrectTrip(remove=("2",), unit="M1"), "who is aboard has changed"),
        (do.ChangeUnit("M2", unit="M1"), "M2 has taken over from M1"),
    ],
)
def test_a_call_is_due_again_as_an_update_until_that_is_passed_on(told, change, update):
    assert (due(told), alert(told, "call-again")) == ([], None)
    told.do(change)
    (call,) = due(told)
    assert call.words[0] == f"Update: {update}."
    assert alert(told, "call-again")
    told.do(call.tick)
    assert (due(told), alert(told, "call-again")) == ([], None)


@pytest.mark.parametrize(
    "changes",
    [
        [do.Triage("1", color=GREEN)],
        [do.DescribeVictim("1", name="Alex Sample")],
        [do.Retag("1", "7")],
        [do.CorrectTrip(minutes=9, unit="M1")],
        [do.Arrive(unit="M1"), do.Triage("2", color=RED)],
        [do.Arrive(unit="M1"), do.Depart("M2", ("1",), "Northside", override="Second transfer")],
        [do.CorrectTrip(hospital="Northside", unit="M1"), do.CorrectTrip(hospital="Harbor", unit="M1")],
    ],
)
def test_what_the_listener_need_not_know_is_no_reason_to_call_again(told, changes):
    run(told, *changes)
    assert alert(told, "call-again") is None


def test_contamination_found_later_is_owed_to_everyone_who_was_told_even_after_the_arrival(told):
    run(told, do.Notify("hospitals"), do.Arrive(unit="M1"), HAZMAT)
    assert [call.title for call in due(told)] == ["The situation", "All hospitals", "M1 to Harbor"]
    assert due(told)[2].words[-1] == "Exposure: unknown agent. 2 NOT decontaminated."
    assert not any(signs.shown(told.incident, sign) for sign in ("notified:hospitals", "exposure-passed"))
    pass_all_on(told)
    assert all(signs.shown(told.incident, sign) for sign in ("notified:hospitals", "exposure-passed"))
    told.do(do.SizeUp(agent="chlorine"))
    assert len(due(told)) == 3


def test_a_call_made_without_seeing_another_tablets_entry_is_due_again_when_they_meet(told):
    treatment = tablet(told, "B")
    treatment.do(do.Triage("2", color=RED))
    wait(told, 5)
    told.do(do.PassOn(unit="M1"))
    meet(told, treatment)
    assert alert(told, "call-again").text == "Call again about M1: 1 now red"


def test_a_call_that_the_first_release_ticked_is_judged_by_the_record_as_it_then_was(told):
    def as_first_release():
        def bare(event):
            return ev.PassedOn(event.trip) if isinstance(event, ev.PassedOn) else event

        return Incident(replace(e, events=tuple(map(bare, e.events))) for e in told.incident.entries.values())

    assert not as_first_release().trips.outdated
    told.do(HAZMAT)
    assert as_first_release().trips.outdated


@pytest.mark.parametrize("change", [do.RecordDeath("1"), do.Divert("Northside", unit="M1")])
def test_a_trauma_alert_is_reported_again_after_a_death_or_a_diversion(told, change):
    run(told, do.DescribeVictim("1", trauma_alert=True), do.ReportTrauma("1"), change)
    assert due(told)[0].title == "Trauma alert 1"
    assert due(told)[0].words[0].startswith("Update: ")
    pass_all_on(told)
    assert alert(told, "call-again") is None


def test_the_call_gives_injuries_a_child_and_a_responder_and_never_a_name(logbook):
    run(logbook, do.Intake("1", color=RED), do.Intake("2", color=YELLOW), do.Intake("3", color=GREEN))
    logbook.do(do.DescribeVictim("1", name="Alex Sample", age=4, sex="F", injuries="Head: bleeding"))
    run(logbook, do.DescribeVictim("2", responder=True), do.Depart("M1", ("1", "2", "3"), "Harbor"))
    assert due(logbook)[-1].words == [
        "M1 is en route to Harbor with 3 victims: 1 red, 1 yellow, 1 green.",
        "Red 1: child, F 4, Head: bleeding.",
        "Yellow 2: responder.",
        "ETA not known.",
    ]


def test_the_call_says_who_is_not_decontaminated(logbook):
    run(logbook, HAZMAT, do.SizeUp(agent="chlorine"), do.Intake("1"), do.Intake("2"), do.Decon("2"))
    logbook.do(do.Depart("M1", ("1", "2"), "Harbor", override="Life at risk"))
    assert "Exposure: chlorine. 1 NOT decontaminated, 1 gross decon." in due(logbook)[-1].words


def test_someone_who_turns_red_on_the_way_comes_before_every_other_call(told):
    run(told, do.Intake("3", color=GREEN), do.Depart("Bus", ("3",), "Upstate", minutes=95), do.PassOn(unit="Bus"))
    run(told, HAZMAT, do.Triage("3", color=RED))
    assert alert(told, "call-again").text == "Call again about Bus: 1 now red, contamination, and 2 more"
    assert (due(told)[0].title, due(told)[0].status_words) == ("Bus to Upstate", "Call again: 1 now red, contamination")
    assert told.incident.hospitals.get("Upstate").worsened == {RED: 1}


@pytest.mark.parametrize(("kind", "minutes", "asked"), [("bus", 9, True), ("als", 95, True), ("als", 9, False)])
def test_a_new_red_who_is_far_out_or_without_als_raises_an_alert_even_before_the_call(logbook, kind, minutes, asked):
    run(logbook, do.Intake("1", color=GREEN), do.Depart("U1", ("1",), "Harbor", type=kind, minutes=minutes))
    logbook.do(do.Triage("1", color=RED))
    assert due(logbook)[0].status_words == "To call in: 1 now red"
    assert [odd.text for odd in oddities(logbook.incident)] == ["Divert or intercept U1? 1 now red"] * asked


def test_a_crew_that_left_before_contamination_was_known_is_to_be_warned(told):
    run(told, HAZMAT, do.Depart("M2", ("5",), "Harbor", decon=True), do.Depart("M3", ("6",), "Harbor", override="Go"))
    assert [odd.text for odd in oddities(told.incident)] == ["Warn the crew of M1: contamination"]


def test_an_update_leaves_the_time_of_first_contact(told):
    first = signs.shown(told.incident, "notified:medical-control")
    wait(told, 2)
    told.do(HAZMAT)
    pass_all_on(told)
    assert signs.shown(told.incident, "notified:medical-control") == first
    assert next(each.told for each in response.notices(told.incident) if each.key == "medical-control") == first
