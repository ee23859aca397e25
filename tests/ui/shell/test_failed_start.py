"""The windowed Windows program has no standard error, so it says in a message box why it cannot start."""

import subprocess
import sys
from pathlib import Path

from mci_tablet.diagnostics import LOG_NAME
from mci_tablet.ui.startup.single_instance import SingleInstance

WINDOWED = """
import sys
from mci_tablet import cli, diagnostics
from mci_tablet.settings import DataFolder
from mci_tablet.ui.startup import app, single_instance
diagnostics._message_box = lambda message: print(message, file=sys.__stdout__)
exec(sys.argv[1])
sys.stdout = sys.stderr = None
sys.exit(cli.main([]))
"""


def message_after(lines):
    done = subprocess.run(
        [sys.executable, "-c", WINDOWED, lines], capture_output=True, text=True, timeout=120, check=False
    )
    assert done.returncode == 1
    return done.stdout


def test_a_first_copy_that_hangs_is_named():
    first = "first = single_instance.SingleInstance(DataFolder().folder); assert first.claim()"
    assert "already running, and does not answer" in message_after(f"{first}; single_instance._TIMEOUT = 0.2")


def test_a_lock_left_by_a_crash_stops_no_launch_that_is_given_the_same_process_id(tmp_path, qapp):
    with SingleInstance(tmp_path) as crashed:
        assert crashed.claim()
        left = (lock := Path(crashed._lock.fileName())).read_bytes()
    lock.write_bytes(left)
    with SingleInstance(tmp_path) as first, SingleInstance(tmp_path) as second:
        assert (first.claim(), second.claim()) == (True, False)


def test_a_bug_before_the_window_is_up_is_said_and_logged_without_its_details(data_folder):
    said = message_after("app.make_window = lambda *_: int('Alex Sample')")
    log = data_folder / "logs" / LOG_NAME
    assert "cannot start" in said
    assert str(log) in said
    assert "ValueError" in log.read_text()
    assert "Sample" not in said + log.read_text()
