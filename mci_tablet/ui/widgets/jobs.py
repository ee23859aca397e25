"""Long work on another thread, with progress and Cancel, while the officer goes on tapping."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Generic, TypeVar

from PySide6.QtCore import QTimer

from mci_tablet.errors import Problem
from mci_tablet.ui.widgets.controls import Button, Label, Meter
from mci_tablet.ui.widgets.panels import Panel, TouchWindow
from mci_tablet.ui.widgets.theme import GLOVE

T = TypeVar("T")
# Work calls this with the share done, from 0 to 1. It raises Cancelled once the officer has had enough.
Progress = Callable[[float], None]


class Cancelled(Exception):
    pass


class Job(Panel, Generic[T]):
    """Push one to start it. `work` must touch no widget and no live incident. A Problem is said, not raised."""

    def __init__(
        self, window: TouchWindow, title: str, work: Callable[[Progress], T], done: Callable[[T], object]
    ) -> None:
        super().__init__(window, title)
        self._done, self._share, self._cancelled = done, 0.0, False
        self._result = Future[T]()
        self._meter = Meter(title)
        note = Label("Other tabs keep working meanwhile.", soft=True)
        self.add(None, self._meter, note, None, Button("Cancel", self.back, size=GLOVE))
        # The timer is the window's, so the result still comes if this panel is closed from outside.
        self._timer = QTimer(window, interval=25)
        self._timer.timeout.connect(lambda: self._poll())
        self._timer.start()
        threading.Thread(target=self._run, args=(work,), name="job", daemon=True).start()

    def back(self) -> None:
        self._cancelled = True
        self.leave()

    def _progress(self, share: float) -> None:
        self._share = share
        if self._cancelled:
            raise Cancelled

    def _run(self, work: Callable[[Progress], T]) -> None:
        try:
            self._result.set_result(work(self._progress))
        except Exception as error:
            self._result.set_exception(error)

    def _poll(self) -> None:
        if not self._result.done():
            if self.stack:
                self._meter.set(self._share)
            return
        self._timer.stop()
        self._timer.deleteLater()
        stack = self.stack
        self.leave()
        try:
            result = self._result.result()
        except Cancelled:
            return
        except Problem as problem:
            self.show_message(str(problem))
            return
        if not self._cancelled:
            with self.touch_window.pushing_on(stack):
                self._done(result)
