"""Telling a barcode scanner from a typist, since both arrive as keys.

Every key is held for a moment. Keys that came faster than a hand can type are a scan, and reach no widget. The rest
are then passed on as they were.
"""

import time
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget

from mci_tablet.clock import SystemClock
from mci_tablet.errors import Problem
from mci_tablet.scanning.licenses import Holder, is_license
from mci_tablet.scanning.scans import read_scan
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.widgets import Field

QUIET_MS = 60  # A longer pause ends a run of keys.
_QUIET_IN_A_SCAN_MS = 250  # Radio scanners stall now and then.
_ENDS = "\r\n\t"
_TEXT_OF_KEY = {Qt.Key.Key_Return: "\r", Qt.Key.Key_Enter: "\r", Qt.Key.Key_Tab: "\t"}


class _Key(NamedTuple):
    text: str
    ms: float
    code: int
    modifiers: Qt.KeyboardModifier
    typed: str


class Scanner(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._held: list[_Key] = []
        self._text = ""
        self._ended = float("-inf")  # When the last scan's last key came.
        self._passing_on = False
        self._quiet = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        # One more turn of the loop first: after a busy spell, the rest of the scan may be waiting in the queue.
        self._last_call = QTimer(self, singleShot=True, interval=1)
        self._quiet.timeout.connect(self._last_call.start)
        self._last_call.timeout.connect(self._decide)
        # Only the widget with the focus is watched. A filter on the whole application would slow every repaint.
        window.installEventFilter(self)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._follow)

    def _follow(self, old: QWidget | None, new: QWidget | None) -> None:
        if old and old is not self._window:
            old.removeEventFilter(self)
        if new and self._window.isAncestorOf(new):
            new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress or self._passing_on:
            return False
        key = _key(event)
        if self._held and key.ms - self._held[-1].ms > self._patience():
            self._decide()
        if not self._held:
            if key.text in _ENDS and 0 <= key.ms - self._ended <= QUIET_MS:
                return True  # The line feed after a scan's Enter.
            if event.isAutoRepeat() or not (key.text.isprintable() or key.text in _ENDS):
                return False
        elif Qt.Key.Key_Shift <= key.code <= Qt.Key.Key_ScrollLock:
            self._quiet.start(self._patience())
            return False
        self._held.append(key)
        self._text += key.text
        self._last_call.stop()
        self._quiet.start(self._patience())
        if key.text in _ENDS and self._is_scan() and not self._may_be_license():
            self._decide()
        return True

    def _may_be_license(self) -> bool:
        """A license has line ends of its own, so only silence ends it."""
        return "@" in self._text[:6] or is_license(self._text)

    def _patience(self) -> int:
        return _QUIET_IN_A_SCAN_MS if len(self._text) > 3 and self._is_scan() else QUIET_MS

    def _is_scan(self) -> bool:
        """Fingers can roll over two or three keys this fast, so a short run must be faster still."""
        letters, keys = len(self._text.strip(f"{_ENDS} \b\x1b\x7f")), len(self._held)
        if not letters or keys < (2 if self._text != self._text.strip(_ENDS) else 4):
            return False
        gaps = sorted(later.ms - earlier.ms for earlier, later in zip(self._held[:20], self._held[1:20], strict=False))
        return gaps[len(gaps) // 2] <= (40 if keys > 3 else 15)

    def _decide(self) -> None:
        self._quiet.stop()
        self._last_call.stop()
        scanned, held, text = self._is_scan(), self._held, self._text
        self._held, self._text = [], ""
        if scanned:
            self._ended = held[-1].ms
            self._deliver(text)
            return
        if text.strip() and text[-1] in _ENDS and not isinstance(self._window.focusWidget(), Field):
            self._window.show_message("Keys came too slowly to be a scan, and nothing was recorded. Scan it again.")
        self._passing_on = True
        try:
            for key in held:
                for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
                    event = QKeyEvent(kind, key.code, key.modifiers, key.typed)
                    QCoreApplication.sendEvent(self._window.focusWidget() or self._window, event)
        finally:
            self._passing_on = False

    def _deliver(self, text: str) -> None:
        window = self._window
        try:
            scan = read_scan(text, SystemClock().wall().date())
        except Problem as problem:
            window.show_message(str(problem))
            return
        if isinstance(scan, Holder):
            window.session.pages.offer_license(scan)
        else:
            window.scanned(scan)


def _key(event: QKeyEvent) -> _Key:
    """Scanners send a control character as Ctrl and a letter, or as an arrow or a function key."""
    code, modifiers = event.key(), event.modifiers()
    text = _TEXT_OF_KEY.get(Qt.Key(code), event.text())
    if modifiers & ~Qt.KeyboardModifier.ShiftModifier == Qt.KeyboardModifier.ControlModifier:
        text = "\n" if code in (Qt.Key.Key_J, Qt.Key.Key_M) else "\x1e"
    # The system's time of the key is right even when this program was too busy to take it at once.
    return _Key(text or "\x1e", event.timestamp() or time.monotonic() * 1000, code, modifiers, event.text())
