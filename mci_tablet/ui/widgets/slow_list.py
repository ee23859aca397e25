"""A list that is read on another thread, for a page that shows drives or files and must not wait on a slow one."""

import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, wait
from typing import Generic, TypeVar

from PySide6.QtCore import QTimer

from mci_tablet.ui.widgets.panels import Panel

T = TypeVar("T")
PATIENCE = 0.01  # Seconds that `load` waits, so that a quick drive shows with no flicker.
_POLL_MS = 40


class SlowList(Generic[T]):
    """Iterate it for the latest items. `changed` is called, on the window's thread, when others come in later."""

    def __init__(self, panel: Panel, changed: Callable[[], object], every_ms: int = 0) -> None:
        """With `every_ms`, the list is read again that often while the panel is in view."""
        self._panel, self._changed, self._every_ms = panel, changed, every_ms
        self._read: Callable[[], Sequence[T]] = list
        self._items: Sequence[T] | None = None
        self._pending: Future[Sequence[T]] | None = None
        self._timer = QTimer(panel, singleShot=True)
        self._timer.timeout.connect(self._poll)

    def __iter__(self) -> Iterator[T]:
        return iter(self._items or ())

    @property
    def is_loaded(self) -> bool:
        return self._items is not None

    def load(self, read: Callable[[], Sequence[T]]) -> None:
        """Start over with the items of `read`. An earlier read that is still waiting is abandoned."""
        self._read, self._items = read, None
        wait([self._start()], PATIENCE)
        self._collect()

    def _start(self) -> Future[Sequence[T]]:
        self._pending = Future()
        threading.Thread(target=_run, args=(self._read, self._pending), name="slow list", daemon=True).start()
        return self._pending

    def _poll(self) -> None:
        if not self._pending and self._panel.isVisible():
            self._start()
        before = self._items
        self._collect()
        if self._items != before and self._panel.stack:
            self._changed()

    def _collect(self) -> None:
        if self._pending and self._pending.done():
            done, self._pending = self._pending, None
            self._items = done.result()
        if self._pending or self._every_ms:
            self._timer.start(_POLL_MS if self._pending else self._every_ms)


def _run(read: Callable[[], Sequence[T]], result: Future[Sequence[T]]) -> None:
    try:
        result.set_result(read())
    except Exception as error:
        result.set_exception(error)
