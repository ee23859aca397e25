"""The real window on a busy incident, for the benchmarks that tap it."""

from mci_tablet.settings import DataFolder
from mci_tablet.ui.startup import launch


def officer_on(path, folder):
    launch.application()
    from mci_tablet.ui.startup.app import make_window
    from tests.ui.officer import Officer

    window = make_window(DataFolder(folder), path)
    window.show()
    return Officer(window)
