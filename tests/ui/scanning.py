"""Key events as a scanner or a typist makes them. They carry their own times, so a busy machine changes nothing."""

import time

from PySide6.QtCore import QCoreApplication, QEvent, Qt, QTimer
from PySide6.QtGui import QKeyEvent

from mci_tablet.ui.shell.scanner import Scanner

_CONTROL, _NONE = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.NoModifier
_KEYS = {
    "\r": (Qt.Key.Key_Return, _NONE),
    "\t": (Qt.Key.Key_Tab, _NONE),
    "\b": (Qt.Key.Key_Backspace, _NONE),
    "\x1b": (Qt.Key.Key_Escape, _NONE),
    "\n": (Qt.Key.Key_J, _CONTROL),
    "\x1e": (Qt.Key.Key_6, _CONTROL),
}
_ALT, _KEYPAD = Qt.KeyboardModifier.AltModifier, Qt.KeyboardModifier.KeypadModifier
_DOWN, _UP = QEvent.Type.KeyPress, QEvent.Type.KeyRelease


def press(officer, text, apart, *, after=1000, alt=""):
    """Send each character, `apart` milliseconds after the last, and wait until they are dealt with.

    The first comes `after` the keys of the last call. Those in `alt` are sent as Windows does for Alt and a number.
    """
    window = officer.window
    ms = (window.property("last key") or 0) + after

    def send(kind, key, modifiers, typed=""):
        event = QKeyEvent(kind, key, modifiers, typed)
        event.setTimestamp(ms)
        QCoreApplication.sendEvent(window.windowHandle(), event)

    for char in text:
        ms += apart
        key, modifiers = _KEYS.get(char, (ord(char.upper()[0]), _NONE))
        if char in alt:
            send(_DOWN, Qt.Key.Key_Alt, _ALT)
            for digit in f"{ord(char):04}":
                ms += apart
                send(_DOWN, ord(digit), _ALT | _KEYPAD, digit)
                send(_UP, ord(digit), _ALT | _KEYPAD, digit)
            ms += apart
            send(_UP, Qt.Key.Key_Alt, _NONE)
            key, modifiers = 0, _NONE
        elif char.isupper():
            modifiers = Qt.KeyboardModifier.ShiftModifier
            send(_DOWN, Qt.Key.Key_Shift, modifiers)
        send(_DOWN, key, modifiers, char)
        send(_UP, key, modifiers, char)
    window.setProperty("last key", ms)
    while any(timer.isActive() for timer in window.findChild(Scanner).findChildren(QTimer)):
        time.sleep(0.005)
        QCoreApplication.processEvents()
    officer.settle()


def scan(officer, text, before="", after="\r", apart=4):
    press(officer, f"{before}{text}{after}", apart)


def typed(officer, text):
    press(officer, text, apart=110)
