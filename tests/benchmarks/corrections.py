"""A late entry or a correction, from the action to the entry on disk and the worksheet repainted, at 5,000 victims."""

import random
import time
from contextlib import closing, contextmanager
from datetime import timedelta

from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color, Place
from tests.benchmarks.figures import Figure, percentile
from tests.benchmarks.incidents import busy_file, total_for_the_scene
from tests.benchmarks.taps import Bench
from tests.benchmarks.window import officer_on

ROUNDS = 20


class Work:
    """Each round yields every kind of entry once, as its name, its action, and its true time if it is late."""

    def __init__(self, incident):
        self._incident, self._chance = incident, random.Random(1)

    def _time(self):
        return self._incident.opened.when + timedelta(minutes=self._chance.uniform(5, 115))

    def _waiting(self):
        return self._chance.choice(sorted(each.tag for each in self._incident.victims.at(Color.GREEN, Place.TREATMENT)))

    def late_entries(self, n):
        at, tag = self._time(), f"9{n:05}"
        yield "a count", do.CountRibbons(Color.GREEN, 2, area="Section 3"), at
        yield "a team's total", do.CountArea("Team A", do.Totals(n, n, n)), at
        yield "an intake", do.KeyTreatmentRow(tag=tag, color=Color.GREEN), at
        yield "a re-triage", do.Triage(tag, color=Color.YELLOW), at + timedelta(minutes=1)
        yield "a unit in", do.StageUnit("Medic 7"), at
        load = (tag, do.LoadItem(ribbon=Color.GREEN))
        yield "a departure", do.Depart("Medic 7", load, "Hospital 2"), at + timedelta(minutes=2)
        yield "beds", do.SetCapacity("Hospital 2", 2, 2, 2, more=True), at

    def corrections(self, n):
        one, other = self._waiting(), self._waiting()
        yield "a join", do.JoinVictims((one, other)), None
        yield "a split", do.SplitVictims(one), None
        yield "a wrong tag", do.Retag(one, f"8{n:05}"), None
        yield "entered in error", do.Withdraw(other), None
        yield "a strike", do.Strike(self._incident.victims.find(self._waiting()).first.id), None
        trip = self._chance.choice(list(self._incident.trips)).id
        yield "a wrong hospital", do.CorrectTrip(hospital="Hospital 2", trip=trip), None
        yield "a wrong unit", do.CorrectTrip("Medic 7", trip=trip), None
        yield "a cancelled trip", do.CancelTrip(trip=trip), None

    def late_totals(self, n):
        yield "a total", do.CountArea("", do.Totals(n, n, n)), self._time()
        newest = max(
            self._incident.site.scene, key=lambda outcome: self._incident.entries[outcome.total.stamp.id].clock
        )
        yield "its strike", do.Strike(newest.total.stamp.id), None


def _measure(bench, what, make_round, first, most=50):
    officer, ms = bench.officer, []
    for n in range(first, first + ROUNDS):
        for name, action, at in make_round(n):
            start, officer.session.logbook.happened = time.perf_counter(), at
            assert officer.session.do(action), officer.said
            officer.settle()
            ms.append((1000 * (time.perf_counter() - start), name))
            bench.timed(f"floor {what}", bench.floor)
    (p99, _), (median, _), (longest, slowest) = percentile(ms, 99), percentile(ms, 50), max(ms)
    name = f"{what}, p99 (median {median:.0f} ms, slowest {longest:.0f} ms for {slowest})"
    return Figure(name, p99, "ms", percentile(bench.ms[f"floor {what}"], 99), "a commit and a bare repaint", most=most)


@contextmanager
def _bench(folder, name, totals=0):
    (own := folder / name).mkdir()
    officer = officer_on(busy_file(own / "busy.mci", 5000, totals=totals), own)
    officer.go("command", "Worksheet")
    officer.wait_for_warm_up()
    with closing(Bench(officer, own)) as bench:
        yield bench, Work(officer.incident)


def _both(bench, work, when, first=0):
    yield _measure(bench, f"A late entry, {when}", work.late_entries, first)
    yield _measure(bench, f"A correction, {when}", work.corrections, first)


def measure(folder):
    with _bench(folder, "one") as (bench, work):
        yield from _both(bench, work, "with no total for the whole scene")
        yield _measure(bench, "A first total, keyed late and struck out again", work.late_totals, 0, most=None)
        bench.officer.session.do(total_for_the_scene(bench.officer.incident))
        yield from _both(bench, work, "after one such total", ROUNDS)
    with _bench(folder, "several", totals=4) as (bench, work):
        session = bench.officer.session
        assert session.do(do.CountArea("Team B", do.Totals(2, 2, 2)))
        assert session.do(do.SettleDoubt("among"))
        yield from _both(bench, work, "after four, and a team among the last")
        yield _measure(bench, "A fifth total, keyed late and struck out again", work.late_totals, 0, most=None)
