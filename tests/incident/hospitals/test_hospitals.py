import pytest

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from tests.incident.asking import GREEN, RED, YELLOW, run, total
from tests.tablets import wait


def harbor(logbook):
    return logbook.incident.hospitals.get("Harbor")


def test_what_is_left_is_the_total_less_those_sent_by_their_color_on_leaving_less_walk_ins(logbook):
    run(logbook, do.SetCapacity("Harbor", 4, 2), do.Depart("M1", (do.LoadItem("1", color=RED),), "Harbor"))
    run(logbook, do.Triage("1", color=YELLOW), do.CountWalkIns("Harbor", RED, 2))
    assert ([harbor(logbook).left(color) for color in (RED, YELLOW, GREEN)], total(logbook)) == ([1, 2, None], 1)


def test_a_second_poll_asks_how_many_more_and_works_out_the_total(logbook):
    run(logbook, do.SetCapacity("Harbor", 2), do.CountWalkIns("Harbor", RED, 2), do.SetCapacity("Harbor", 3, more=True))
    assert (harbor(logbook).can_take(RED), harbor(logbook).left(RED)) == (5, 3)


def test_each_number_keeps_its_own_time_and_source(logbook):
    logbook.do(do.SetCapacity("Harbor", 2, 3, 4, source="Dispatch"))
    wait(logbook, 5)
    logbook.do(do.SetCapacity("Harbor", 1, green=None))
    assert [(n.number, n.stamp.time, n.source) for n in harbor(logbook).numbers.values()] == [
        (1, "14:10", ""),
        (3, "14:05", "Dispatch"),
    ]


def test_a_hospital_that_was_sent_victims_stays_on_the_sheet(logbook):
    run(logbook, do.ListHospital("Harbor", 5), do.ListHospital("Harbor", listed=False))
    assert harbor(logbook) is None
    logbook.do(do.Depart("M1", ("1",), "Harbor"))
    with pytest.raises(Refusal, match="stays on the sheet"):
        logbook.do(do.ListHospital("Harbor", listed=False))
