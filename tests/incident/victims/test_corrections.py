import pytest

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident.hospitals.calls import calls_to_make
from mci_tablet.incident.victims.state import ColorTally
from mci_tablet.protocol.terms import Place
from tests.incident.asking import GREEN, RED, run, total, victim
from tests.tablets import meet, tablet


def test_two_tags_made_one_are_known_by_the_first_and_found_by_both(logbook):
    run(
        logbook,
        do.Intake("1", color=GREEN),
        do.Intake("2", color=RED),
        do.DescribeVictim("2", age=7),
        do.JoinVictims(("1", "2")),
    )
    one = victim(logbook, "2")
    assert (total(logbook), one.tag, one.color, one.age) == (1, "1", RED, 7)
    with pytest.raises(Refusal, match="already one victim"):
        logbook.do(do.JoinVictims(("2", "1")))


@pytest.mark.parametrize("back", [do.SplitVictims("1"), do.Undo()])
def test_records_split_again_each_have_their_own_facts(logbook, back):
    run(logbook, do.Intake("1", color=GREEN), do.Intake("2", color=RED), do.JoinVictims(("1", "2")), back)
    assert [(each.tag, each.color) for each in logbook.incident.victims] == [("1", GREEN), ("2", RED)]


def test_one_victim_who_claimed_two_ribbons_gives_one_back(logbook):
    run(logbook, do.CountRibbons(RED, 2), do.Intake("1", RED), do.Intake("2", RED), do.JoinVictims(("1", "2")))
    assert logbook.incident.tally[RED] == ColorTally(site=1, treatment=1)


def test_records_that_got_their_colors_in_one_entry_keep_the_more_urgent_when_made_one(logbook):
    load = (do.LoadItem("1", color=RED), do.LoadItem("2", color=GREEN))
    run(logbook, do.Depart("M1", load, "Harbor"), do.JoinVictims(("1", "2")))
    assert victim(logbook, "1").color is RED


def test_ribbons_of_two_areas_made_one_take_nobody_else_from_either(logbook):
    run(logbook, do.CountRibbons(RED, total=2, area="Bus"), do.CountRibbons(RED, total=2, area="Lot"))
    run(logbook, do.JoinVictims(("Ribbon 1", "Ribbon 3")), do.DescribeVictim("Ribbon 1", trapped=True))
    assert total(logbook) == 3
    logbook.do(do.SplitVictims("Ribbon 1"))
    assert [(each.number, each.area) for each in logbook.incident.victims] == [
        (1, "Bus"),
        (2, "Bus"),
        (3, "Lot"),
        (4, "Lot"),
    ]


def test_a_ribbon_split_from_the_wrong_tag_can_be_picked_again(logbook):
    run(
        logbook,
        do.CountRibbons(RED, 2),
        do.SetTourniquet("Ribbon 1"),
        do.Intake("1", record="Ribbon 1"),
        do.SplitVictims("1"),
    )
    logbook.do(do.Intake("2", record="Ribbon 1"))
    assert (total(logbook), bool(victim(logbook, "1").tourniquets), bool(victim(logbook, "2").tourniquets)) == (
        2,
        False,
        True,
    )


def test_a_tag_keyed_wrong_is_free_for_its_true_owner(logbook):
    run(logbook, do.Intake("1", color=RED), do.Retag("1", "7"), do.Intake("1", color=GREEN))
    assert [(each.tag, each.color) for each in logbook.incident.victims] == [("7", RED), ("1", GREEN)]
    with pytest.raises(Refusal, match="Tag 7 is in use"):
        logbook.do(do.Retag("1", "7"))


def test_an_untagged_victim_given_a_tag_is_still_one_victim(logbook):
    run(logbook, do.CountRibbons(RED, 2), do.Intake(ribbon=RED))
    (untagged,) = logbook.incident.victims.at(RED, Place.TREATMENT)
    logbook.do(do.Retag(untagged.key, "5"))
    assert (logbook.incident.tally[RED], victim(logbook, "5").place) == (
        ColorTally(site=1, treatment=1),
        Place.TREATMENT,
    )


def test_tablets_that_each_correct_the_others_tag_leave_one_victim_who_can_be_found(logbook):
    other = tablet(logbook, "B")
    run(logbook, do.Intake("1"), do.Retag("1", "2"))
    run(other, do.Intake("2"), do.Retag("2", "1"))
    meet(logbook, other)
    assert list(logbook.incident.victims) == [victim(logbook, "1")]


def test_withdrawing_a_tag_returns_the_ribbon_that_it_claimed(logbook):
    run(logbook, do.CountRibbons(RED, 1), do.Intake("1", RED), do.Withdraw("1"))
    assert logbook.incident.tally[RED] == ColorTally(site=1)


def test_withdrawing_a_tag_returns_the_very_ribbon_that_was_picked(logbook):
    run(
        logbook, do.CountRibbons(RED, 1), do.DescribeVictim("Ribbon 1", trapped=True), do.Intake("1", record="Ribbon 1")
    )
    logbook.do(do.Withdraw("1"))
    assert (logbook.incident.tally[RED], victim(logbook, "Ribbon 1").trapped) == (ColorTally(site=1), True)


@pytest.mark.parametrize("entered", [do.CountRibbons(RED, 1, area="Bus"), do.Triage(color=RED, area="Bus")])
def test_a_withdrawn_ribbon_leaves_its_areas_count(logbook, entered):
    run(logbook, entered, do.Withdraw("Ribbon 1"))
    assert (total(logbook), logbook.incident.site.area("Bus").count(RED)) == (0, 0)


def test_both_tags_of_a_withdrawn_victim_are_free_for_two_people(logbook):
    run(logbook, do.Intake("1"), do.Intake("2"), do.JoinVictims(("1", "2")), do.Withdraw("1"))
    assert total(logbook) == 0
    run(logbook, do.Intake("1"), do.Intake("2"))
    assert total(logbook) == 2


def test_the_next_wearer_of_a_withdrawn_tag_has_nothing_to_do_with_its_trip(logbook):
    run(logbook, do.Depart("M1", ("1", "2"), "Harbor"), do.PassOn(unit="M1"), do.Withdraw("1"), do.Intake("1"))
    (trip,) = calls_to_make(logbook.incident)
    assert ([each.victim.tag for each in trip.passengers], trip.taken_off) == (["2"], [])


def test_a_withdrawal_does_not_remove_what_another_tablet_saw(logbook):
    logbook.do(do.Intake("1", color=GREEN))
    other = tablet(logbook, "B")
    logbook.do(do.Withdraw("1"))
    other.do(do.Triage("1", color=RED))
    meet(logbook, other)
    assert victim(logbook, "1").color is RED


@pytest.mark.parametrize("place", [Place.SITE, Place.TREATMENT])
def test_someone_who_never_left_is_where_the_correction_says(logbook, place):
    run(logbook, do.Intake("1", color=RED), do.Depart("M1", ("1",), "Harbor"), do.MoveBack("1", place.value))
    assert victim(logbook, "1").place is place


def test_a_described_ribbon_comes_back_when_an_untagged_intake_took_it_by_mistake(logbook):
    logbook.do(do.Triage(color=RED))
    (child,) = logbook.incident.victims
    run(logbook, do.DescribeVictim(child.key, age=6), do.Intake(ribbon=RED))
    (taken_in,) = logbook.incident.victims
    logbook.do(do.MoveBack(taken_in.key, "site"))
    assert [(each.place, each.age) for each in logbook.incident.victims] == [(Place.SITE, 6)]


@pytest.mark.parametrize("meanwhile", [lambda key: do.Retag(key, "7"), lambda key: do.Triage(key, color=GREEN)])
def test_they_are_counted_once_if_another_tablet_has_gone_on_with_their_record(logbook, meanwhile):
    logbook.do(do.Triage(color=RED))
    (child,) = logbook.incident.victims
    run(logbook, do.DescribeVictim(child.key, age=6), do.Intake(ribbon=RED))
    (taken_in,), other = logbook.incident.victims, tablet(logbook, "B")
    logbook.do(do.MoveBack(taken_in.key, "site"))
    other.do(meanwhile(taken_in.key))
    meet(logbook, other)
    assert total(logbook) == 1
