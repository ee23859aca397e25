"""Starts Qt and shows the app. Qt is imported late, so that a missing system library gets a plain message."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from mci_tablet import __version__
from mci_tablet.diagnostics import tell_user
from mci_tablet.errors import Problem
from mci_tablet.settings import DataFolder
from mci_tablet.ui.startup.qt_libraries import has_display, why_no_qt, why_no_window

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

__all__ = ["application", "has_display", "run"]


def application() -> "QApplication":
    """The process's QApplication, made on first use. With no display it draws in memory."""
    try:
        from PySide6.QtCore import QtMsgType, qInstallMessageHandler
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        raise why_no_qt(error) from error

    def instead_of_aborting(kind: QtMsgType, _context: object, _text: str) -> None:
        if kind == QtMsgType.QtFatalMsg:
            tell_user(why_no_window())
            os._exit(1)

    if isinstance(existing := QApplication.instance(), QApplication):
        return existing
    if not has_display():
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    qInstallMessageHandler(instead_of_aborting)
    made = QApplication(["mci-tablet"])
    qInstallMessageHandler(None)
    made.setApplicationName("MCI Tablet")
    made.setApplicationVersion(__version__)
    return made


def run(data_folder: DataFolder, file: Path | None = None) -> int:
    """Show the app until it is closed: on `file`, or else where the last launch left off."""
    if not has_display() and not os.environ.get("QT_QPA_PLATFORM"):
        _refuse_if_unusable(file)
        raise Problem("There is no display to open a window on. For the commands that need none: mci-tablet --help")
    application()
    from mci_tablet.ui.startup.app import make_window
    from mci_tablet.ui.startup.process import AppProcess
    from mci_tablet.ui.startup.single_instance import SingleInstance

    with SingleInstance(data_folder.folder) as instance:
        if not instance.claim():
            _refuse_if_unusable(file)
            instance.hand_over(file)
            return 0
        with AppProcess(data_folder.folder) as process:
            window = make_window(data_folder, file)
            if file and not window.session.has_incident and sys.stderr:  # With nowhere to print, the window says why.
                _refuse_if_unusable(file)
            if not file and window.session.has_incident and window.session.incident.command.closed:
                window.session.show(None, None)
            return process.show(window, instance)


def _refuse_if_unusable(file: Path | None) -> None:
    if file and sys.stderr:
        from mci_tablet.store.damage import examine

        report = examine(file)
        if report.damage:
            hint = " To see what can be recovered: mci-tablet check FILE" if report.sound else ""
            raise Problem(report.damage + hint)
