import subprocess
import sys
import textwrap

import pytest

from mci_tablet.diagnostics import CRASH_NAME, LOG_NAME

START = """
import sys, threading
from pathlib import Path
from mci_tablet.diagnostics import log_fault, start_log
folder, name = Path(sys.argv[1]), sys.argv[2]
def look_up():
    return {}[name]
"""


def run(folder, program):
    """In a process of its own, since the log takes over the interpreter's hooks."""
    command = [sys.executable, "-W", "error", "-c", START + textwrap.dedent(program), folder, "Alex Sample"]
    return subprocess.run(command, capture_output=True, text=True, timeout=60, check=False)


def test_a_fault_is_logged_with_its_causes_and_without_what_it_was_about(tmp_path):
    program = """
        start_log(folder)
        try:
            try:
                look_up()
            except KeyError:
                open(folder / name)
        except OSError as error:
            error.add_note(name)
            log_fault(error)
    """
    done = run(tmp_path, program)
    log = (tmp_path / LOG_NAME).read_text()
    assert "FileNotFoundError (ENOENT)" in log
    assert "after builtins.KeyError" in log
    assert "__main__:7 in look_up" in log
    assert "Sample" not in log + done.stderr


def test_uncaught_faults_are_logged_from_any_thread_with_no_standard_error(tmp_path):
    program = """
        sys.stderr = sys.stdout = None
        start_log(folder)
        thread = threading.Thread(target=look_up)
        thread.start()
        thread.join()
        int(name)
    """
    run(tmp_path, program)
    log = (tmp_path / LOG_NAME).read_text()
    assert "KeyError" in log
    assert "ValueError" in log
    assert "Sample" not in log


def test_the_log_stops_growing(tmp_path):
    small = "sys.modules['mci_tablet.diagnostics'].LARGEST_LOG = 4000"
    run(tmp_path, f"{small}\nstart_log(folder)\nfor _ in range(150): log_fault(ValueError())")
    logs = list(tmp_path.glob(f"{LOG_NAME}*"))
    assert len(logs) == 2
    assert all(log.stat().st_size <= 4200 for log in logs)


def test_the_program_runs_on_where_no_log_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    done = run(tmp_path / "file" / "logs", "start_log(folder)\nlog_fault(ValueError(name))\nprint('on')")
    assert (done.returncode, done.stdout) == (0, "on\n")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows shows a dialog for an abort")
def test_a_crash_outside_python_leaves_its_place_in_a_private_file(tmp_path):
    run(
        tmp_path, "import os, resource\nresource.setrlimit(resource.RLIMIT_CORE, (0, 0))\nstart_log(folder)\nos.abort()"
    )
    assert "in <module>" in (tmp_path / CRASH_NAME).read_text()
    assert (tmp_path / CRASH_NAME).stat().st_mode & 0o077 == 0
