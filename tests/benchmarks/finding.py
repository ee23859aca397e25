"""Taps, and the work between them, with 5,000 victims and 2,000 people asked for."""

import time
from contextlib import closing
from itertools import cycle, islice

from PySide6.QtCore import QCoreApplication

from mci_tablet.incident import actions as do
from mci_tablet.incident.finding.looks import MARKS, PARTS, SHADES
from mci_tablet.store.file import IncidentFile
from mci_tablet.ui.pages.finding.match import MatchPage
from mci_tablet.ui.pages.finding.overview import FindPage
from mci_tablet.ui.widgets import Rows
from tests.benchmarks.crowd import WAYS, Crowd
from tests.benchmarks.figures import Figure, percentile
from tests.benchmarks.incidents import busy_logbook
from tests.benchmarks.taps import Bench
from tests.benchmarks.window import officer_on

VICTIMS, ASKED_FOR, TAPS = 5000, 2000, 300
SIZE = f"{VICTIMS:,} victims and {ASKED_FOR:,} asked for"
FLOOR = "a commit and a bare repaint"


def incident_and_list(path):
    """Half of the list are there under a garbled name. One in twenty, on either side, has a description."""
    crowd = Crowd()
    chance = crowd.chance

    def looks():
        worn = [f"{chance.choice(SHADES)} {part}" for part in chance.sample(PARTS, 2)]
        return ", ".join([*worn, chance.choice(MARKS)])

    there = [crowd.garbled(way) for way in islice(cycle(WAYS), ASKED_FOR // 2)]
    victims = [crowd.as_recorded(*each) for each in there] + [crowd.person() for _ in range(VICTIMS - len(there))]
    asked = [person for person, _ in there] + [crowd.person() for _ in there]
    for victim in victims[-VICTIMS // 20 :]:
        victim.update(name="", looks=looks())
    for person in asked[-ASKED_FOR // 20 :]:
        person.update(looks=looks())
    chance.shuffle(victims)
    IncidentFile.create(path, busy_logbook(VICTIMS, people=victims).store.records())
    return path, do.AskForAll(tuple(do.AskFor(**person) for person in asked))


def tap(bench, name, found):
    officer, (widget, target) = bench.officer, found
    officer.hand.wait(1)
    officer.hand.press(widget, target.rect.center())
    officer.settle()
    bench.timed(name, bench.release)
    bench.timed(f"floor {name}", bench.floor)


def open_find(bench, name):
    for words in ("Find a person", "Back") * (TAPS // 2):
        tap(bench, name, bench.officer.find(words))


def open_search(bench, name):
    bench.officer.tap("Find a person")
    for words in ("Search", "Back") * (TAPS // 2):
        tap(bench, name, bench.officer.find(words))


def search(bench, name):
    bench.officer.tap("Find a person", "Search")
    for words in [*"maria", "Space", *"jonson", "Clear", *"1004", "Clear", "Female", *"sm", "Clear"] * (TAPS // 22):
        tap(bench, name, bench.officer.find(words))


def answer(bench, name):
    officer = bench.officer

    def first_of(title):
        return next(pair for pair in officer.targets() if pair[0].accessibleName() == title)

    officer.tap("Find a person")
    for verdict in ("Confirm", "Rule out") * (TAPS // 8):
        tap(bench, name, first_of("Still missing"))
        if not isinstance(officer.window.stack.top, MatchPage):  # There are several suggestions, or a warning.
            tap(bench, name, first_of("Who they may be"))
        tap(bench, name, officer.find(verdict))
        if not isinstance(officer.window.stack.top, FindPage):
            tap(bench, name, officer.find("Done"))


def open_weak_leads(bench, name):
    officer = bench.officer
    officer.tap("Find a person")
    (rows,) = [each for each in officer.visible(Rows) if each.accessibleName() == "Still missing"]
    for n in range(TAPS // 2):
        rows.reveal(len(rows.items) - 1 - n)  # Those with no suggestion are last.
        officer.settle()
        tap(bench, name, (rows, rows.targets()[1]))
        tap(bench, name, officer.find("Done"))


def name_a_victim(bench, name):
    """Each new name is compared with the whole list before the screen is drawn."""
    officer, crowd = bench.officer, Crowd(held_out=False)
    for victim in officer.incident.victims.on_scene()[:TAPS]:
        officer.session.pages.open_victim(victim.key)
        officer.tap("Name")
        officer.window.stack.top.field.setText(crowd.person()["name"])
        tap(bench, name, officer.find("OK"))
        officer.window.stack.unwind()


def take_in(bench, name):
    bench.officer.go("treatment", "Areas")
    for _ in range(TAPS):
        bench.officer.tap("Victim in", "No tag")
        tap(bench, name, bench.officer.find("YELLOW"))


WORK = {
    "open and close Find": open_find,
    "open and close Search": open_search,
    "key a search": search,
    "open and answer a match": answer,
    "open someone with only weak leads": open_weak_leads,
    "name a victim": name_a_victim,
    "take a victim in": take_in,
}


def measure(folder):
    path, asking = incident_and_list(folder / "finding.mci")
    officer = officer_on(path, folder)
    officer.wait_for_warm_up()
    with closing(Bench(officer, folder)) as bench:
        ms, start = bench.ms, time.perf_counter()
        bench.timed("import", officer.session.do, asking)
        yield Figure(f"Save a list of {ASKED_FOR:,}", ms["import"][0], "ms")
        while officer.incident.matches.behind:
            bench.timed("slice", QCoreApplication.processEvents)
            time.sleep(0.001)
        yield Figure(f"Compare it with {VICTIMS:,} victims, between taps", time.perf_counter() - start, "s")
        yield Figure("A tap's wait for that work, p99", percentile(ms["slice"], 99), "ms", most=16)
        for name, work in WORK.items():
            officer.window.stack.unwind()
            officer.go("more")
            ms["processor"].clear()
            work(bench, name)
            usual = f"median {percentile(ms[name], 50):.1f} ms, processor p99 {percentile(ms['processor'], 99):.1f} ms"
            floor = percentile(ms[f"floor {name}"], 99)
            yield Figure(f"Tap to {name}, p99, {SIZE} ({usual})", percentile(ms[name], 99), "ms", floor, FLOOR, most=16)
