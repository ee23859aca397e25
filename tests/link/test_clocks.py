import pytest

from mci_tablet.incident import actions as do
from mci_tablet.link.clocks import conflicting_times, corrections
from mci_tablet.link.sync import HEARTBEAT
from tests.link.simulated_network import new_incident


def pair(network, minutes_fast):
    records = new_incident()
    right = network.tablet("right", records)
    wrong = network.tablet("wrong", records, right.code, minutes_fast=minutes_fast)
    network.run(1)
    return right, wrong


def distinct(tablet):
    return conflicting_times(tablet.logbook, tablet.status)


@pytest.mark.parametrize("settled_on", [0, 1])
@pytest.mark.parametrize(
    ("minutes_fast", "reset"),
    [(10, 0), (-600, 0), (0, 600), (10, -600)],
    ids=["fast", "hours slow", "reset wrongly", "fast, then put right"],
)
def test_a_clock_that_is_minutes_off_shows_on_both_tablets_and_either_settles_it(
    network, minutes_fast, reset, settled_on
):
    right, wrong = both = pair(network, minutes_fast)
    before = wrong.do(do.AddNote("Before")), right.wall()
    wrong.reset = reset
    network.run(HEARTBEAT)
    assert len(distinct(right)) == len(distinct(wrong)) == 2
    settler = both[settled_on]
    (chosen,) = [time for time in distinct(settler) if time.writer == right.logbook.writer]
    (correction,) = corrections(settler.logbook, settler.status, chosen)
    settler.do(correction)
    network.run(1)
    after = wrong.do(do.AddNote("After")), right.wall()
    network.run(1)
    assert distinct(right) == distinct(wrong) == []
    assert abs(wrong.logbook.now() - right.logbook.now()) < 2
    for entry, truly in (before, after):
        assert abs((right.incident.stamps[entry.id].when - truly).total_seconds()) < 2


def test_clocks_a_minute_apart_raise_nothing(network):
    right, _ = pair(network, minutes_fast=1)
    assert right.status.present
    assert distinct(right) == []


def test_clocks_that_are_all_reset_together_raise_nothing(network):
    one, other = pair(network, minutes_fast=0)
    one.reset = other.reset = 900
    network.run(HEARTBEAT)
    assert distinct(one) == distinct(other) == []
