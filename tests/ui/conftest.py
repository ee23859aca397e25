import pytest

from mci_tablet.settings import DataFolder
from mci_tablet.ui.services import backup_service, camera
from mci_tablet.ui.startup.app import make_window
from mci_tablet.ui.widgets import slow_list
from tests.ui.officer import Officer


@pytest.fixture(autouse=True)
def patient_lists(monkeypatch):
    """A page lists its drives and files before the next tap, however busy the machine is."""
    monkeypatch.setattr(slow_list, "PATIENCE", 30)


@pytest.fixture(autouse=True)
def no_camera(monkeypatch):
    """No test turns on a real camera, or differs by whether the machine has one."""
    monkeypatch.setattr(camera, "system_has_camera", lambda: False)


@pytest.fixture(autouse=True)
def no_timed_backups(monkeypatch):
    """A test has the backups that it asks for, however long it takes on a slow machine."""
    monkeypatch.setattr(backup_service, "FIRST_BACKUP_MS", 3_600_000)
    monkeypatch.setattr(backup_service, "BACKUP_MS", 3_600_000)


@pytest.fixture
def launch(qtbot, data_folder):
    """Starts the app on a data folder, as a new launch would, and returns whoever works it."""
    officers = []

    def start(folder=data_folder):
        window = make_window(DataFolder(folder))
        window.show()
        officers.append(Officer(window))
        return officers[-1]

    yield start
    for each in officers:
        each.window.close()
        each.window.deleteLater()
        each.settle()


@pytest.fixture
def officer(launch):
    """At the start screen."""
    return launch()


@pytest.fixture
def on_scene(officer):
    """In a new level 2 incident."""
    officer.tap("11–20")
    return officer


@pytest.fixture
def in_drill(officer):
    """In the demo's drill."""
    from mci_tablet.scripting.demo import demo_records

    officer.session.adopt(demo_records(), "Drill")
    officer.settle()
    return officer
