"""The running app as a process: showing its window, reporting a bug without stopping, and ending cleanly."""

import os
import signal
import sys
import time
import traceback
from pathlib import Path
from types import TracebackType
from typing import Self

from PySide6.QtCore import QSocketNotifier, Qt, QTimer
from PySide6.QtGui import QIcon, QInputDevice
from PySide6.QtWidgets import QApplication

from mci_tablet.diagnostics import log_fault, start_log
from mci_tablet.errors import Problem
from mci_tablet.files import shipped
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.startup.single_instance import SingleInstance
from mci_tablet.ui.startup.warm_up import WarmUp

FAULT = "This page had a fault. Nothing was lost, and the other pages still work."
_AFTER_FIRST_PAINT_MS = 50
_SAME_FAULT_SECONDS = 30  # A page that fails at every repaint is reported now and then, not without end.


class AppProcess:
    def __init__(self, data_folder: Path) -> None:
        start_log(data_folder / "logs")
        self._window: MainWindow | None = None
        self._reported: dict[object, float] = {}
        self._hook, sys.excepthook = sys.excepthook, self._fault

    def show(self, window: MainWindow, instance: SingleInstance) -> int:
        self._window = window
        sys.setswitchinterval(0.0005)  # A tap waits this long, many times over, for a thread that is drawing a packet.
        instance.asked_to_show.connect(lambda file: _bring_up(window, file))
        _close_on_signals(window)
        _show_first(window)
        if self._reported:
            window.show_message(FAULT)
        QTimer.singleShot(_AFTER_FIRST_PAINT_MS, window, lambda: _finish_starting(window, instance))
        status = QApplication.exec()
        window.close()
        window.session.service(BackupService).finish()
        return status

    def _fault(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        text = str(error) if isinstance(error, Problem) else FAULT
        if not isinstance(error, Problem):
            place = kind, *((frame.f_code, line) for frame, line in traceback.walk_tb(trace))
            if time.monotonic() < self._reported.get(place, 0):
                return
            self._reported[place] = time.monotonic() + _SAME_FAULT_SECONDS
            log_fault(error)
        if window := self._window:
            # Not at once, since the fault may have come in the middle of a paint.
            QTimer.singleShot(0, window, lambda: window.show_message(text))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        sys.excepthook = self._hook


def _show_first(window: MainWindow) -> None:
    touch = any(device.type() == QInputDevice.DeviceType.TouchScreen for device in QInputDevice.devices())
    room = window.screen().availableSize()
    needed, chosen = window.size() * 1.05, window.session.memory[Memo.SCREEN]  # With its frame.
    fits = needed.width() <= room.width() and needed.height() <= room.height()
    if chosen == "full" or (touch and not chosen):
        window.showFullScreen()
    elif not fits and QApplication.platformName() != "offscreen":
        window.showMaximized()
    else:
        window.show()
    window.refresh()


def _finish_starting(window: MainWindow, instance: SingleInstance) -> None:
    QApplication.setWindowIcon(QIcon(str(shipped("resources") / "icon.png")))
    instance.listen()
    WarmUp(window)


def _bring_up(window: MainWindow, file: Path | None) -> None:
    window.setWindowState(window.windowState() & ~Qt.WindowState.WindowMinimized)
    window.raise_()
    window.activateWindow()
    if file and file != window.session.path:
        window.session.open(file)


def _close_on_signals(window: MainWindow) -> None:
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: QTimer.singleShot(0, window, QApplication.exit))
    if sys.platform != "win32":  # Python hears a signal only when it runs, so one must wake Qt's loop.
        read_end, write_end = os.pipe()
        os.set_blocking(write_end, False)
        signal.set_wakeup_fd(write_end)
        QSocketNotifier(read_end, QSocketNotifier.Type.Read, window).activated.connect(lambda: os.read(read_end, 64))
