"""Single cases of the two rules that test_stories.py tries at random."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.protocol.terms import Place
from tests.incident.asking import BLACK, GREEN, RED, YELLOW, late, run, total, victim
from tests.tablets import meet, tablet, wait


def colors(logbook):
    return {color: count.total for color, count in logbook.incident.tally.items() if count.total}


def send(logbook, *victims, unit="M1"):
    return logbook.do(do.Depart(unit, victims, "Harbor"))


def test_a_late_walk_up_gives_back_the_ribbon_that_transport_claimed_for_their_tag(logbook):
    logbook.do(do.CountRibbons(RED, 1))
    wait(logbook, 10)
    send(logbook, do.LoadItem("1", RED))
    late(logbook, 5, do.Intake("1", color=RED))
    assert tuple(logbook.incident.tally[RED]) == (1, 0, 0, 1)


def test_a_late_intake_takes_the_ribbon_that_was_picked_and_a_later_color_stands(logbook):
    run(logbook, do.Triage(color=RED), do.DescribeVictim("Ribbon 1", trapped=True))
    wait(logbook, 10)
    logbook.do(do.Triage("1", RED, GREEN))
    late(logbook, 5, do.Intake("1", record="Ribbon 1"))
    assert (colors(logbook), victim(logbook, "1").trapped) == ({GREEN: 1}, False)


def test_a_struck_retriage_leaves_a_ribbon_in_its_first_color_whatever_was_noted_since(logbook):
    wrong = run(logbook, do.CountRibbons(RED, 1, area="Bus"), do.Triage("Ribbon 1", color=GREEN))
    run(logbook, do.DescribeVictim("Ribbon 1", trapped=True), do.Strike(wrong.id))
    assert (colors(logbook), logbook.incident.site.area("Bus").counts) == ({RED: 1}, {RED: 1})


def test_an_areas_count_follows_a_recheck_that_is_keyed_after_the_next_one(logbook):
    logbook.do(do.Triage(color=RED, area="Bus"))
    wait(logbook, 10)
    logbook.do(do.Triage("Ribbon 1", color=BLACK))
    late(logbook, 5, do.Triage("Ribbon 1", color=YELLOW))
    assert logbook.incident.site.area("Bus").counts == {BLACK: 1}


def test_already_counted_after_the_areas_total_hides_nobody(logbook):
    run(logbook, do.CountRibbons(YELLOW, 3, area="Bus"), do.Triage(color=BLACK, area="Bus"))
    run(logbook, do.CountArea("Bus", do.Totals(yellow=2, black=1)), do.AlreadyCounted("Ribbon 4", YELLOW))
    assert colors(logbook) == {YELLOW: 2, BLACK: 1}


def test_a_cancelled_trips_ribbon_may_be_the_one_that_left_since(logbook):
    logbook.do(do.CountRibbons(RED, 1))
    wrong = send(logbook, do.LoadItem(ribbon=RED))
    send(logbook, do.LoadItem(ribbon=RED), unit="M2")
    logbook.do(do.CancelTrip(trip=wrong.id))
    assert tuple(logbook.incident.tally[RED]) == (0, 0, 0, 1)


@pytest.mark.parametrize(("answer", "reds"), [("there", 2), ("moved", 1)])
def test_a_cancelled_trips_ribbon_is_asked_about_when_every_counted_one_has_been_picked(logbook, answer, reds):
    logbook.do(do.Triage(color=RED))
    wrong = send(logbook, do.LoadItem(ribbon=RED))
    run(logbook, do.Intake("1", record=f"u:{logbook.incident.timeline[1].id}.00001"), do.CancelTrip(trip=wrong.id))
    assert total(logbook) == 2
    logbook.do(do.SettleDoubt(answer))
    assert (total(logbook), doubts(logbook.incident)) == (reds, [])


def test_adding_someone_to_an_old_trip_does_not_hide_that_they_were_taken_in_since(logbook):
    logbook.do(do.Intake("2", color=GREEN))
    wait(logbook, 1)
    send(logbook, "1")
    wait(logbook, 20)
    run(logbook, do.Intake("2", color=RED), do.CorrectTrip(add=("2",), unit="M1"))
    assert victim(logbook, "2").place is Place.TREATMENT
    assert [doubt.question for doubt in doubts(logbook.incident)] == ["Is 2 back on scene?"]


def test_a_color_that_is_moved_to_another_card_replaces_theirs_and_is_their_color_on_leaving(logbook):
    run(logbook, do.Intake("1", color=RED), do.Intake("2", color=RED))
    other = tablet(logbook, "B")
    wrong = other.do(do.Triage("1", color=YELLOW))
    meet(logbook, other)
    send(logbook, "2")
    logbook.do(do.Reassign(wrong.id, "1", "2"))
    assert [(each.color, each.in_conflict) for each in logbook.incident.victims] == [(RED, False), (YELLOW, False)]
    assert logbook.incident.hospitals.get("Harbor").sent == {YELLOW: 1}


def test_cancelling_a_trip_takes_nobody_from_an_earlier_total_for_the_whole_scene(logbook):
    logbook.do(do.CountArea("", do.Totals(5)))
    send(logbook, do.LoadItem(ribbon=RED))
    logbook.do(do.CancelTrip(unit="M1"))
    assert tuple(logbook.incident.tally[RED]) == (5, 0, 0, 0)


def test_a_late_return_keeps_someone_off_every_later_unit_that_their_trip_changed_to(logbook):
    logbook.do(do.Intake("1", color=RED))
    send(logbook, "1", do.LoadItem(ribbon=GREEN))
    wait(logbook, 10)
    run(logbook, do.ChangeUnit("M2", unit="M1"), do.ChangeUnit("M3", unit="M2"))
    late(logbook, 5, do.Intake("1", back=True))
    assert victim(logbook, "1").place is Place.TREATMENT


def test_a_trip_that_is_cancelled_by_mistake_gets_its_units_kind_back(logbook):
    logbook.do(do.AssignUnit("Air 4", "Triage"))
    trip = logbook.do(do.Depart("Air 4", (do.LoadItem("1", RED),), "Harbor", type="air"))
    logbook.do(do.CancelTrip(trip=trip.id))
    logbook.undo()
    assert logbook.incident.units.get("Air 4").type == "air"
