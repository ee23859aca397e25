"""A late entry or a correction, from the action to the entry on disk and the worksheet repainted, at 5,000 victims."""

import random
import time
from contextlib import closing
from datetime import timedelta

from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color, Place
from tests.benchmarks.figures import Figure, percentile
from tests.benchmarks.incidents import busy_file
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


def _measure(bench, what, make_round, first):
    officer, ms, processor = bench.officer, [], []

    def save(action, at):
        officer.session.logbook.happened = at
        assert officer.session.do(action), officer.said
        officer.settle()

    for n in range(first, first + ROUNDS):
        for name, action, at in make_round(n):
            start, busy = time.perf_counter(), time.thread_time()
            save(action, at)
            ms.append((1000 * (time.perf_counter() - start), name))
            processor.append(1000 * (time.thread_time() - busy))
            bench.timed(f"floor {what}", bench.floor)
    (p99, slowest), (median, _) = percentile(ms, 99), percentile(ms, 50)
    name = f"{what}, p99 ({slowest}), 5,000 victims (median {median:.1f} ms)"
    yield Figure(name, p99, "ms", percentile(bench.ms[f"floor {what}"], 99), "a commit and a bare repaint", most=50)
    yield Figure(f"{what}, processor time, p99 (slowest {max(processor):.0f} ms)", percentile(processor, 99), "ms")


def measure(folder):
    officer = officer_on(busy_file(folder / "busy.mci", 5000), folder)
    officer.go("command", "Worksheet")
    work = Work(officer.incident)
    with closing(Bench(officer, folder)) as bench:
        yield from _measure(bench, "A late entry", work.late_entries, 0)
        yield from _measure(bench, "A correction", work.corrections, 0)
        totals = {color: officer.incident.tally[color].total + 5 for color in HOSPITAL_COLORS}
        officer.session.do(do.CountArea("", do.Totals(**totals)))
        yield from _measure(bench, "A late entry from before a total for the whole scene", work.late_entries, ROUNDS)
        yield from _measure(bench, "A correction after a total for the whole scene", work.corrections, ROUNDS)
