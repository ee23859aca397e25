"""Ten times the victims against the time to load. Merging, exporting and printing have their own modules."""

from mci_tablet.logbook import read_incident
from tests.benchmarks.figures import scaling
from tests.benchmarks.incidents import busy_file


def measure(folder):
    small, large = (busy_file(folder / f"{victims}.mci", victims) for victims in (500, 5000))
    yield scaling("Load 5,000 victims", lambda: read_incident(small), lambda: read_incident(large), rounds=5)
