"""From the finger leaving the screen to the entry on disk and the window repainted, on every tab."""

import sqlite3
import time

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from mci_tablet.incident import actions as do
from tests.benchmarks.figures import Figure, percentile
from tests.benchmarks.incidents import busy_file
from tests.benchmarks.window import officer_on

ROUNDS = 100
# For each tab: its page, the taps that lead up to an entry, and the tap that saves it. Every other one is undone.
WORK = {
    "command": ("Board", ("Read out status",), "Communication Center has heard it"),
    "medical": ("Worksheet", ("Read out status",), "Communication Center has heard it"),
    "triage": ("Assess", ("Adult",), "Over 30"),
    "treatment": ("Areas", ("Victim in", "No tag"), "YELLOW"),
    "transport": ("Load", ("Take the suggested load",), "Depart"),
    "medcomm": ("Sheet 5C", ("Hospital 1 red Can take",), "Just 20"),
    "supply": ("Stock", ("Triage tags", "7"), "OK"),
    "staging": ("Units", ("Unit in",), "Medic"),
}


def floor(folder):
    """One SQLite commit and one repaint of a bare window."""
    window, database = QWidget(), sqlite3.connect(folder / "floor.db", isolation_level=None)
    window.resize(1280, 800)
    window.show()
    database.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE IF NOT EXISTS t (body)")
    times = []
    for _ in range(4 * ROUNDS):
        start = time.perf_counter()
        database.execute("INSERT INTO t VALUES (?)", [bytes(400)])
        window.update()
        QCoreApplication.processEvents()
        times.append(1000 * (time.perf_counter() - start))
    window.close()
    database.close()
    return percentile(times, 99)


def timed(officer, words):
    widget, target = officer.find(words)
    entries, point = len(officer.incident.entries), target.rect.center()
    officer.seconds += 1
    QTest.mousePress(widget, Qt.MouseButton.LeftButton, pos=point)
    officer.settle()
    start = time.perf_counter()
    QTest.mouseRelease(widget, Qt.MouseButton.LeftButton, pos=point)
    officer.settle()
    took = 1000 * (time.perf_counter() - start)
    assert len(officer.incident.entries) == entries + 1, f"{words} saved nothing: {officer.said}"
    return took


def tap_times(officer, tab):
    page, lead_up, saving = WORK[tab]
    officer.desk.go(tab, page)
    officer.settle()
    times = []
    for n in range(ROUNDS):
        officer.tap(*lead_up)
        times.append(timed(officer, saving))
        if n % 2 or tab in ("transport", "staging"):  # Or those two would run out of units.
            times.append(timed(officer, "Undo"))
    return times


def measure(folder):
    for victims in (500, 5000):
        officer = officer_on(busy_file(folder / f"{victims}.mci", victims), folder / f"{victims}")
        officer.desk.do(do.Assign("Medic 1", "Rehab"))
        least = floor(folder)
        for tab in WORK:
            times = tap_times(officer, tab)
            name = f"Tap on {tab}, p99, {victims:,} victims (median {percentile(times, 50):.1f} ms)"
            yield Figure(name, percentile(times, 99), "ms", least, "a commit and a bare repaint", most=16)
        officer.window.close()
