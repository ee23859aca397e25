"""What keeping an incident safe costs: a backup beside the taps, a check, a recovery, and the list of past ones."""

import threading
import time

from mci_tablet.incident import actions as do
from mci_tablet.logbook import Logbook, read_incident
from mci_tablet.protocol.terms import Color
from mci_tablet.store.backups import Backups
from mci_tablet.store.damage import examine
from mci_tablet.store.library import IncidentLibrary
from tests.benchmarks.figures import Figure, percentile, seconds
from tests.benchmarks.incidents import busy_file

ENTRIES = 200


def save_times(logbook):
    times = []
    for _ in range(ENTRIES):
        times.append(1000 * seconds(lambda: logbook.do(do.CountRibbons(Color.GREEN, 1)), runs=1))
        time.sleep(0.005)
    return times


def back_up_until(stop, backups, logbook):
    while not stop.is_set():
        assert not backups.make(logbook.store.path, logbook.incident.id, logbook.clock.wall())


def measure(folder):
    library = IncidentLibrary(folder)
    library.incidents.mkdir()
    for victims in (500, 5000):
        path = busy_file(library.incidents / f"{victims}.mci", victims)
        with Logbook.open(path) as logbook:
            alone, stop = save_times(logbook), threading.Event()
            thread = threading.Thread(target=back_up_until, args=(stop, Backups(folder), logbook))
            thread.start()
            beside = save_times(logbook)
            stop.set()
            thread.join()
        name = f"Save an entry while backups run without pause, p99, {victims:,} victims"
        yield Figure(name, percentile(beside, 99), "ms", percentile(alone, 99), "with no backup")

        load = seconds(lambda path=path: read_incident(path), runs=3)
        check = seconds(lambda path=path: examine(path), runs=3)
        yield Figure(f"Check a file, {victims:,} victims", check, "s", load, "loading it")
        cut = folder / "cut.mci"
        cut.write_bytes(path.read_bytes()[:-10_000])
        salvage = seconds(lambda cut=cut: examine(cut), runs=3)
        yield Figure(f"Find what is sound in a cut file, {victims:,} victims", salvage, "s", load, "loading it whole")

    first = seconds(lambda: [library.read(kept) for kept in library.listed([library.incidents])], runs=1)
    library.save_index()
    again = seconds(lambda: IncidentLibrary(folder).listed([library.incidents]))
    yield Figure("List those two as past incidents", 1000 * again, "ms", 1000 * first, "reading them")
