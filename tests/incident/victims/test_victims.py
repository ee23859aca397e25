import pytest

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Place
from mci_tablet.reports.care import antidotes
from tests.incident.asking import BLACK, GREEN, RED, UNKNOWN, YELLOW, alert, run, total, victim
from tests.tablets import meet, tablet, wait


def test_leading_zeros_count_and_case_and_outer_spaces_do_not(logbook):
    run(logbook, *(do.Intake(tag) for tag in ("042", "42", "a-7", " A-7 ")))
    assert [each.tag for each in logbook.incident.victims] == ["042", "42", "A-7"]
    assert [each.tag for each in logbook.incident.victims.matching("42")] == ["042", "42"]


def test_a_new_tag_takes_its_color_else_its_ribbon_else_unknown(logbook):
    run(logbook, do.Intake("1", YELLOW, RED), do.Intake("2", YELLOW), do.Intake("3"))
    assert [each.color for each in logbook.incident.victims] == [RED, YELLOW, UNKNOWN]


def test_on_a_known_tag_a_ribbon_changes_nothing(logbook):
    run(logbook, do.CountRibbons(RED, 1), do.Intake("1", color=GREEN), do.Intake("1", RED))
    assert (victim(logbook, "1").color, total(logbook)) == (GREEN, 2)


def test_retriage_goes_in_any_direction_and_keeps_the_first_color(logbook):
    for color in (YELLOW, BLACK, RED, GREEN):
        logbook.do(do.Triage("1", color=color))
        assert (victim(logbook, "1").color, victim(logbook, "1").first_color) == (color, YELLOW)


def test_moving_someone_back_takes_them_off_their_trip(logbook):
    logbook.do(do.Intake("1", color=GREEN))
    run(logbook, do.Depart("M1", ("1",), "Harbor"), do.MoveBack("1", "site"))
    assert (victim(logbook, "1").place, list(logbook.incident.trips)) == (Place.SITE, [])


@pytest.mark.parametrize(
    "action", [do.DescribeVictim("9", age=4), do.Decon("9"), do.Release("9"), do.JoinVictims(("9", "8"))]
)
def test_an_unknown_tag_is_refused(logbook, action):
    with pytest.raises(Refusal, match="no victim with tag 9"):
        logbook.do(action)


def test_a_detail_left_out_stays_and_null_makes_it_unknown(logbook):
    run(logbook, do.Intake("1"), do.DescribeVictim("1", "Alex Sample", 34, "female"), do.DescribeVictim("1", age=None))
    assert (victim(logbook, "1").name, victim(logbook, "1").age_sex) == ("Alex Sample", "F")


def test_care_is_kept_with_its_time(logbook):
    run(logbook, do.Intake("1"), do.SetTourniquet("1", "left arm"), do.SetTourniquet("1", "left leg"))
    wait(logbook, 3)
    run(
        logbook,
        do.SetTourniquet("1", "left arm", False),
        do.RecordVitals("1", pulse=90),
        do.GiveAntidote("1", "Atropine", "2 mg"),
    )
    cared = victim(logbook, "1")
    assert [(fact.event.limb, fact.stamp.time) for fact in cared.tourniquets] == [("left leg", "14:05")]
    assert (cared.vitals.event.vitals, antidotes(cared)) == ({"pulse": 90}, "Atropine 2 mg at 14:08")


def apart(logbook, ours, theirs):
    logbook.do(do.Intake("1", color=YELLOW))
    other = tablet(logbook, "B")
    wait(other, 1)
    logbook.do(ours)
    other.do(theirs)
    meet(logbook, other)
    return victim(logbook, "1")


@pytest.mark.parametrize(("ours", "theirs", "stands"), [(RED, GREEN, RED), (GREEN, RED, RED), (GREEN, BLACK, GREEN)])
def test_of_two_colors_the_living_and_more_urgent_stands_until_someone_triages_again(logbook, ours, theirs, stands):
    disputed = apart(logbook, do.Triage("1", color=ours), do.Triage("1", color=theirs))
    assert (disputed.color, set(disputed.rival_colors)) == (stands, {ours, theirs})
    assert alert(logbook, "conflict").subject == "1"
    logbook.do(do.Triage("1", color=BLACK))
    assert (victim(logbook, "1").color, alert(logbook, "conflict")) == (BLACK, None)


def test_tablets_that_agree_are_no_conflict(logbook):
    assert not apart(logbook, do.Triage("1", color=RED), do.Triage("1", color=RED)).in_conflict


def test_of_other_details_the_later_stands(logbook):
    described = apart(logbook, do.DescribeVictim("1", age=30), do.DescribeVictim("1", age=32))
    assert (described.age, described.in_conflict) == (32, False)


def test_one_tag_on_two_plainly_different_people_is_settled_into_two_victims(logbook):
    assert apart(
        logbook, do.DescribeVictim("1", "Alex Sample", sex="M"), do.DescribeVictim("1", "Pat Example", sex="F")
    ).in_conflict
    logbook.do(do.DescribeVictim("1", age=40))
    assert victim(logbook, "1").in_conflict
    logbook.do(do.ResolveIdentity("1", 0))
    assert [(v.tag, v.name, v.in_conflict) for v in logbook.incident.victims] == [
        ("1", "Alex Sample", False),
        (None, "Pat Example", False),
    ]


def test_one_victim_on_two_units_is_settled_by_naming_the_one_or_as_a_transfer(logbook):
    trips = apart(logbook, do.Depart("M1", ("1",), "Harbor"), do.Depart("M2", ("1",), "Northside")).rival_trips
    for chosen, units in ((trips[1], ["M2"]), (None, ["M1", "M2"])):
        logbook.do(do.ResolveTrip("1", chosen))
        assert ([trip.unit for trip in logbook.incident.trips], alert(logbook, "conflict")) == (units, None)
        logbook.undo()


def test_a_transfer_does_not_outlive_the_trips_that_it_names(logbook):
    trips = apart(logbook, do.Depart("M1", ("1",), "Harbor"), do.Depart("M2", ("1",), "Northside")).rival_trips
    run(logbook, do.ResolveTrip("1"), *map(do.Strike, trips))
    assert victim(logbook, "1").place is Place.TREATMENT


@pytest.mark.parametrize(("before", "later", "at_site"), [(3, 0, 1), (1, 2, 2)])
def test_the_second_person_under_one_tag_takes_the_ribbon_they_wore_and_no_later_one(logbook, before, later, at_site):
    logbook.do(do.CountRibbons(RED, before))
    other = tablet(logbook, "B")
    for each, sex in ((logbook, "M"), (other, "F")):
        each.do(do.Intake("1042", RED))
        each.do(do.DescribeVictim("1042", sex=sex))
    meet(logbook, other)
    logbook.do(do.CountRibbons(RED, later))
    logbook.do(do.ResolveIdentity("1042", 0))
    assert logbook.incident.tally[RED][:2] == (at_site, 2)
