"""An area's radioed totals, held against the ribbons that were entered there."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.reports.whereabouts import whereabouts
from tests.incident.asking import BLACK, GREEN, RED, YELLOW, alert, answers, counts, late, run
from tests.tablets import meet, tablet, wait


def heard(area="Bus", **totals):
    return do.CountArea(area, do.Totals(**totals))


def tapped(color, count=1, area="Bus"):
    return do.CountRibbons(color, count, area=area)


@pytest.fixture
def command(logbook):
    """Another tablet, which hears the totals."""
    return tablet(logbook, "Command")


def test_a_total_is_held_against_the_colors_after_rechecks(logbook):
    run(logbook, tapped(RED, 2), do.Triage(ribbon=RED, color=BLACK, area="Bus"), heard(red=1, black=1))
    assert (counts(logbook), answers(logbook)) == ({RED: 1, BLACK: 1}, [])


def test_a_tablets_own_total_corrects_its_plain_ribbons(logbook):
    run(logbook, tapped(RED, 3), tapped(YELLOW, 4), heard(red=2, yellow=5))
    assert (counts(logbook), answers(logbook)) == ({RED: 2, YELLOW: 5}, [])
    logbook.undo()
    assert counts(logbook) == {RED: 3, YELLOW: 4}


@pytest.mark.parametrize(
    "known", [[do.Triage(color=RED, area="Bus")], [tapped(RED), do.DescribeVictim("Ribbon 1", age=4)]]
)
def test_no_total_removes_someone_who_was_assessed_or_described(logbook, known):
    run(logbook, *known, heard(red=0))
    assert (counts(logbook), answers(logbook)) == ({RED: 1}, [["keep"]])
    assert doubts(logbook.incident)[0].color is RED


def test_a_teams_total_leaves_its_ribbons_alone_when_another_team_shares_the_area(logbook, command):
    logbook.do(tapped(RED, 2))
    command.do(tapped(RED, 3))
    meet(logbook, command)
    logbook.do(heard(red=2))
    assert counts(logbook) == {RED: 5}


def test_another_tablets_total_never_removes_a_ribbon(logbook, command):
    logbook.do(tapped(RED, 3))
    meet(logbook, command)
    command.do(heard(red=1))
    assert counts(command) == {RED: 3}


def test_another_tablets_total_adds_only_the_heads_that_are_missing_and_the_most_urgent_first(logbook, command):
    run(logbook, tapped(GREEN, 3))
    command.do(heard(red=1, yellow=1, green=2))
    meet(logbook, command)
    assert (counts(command), answers(command)) == ({RED: 1, GREEN: 3}, [["correct", "add", "keep"]])


@pytest.mark.parametrize(
    ("answer", "shown"),
    [("correct", {RED: 2, YELLOW: 1}), ("add", {RED: 2, YELLOW: 2}), ("keep", {RED: 1, YELLOW: 2})],
)
def test_more_reds_than_are_shown_is_a_doubt_whose_answer_reaches_everyone_and_can_be_undone(
    logbook, command, answer, shown
):
    run(logbook, tapped(RED), tapped(YELLOW, 2))
    command.do(heard(red=2, yellow=1))
    meet(logbook, command)
    assert alert(logbook, "doubt")
    command.do(do.SettleDoubt(answer))
    meet(logbook, command)
    assert (counts(logbook), alert(logbook, "doubt")) == (shown, None)
    command.undo()
    assert (counts(command), bool(alert(command, "doubt"))) == ({RED: 1, YELLOW: 2}, True)


def test_a_total_that_is_only_old_news_asks_nothing(logbook, command):
    run(logbook, tapped(RED, 2), do.Triage(ribbon=RED, color=BLACK, area="Bus"))
    meet(logbook, command)
    command.do(heard(red=2, black=0))
    assert (counts(command), answers(command)) == ({RED: 1, BLACK: 1}, [])


@pytest.mark.parametrize("minutes", [-30, 30])
@pytest.mark.parametrize(("in_contact", "reds"), [(False, 3), (True, 5)])
def test_what_a_tablet_had_seen_decides_whether_its_ribbons_are_in_a_total(logbook, command, minutes, in_contact, reds):
    wait(logbook, minutes)
    command.do(heard(red=3))
    if in_contact:
        meet(logbook, command)
    logbook.do(tapped(RED, 2))
    meet(logbook, command)
    assert counts(command) == {RED: reds}


@pytest.mark.parametrize(("answer", "reds"), [("keep", 5), ("later", 3)])
def test_of_two_tablets_totals_the_larger_stands_with_a_doubt_if_the_later_is_lower(logbook, command, answer, reds):
    logbook.do(heard(red=5))
    meet(logbook, command)
    command.do(heard(red=3))
    assert (counts(command), answers(command)) == ({RED: 5}, [["keep", "later"]])
    command.do(do.SettleDoubt(answer))
    assert (counts(command), answers(command)) == ({RED: reds}, [])


@pytest.mark.parametrize(("device", "reds"), [("first", 3), ("made from its disk image", 5)])
def test_a_tablet_is_the_same_after_a_restart_and_its_clone_is_not(logbook, device, reds):
    logbook.device = "first"
    logbook.do(heard(red=5))
    again = tablet(logbook, logbook.tablet)
    again.device = device
    again.do(heard(red=3))
    assert counts(again) == {RED: reds}


@pytest.mark.parametrize(("answer", "reds"), [("same", 3), ("others", 5)])
def test_a_total_for_an_area_asks_about_the_ribbons_with_no_area(logbook, answer, reds):
    run(logbook, tapped(RED, 2, area=""), heard(red=3))
    assert (counts(logbook), answers(logbook)) == ({RED: 5}, [["same", "others"]])
    logbook.do(do.SettleDoubt(answer))
    assert (counts(logbook), answers(logbook)) == ({RED: reds}, [])


def test_a_death_in_treatment_that_the_next_total_includes_is_one_death(logbook):
    run(logbook, heard(red=2), do.Intake("1", RED), do.Triage("1", color=BLACK), heard(red=1, black=1))
    assert (counts(logbook), answers(logbook)) == ({RED: 1, BLACK: 1}, [])


def test_two_like_changes_of_color_raise_one_question(logbook):
    run(logbook, heard(yellow=3), heard("Car", yellow=2))
    for tag in "12":
        run(logbook, do.Intake(tag, YELLOW), do.Triage(tag, color=RED))
    logbook.do(heard(red=1, yellow=2))
    assert answers(logbook) == [["same", "another"]]


def test_with_two_areas_it_asks_whose_death_that_was(logbook):
    run(logbook, heard(red=2), heard("Car", red=1), do.Intake("1", RED), do.Triage("1", color=BLACK))
    logbook.do(heard(red=1, black=1))
    assert (counts(logbook), answers(logbook)) == ({RED: 2, BLACK: 1}, [["same", "another"]])
    logbook.do(do.SettleDoubt("another"))
    assert counts(logbook) == {RED: 1, BLACK: 2}


def test_a_late_total_does_not_replace_a_newer_one(logbook):
    wait(logbook, 20)
    logbook.do(heard(red=5))
    late(logbook, 10, heard(red=3))
    assert counts(logbook) == {RED: 5}


def test_someone_picked_from_a_total_stays_when_a_lower_one_follows(logbook):
    run(logbook, heard(red=2), do.DescribeVictim("Ribbon 2", name="Maria Sample"), heard(red=1))
    assert [victim.label for victim in logbook.incident.victims] == ["Maria Sample"]


def test_a_ribbon_with_no_area_that_is_entered_after_a_total_is_never_taken_to_be_in_it(logbook):
    run(logbook, heard(red=3), tapped(RED, area=""))
    assert answers(logbook) == []
    run(logbook, heard(red=3), tapped(RED, area=""), do.SettleDoubt("same"))
    assert sum(counts(logbook).values()) == 4


def test_a_plain_ribbons_area_is_not_stated_once_a_claim_may_have_come_from_another(logbook):
    def places():
        return [str(whereabouts(logbook.incident, each)) for each in logbook.incident.victims if each.is_ribbon]

    run(logbook, tapped(YELLOW), tapped(YELLOW, area="Store"), tapped(RED, area="Store"))
    assert places() == ["At the site, Bus", "At the site, Store", "At the site, Store"]
    logbook.do(do.Intake("1", YELLOW))
    assert places() == ["At the site, Bus or Store", "At the site, Store"]


def test_a_total_does_not_drop_its_own_ribbon_because_another_tablet_counted_one_more(logbook):
    other = tablet(logbook, "B")
    logbook.do(do.CountRibbons(RED, 2, area="Bus"))
    other.do(do.CountRibbons(RED, 1, area="Bus"))
    meet(logbook, other)
    logbook.do(heard(red=2))
    assert counts(logbook) == {RED: 3}


def test_taking_off_another_tablets_ribbon_does_not_lower_the_total_that_was_heard(logbook):
    logbook.do(do.CountRibbons(RED, 2, area="Bus"))
    other = tablet(logbook, "B")
    other.do(heard(red=3))
    meet(logbook, other)
    logbook.do(do.Withdraw("ribbon 1"))
    assert counts(logbook) == {RED: 3}


def test_a_repeated_total_does_not_close_the_question_whose_death_that_was(logbook):
    run(logbook, heard(red=2), heard("Car", red=1), do.Intake("1", RED), do.Triage("1", color=BLACK))
    run(logbook, heard(red=1, black=1), heard(red=1, black=1))
    assert answers(logbook) == [["same", "another"]]
