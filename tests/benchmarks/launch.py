"""From starting the process to the first painted window."""

import os
import statistics
import subprocess
import sys
import time

from tests.benchmarks.figures import Figure
from tests.benchmarks.incidents import busy_file

RUNS = 9
# Ends the process as soon as its first paint is through.
_WATCH = """
import os, sys
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QWidget
def painted(*_):
    QTimer.singleShot(0, lambda: os._exit(0 if os.write(1, b"painted") else 1))
"""
BARE = f"""{_WATCH}
class Bare(QWidget):
    paintEvent = painted
app, window = QApplication([]), Bare()
window.resize(1280, 800)
window.show()
app.exec()
"""
APP = f"""{_WATCH}
from mci_tablet.cli import main
from mci_tablet.ui.shell.main_window import MainWindow
MainWindow.paintEvent = painted
main()
"""


def until_painted(code, folder, *args):
    start = time.perf_counter()
    env = os.environ | {"MCI_TABLET_DATA_DIR": str(folder)}
    with subprocess.Popen([sys.executable, "-c", code, *map(str, args)], stdout=subprocess.PIPE, env=env) as process:
        said = process.stdout.read(7)
        took = time.perf_counter() - start
    assert said == b"painted"
    return took


def measure(folder):
    cases = {"the start screen": ((), 3)}
    for victims in (500, 5000):
        cases[f"{victims:,} victims"] = (("open", busy_file(folder / f"{victims}.mci", victims)), 8)
    for n, (name, (args, most_times)) in enumerate(cases.items()):
        # Turn about, so that a busy moment weighs on both alike.
        pairs = [(until_painted(APP, folder / f"{n}", *args), until_painted(BARE, folder)) for _ in range(RUNS)]
        ours, bare = map(statistics.median, zip(*pairs, strict=True))
        yield Figure(f"Launch to {name}", ours, "s", bare, "a bare Qt window", most_times=most_times)
