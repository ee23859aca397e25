"""Ten times the victims against the time to load. Merging, exporting and printing have their own modules."""

from mci_tablet.logbook import read_incident
from tests.benchmarks.figures import Figure, seconds
from tests.benchmarks.incidents import busy_file


def measure(folder):
    small, large = (busy_file(folder / f"{victims}.mci", victims) for victims in (500, 5000))
    floor = seconds(lambda: read_incident(small), runs=9)
    yield Figure("Load 5,000 victims", seconds(lambda: read_incident(large)), "s", floor, "500 victims", most_times=12)
