"""Starting the app: the window, and what runs beside it."""

from pathlib import Path

from mci_tablet.logbook import loading
from mci_tablet.settings import Home
from mci_tablet.ui.keeping.keeper import Keeper
from mci_tablet.ui.routes import lazy
from mci_tablet.ui.scanner import Scanner
from mci_tablet.ui.window import Window


@loading()
def make_window(home: Home, file: Path | None = None) -> Window:
    """On `file`, or else where the last launch left off."""
    window = Window(home)
    desk = window.desk
    Scanner(window)
    Keeper(desk)
    if last := file or desk.recall("incident"):
        desk.open(Path(last))
    if desk.recall("link"):
        lazy("link:resume")(desk)
    if home.trouble:
        window.say(home.trouble)
    return window
