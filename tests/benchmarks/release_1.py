"""The ordinary tap on each tab, with 5,000 victims, beside the same tap in release 1.

Each version runs its own `taps.py` in a process of its own. They take short turns, so that a slow spell of the machine
weighs on both alike. The entries that they save are the same, and the taps differ in these ways:

- Release 1 is tapped with a mouse, and this release with a finger.
- Command and Medical come back to the Board in release 1, and here to the Worksheet, which took its place.
- Med Comm saves a hospital's number with "Just 20" in release 1, and here with "Save" after an untimed "Red 20".
- This release has first made its pages, as it does when it is left alone. Release 1 makes each on first use.
"""

import json
import subprocess
import sys
from collections import defaultdict
from contextlib import ExitStack
from pathlib import Path

from tests.benchmarks.figures import Figure, percentile
from tests.benchmarks.taps import WORK
from tests.release_1 import ROOT, python_in, unpack_release_1

TURNS = 40  # On each tab. A turn is 15 or 20 taps, undos among them.
TAPPER = Path(__file__).with_name("release_1_tapper.py")


class Version:
    """One version's window, which is tapped a turn at a time."""

    def __init__(self, process):
        self.process, self.ms = process, defaultdict(list)
        assert process.stdout.readline() == "ready\n"

    def take_turn(self, tab):
        print(tab, file=self.process.stdin, flush=True)
        self.ms[tab] += json.loads(self.process.stdout.readline())

    def of_all_tabs(self):
        return [ms for tab in WORK for ms in self.ms[tab]]


def measure(folder):
    if not (release_1 := unpack_release_1(folder / "release 1")):
        sys.exit("The benchmark release_1 needs the git history.")
    with ExitStack() as processes:

        def start(source, name):
            (own := folder / name).mkdir()
            return Version(processes.enter_context(python_in(source, "-P", TAPPER, own, stdin=subprocess.PIPE)))

        ours, theirs = start(ROOT, "ours"), start(release_1.folder, "theirs")
        for turn in range(TURNS):
            for tab in WORK:
                for version in (ours, theirs) if turn % 2 else (theirs, ours):
                    version.take_turn(tab)

    def figure(name, our_ms, their_ms, percent, most_times=None):
        value, floor = percentile(our_ms, percent), percentile(their_ms, percent)
        return Figure(f"{name}, 5,000 victims", value, "ms", floor, "release 1", most_times=most_times)

    for tab in WORK:
        yield figure(f"Tap on {tab}, median of {len(ours.ms[tab])}", ours.ms[tab], theirs.ms[tab], 50, most_times=1)
        yield figure(f"Tap on {tab}, p99", ours.ms[tab], theirs.ms[tab], 99)
    yield figure("All those taps, p99", ours.of_all_tabs(), theirs.of_all_tabs(), 99, most_times=1)
