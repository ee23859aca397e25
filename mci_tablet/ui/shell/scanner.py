"""Takes a barcode scanner's keys out of the window's key events, so that a scan reaches no widget."""

import time
from typing import NamedTuple

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QWidget
from shiboken6 import isValid

from mci_tablet.scanning.keystrokes import TERMINATORS, KeyOutcome, Keystroke, ScanAssembler, TypedKeys, WholeScan
from mci_tablet.ui.shell.barcodes import use_barcode
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.widgets import Field

_Modifier = Qt.KeyboardModifier
_ALT_KEYPAD = _Modifier.AltModifier | _Modifier.KeypadModifier
_TEXT_OF_KEY: dict[int, str] = {Qt.Key.Key_Return: "\r", Qt.Key.Key_Enter: "\r", Qt.Key.Key_Tab: "\t"}
_UNLOCKED_KEYPAD = ("Insert", "End", "Down", "PageDown", "Left", "Clear", "Right", "Home", "Up", "PageUp")
_DIGIT_OF_KEY: dict[int, str] = {Qt.Key[f"Key_{name}"]: str(digit) for digit, name in enumerate(_UNLOCKED_KEYPAD)}
_DIGIT_OF_KEY |= {Qt.Key.Key_0 + digit: str(digit) for digit in range(10)}


class _KeyPress(NamedTuple):
    code: int
    modifiers: Qt.KeyboardModifier
    text: str


class Scanner(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._assembler = ScanAssembler[_KeyPress]()
        self._alt_digits, self._alt_ms = "", (0.0, 0.0)  # With the times of the first and the last.
        self._alt_character = ""
        self._before_typing: tuple[Field, str] | None = None
        self._passing_on = False
        self._pause = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        # One more turn of the loop first: after a busy spell, the rest of the scan may be waiting in the queue.
        self._after_queue = QTimer(self, singleShot=True, interval=1)
        self._pause.timeout.connect(self._after_queue.start)
        self._after_queue.timeout.connect(self._finish)
        # Only the widget with the focus is watched. A filter on the whole application would slow every repaint.
        window.installEventFilter(self)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._follow_focus)

    def _follow_focus(self, old: QWidget | None, new: QWidget | None) -> None:
        if old and old is not self._window:
            old.removeEventFilter(self)
        if new and self._window.isAncestorOf(new):
            new.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or self._passing_on:
            return False
        if event.type() == QEvent.Type.KeyRelease and event.key() == Qt.Key.Key_Alt:
            self._end_alt_code(_time_of(event))
        return event.type() == QEvent.Type.KeyPress and self._take(event)

    def _take(self, event: QKeyEvent) -> bool:
        """Says whether the key is held back from its widget."""
        code, ms = event.key(), _time_of(event)
        if event.modifiers() & _ALT_KEYPAD == _ALT_KEYPAD and code in _DIGIT_OF_KEY:
            self._alt_ms = (self._alt_ms[0] if self._alt_digits else ms), ms
            self._alt_digits += _DIGIT_OF_KEY[code]
            self._wait()
            return True
        self._end_alt_code(ms)
        if Qt.Key.Key_Shift <= code <= Qt.Key.Key_ScrollLock:
            self._wait()
            return False
        composed, self._alt_character = self._alt_character, ""
        if composed and (code in (0, Qt.Key.Key_unknown) or event.text() == composed):
            return True  # Windows sends the character that an Alt code stands for, and it is held already.
        text = _text_of(event)
        if not self._assembler.is_holding and (event.isAutoRepeat() or not (text.isprintable() or text in TERMINATORS)):
            return False
        self._hold(Keystroke(text, ms, _KeyPress(code, event.modifiers(), event.text())))
        return True

    def _end_alt_code(self, ms: float) -> None:
        """In Alt-keypad mode a scanner sends a character as its number, keyed with Alt held down."""
        if not (digits := self._alt_digits[-5:]):
            return
        number, code_page = int(digits) % 256, "cp1252" if digits.startswith("0") else "cp437"
        text = bytes([number]).decode(code_page, "ignore") or chr(number)
        self._alt_digits, self._alt_character = "", text
        first, last = self._alt_ms
        step = (last - first) / max(1, len(digits) - 1)
        ended = min(ms, last + step)
        # Of the time that its keys took, only one step counts as a gap. Alt itself went down a step before them.
        self._hold(Keystroke(text, ended, _KeyPress(0, _Modifier.NoModifier, text), took=ended - first + step))

    def _hold(self, key: Keystroke[_KeyPress]) -> None:
        outcomes = self._assembler.add(key, in_field=isinstance(self._window.focusWidget(), Field))
        self._wait()
        self._act_on(outcomes)

    def _wait(self) -> None:
        if self._assembler.is_holding:
            self._after_queue.stop()
            self._pause.start(self._assembler.wait)

    def _finish(self) -> None:
        self._act_on(self._assembler.finish())

    def _act_on(self, outcomes: list[KeyOutcome[_KeyPress]]) -> None:
        for outcome in outcomes:
            if isinstance(outcome, TypedKeys):
                self._pass_on(outcome)
            elif isinstance(outcome, WholeScan):
                if outcome.takes_back and self._before_typing and isValid(self._before_typing[0]):
                    field, text = self._before_typing
                    field.setText(text)
                self._before_typing = None
                use_barcode(self._window, outcome.text)
            else:
                self._window.show_message("That was not one whole tag, and nothing was recorded. Scan it again.")

    def _pass_on(self, typed: TypedKeys[_KeyPress]) -> None:
        focus, text = self._window.focusWidget(), "".join(key.text for key in typed.keys)
        if typed.starts_burst:
            self._before_typing = (focus, focus.text()) if isinstance(focus, Field) else None
        if text.strip() and text[-1] in TERMINATORS and not isinstance(focus, Field):
            self._window.show_message("Keys came too slowly to be a scan, and nothing was recorded. Scan it again.")
        self._passing_on = True
        try:
            for key in typed.keys:
                for kind in (QEvent.Type.KeyPress, QEvent.Type.KeyRelease):
                    QCoreApplication.sendEvent(self._window.focusWidget() or self._window, QKeyEvent(kind, *key.event))
        finally:
            self._passing_on = False


def _time_of(event: QKeyEvent) -> float:
    """The system's time of the key, which is right even when this program was too busy to take it at once."""
    return event.timestamp() or time.monotonic() * 1000


def _text_of(event: QKeyEvent) -> str:
    """Scanners send a control character as Ctrl and a letter, or as an arrow or a function key."""
    if event.modifiers() & ~_Modifier.ShiftModifier == _Modifier.ControlModifier:
        return "\n" if event.key() in (Qt.Key.Key_J, Qt.Key.Key_M) else "\x1e"
    return _TEXT_OF_KEY.get(event.key(), event.text()) or "\x1e"
