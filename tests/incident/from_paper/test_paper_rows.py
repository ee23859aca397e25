from datetime import datetime, timedelta
from itertools import permutations

import pytest

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident.from_paper import rows
from mci_tablet.incident.from_paper.rows import PaperRow, RowQuestion
from mci_tablet.incident.from_paper.times import true_time
from tests.incident.asking import GREEN, RED, YELLOW, alert, run, total, victim
from tests.tablets import START, tablet, wait


def at(day_and_time):
    return datetime.fromisoformat(f"2026-03-{day_and_time}-04:00")


@pytest.mark.parametrize(
    ("keyed", "now", "opened", "days_ago", "expected"),
    [
        (1410, "14 14:30", "14 14:00", None, "14 14:10"),
        (1432, "14 14:30", "14 14:00", None, "14 14:30"),
        (1432, "16 14:30", "14 14:00", None, "16 14:30"),
        (1432, "16 14:30", "14 14:00", 1, "15 14:32"),
        (1, "14 23:59", "14 23:00", None, "14 23:59"),
        (2350, "15 00:20", "14 23:00", None, "14 23:50"),
        (2350, "15 08:00", "15 07:55", None, "14 23:50"),
    ],
)
def test_a_paper_time_is_the_last_such_time_and_one_just_ahead_is_now(keyed, now, opened, days_ago, expected):
    assert true_time(keyed, at(now), at(opened), days_ago) == at(expected)


@pytest.mark.parametrize(("keyed", "reason"), [(1510, "15:10 has not come yet"), (1475, "1475 is not a time")])
def test_a_time_that_cannot_be_right_is_refused(keyed, reason):
    with pytest.raises(Refusal, match=reason):
        true_time(keyed, at("14 14:30"), at("14 14:00"))


def key(logbook, sheet, minute, *answers, **columns):
    """Key one row that was written at that minute of the incident. Returns what the tablet already had."""
    logbook.clock.at = START + timedelta(hours=1)
    incident, row = logbook.incident, PaperRow(START + timedelta(minutes=minute), **columns)
    if sheet == "5B":
        plan = rows.transport_row(incident, row, logbook.clock.wall())
    else:
        plan = {"4A": rows.treatment_row, "7A": rows.staging_row, "5C": rows.beds_row}[sheet](incident, row)
    for answer in answers:
        plan = plan.answers[answer]()
    assert not isinstance(plan, RowQuestion), plan.text
    for logbook.happened, action in plan.steps:
        logbook.do(action)
    logbook.happened = None
    return plan.already


M1 = {"unit": "M1", "hospital": "Harbor"}


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_the_three_logs_give_one_record_in_any_order_even_within_one_minute(logbook, order):
    logbook.do(do.CountRibbons(YELLOW, 2))
    sheets = [
        lambda: key(logbook, "4A", 9, tag="1", color=YELLOW, sex="F"),
        lambda: key(logbook, "5B", 9, tag="1", color=RED, age=30, **M1),
        lambda: key(logbook, "7A", 9, unit="M1", kind="als", assigned=START + timedelta(minutes=9)),
    ]
    assert [sheets[n]() for n in order] == ["", "", ""]
    one, unit = victim(logbook, "1"), logbook.incident.units.get("M1")
    assert (one.place, one.first_color, one.color, one.age_sex) == ("transported", YELLOW, RED, "F 30")
    assert (total(logbook), unit.status, unit.type, alert(logbook, "odd")) == (2, "transporting", "als", None)
    assert logbook.incident.hospitals.get("Harbor").sent == {RED: 1}


def test_rows_that_the_tablet_has_are_pointed_out_and_add_only_what_it_lacks(logbook):
    run(logbook, do.StageUnit("M1", "als"), do.Intake("1", color=RED), do.DescribeVictim("1", sex="M"))
    wait(logbook, 10)
    run(logbook, do.SetCapacity("Harbor", 3), do.Depart("M1", ("1",), "Harbor"))
    assert key(logbook, "4A", 1, tag="1", color=RED, sex="F", name="Al Sample") == "1 came in at 14:05"
    assert key(logbook, "5B", 12, tag="1", color=RED, **M1) == "1 left on M1 for Harbor at 14:15"
    assert key(logbook, "7A", 2, unit="m1", officer="Lt. Example") == "M1 came in at 14:05"
    assert key(logbook, "5C", 9, hospital="Harbor", beds={RED: 3}) == "Harbor has these numbers"
    (trip,), (visit,) = logbook.incident.trips, logbook.incident.units.visits
    assert [(each.name, each.sex) for each in trip.aboard] == [("Al Sample", "M")]
    assert (total(logbook), visit.unit.officer) == (1, "Lt. Example")


@pytest.mark.parametrize(("answer", "aboard"), [("The same", ["7"]), ("Someone else", [None, "7"])])
def test_a_tag_on_paper_may_be_the_victim_whom_the_tablet_sent_with_none(logbook, answer, aboard):
    logbook.do(do.Depart("M1", (do.LoadItem(color=RED),), "Harbor"))
    key(logbook, "5B", 1, answer, tag="7", color=RED, **M1)
    (trip,) = logbook.incident.trips
    assert ([each.tag for each in trip.aboard], total(logbook)) == (aboard, len(aboard))


def test_a_busload_adds_only_those_by_whom_it_exceeds_the_tablets(logbook):
    logbook.do(do.Depart("M1", (do.LoadItem(color=GREEN, count=4),), "Harbor"))
    key(logbook, "5B", 1, "The same", color=GREEN, count=6, **M1)
    assert total(logbook) == 6


@pytest.mark.parametrize("first", ["4A", "5B"])
def test_someone_with_no_tag_on_both_logs_is_one_person_if_the_officer_says_so(logbook, first):
    sheets = {"4A": (5, {}), "5B": (20, M1)}
    (second,) = set(sheets) - {first}
    key(logbook, first, sheets[first][0], color=RED, **sheets[first][1])
    key(logbook, second, sheets[second][0], "The same", color=RED, **sheets[second][1])
    (one,) = logbook.incident.victims
    assert (one.place, one.admitted.time) == ("transported", "14:10")


@pytest.mark.parametrize("legs", list(permutations([(5, "M1"), (15, "M2")])))
def test_a_change_of_units_is_counted_once_whichever_row_is_keyed_first(logbook, legs):
    for (minute, unit), answers in zip(legs, [(), ("Changed units",)], strict=True):
        key(logbook, "5B", minute, *answers, tag="1", color=RED, unit=unit, hospital="Harbor")
    assert [(trip.unit, len(trip.aboard)) for trip in logbook.incident.trips] == [("M1", 0), ("M2", 1)]
    assert (logbook.incident.hospitals.get("Harbor").sent, alert(logbook, "conflict")) == ({RED: 1}, None)


def test_a_second_intake_after_leaving_is_not_taken_for_the_first(logbook):
    run(logbook, do.Intake("1", color=GREEN), do.Notify("hospitals"))
    wait(logbook, 5)
    logbook.do(do.Depart("M1", ("1",), "Harbor"))
    assert key(logbook, "4A", 20, tag="1", color=RED) == ""
    assert (victim(logbook, "1").place, victim(logbook, "1").color) == ("treatment", RED)


def test_one_undo_takes_back_a_whole_row():
    logbook = tablet()
    logbook.do(do.OpenIncident())
    key(logbook, "5B", 5, tag="1", color=RED, name="Al Sample", **M1)
    logbook.undo()
    assert (total(logbook), list(logbook.incident.units)) == (0, [])


@pytest.fixture
def two_wear_201(logbook):
    """The first is in Treatment, and the second has left on M1."""
    run(logbook, do.Intake("201", color=YELLOW), do.SecondWearer("201", color=YELLOW))
    wait(logbook, 10)
    logbook.do(do.Depart("M1", ("201 (2)",), "Harbor"))
    return logbook


def test_a_row_for_a_number_that_two_wear_asks_which(two_wear_201):
    already = key(two_wear_201, "5B", 10, "201 (2)", tag="201", color=YELLOW, **M1)
    assert (already, victim(two_wear_201, "201").place) == ("201 (2) left on M1 for Harbor at 14:15", "treatment")
    key(two_wear_201, "4A", 0, "201 (2)", tag="201", color=YELLOW, sex="F")
    assert [each.sex for each in two_wear_201.incident.victims.wearers("201")] == ["", "F"]
    key(two_wear_201, "5B", 30, "201", tag="201", color=YELLOW, unit="M2", hospital="Harbor")
    assert (victim(two_wear_201, "201").place, total(two_wear_201)) == ("transported", 2)


@pytest.mark.parametrize(("sheet", "columns"), [("4A", {}), ("5B", {"unit": "M2", "hospital": "Harbor"})])
def test_a_row_that_does_not_fit_its_tag_may_be_a_second_wearer(logbook, sheet, columns):
    logbook.do(do.Intake("201", color=YELLOW))
    wait(logbook, 30)
    logbook.do(do.Depart("M1", ("201",), "Harbor"))
    key(logbook, sheet, 15, "Someone else", tag="201", color=RED, **columns)
    assert [each.color for each in logbook.incident.victims.wearers("201")] == [YELLOW, RED]


@pytest.mark.parametrize(("answer", "at_site"), [("Red", (0, 1)), ("Yellow", (1, 0)), ("Not known", (1, 1))])
def test_a_new_tag_on_log_5b_takes_a_ribbon_only_if_the_officer_says_which(logbook, answer, at_site):
    run(logbook, do.CountRibbons(RED, 1), do.CountRibbons(YELLOW, 1))
    key(logbook, "5B", 9, answer, tag="777", color=RED, **M1)
    tally = logbook.incident.tally
    assert (tally[RED].site, tally[YELLOW].site, tally[RED].transported) == (*at_site, 1)
    key(logbook, "4A", 5, tag="777", color=YELLOW)
    tally = logbook.incident.tally
    assert (tally[RED].site, tally[YELLOW].site, total(logbook)) == (1, 0, 2)


def test_a_row_of_worksheet_5c_sets_the_beds_once(logbook):
    row = {"hospital": "Harbor", "beds": {RED: 2, GREEN: 5}}
    assert [key(logbook, "5C", 9, **row) for _ in range(2)] == ["", "Harbor has these numbers"]
    harbor = logbook.incident.hospitals.get("Harbor")
    assert [harbor.can_take(color) for color in (RED, YELLOW, GREEN)] == [2, None, 5]


@pytest.mark.parametrize(("answer", "victims"), [("The same", 1), ("Someone else", 2)])
def test_an_untagged_row_of_log_4a_may_be_someone_who_left_later(logbook, answer, victims):
    key(logbook, "5B", 20, color=RED, **M1)
    key(logbook, "4A", 9, answer, color=RED)
    assert (total(logbook), logbook.incident.tally[RED].treatment) == (victims, victims - 1)


@pytest.mark.parametrize(("answer", "names"), [("The same", ["Ana Sample"]), ("Someone else", ["", "Ana Sample"])])
def test_a_row_of_log_4a_may_be_someone_untagged_who_came_in_at_that_time(logbook, answer, names):
    key(logbook, "4A", 9, color=RED)
    key(logbook, "4A", 10, answer, color=RED, name="Ana Sample")
    assert [each.name for each in logbook.incident.victims] == names


def test_one_row_of_log_5b_can_be_a_busload(logbook):
    logbook.do(do.CountRibbons(GREEN, 9))
    key(logbook, "5B", 20, color=GREEN, count=7, **M1)
    assert (total(logbook), logbook.incident.tally[GREEN].transported) == (9, 7)
