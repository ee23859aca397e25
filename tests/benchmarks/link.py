"""Eight real apps on loopback, on one incident of 5,000 victims. All eight share this machine's cores."""

import json
import shutil
import statistics
import subprocess
import sys
import time
from contextlib import ExitStack, closing

import psutil

from mci_tablet.link.copies import Copy, merge
from mci_tablet.link.metadata import codes_or_new
from mci_tablet.logbook import Logbook
from mci_tablet.store.file import IncidentFile, read_records
from tests.benchmarks.figures import Figure, percentile, scaling, seconds
from tests.benchmarks.incidents import busy_file
from tests.link.processes import until

TABLETS, TAPS, JOINS, IDLE = 8, 100, 5, 20
PAGES = [
    ("triage", "Count"),
    ("command", "Worksheet"),
    ("medical", "Worksheet"),
    ("treatment", "Areas"),
    ("transport", "Load"),
    ("medcomm", "Sheet 5C"),
    ("supply", "Requests"),
    ("staging", "Units"),
]


class App:
    def __init__(self, folder, incident=None):
        folder.mkdir()
        files = [shutil.copy(incident, folder)] if incident else []
        command = [sys.executable, "-m", "tests.benchmarks.link_tablet", folder, *files]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
        self.ask("state")

    def notify(self, *order):
        print(json.dumps(order), file=self.process.stdin, flush=True)

    def ask(self, *order):
        self.notify(*order)
        return json.loads(self.process.stdout.readline())

    def switch_on(self, others):
        self.ask("switch_on", [other.address for other in others])
        until(lambda: self.ask("state")["addresses"])
        self.address = self.ask("state")["addresses"][0]

    def tap(self, then):
        self.notify("tap", time.monotonic())
        time.sleep(then)

    def tap_times(self):
        return [1000 * (done - touched) for _, touched, done in self.ask("results")[0]]

    def close(self):
        try:
            self.process.communicate(timeout=60)
        finally:
            self.process.kill()


def measure(folder):
    small, large = busy_file(folder / "500.mci", 500), busy_file(folder / "5000.mci", 5000)
    with IncidentFile(large) as file:
        (code,) = codes_or_new(file)
    with ExitStack() as stack:
        apps = [stack.enter_context(closing(App(folder / f"app{n}", large))) for n in range(TABLETS)]
        for app, page in zip(apps, PAGES, strict=True):
            app.ask("go", *page)
        for app in apps[1:] if psutil.POSIX else ():
            # Real tablets have their own cores. Here the seven that redraw would hold up the one that is tapped.
            psutil.Process(app.process.pid).nice(10)
        for _ in range(TAPS):
            apps[0].tap(then=0.05)
        alone = apps[0].tap_times()
        idle_off = _idle(apps)
        apps[0].switch_on([])
        yield from _joining(folder, apps[0], code, large, alone)
        for n, app in enumerate(apps[1:], 1):
            app.switch_on(apps[:n])
        until(lambda: len({app.ask("state")["entries"] for app in apps}) == 1)
        until(lambda: all(app.ask("state")["present"] == TABLETS - 1 for app in apps))
        yield from _spreading(apps, alone)
        yield Figure("Idle among 8 tablets, of a core", _idle(apps), "%", idle_off, "with the link off", most=1)
    yield scaling("Merge 5,000 victims", _merging(folder, small), _merging(folder, large))


def _idle(apps):
    """The busiest app's share of a core, once the backup that follows a change is done."""
    time.sleep(8)
    processes = [psutil.Process(app.process.pid) for app in apps]
    for process in processes:
        process.cpu_percent()
    time.sleep(IDLE)
    return max(process.cpu_percent() for process in processes)


def _joining(folder, host, code, incident, alone):
    times, new_taps = [], []
    for n in range(JOINS):
        with closing(App(folder / f"new{n}")) as new:
            new.switch_on([host])
            needed, began = host.ask("state")["entries"], time.monotonic()
            new.ask("join", code)
            while new.ask("state")["entries"] < needed:
                assert time.monotonic() < began + 60, "the new tablet did not catch up"
                new.tap(then=0.05)
                host.tap(then=0.05)
            times.append(time.monotonic() - began)
            new_taps += new.tap_times()
            until(lambda: new.ask("state")["entries"] == host.ask("state")["entries"])
    opening = seconds(lambda: Logbook.open(incident).close(), runs=3)
    yield Figure("A new tablet has 5,000 victims", statistics.median(times), "s", opening, "opening its file", most=5)
    yield _taps("on the new tablet meanwhile", new_taps, alone)
    yield _taps("on the tablet that feeds it", host.tap_times(), alone)


def _spreading(apps, alone):
    for _ in range(TAPS):
        apps[0].tap(then=0.25)
    time.sleep(1)
    (taps, _), *others = (app.ask("results") for app in apps)
    delays = [1000 * (max(arrivals[id] for _, arrivals in others) - touched) for id, touched, _ in taps]
    name = "From a tap to saved on the last of 7 other tablets, p95"
    yield Figure(name, percentile(delays, 95), "ms", percentile(alone, 95), "a tap with the link off", most=100)
    yield _taps("among 8 tablets", [1000 * (done - touched) for _, touched, done in taps], alone)


def _taps(where, times, alone):
    name = f"Tap to saved and repainted {where}, p99 of {len(times)}"
    return Figure(name, percentile(times, 99), "ms", percentile(alone, 99), "with the link off", most=50)


def _merging(folder, other):
    """Into a copy that has only the opening entry."""
    opening = read_records(other)[:1]

    def work():
        IncidentFile.create(folder / "into.mci", opening)
        with Logbook.open(folder / "into.mci") as logbook:
            merge(logbook, Copy.of_file(other))

    return work
