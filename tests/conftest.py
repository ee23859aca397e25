import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

from mci_tablet.incident.actions import OpenIncident
from tests.tablets import tablet

os.environ["QT_QPA_PLATFORM"] = "offscreen"
os.environ["MCI_TABLET_LINK"] = "loopback"
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def data_folder(tmp_path, monkeypatch):
    """No test touches the real tablet's data, or reaches a real printer."""
    monkeypatch.setenv("MCI_TABLET_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setenv("CUPS_SERVER", str(tmp_path / "no-cups.sock"))
    return tmp_path / "data"


@pytest.fixture
def shared():
    """Material that is not the project's to ship."""
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the outside material is not beside this checkout")
    return folder


@pytest.fixture
def logbook():
    """An open incident in memory, on a clock that stands still until `wait` moves it."""
    logbook = tablet()
    logbook.do(OpenIncident(name="Test", estimate=18))
    return logbook


@pytest.fixture
def cli():
    """Runs the real command in a process of its own."""

    def run(*args):
        command = [sys.executable, "-m", "mci_tablet", *map(str, args)]
        return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120, check=False)

    return run
