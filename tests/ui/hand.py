"""Fingers on a window, as real touch events, on a clock that the test moves."""

import functools

from PySide6.QtCore import QCoreApplication
from PySide6.QtTest import QTest


@functools.cache
def _touch_screen():
    return QTest.createTouchDevice()


class Hand:
    def __init__(self, window):
        self.window, self.seconds, self._down = window, 0.0, {}
        window.tap_filter.ticks = window.tap_filter.time_of = lambda *_: self.seconds

    def wait(self, seconds):
        self.seconds += seconds

    def press(self, widget, point=None, finger=0):
        self._send("press", finger, widget.mapTo(self.window, widget.rect().center() if point is None else point))

    def slide(self, by, finger=0):
        self._send("move", finger, self._down[finger] + by)

    def lift(self, finger=0):
        self._send("release", finger, self._down[finger])
        del self._down[finger]

    def tap(self, widget, point=None, finger=0, held=0.0):
        self.press(widget, point, finger)
        self.wait(held)
        self.lift(finger)

    def drag(self, widget, point, by, steps=1):
        self.press(widget, point)
        for _ in range(steps):
            self.wait(0.01)
            self.slide(by / steps)
        self.lift()
        QCoreApplication.processEvents()

    def _send(self, what, finger, point):
        self._down[finger] = point
        handle = self.window.windowHandle()
        touches = QTest.touchEvent(handle, _touch_screen(), False)
        for each, where in self._down.items():  # A touch screen reports every finger, every time.
            getattr(touches, what if each == finger else "move")(each, where, handle)
        touches.commit(False)
