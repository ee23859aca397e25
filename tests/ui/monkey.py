"""A seeded monkey that taps whatever is on the screen. python -m tests.ui.monkey [TAPS] [SEED] runs a long one."""

import os
import random
import sys
import tempfile
import traceback
from collections import Counter
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

# These would reach outside the monkey's own folder, or off this machine's loopback.
_LEAVE_ALONE = {"Up", "Type it", "Full screen", "Leave full screen"}
_SEES_PRINTERS = "PrinterPage"


@contextmanager
def only_place(folder):
    """The user's folders are all `folder`, and there are no drives."""
    from mci_tablet.ui.widgets import file_picker

    usual = mock.patch.object(file_picker.QStandardPaths, "writableLocation", return_value=str(folder))
    with usual, mock.patch.object(file_picker, "mounted_drives", return_value=[]):
        yield


def run(officer, taps, seed, folder):
    """Returns how often each kind of panel was tapped. Every place that a file prompt offers is `folder`."""
    from mci_tablet.scripting.demo import demo_records
    from tests.ui.screens import SCREENS

    chance, window, seen, tapped = random.Random(seed), officer.window, Counter(), Counter()
    with only_place(folder):
        for n in range(taps):
            if n % 1000 == 0:
                officer.session.adopt(demo_records(), "Drill")
                officer.resize(*SCREENS[n // 1000 % len(SCREENS)])
            panel = type(window.stack.top.showing).__name__
            seen[panel] += 1
            if officer.session.has_incident and chance.random() < 0.01:
                window.scanned(str(chance.randrange(1038, 1065)))
                officer.settle()
                continue
            targets = [pair for pair in officer.targets() if pair[1].words[0] not in _LEAVE_ALONE]
            if panel == _SEES_PRINTERS:
                targets = [pair for pair in targets if pair[1].words[0] == "Back"]
            inside = [pair for pair in targets if window.stack.isAncestorOf(pair[0])]
            targets = inside if chance.random() < 0.93 and inside else targets
            if (
                ways_out := [pair for pair in targets if pair[1].words[0] in ("OK", "Back")]
            ) and chance.random() < 0.25:
                targets = ways_out  # Or it would spend its day on the letter keys.
            # What was tapped least is likeliest, which leads it into the corners.
            weights = [1 / (1 + tapped[panel, target.words[0]]) ** 0.7 for _, target in targets]
            widget, target = chance.choices(targets, weights)[0]
            tapped[panel, target.words[0]] += 1
            officer.touch(widget, target)
            officer.wait_for_jobs()
    return seen


def main(taps=20_000, seed=1):
    with tempfile.TemporaryDirectory() as name:
        folder, faults = Path(name), Counter()
        os.environ.update(QT_QPA_PLATFORM="offscreen", MCI_TABLET_LINK="loopback", CUPS_SERVER=f"{name}/none.sock")
        os.environ["MCI_TABLET_DATA_DIR"] = str(folder / "data")
        from tests.benchmarks.window import officer_on

        sys.excepthook = lambda *fault: faults.update(["".join(traceback.format_exception(*fault))])
        (drive := folder / "drive").mkdir()
        officer = officer_on(None, folder / "data")
        try:
            seen = run(officer, taps, seed, drive)
        finally:
            sys.excepthook = sys.__excepthook__
            print(*faults, sep="\n")
            officer.window.close()
    print(f"{seen.total()} taps on {len(seen)} kinds of page, with {faults.total()} exceptions")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
