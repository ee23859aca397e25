"""Totals for the whole scene, which are a floor under what is counted."""

import pytest

from mci_tablet.incident import actions as do
from tests.incident.asking import BLACK, GREEN, RED, YELLOW, answers, counts, run
from tests.tablets import meet, tablet, wait


def in_all(**totals):
    return do.CountArea("", do.Totals(**totals))


def team(name="Team A", **totals):
    return do.CountArea(name, do.Totals(**totals))


AMONG = do.SettleDoubt("among")


def test_they_include_those_who_have_left_and_invent_no_area(logbook):
    run(logbook, do.Intake("1", color=RED), do.Depart("Medic 1", (do.LoadItem("1"),), "General"), in_all(red=3))
    assert (logbook.incident.tally[RED].site, counts(logbook), logbook.incident.site.areas) == (2, {RED: 3}, [])


def test_an_officer_corrects_their_own_last_total_with_no_question(logbook):
    run(logbook, in_all(red=3, yellow=4, green=6), in_all(red=4, yellow=3), in_all(green=5))
    assert (counts(logbook), answers(logbook)) == ({RED: 4, YELLOW: 3, GREEN: 5}, [])


def test_someone_who_is_known_is_never_recolored_and_the_missing_red_is_added_with_a_doubt(logbook):
    run(logbook, do.Intake("1", color=YELLOW), in_all(red=1, yellow=0))
    assert (counts(logbook), answers(logbook)) == ({RED: 1, YELLOW: 1}, [["more", "same"]])
    logbook.do(do.SettleDoubt("same"))
    assert counts(logbook) == {YELLOW: 1}


@pytest.mark.parametrize(("answer", "greens"), [("keep", 4), ("correct", 3)])
def test_a_lower_number_that_a_walk_up_could_explain_removes_nobody_until_an_officer_says(logbook, answer, greens):
    run(logbook, in_all(green=3), do.Intake("1", color=GREEN), in_all(green=3))
    assert (counts(logbook), answers(logbook)) == ({GREEN: 4}, [["correct", "keep"]])
    logbook.do(do.SettleDoubt(answer))
    assert (counts(logbook), answers(logbook)) == ({GREEN: greens}, [])


def test_another_tablets_lower_total_makes_nobody_less_urgent(logbook):
    logbook.do(in_all(red=2, yellow=1))
    other = tablet(logbook, "B")
    other.do(in_all(red=1, yellow=2))
    assert (counts(other), answers(other)) == ({RED: 2, YELLOW: 1}, [["correct", "keep"]])


def test_ribbons_tapped_out_of_contact_are_in_the_total(logbook):
    triage = tablet(logbook, "Triage")
    logbook.do(in_all(red=3))
    triage.do(do.CountRibbons(RED, 2, area="Bus"))
    meet(logbook, triage)
    assert (counts(logbook), answers(logbook)) == ({RED: 3}, [])


@pytest.mark.parametrize(("answer", "reds"), [("among", 5), ("more", 7)])
def test_five_in_all_and_then_a_teams_two_is_seven_until_answered(logbook, answer, reds):
    run(logbook, in_all(red=5), team(red=2))
    assert (counts(logbook), answers(logbook)) == ({RED: 7}, [["among", "more"]])
    logbook.do(do.SettleDoubt(answer))
    assert (counts(logbook), answers(logbook)) == ({RED: reds}, [])


@pytest.mark.parametrize("teams", [{"red": 2}, {"red": 4}, {"green": 2}, {"red": 1, "yellow": 3, "black": 1}])
def test_a_team_among_a_corrected_total_adds_nobody(logbook, teams):
    run(logbook, in_all(red=3, yellow=4, green=6, black=1), in_all(red=4, yellow=3), team(**teams), AMONG)
    assert (counts(logbook), answers(logbook)) == ({RED: 4, YELLOW: 3, GREEN: 6, BLACK: 1}, [])


def test_a_team_among_a_total_may_be_those_who_were_already_taken_in(logbook):
    run(logbook, in_all(red=3), do.Intake("1", RED), do.Intake("2", RED), in_all(red=3), team(red=2), AMONG)
    assert (counts(logbook), logbook.incident.tally[RED].site) == ({RED: 3}, 1)


def test_teams_among_a_total_are_never_hidden_by_it(logbook):
    run(logbook, in_all(green=3), *(do.Intake(tag, GREEN) for tag in "123"))
    run(logbook, in_all(red=1), team(green=3), AMONG, in_all(red=2), team("Team B", green=2), AMONG)
    assert counts(logbook) == {RED: 2, GREEN: 5}


def test_someone_assessed_among_a_corrected_total_is_kept(logbook):
    run(logbook, in_all(red=2), in_all(red=3), do.Triage(color=RED, area="Bus"), AMONG)
    assert (counts(logbook), sum(bool(victim.history) for victim in logbook.incident.victims)) == ({RED: 3}, 1)


@pytest.mark.parametrize("corrected", [[], [in_all(red=4, yellow=3)]])
@pytest.mark.parametrize("teams", [[], [team(red=1, yellow=2), AMONG]])
def test_someone_assessed_later_and_already_counted_adds_nobody(logbook, teams, corrected):
    run(logbook, in_all(red=4, yellow=3), *teams, *corrected)
    key = logbook.do(do.Triage(color=RED)).events[-1].victim
    run(logbook, do.AlreadyCounted(key), do.Retag(key, "101"))
    assert (counts(logbook), answers(logbook), logbook.incident.census.uncounted()) == ({RED: 4, YELLOW: 3}, [], [])


def test_someone_assessed_before_a_total_and_already_counted_leaves_room_in_it(logbook):
    logbook.do(do.CountRibbons(RED, 2))
    key = logbook.do(do.Triage(color=RED)).events[-1].victim
    run(logbook, in_all(red=3), do.AlreadyCounted(key))
    assert counts(logbook) == {RED: 3}


def test_a_total_that_was_old_is_taken_back_whole(logbook):
    run(logbook, do.CountRibbons(RED, 2), do.CountRibbons(YELLOW, 1), do.CountRibbons(BLACK, 2))
    run(logbook, in_all(red=1, yellow=2, black=1), do.SettleDoubt("old"))
    assert (counts(logbook), answers(logbook)) == ({RED: 2, YELLOW: 1, BLACK: 2}, [])


def a_double_tap_before_a_total(logbook):
    """One red lies in the bus, and was tapped twice. The total has two more reds, who lie elsewhere."""
    run(logbook, do.CountRibbons(RED, 2, area="Bus"), in_all(red=3))


@pytest.mark.parametrize("correction", [do.TakeOffRibbon(RED, "Bus"), team("Bus", red=1)])
@pytest.mark.parametrize(("answer", "reds"), [("stands", 3), ("fewer", 2)])
def test_a_ribbon_taken_off_after_one_does_not_take_one_of_its_people_along(logbook, correction, answer, reds):
    a_double_tap_before_a_total(logbook)
    logbook.do(correction)
    assert logbook.incident.site.area("Bus").counts == {RED: 1}
    assert (counts(logbook), answers(logbook)) == ({RED: 3}, [["fewer", "stands"]])
    logbook.do(do.SettleDoubt(answer))
    assert (counts(logbook), answers(logbook)) == ({RED: reds}, [])


def test_a_newer_one_settles_whether_a_ribbon_taken_off_left_fewer_in_all(logbook):
    a_double_tap_before_a_total(logbook)
    run(logbook, do.TakeOffRibbon(RED, "Bus"), in_all(red=2))
    assert (counts(logbook), answers(logbook)) == ({RED: 2}, [])


def test_taking_off_the_ribbon_that_a_lower_one_showed_up_asks_nothing(logbook):
    run(logbook, do.CountRibbons(RED, 3, area="Bus"), in_all(red=2), do.TakeOffRibbon(RED, "Bus"))
    assert (counts(logbook), answers(logbook)) == ({RED: 2}, [])


def test_taking_off_a_color_that_the_area_did_not_have_by_then_asks_nothing(logbook):
    run(logbook, do.CountRibbons(RED, 1, area="Bus"), in_all(red=1, green=2), do.CountRibbons(GREEN, 2, area="Bus"))
    logbook.do(do.TakeOffRibbon(GREEN, "Bus"))
    assert (counts(logbook), answers(logbook)) == ({RED: 1, GREEN: 3}, [])


def test_a_change_of_color_in_an_areas_total_after_one_is_no_loss(logbook):
    run(logbook, team(red=2), in_all(red=3), team(red=1, black=1))
    assert (counts(logbook), answers(logbook)) == ({RED: 2, BLACK: 1}, [])


def test_a_red_stays_when_the_stray_yellow_that_an_earlier_one_took_for_them_is_taken_off(logbook):
    run(logbook, do.CountRibbons(YELLOW, 1, area="Bus"), in_all(red=1, yellow=0), in_all(red=1, yellow=1))
    logbook.do(team("Bus", yellow=0))
    assert counts(logbook) == {RED: 1, YELLOW: 1}


def test_an_area_whose_only_ribbon_before_one_was_a_mistake_is_new_after_it(logbook):
    run(logbook, do.CountRibbons(GREEN, 1, area="Bus"), do.TakeOffRibbon(GREEN, "Bus"), in_all(red=3))
    logbook.do(do.CountRibbons(RED, 2, area="Bus"))
    assert answers(logbook) == [["among", "more"]]
    logbook.do(AMONG)
    assert counts(logbook) == {RED: 3}


def test_a_slip_made_after_one_and_put_right_at_once_asks_nothing(logbook):
    run(logbook, team(red=3), do.CountRibbons(GREEN, 1, area="Bus"), in_all(red=3, green=1))
    run(logbook, team(red=33), team(red=3), do.CountRibbons(GREEN, 1, area="Bus"), do.TakeOffRibbon(GREEN, "Bus"))
    assert (counts(logbook), answers(logbook)) == ({RED: 3, GREEN: 1}, [])


def test_a_ribbon_taken_off_long_after_it_was_counted_may_stand_for_a_slip_from_before_one(logbook):
    a_double_tap_before_a_total(logbook)
    logbook.do(do.CountRibbons(RED, 1, area="Bus"))
    wait(logbook, 10)
    logbook.do(do.TakeOffRibbon(RED, "Bus"))
    assert (counts(logbook), answers(logbook)) == ({RED: 4}, [["fewer", "stands"]])


def test_another_tablets_lower_one_does_not_undo_the_answer_that_one_stands(logbook):
    a_double_tap_before_a_total(logbook)
    run(logbook, do.TakeOffRibbon(RED, "Bus"), do.SettleDoubt("stands"))
    other = tablet(logbook, "B")
    other.do(in_all(red=2))
    assert (counts(other), answers(other)) == ({RED: 3}, [["correct", "keep"]])
