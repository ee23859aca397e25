"""Two records joined by mistake, and two incidents that each used one name."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.protocol.terms import Place
from tests.incident.asking import (
    BLACK,
    GREEN,
    RED,
    YELLOW,
    alert,
    answers,
    counts,
    late,
    run,
    total,
    victim,
)
from tests.tablets import meet, tablet, wait


@pytest.fixture
def joined(logbook):
    run(logbook, do.Intake("101", color=RED), do.Intake("102", color=RED), do.JoinVictims(("101", "102")))
    return logbook


def shown(logbook):
    return {each.tag: (each.color, each.place) for each in logbook.incident.victims}


def questions(logbook):
    return [doubt.question for doubt in doubts(logbook.incident)]


SINCE_THE_JOIN = [
    (do.RecordDeath, (BLACK, Place.TREATMENT)),
    (lambda tag: do.Depart("M1", (tag,), "Harbor"), (RED, Place.TRANSPORTED)),
]


@pytest.mark.parametrize(("entry", "outcome"), SINCE_THE_JOIN)
def test_an_entry_stays_with_the_tag_that_was_keyed(joined, entry, outcome):
    run(joined, entry("102"), do.SplitVictims("101"))
    assert (shown(joined), questions(joined)) == ({"101": (RED, Place.TREATMENT), "102": outcome}, [])


@pytest.mark.parametrize(("entry", "outcome"), SINCE_THE_JOIN)
@pytest.mark.parametrize(("whose", "other"), [("101", "102"), ("102", "101")])
def test_an_entry_from_their_one_card_leaves_both_on_scene_until_the_split_is_answered(
    joined, entry, outcome, whose, other
):
    run(joined, entry("101"), do.SplitVictims("101"))
    assert set(shown(joined).values()) == {(RED, Place.TREATMENT)}
    asked = "Who died" if entry is do.RecordDeath else "Which was it"
    assert questions(joined) == [f"{asked}: 101 or 102?"]
    joined.do(do.SettleDoubt(whose))
    assert shown(joined) == {other: (RED, Place.TREATMENT), whose: outcome}
    assert not alert(joined, "doubt")


@pytest.mark.parametrize("tags", [("1", "2"), ("2", "1")])
@pytest.mark.parametrize(("answer", "on_scene", "everyone"), [("two", 1, 2), ("back", 1, 1), ("gone", 0, 1)])
def test_a_red_joined_with_someone_who_had_left_stays_on_scene_until_answered(
    logbook, tags, answer, on_scene, everyone
):
    run(logbook, do.Intake("1", color=YELLOW), do.Depart("M1", ("1",), "Harbor"))
    wait(logbook, 6)
    run(logbook, do.Intake("2", color=RED), do.JoinVictims(tags))
    assert (logbook.incident.tally[RED].treatment, bool(alert(logbook, "doubt"))) == (1, True)
    logbook.do(do.SettleDoubt(answer))
    assert (logbook.incident.tally[RED].treatment, total(logbook), questions(logbook)) == (on_scene, everyone, [])
    assert logbook.incident.hospitals.get("Harbor").sent == ({} if answer == "back" else {YELLOW: 1})


@pytest.mark.parametrize("tags", [("1", "2"), ("2", "1")])
def test_joining_a_woman_of_34_and_a_man_of_70_asks_and_keeps_her_name_and_her_need(logbook, tags):
    run(logbook, do.Intake("1"), do.DescribeVictim("1", name="Ann Sample", age=34, sex="F", needs=("burn",)))
    run(logbook, do.Intake("2"), do.DescribeVictim("2", name="Bo Example", age=70, sex="M", needs=("cardiac",)))
    logbook.do(do.JoinVictims(tags))
    one, (doubt,) = victim(logbook, "1"), doubts(logbook.incident)
    assert (set(one.name.split(" / ")), set(one.needs)) == ({"Ann Sample", "Bo Example"}, {"burn", "cardiac"})
    assert all(reason in doubt.background for reason in ("their names differ", "their sexes differ"))
    logbook.do(do.SettleDoubt("two"))
    assert [(each.age_sex, each.needs) for each in logbook.incident.victims] == [
        ("F 34", ("burn",)),
        ("M 70", ("cardiac",)),
    ]


def test_a_walk_up_who_left_under_a_wrong_tag_gives_the_ribbon_back_when_joined(logbook):
    run(logbook, do.CountRibbons(RED, 1), do.Intake("146", color=RED))
    run(logbook, do.Depart("M1", (do.LoadItem("164", RED),), "Harbor"), do.JoinVictims(("146", "164")))
    assert tuple(logbook.incident.tally[RED]) == (1, 0, 0, 1)


def test_a_color_entered_late_before_a_join_does_not_replace_the_other_records(logbook):
    run(logbook, do.Intake("1", color=YELLOW), do.Intake("2", color=RED))
    wait(logbook, 10)
    logbook.do(do.JoinVictims(("1", "2")))
    late(logbook, 5, do.Triage("1", color=GREEN))
    assert victim(logbook, "1").color is RED


@pytest.fixture
def two_ends(logbook):
    """Each crew's Team A has radioed its reds, and the incidents have been united."""
    far_end = tablet(name="B")
    wait(far_end, 1)
    run(logbook, do.FormTeam("triage", "Team A"), do.CountArea("Team A", do.Totals(2)))
    run(far_end, do.OpenIncident("Far end"), do.FormTeam("triage", "Team A"), do.CountArea("team a", do.Totals(3)))
    wait(far_end, 1)
    far_end.do(do.Unite(logbook.incident.id))
    meet(logbook, far_end)
    return logbook, far_end


@pytest.mark.parametrize(("answer", "reds", "teams"), [("two", 5, 2), ("one", 3, 1)])
def test_two_united_teams_of_one_name_stay_two_until_an_officer_says(two_ends, answer, reds, teams):
    near, far = two_ends
    assert (total(near), total(far), questions(near)) == (5, 5, ["Is Team A one, or two?"])
    near.do(do.SettleDoubt(answer))
    meet(near, far)
    assert (total(far), len(far.incident.site.teams()), questions(far)) == (reds, teams, [])


def test_each_tablet_goes_on_meaning_its_own_team(two_ends):
    near, far = two_ends
    far.do(do.CountArea("Team A", do.Totals(4)))
    near.do(do.CountArea("Team A", do.Totals(1)))
    meet(near, far)
    assert {area.name: area.count(RED) for area in near.incident.site.areas} == {"Team A": 1, "Team A (2)": 4}


def test_what_was_entered_for_the_second_team_meanwhile_is_the_one_teams_too(two_ends):
    near, far = two_ends
    run(far, do.CountArea("Team A", do.Totals(4)), do.DescribeVictim("Ribbon 3", trapped=True), do.SettleDoubt("one"))
    meet(near, far)
    assert (total(near), [area.name for area in near.incident.site.areas]) == (4, ["Team A"])


def test_taking_back_that_two_teams_are_one_parts_them_again(two_ends):
    near, _ = two_ends
    run(near, do.SettleDoubt("one"), do.Undo())
    assert (total(near), questions(near)) == (5, ["Is Team A one, or two?"])


def test_a_total_that_the_other_crew_gave_before_hearing_of_the_union_is_still_its_own(logbook):
    far = tablet(name="B")
    wait(far, 1)
    run(far, do.OpenIncident("Far end"), do.CountArea("Team A", do.Totals(3)), do.Unite(logbook.incident.id))
    wait(logbook, 5)
    logbook.do(do.CountArea("Team A", do.Totals(2)))
    meet(logbook, far)
    assert (total(logbook), questions(logbook)) == (5, ["Is Team A one, or two?"])


@pytest.mark.parametrize("minutes", [0, 5])
def test_totals_for_the_whole_scene_that_were_given_unaware_of_the_union_add_up(logbook, minutes):
    far = tablet(name="B")
    wait(far, 1)
    wait(logbook, minutes)
    logbook.do(do.CountArea("", do.Totals(2)))
    run(far, do.OpenIncident("Far end"), do.CountArea("", do.Totals(3)), do.Unite(logbook.incident.id))
    meet(logbook, far)
    assert (total(logbook), questions(logbook)) == (5, ["Did the two incidents count one scene, or two?"])


@pytest.mark.parametrize(("answer", "victims"), [("one", 3), ("two", 5)])
def test_two_united_totals_for_the_whole_scene_are_of_the_same_people_only_if_an_officer_says(logbook, answer, victims):
    far = tablet(name="B")
    wait(far, 1)
    logbook.do(do.CountArea("", do.Totals(2)))
    run(far, do.OpenIncident("Far end"), do.CountArea("", do.Totals(3)), do.Unite(logbook.incident.id))
    meet(logbook, far)
    logbook.do(do.SettleDoubt(answer))
    assert (total(logbook), questions(logbook)) == (victims, [])


def test_a_new_color_for_a_joined_victim_replaces_that_of_both_records(logbook):
    run(logbook, do.Intake("101", color=YELLOW), do.Intake("102", color=RED), do.JoinVictims(("101", "102")))
    assert victim(logbook, "101").color is RED
    logbook.do(do.Triage("101", color=GREEN))
    assert victim(logbook, "101").color is GREEN


def one_person_under_two_tags(logbook):
    """A yellow who was given a second tag, and then got better."""
    run(logbook, do.Intake("1", color=YELLOW), do.Intake("2", color=YELLOW), do.Triage("1", color=GREEN))


@pytest.mark.parametrize(("answer", "color"), [("retriaged", GREEN), ("keep", YELLOW)])
def test_a_join_after_a_retriage_keeps_the_more_urgent_color_and_asks(logbook, answer, color):
    one_person_under_two_tags(logbook)
    logbook.do(do.JoinVictims(("1", "2")))
    assert (counts(logbook), answers(logbook)) == ({YELLOW: 1}, [["retriaged", "keep"]])
    logbook.do(do.SettleDoubt(answer))
    assert (counts(logbook), answers(logbook)) == ({color: 1}, [])


def test_a_color_that_is_only_kept_by_a_join_does_not_stand_for_one_in_a_total(logbook):
    one_person_under_two_tags(logbook)
    run(logbook, do.CountArea("", do.Totals(yellow=1, green=1)), do.JoinVictims(("1", "2")))
    assert logbook.incident.tally[YELLOW].site == 1
    logbook.do(do.SettleDoubt("retriaged"))
    assert counts(logbook) == {YELLOW: 1, GREEN: 1}


def test_the_answer_for_one_join_does_not_replace_the_color_that_was_kept_at_another(logbook):
    run(logbook, do.Intake("3", color=RED))
    one_person_under_two_tags(logbook)
    other = tablet(logbook, "B")
    run(other, do.JoinVictims(("1", "3")), do.SettleDoubt("keep"))
    wait(logbook, 5)
    run(logbook, do.JoinVictims(("1", "2")), do.SettleDoubt("retriaged"))
    meet(logbook, other)
    assert counts(logbook) == {RED: 1}
