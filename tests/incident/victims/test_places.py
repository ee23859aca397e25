"""Where a victim is, when they come back or tablets disagree."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.victims.state import ColorTally
from mci_tablet.protocol.terms import Place
from tests.incident.asking import BLACK, GREEN, RED, YELLOW, answers, counts, run, victim
from tests.tablets import meet, tablet, wait


def send(tag, **item):
    return do.Depart("Medic 1", (do.LoadItem(tag, **item),), "General")


def test_a_released_victim_who_is_retriaged_red_is_on_scene_until_someone_says_otherwise(logbook):
    run(logbook, do.Intake("1", color=GREEN), do.Release("1"), do.Triage("1", color=RED))
    assert (victim(logbook, "1").place, answers(logbook)) == (Place.TREATMENT, [["back", "gone", "other"]])
    logbook.do(do.SettleDoubt("other"))
    assert (victim(logbook, "1").place, counts(logbook)) == (Place.RELEASED, {GREEN: 1, RED: 1})


@pytest.mark.parametrize(("minutes", "doubted"), [(4, False), (6, True)])
def test_an_intake_on_a_tablet_that_did_not_know_they_had_left_is_doubted_after_five_minutes(logbook, minutes, doubted):
    treatment = tablet(logbook, "Treatment")
    logbook.do(send("1", color=RED))
    wait(treatment, minutes)
    treatment.do(do.Intake("1", color=RED))
    meet(logbook, treatment)
    assert (victim(logbook, "1").place, bool(answers(logbook))) == (Place.TRANSPORTED, doubted)


def test_nobody_living_is_in_the_morgue(logbook):
    run(logbook, do.Intake("1", color=BLACK), do.DescribeVictim("1", morgue=True))
    assert victim(logbook, "1").morgue
    logbook.do(do.Triage("1", color=RED))
    assert not victim(logbook, "1").morgue


def test_one_of_two_tourniquets_on_a_limb_comes_off_alone(logbook):
    run(logbook, do.Intake("1", color=RED), *[do.SetTourniquet("1", limb="left leg")] * 2)
    logbook.do(do.SetTourniquet("1", on=False, limb="left leg"))
    assert len(victim(logbook, "1").tourniquets) == 1


@pytest.mark.parametrize("minutes", [-3, 3])
@pytest.mark.parametrize(
    ("intake", "at_site"),
    [(do.Intake("1", YELLOW), {RED: 1, YELLOW: 0}), (do.Intake("1", color=RED), {RED: 1, YELLOW: 1})],
)
def test_treatments_answer_about_a_ribbon_outranks_transports(logbook, minutes, intake, at_site):
    run(logbook, do.CountRibbons(RED, 1), do.CountRibbons(YELLOW, 1))
    transport = tablet(logbook, "Transport")
    wait(transport, minutes)
    logbook.do(intake)
    transport.do(send("1", ribbon=RED))
    meet(logbook, transport)
    assert {color: logbook.incident.tally[color].site for color in at_site} == at_site


def test_a_claim_takes_a_plain_ribbon_before_the_assessed_child(logbook):
    child = do.Triage(method="jumpstart", findings={"walks": False, "rate": 50})
    run(logbook, child, do.CountRibbons(RED, 1), do.Intake("1", RED))
    assert [each.label for each in logbook.incident.victims.on_scene()] == ["Red child", "1"]


def test_rechecks_that_cross_on_two_tablets_add_nobody_where_counted_ribbons_explain_them(logbook):
    east, west, treatment = logbook, tablet(logbook, "West"), tablet(logbook, "Treatment")
    steps = [
        (treatment, do.Intake("1", YELLOW)),
        (treatment, do.Intake("2", GREEN)),
        (east, do.CountRibbons(YELLOW, 1)),
        (west, do.CountRibbons(GREEN, 1)),
        (east, do.Triage(ribbon=YELLOW, color=GREEN)),
        (west, do.Triage(ribbon=GREEN, color=YELLOW)),
    ]
    for minute, (each, action) in enumerate(steps):
        wait(each, minute)
        each.do(action)
    meet(east, west, treatment)
    assert [logbook.incident.tally[color] for color in (YELLOW, GREEN)] == [ColorTally(treatment=1)] * 2


@pytest.mark.parametrize(("answer", "shown"), [("one", {RED: 2, BLACK: 1}), ("two", {RED: 1, BLACK: 2})])
def test_two_tablets_that_each_recheck_a_red_to_black_are_asked_whether_it_was_one_person(logbook, answer, shown):
    logbook.do(do.CountRibbons(RED, 3, area="Bus"))
    other = tablet(logbook, "B")
    for each in (logbook, other):
        each.do(do.Triage(ribbon=RED, color=BLACK, area="Bus"))
    meet(logbook, other)
    assert answers(logbook) == [["one", "two"]]
    logbook.do(do.SettleDoubt(answer))
    assert (counts(logbook), answers(logbook)) == (shown, [])


def test_a_second_death_entered_in_sight_of_the_first_is_not_doubted(logbook):
    run(logbook, do.CountRibbons(RED, 3), do.Triage(ribbon=RED, color=BLACK))
    other = tablet(logbook, "B")
    other.do(do.Triage(ribbon=RED, color=BLACK))
    assert (counts(other), answers(other)) == ({RED: 1, BLACK: 2}, [])
