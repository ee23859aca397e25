"""The counts before the whole-scene totals are kept up to date, and must be the ones that a launch works out."""

import os
from functools import partial

import pytest

from mci_tablet.exporters.board import board
from mci_tablet.incident import actions as do
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Correction
from mci_tablet.incident.counts.site_and_victims import SiteAndVictims
from mci_tablet.incident.log.copyable import Copyable
from mci_tablet.incident.log.ledger import Ledger, Logged
from mci_tablet.incident.state import Incident
from tests.chance import act, busy_day, random_action
from tests.incident.asking import GREEN, RED, UNKNOWN, YELLOW, counts, late, run
from tests.tablets import meet, tablet, wait

SEEDS = range(int(os.environ.get("STORIES", "12")))
BEAR_ON_TOTALS = (Correction, do.CountArea, do.CountRibbons, do.Intake, do.Triage, do.Depart, do.SettleDoubt)


def about_totals(chance, incident):
    """Many totals, new teams after them, and whatever changes the count before one."""
    roll = chance.random()
    if roll < 0.1:
        tally = incident.tally
        return do.CountArea(
            "", do.Totals(*(max(0, tally[c].total + chance.randint(-1, 3)) for c in (RED, YELLOW, GREEN)))
        )
    if roll < 0.17:
        return do.CountArea(f"Team {chance.randrange(8)}", do.Totals(chance.randrange(3), chance.randrange(3)))
    if roll < 0.25:
        return do.SettleDoubt("among")
    while not isinstance(action := random_action(chance, incident), BEAR_ON_TOTALS):
        pass
    return action


def day_of_totals(seed):
    tablets = 1 + seed % 3
    return busy_day(seed, tablets, 90, united=seed % 6 > 3, act=partial(act, choose=about_totals, late=0.25))


@pytest.mark.parametrize("seed", SEEDS)
def test_counts_kept_tap_by_tap_are_those_that_a_new_launch_works_out(seed):
    for _, logbook in day_of_totals(seed):
        kept, loaded = logbook.incident, Incident(logbook.incident.entries.values())
        assert kept.site.scene == loaded.site.scene
        assert board(kept) == board(loaded)


def containers(value):
    """The ids of everything in it that can change, and of all that those hold."""
    if isinstance(value, Ledger):  # It has a test of its own.
        return {id(value)}
    if isinstance(value, Copyable):
        inside = vars(value).values()
    elif isinstance(value, dict | list | set | tuple):
        inside = value.values() if isinstance(value, dict) else value
    else:
        return set()
    return {id(value)}.difference([id(value)] if isinstance(value, tuple) else []).union(*map(containers, inside))


def test_a_copy_of_a_count_shares_nothing_that_can_change():
    *_, (_, logbook) = day_of_totals(2)
    count = SiteAndVictims()
    count.site, count.victims = logbook.incident.site, logbook.incident.victims
    own, copied = containers(count), containers(twin := count.copy())
    assert len(own) == len(copied) > 100
    assert own.isdisjoint(copied)
    assert twin.as_it_stands() == count.as_it_stands()


def test_a_ledger_and_its_copy_change_apart(logbook):
    first, second, third = (Logged(logbook.incident.opened, n, ev.Noted("")) for n in range(3))
    ledger = Ledger()
    ledger.file("", first, True)
    twin = ledger.copy()
    ledger.file("", second, True)
    twin.file("", third, True)
    twin.copy().file("", first, False)
    assert (ledger.of(), twin.of()) == ([first, second], [first, third])


def test_a_late_count_from_before_several_totals_is_among_the_people_of_each(logbook):
    for reds in (3, 5, 6):
        wait(logbook, 10)
        logbook.do(do.CountArea("", do.Totals(reds)))
    late(logbook, 25, do.CountRibbons(RED, 2, area="Bus"))
    assert [len(outcome.added) for outcome in logbook.incident.site.scene] == [1, 2, 1]
    assert counts(logbook) == {RED: 6}


def test_joining_someone_with_a_ribbon_that_a_total_added_takes_off_one_victim_only(logbook):
    logbook.do(do.Intake(color=UNKNOWN))
    (unknown,) = logbook.incident.victims
    run(logbook, do.CountArea("", do.Totals(yellow=1)), do.CountRibbons(YELLOW, 1))
    (ribbon,) = logbook.incident.site.scene[0].added
    logbook.do(do.JoinVictims((ribbon, unknown.key)))
    assert counts(logbook) == {YELLOW: 2}


def test_a_team_among_one_incidents_total_is_not_also_among_that_of_the_incident_it_is_united_with(logbook):
    logbook.do(do.CountArea("", do.Totals(10)))
    other = tablet(name="Z")
    wait(other, 5)
    run(other, do.OpenIncident(name="The other end"), do.CountArea("", do.Totals(5)))
    wait(other, 5)
    run(other, do.CountArea("Team B", do.Totals(3)), do.SettleDoubt("among"), do.Unite(logbook.incident.id))
    meet(logbook, other)
    assert counts(logbook) == {RED: 15}
