import pytest

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident.victims.state import ColorTally
from tests.incident.asking import GREEN, RED, YELLOW, alert, late, run, total, victim
from tests.tablets import meet, tablet, wait


def test_tagging_a_counted_ribbon_does_not_add_a_victim(logbook):
    run(logbook, do.CountRibbons(RED, 3), do.Intake("1042", RED))
    assert logbook.incident.tally[RED] == ColorTally(site=2, treatment=1)


def test_someone_not_counted_before_adds_a_victim(logbook):
    run(logbook, do.CountRibbons(RED, 3), do.Intake("1042", color=RED))
    assert logbook.incident.tally[RED] == ColorTally(site=3, treatment=1)


def test_a_claim_by_color_moves_only_the_count(logbook):
    run(logbook, do.Triage(method="start", findings={"walks": False, "rate": 40}, area="Bus"), do.Intake("1", RED))
    assert (total(logbook), victim(logbook, "1").area, len(victim(logbook, "1").history)) == (1, "", 2)


@pytest.mark.parametrize("mark", [do.DescribeVictim("Ribbon 1", trapped=True), do.SetTourniquet("Ribbon 1")])
def test_a_trapped_ribbon_or_one_with_a_tourniquet_is_claimed_only_by_picking_it(logbook, mark):
    run(logbook, do.CountRibbons(RED, 1, area="Bus"), mark, do.Intake("1", RED))
    assert total(logbook) == 2
    logbook.do(do.Intake("2", record="Ribbon 1"))
    assert (total(logbook), victim(logbook, "2").area, victim(logbook, "2").trapped) == (2, "Bus", False)


def test_ribbons_counted_in_sight_of_a_claim_are_other_people_unless_said_to_have_moved(logbook):
    run(logbook, do.Intake("1", RED), do.CountRibbons(RED, 2))
    assert total(logbook) == 3
    run(logbook, do.Undo(), do.CountRibbons(RED, 2, moved=1))
    assert total(logbook) == 2


def test_more_cannot_have_moved_than_were_counted(logbook):
    with pytest.raises(Refusal, match="3 cannot have been moved out of 2"):
        logbook.do(do.CountRibbons(RED, 2, moved=3))


@pytest.mark.parametrize("minutes", [-90, 90])
def test_ribbons_counted_out_of_sight_of_a_claim_settle_it_whatever_the_clocks_say(logbook, minutes):
    other = tablet(logbook, "B")
    wait(other, minutes)
    logbook.do(do.Intake("1", RED))
    other.do(do.CountRibbons(RED, 2))
    meet(logbook, other)
    assert logbook.incident.tally[RED] == ColorTally(site=1, treatment=1)


def test_a_total_replaces_the_last_one_of_that_area_alone(logbook):
    run(logbook, do.CountRibbons(RED, total=3, area="Room 1"), do.CountArea("Room 2", do.Totals(red=1, green=2)))
    logbook.do(do.CountRibbons(RED, total=5, area="room1"))
    assert (logbook.incident.tally[RED].site, logbook.incident.tally[GREEN].site) == (6, 2)


def test_a_lower_total_never_removes_someone_who_has_a_record(logbook):
    run(
        logbook,
        do.CountRibbons(RED, total=3, area="Bus"),
        do.DescribeVictim("Ribbon 3", trapped=True),
        do.Intake("1", RED),
    )
    logbook.do(do.CountRibbons(RED, total=0, area="Bus"))
    assert logbook.incident.tally[RED] == ColorTally(site=1, treatment=1)


def test_two_tablets_totals_for_one_room_are_the_same_people(logbook):
    other = tablet(logbook, "B")
    for each in (logbook, other):
        each.do(do.CountRibbons(RED, total=3, area="Room 1"))
    other.do(do.SetTourniquet("Ribbon 2"))
    meet(logbook, other)
    assert total(logbook) == 3


def test_rechecking_a_ribbon_changes_its_color_and_adds_nobody(logbook):
    run(logbook, do.CountRibbons(YELLOW, 2), do.Triage(ribbon=YELLOW, color=RED), do.Intake("1", RED))
    assert (logbook.incident.tally[YELLOW], logbook.incident.tally[RED]) == (
        ColorTally(site=1),
        ColorTally(treatment=1),
    )


def test_ribbons_rechecked_on_two_tablets_cannot_claim_each_other_away(logbook):
    other = tablet(logbook, "B")
    logbook.do(do.Triage(ribbon=YELLOW, color=RED))
    other.do(do.Triage(ribbon=RED, color=YELLOW))
    meet(logbook, other)
    assert total(logbook) == 2


def test_of_two_tags_put_on_one_ribbon_the_later_takes_the_next(logbook):
    logbook.do(do.CountRibbons(RED, 2))
    other = tablet(logbook, "B")
    logbook.do(do.Intake("1", record="Ribbon 1"))
    other.do(do.Intake("2", record="Ribbon 1"))
    meet(logbook, other)
    assert logbook.incident.tally[RED] == ColorTally(treatment=2)


def test_noting_something_about_a_ribbon_does_not_restart_its_wait(logbook):
    logbook.do(do.CountRibbons(RED, 1))
    wait(logbook, 9)
    logbook.do(do.DescribeVictim("Ribbon 1", trapped=True))
    assert victim(logbook, "Ribbon 1").since.minutes_until(logbook.now()) == 9


@pytest.mark.parametrize("second", [do.CountRibbons(RED, total=5, area="Bus"), do.CountRibbons(RED, 2, area="Bus")])
@pytest.mark.parametrize("minutes", [5, 15])
def test_a_tourniquet_back_dated_to_before_the_count_hides_nobody(logbook, second, minutes):
    logbook.do(do.CountRibbons(RED, total=3, area="Bus"))
    wait(logbook, 10)
    logbook.do(second)
    late(logbook, minutes, do.SetTourniquet("Ribbon 4"))
    assert total(logbook) == 5


def test_striking_a_count_leaves_those_who_were_tagged_from_it(logbook):
    count = logbook.do(do.CountRibbons(RED, 3))
    run(logbook, do.Intake("1", RED), do.Intake("2", record="Ribbon 3"), do.Strike(count.id))
    assert logbook.incident.tally[RED] == ColorTally(treatment=2)


def test_arithmetic_never_clears_an_area(logbook):
    run(logbook, do.CountRibbons(RED, 1, area="Bus"), do.Intake("1", RED))
    assert logbook.incident.site.area("bus").status == "open"
    logbook.do(do.MarkArea("Bus", "clear"))
    assert logbook.incident.site.area("bus").status == "clear"


def test_the_uninjured_are_counted_apart(logbook):
    run(logbook, do.CountUninjured(4, "Lot"), do.CountUninjured(6, "Lot"), do.CountUninjured(1))
    assert (logbook.incident.site.uninjured, total(logbook)) == (7, 0)


def test_teams_are_numbered_in_turn_and_keep_their_members(logbook):
    run(logbook, do.FormTeam("rtf", members="Engine 1"), do.FormTeam("rtf"), do.FormTeam("rtf", "rtf 1", area="Hall"))
    assert [(t.name, t.members, t.area) for t in logbook.incident.site.teams()] == [
        ("RTF 1", "Engine 1", "Hall"),
        ("RTF 2", "", ""),
    ]


def test_one_fewer_takes_a_plain_ribbon_of_that_area_and_never_a_described_one(logbook):
    run(logbook, do.CountRibbons(RED, 2, area="Bus"), do.CountRibbons(RED, 1, area="Ditch"))
    run(logbook, do.DescribeVictim("ribbon 2", trapped=True), do.TakeOffRibbon(RED, "Bus"))
    assert [(each.area, each.trapped) for each in logbook.incident.victims] == [("Bus", True), ("Ditch", False)]
    logbook.do(do.TakeOffRibbon(RED, "Ditch"))
    with pytest.raises(Refusal, match="No plain red ribbon is left at the site in Bus"):
        logbook.do(do.TakeOffRibbon(RED, "Bus"))


def test_one_fewer_in_an_area_whose_ribbon_was_claimed_moves_the_claim_to_another(logbook):
    run(logbook, do.CountRibbons(RED, 1, area="Bus"), do.CountRibbons(RED, 1, area="Ditch"), do.Intake("1", RED))
    logbook.do(do.TakeOffRibbon(RED, "Bus"))
    assert logbook.incident.tally[RED] == ColorTally(treatment=1)
    with pytest.raises(Refusal, match="No plain red ribbon"):
        logbook.do(do.TakeOffRibbon(RED, "Ditch"))


def test_an_untagged_victim_who_is_moved_back_to_the_site_can_be_claimed_again(logbook):
    logbook.do(do.CountRibbons(RED, 1))
    taken_in = logbook.do(do.Intake(ribbon=RED)).events[0].victim
    run(logbook, do.MoveBack(taken_in, "site"), do.Intake("1", RED))
    assert logbook.incident.tally[RED] == ColorTally(treatment=1)


def test_a_recheck_is_not_put_on_an_area_that_has_no_ribbon_of_that_color(logbook):
    run(logbook, do.CountRibbons(YELLOW, 2, area="Bus"), do.CountRibbons(GREEN, 1, area="Ditch"))
    logbook.do(do.Triage(ribbon=YELLOW, color=RED, area="Ditch"))
    ditch = logbook.incident.site.area("Ditch")
    assert [ditch.count(color) for color in (RED, YELLOW, GREEN)] == [0, 0, 1]
    assert [logbook.incident.tally[color].total for color in (RED, YELLOW, GREEN)] == [1, 1, 1]


@pytest.mark.parametrize(("answer", "victims"), [("counted", 2), ("more", 3)])
def test_a_paper_intake_from_before_any_count_is_one_more_until_an_officer_says(logbook, answer, victims):
    wait(logbook, 20)
    logbook.do(do.CountRibbons(RED, 2))
    late(logbook, 10, do.Intake("1", RED))
    assert total(logbook) == 3
    logbook.do(do.SettleDoubt(answer))
    assert (total(logbook), alert(logbook, "doubt")) == (victims, None)
