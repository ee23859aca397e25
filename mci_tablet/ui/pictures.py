"""Pictures of the real window, taken without showing it."""

from pathlib import Path

from PySide6.QtCore import QCoreApplication, Qt

from mci_tablet.errors import Problem
from mci_tablet.files import replacing
from mci_tablet.protocol.terms import Vest
from mci_tablet.settings import Home
from mci_tablet.ui.routes import MORE
from mci_tablet.ui.window import Window


def picture_tabs(home: Home, file: Path, folder: Path) -> None:
    window = Window(home)
    window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    window.show()
    try:
        _picture(window, folder / "start.png")
        window.desk.open(file)
        for tab in (*Vest, MORE):
            window.desk.go(tab)
            _picture(window, folder / f"{tab}.png")
    finally:
        window.close()


def _picture(window: Window, path: Path) -> None:
    for _ in range(3):  # Each level of nested layout takes a pass.
        QCoreApplication.processEvents()
    with replacing(path) as draft:
        if not window.grab().save(str(draft), "PNG"):
            raise Problem(f"Cannot write {path}.")
