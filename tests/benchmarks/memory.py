"""Resident memory with every page opened, and its growth over twelve simulated hours. Each is a process of its own."""

import subprocess
import sys
from datetime import timedelta
from pathlib import Path

import psutil

from tests.benchmarks.figures import Figure

BARE = """
import psutil
from PySide6.QtWidgets import QApplication, QWidget
app, window = QApplication([]), QWidget()
window.resize(1280, 800)
window.show()
app.processEvents()
print(psutil.Process().memory_info().rss / 2**20)
"""


def printed(*args):
    done = subprocess.run([sys.executable, *map(str, args)], capture_output=True, text=True, check=True)
    return [float(number) for number in done.stdout.split()]


def measure(folder):
    from tests.benchmarks.incidents import busy_file

    (bare,) = printed("-c", BARE)
    for victims in (500, 5000):
        opened, early, late = printed("-m", __name__, busy_file(folder / f"{victims}.mci", victims), folder / "tablet")
        yield Figure(
            f"Memory with every page opened, {victims:,} victims", opened, "MiB", bare, "a bare Qt window", 200
        )
        yield Figure(f"Growth from hour 2 to hour 12, {victims:,} victims", late - early, "MiB", most=2)


def live_through_a_day(path, folder):
    """Each simulated minute: the clock's twelve ticks, a change of page, and a panel opened and closed."""
    from mci_tablet.clock import SetClock
    from mci_tablet.ui.services.backup_service import BackupService
    from tests.benchmarks.window import officer_on
    from tests.ui.officer import PAGES

    def report():
        print(psutil.Process().memory_info().rss / 2**20)

    officer = officer_on(path, folder)
    officer.wait_for_warm_up()
    for page in PAGES:
        officer.go(*page)
        officer.settle()
    # The first backup runs on real time, and would fall into any simulated hour.
    officer.session.service(BackupService).finish()
    report()
    clock = officer.session.logbook.clock = SetClock(officer.session.logbook.clock.wall())
    for minute in range(1, 12 * 60 + 1):
        officer.go(*PAGES[minute % len(PAGES)])
        officer.session.pages.open_victim("100001")
        officer.settle()
        officer.window.stack.unwind()
        for _ in range(12):
            clock.at += timedelta(seconds=5)
            officer.window.refresh()
        officer.settle()
        if minute in (2 * 60, 12 * 60):
            report()
    officer.window.close()


if __name__ == "__main__":
    live_through_a_day(*map(Path, sys.argv[1:]))
