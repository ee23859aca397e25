"""Starting the app: the window, and what runs beside it."""

from pathlib import Path

from mci_tablet.logbook import loading
from mci_tablet.settings import DataFolder
from mci_tablet.ui.pages.storage.backup_service import BackupService
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.shell.routes import lazy
from mci_tablet.ui.shell.scanner import Scanner


@loading()
def make_window(data_folder: DataFolder, file: Path | None = None) -> MainWindow:
    """On `file`, or else where the last launch left off."""
    window = MainWindow(data_folder)
    session = window.session
    Scanner(window)
    BackupService(session)
    if last := file or session.recall("incident"):
        session.open(Path(last))
    if session.recall("link"):
        lazy("link:resume")(session)
    if data_folder.trouble:
        window.show_message(data_folder.trouble)
    return window
