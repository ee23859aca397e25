"""Pictures of the real window, taken without showing it."""

from pathlib import Path

from PySide6.QtCore import QCoreApplication, Qt

from mci_tablet.errors import Problem
from mci_tablet.files import replacing
from mci_tablet.settings import DataFolder
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.shell.navigation import TABS
from mci_tablet.ui.startup.routes import Routes


def picture_tabs(data_folder: DataFolder, file: Path, folder: Path) -> None:
    window = MainWindow(data_folder, Routes)
    window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    window.show()
    try:
        _picture(window, folder / "start.png")
        window.session.open(file)
        for tab in TABS:
            window.session.turn_to(tab)
            _picture(window, folder / f"{tab}.png")
    finally:
        window.close()


def _picture(window: MainWindow, path: Path) -> None:
    for _ in range(3):  # Each level of nested layout takes a pass.
        QCoreApplication.processEvents()
    with replacing(path) as draft:
        if not window.grab().save(str(draft), "PNG"):
            raise Problem(f"Cannot write {path}.")
