"""From the finger leaving the screen to the entry on disk and the window repainted, on every tab."""

import sqlite3
import subprocess
import sys
import time
from collections import defaultdict
from contextlib import closing
from pathlib import Path

import psutil
from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QWidget

from mci_tablet.incident import actions as do
from mci_tablet.ui.shell.navigation import MORE, TABS, pages_of
from tests.benchmarks.figures import Figure, percentile
from tests.benchmarks.incidents import busy_file
from tests.benchmarks.window import officer_on

ROUNDS = 150
# For each tab: its page, the taps that lead up to an entry, and the tap that saves it. Every other one is undone.
WORK = {
    "command": ("Worksheet", ("Read out status",), "Communication Center has heard it"),
    "medical": ("Worksheet", ("Read out status",), "Communication Center has heard it"),
    "triage": ("Assess", ("Adult",), "Over 30"),
    "treatment": ("Areas", ("Victim in", "No tag"), "YELLOW"),
    "transport": ("Load", ("Take the suggested load",), "Depart"),
    "medcomm": ("Sheet 5C", ("Hospital 1 red Can take", "Red 20"), "Save"),
    "supply": ("Stock", ("Triage tags", "7"), "OK"),
    "staging": ("Units", ("Unit in",), "Medic 1"),
}
# Things heard on the radio, from the worksheet and back to it. Every tap is timed, and what was saved is undone.
HEARD = {
    "a unit in": ("Unit in", "Rescue", "1", "In", "Undo"),
    "beds": ("Hospital 1", "Red 20", "Save", "Undo"),
    "a unit sent": ("Medic 2", "+ Yellow", "Hospital 1", "Depart", "Undo"),
    "a refusal": ("GREEN", "Refused care", "Another green", "Back", "Undo"),
    "a responder": ("RED", "Add a responder", "Back", "Undo"),
    "the overview and the briefing": ("All", "Back", "Positions", "Transfer command", "Back", "Back"),
}
# The taps that open a panel over a page, for the first openings.
PANELS = [
    ("command", "Worksheet", ("Count", "Unit in", "Hospital beds", "Send a unit", "Medic 2", "See all units", "All")),
    ("command", "Worksheet", ("GREEN", "GREEN>Green ribbon", "RED>Assess one", "Read out status", "Emergency traffic")),
    ("command", "Worksheet", ("alerts", "Positions", "Positions>Transfer command")),
    ("triage", "Assess", ("Adult",)),
    ("treatment", "Areas", ("Victim in",)),
    ("transport", "Log 5B", ("Hospital",)),
    ("medcomm", "Sheet 5C", ("Hospital 1 red Can take",)),
    ("supply", "Stock", ("Triage tags",)),
    (MORE, "", ("Incident packet", "Find", "Enter from paper", "Export", "Other tablets", "Map", "Past incidents")),
    (MORE, "", ("Planned events", "Drills", "Blank sheets", "Settings", "Close incident")),
]


class Bench:
    """Times each tap, its parts, and right after it the floor: one SQLite commit and one repaint of a bare window."""

    def __init__(self, officer, folder):
        self.officer, self.ms = officer, defaultdict(list)
        self.bare, self.database = QWidget(), sqlite3.connect(folder / "floor.db", isolation_level=None)
        self.bare.resize(1280, 800)
        self.bare.show()
        self.database.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE t (body)")
        store = officer.session.logbook.store
        append = store.append
        store.append = lambda records: self.timed("commit", append, records)

    def timed(self, name, work, *args):
        start = time.perf_counter()
        work(*args)
        self.ms[name].append(1000 * (time.perf_counter() - start))

    def floor(self):
        self.database.execute("INSERT INTO t VALUES (?)", [bytes(400)])
        self.bare.update()
        QCoreApplication.processEvents()

    def release(self):
        busy = time.thread_time()
        self.officer.hand.lift()
        self.timed("paint", self.officer.settle)
        self.ms["processor"].append(1000 * (time.thread_time() - busy))

    def save(self, tab, words):
        officer = self.officer
        widget, target = officer.find(words)
        entries, point = len(officer.incident.entries), target.rect.center()
        officer.hand.wait(1)
        officer.hand.press(widget, point)
        officer.settle()
        self.timed(tab, self.release)
        assert len(officer.incident.entries) == entries + 1, f"{words} saved nothing: {officer.said}"
        self.timed(f"floor {tab}", self.floor)

    def work(self, tab):
        page, lead_up, saving = WORK[tab]
        self.officer.go(tab, page)
        self.officer.settle()
        for n in range(ROUNDS):
            self.officer.tap(*lead_up)
            self.save(tab, saving)
            if n % 2 or tab in ("transport", "staging"):  # Or those two would run out of units.
                self.save(tab, "Undo")

    def hear(self, name):
        officer = self.officer
        officer.go("command", "Worksheet")
        for words in HEARD[name] * (2 * ROUNDS // len(HEARD[name])):
            widget, target = officer.find(words)
            officer.hand.wait(1)
            officer.hand.press(widget, target.rect.center())
            officer.settle()
            self.timed(name, self.release)
            self.timed(f"floor {name}", self.floor)

    def close(self):
        self.officer.window.close()
        self.bare.close()
        self.database.close()


def first_openings(path, folder):
    """In a process that has opened no page yet, a second or so after its launch. Prints each page's time and name."""
    officer = officer_on(path, folder)
    officer.wait_for_warm_up()
    with closing(Bench(officer, folder)) as bench:

        def open_it(name, widget, target):
            officer.hand.wait(1)
            officer.hand.press(widget, target.rect.center())
            officer.settle()
            bench.timed(name, bench.release)
            bench.timed("floor", bench.floor)
            print(bench.ms[name][0], bench.ms["floor"][-1], name)

        for tab in reversed(TABS):
            name = "More" if tab == MORE else tab.label
            open_it(name, *officer.find_tab(name))
            for page in pages_of(tab)[1:]:
                open_it(f"{name}: {page.title}", *officer.find_tab(page.title))
        for tab, page, openers in PANELS:
            for *lead_up, words in (opener.split(">") for opener in openers):
                officer.go(tab, page)
                officer.tap(*lead_up)
                open_it(f"{tab.title()}: {words}", *officer.find(words))
                officer.window.stack.unwind()


def measure_first_openings(folder, launches=5):
    """Each page is opened first only once in a launch, so its time is the median of several launches."""
    path, times, floors = busy_file(folder / "first.mci", 5000), defaultdict(list), []
    for n in range(launches):
        (own := folder / f"launch {n}").mkdir()
        command = [sys.executable, "-m", __name__, path, own]
        for line in subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines():
            ms, floor, name = line.split(maxsplit=2)
            times[name].append(float(ms))
            floors.append(float(floor))
    medians = {name: percentile(each, 50) for name, each in times.items()}
    slowest, usual = max(medians, key=medians.get), percentile(list(medians.values()), 50)
    name = f"First opening of the slowest of {len(medians)} pages ({slowest}), 5,000 victims (median {usual:.1f} ms)"
    return Figure(name, medians[slowest], "ms", percentile(floors, 50), "a commit and a bare repaint", most=16)


def measure(folder):
    yield measure_first_openings(folder)
    for victims in (500, 5000):
        (own := folder / f"{victims}").mkdir()
        officer, size = officer_on(busy_file(own / "busy.mci", victims), own), f"{victims:,} victims"
        officer.session.do(do.AssignUnit("Medic 1", "Rehab"))
        officer.wait_for_warm_up()
        with closing(Bench(officer, own)) as bench:
            ms, before = bench.ms, psutil.cpu_times()
            for tab in WORK:
                bench.work(tab)
                name = f"Tap on {tab}, p99, {size} (median {percentile(ms[tab], 50):.1f} ms)"
                floor = percentile(ms[f"floor {tab}"], 99)
                yield Figure(name, percentile(ms[tab], 99), "ms", floor, "a commit and a bare repaint", most=16)
            for heard in HEARD:
                bench.hear(heard)
                name = f"Tap on the worksheet for {heard}, p99, {size} (median {percentile(ms[heard], 50):.1f} ms)"
                floor = percentile(ms[f"floor {heard}"], 99)
                yield Figure(name, percentile(ms[heard], 99), "ms", floor, "a commit and a bare repaint", most=16)
        for part in ("commit", "paint", "processor"):
            name = f"Of all those taps, {part} time, p99, {size} (median {percentile(ms[part], 50):.1f} ms)"
            yield Figure(name, percentile(ms[part], 99), "ms")
        spent = {
            name: getattr(psutil.cpu_times(), name, 0) - getattr(before, name, 0)
            for name in ("user", "system", "steal")
        }
        yield Figure("Processor time that the host withheld meanwhile", 100 * spent["steal"] / sum(spent.values()), "%")


if __name__ == "__main__":
    first_openings(*map(Path, sys.argv[1:]))
