"""Assembles the window with the services that run beside it."""

from pathlib import Path

from mci_tablet.importers.added_on_scene import keep_for_next_time
from mci_tablet.logbook import loading
from mci_tablet.settings import DataFolder
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.services.match_service import MatchService
from mci_tablet.ui.services.power import PowerService
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.scanner import Scanner
from mci_tablet.ui.startup.routes import Routes


@loading()
def make_window(data_folder: DataFolder, file: Path | None = None) -> MainWindow:
    """On `file`, or else where the last launch left off."""
    window = MainWindow(data_folder, Routes)
    session = window.session
    Scanner(window)
    session.leaving.connect(lambda: keep_for_next_time(session.incident, session.logbook.writer, data_folder))
    session.service(BackupService)
    session.service(PowerService)
    session.service(MatchService)
    if last := file or session.memory[Memo.INCIDENT]:
        session.open(Path(last))
    if session.memory[Memo.LINK]:
        from mci_tablet.ui.services.link_controller import resume  # Slow to import, and often not needed.

        resume(session)
    if data_folder.trouble:
        window.show_message(data_folder.trouble)
    return window
