"""The app as a real process."""

import json
import signal
import subprocess
import sys
from contextlib import contextmanager

import psutil
import pytest

from mci_tablet.diagnostics import LOG_NAME
from mci_tablet.incident import actions as do
from mci_tablet.logbook import Logbook
from tests.store.incidents import alter, some_records, write

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="about Linux")

# Runs the app, and once it is up the given lines, with `window`.
INSIDE = """
import sys
from mci_tablet.cli import main
from mci_tablet.ui.startup import launch
application = launch.application()
from PySide6.QtCore import QTimer
from mci_tablet.ui.shell.main_window import MainWindow
def inside():
    (window,) = (each for each in application.topLevelWidgets() if isinstance(each, MainWindow))
    exec(sys.argv[1], {"window": window, "QTimer": QTimer})
QTimer.singleShot(0, inside)
sys.exit(main(sys.argv[2:]))
"""


@pytest.fixture
def path(tmp_path):
    return write(tmp_path / "incident" / "a.mci", some_records(3))


@contextmanager
def running(lines, *args):
    command = [sys.executable, "-u", "-c", INSIDE, lines, *args]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as app:
        try:
            yield app
        finally:
            app.kill()


def test_a_second_launch_brings_up_the_first_window_on_its_file_with_no_network_socket(cli, path):
    lines = "window.showMinimized(); window.session.switched.connect(lambda: print(window.isMinimized())); print('up')"
    with running(lines) as first:
        assert first.stdout.readline() == "up\n"
        assert cli().returncode == 0
        assert cli("open", path).returncode == 0
        assert first.stdout.readline() == "False\n"
        assert str(path) in [file.path for file in psutil.Process(first.pid).open_files()]
        assert psutil.Process(first.pid).net_connections("inet") == []


@linux_only
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_being_told_to_end_leaves_one_file_and_a_backup(path, data_folder, number):
    lines = "from mci_tablet.incident.actions import AddNote; window.session.do(AddNote('One more')); print('up')"
    with running(lines, "open", path) as app:
        assert app.stdout.readline() == "up\n"
        app.send_signal(number)
        assert app.wait(30) == 0
    assert list(path.parent.iterdir()) == [path]
    assert list(data_folder.rglob("*, 5 entries.mci"))


def test_a_bug_is_said_and_logged_without_details_and_the_app_goes_on(path, data_folder):
    lines = """
for _ in range(3):
    QTimer.singleShot(0, lambda: int("Alex Sample"))
def look(tries=500):
    if window.message.title or not tries:
        print(window.message.title)
        window.close()
    else:
        QTimer.singleShot(20, lambda: look(tries - 1))
look()
"""
    with running(lines, "open", path) as app:
        assert "had a fault. Nothing was lost" in app.stdout.readline()
        assert app.wait(30) == 0
    log = (data_folder / "logs" / LOG_NAME).read_text()
    assert log.count("ValueError") == 1
    assert "Sample" not in log


def test_a_closed_incident_is_not_opened_again_at_launch(path, data_folder):
    with Logbook.open(path) as logbook:
        logbook.do(do.CloseIncident())
    data_folder.mkdir()
    (data_folder / "session.json").write_text(json.dumps({"incident": str(path)}))
    with running("print(window.session.has_incident); window.close()") as app:
        assert app.stdout.readline() == "False\n"


def test_opening_a_damaged_file_gives_one_message(cli, path):
    alter(path, b'"T1"', b'"T9"')
    done = cli("open", path)
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1
    assert "entry 3 was altered" in line


@linux_only
def test_no_display_gives_one_message(cli, monkeypatch):
    for name in ("QT_QPA_PLATFORM", "DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    done = cli()
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert "no display" in done.stderr


@linux_only
@pytest.mark.parametrize(("library", "package"), [("libEGL.so.1", "libegl1"), ("libxcb-cursor.so.0", "libxcb-cursor0")])
def test_a_system_library_that_cannot_be_loaded_gets_its_package_named(cli, tmp_path, monkeypatch, library, package):
    (tmp_path / library).touch()  # Found before the real one.
    monkeypatch.setenv("LD_LIBRARY_PATH", str(tmp_path))
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setenv("DISPLAY", "")
    done = cli()
    (line,) = done.stderr.splitlines()
    assert done.returncode == 1
    assert package in line.partition("apt-get install")[2].split()
