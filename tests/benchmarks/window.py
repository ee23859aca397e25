"""The real window on a busy incident, for the benchmarks that tap it."""

from mci_tablet.settings import Home
from mci_tablet.ui import launch


def officer_on(path, folder):
    launch.application()
    from mci_tablet.ui.app import make_window
    from tests.ui.officer import Officer

    window = make_window(Home(folder), path)
    window.show()
    return Officer(window)
