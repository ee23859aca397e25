"""The window: the start screen, or the frame around the open incident."""

import gc

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QResizeEvent

from mci_tablet.settings import DataFolder
from mci_tablet.ui.pages.start import StartScreen
from mci_tablet.ui.shell.frame import Frame, VestPages
from mci_tablet.ui.shell.routes import SCANNED_AT, lazy
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Switcher, TouchWindow
from mci_tablet.ui.widgets.panels import PanelStack, isolated

_TICK_MS = 5000  # Timers show whole minutes.


class MainWindow(TouchWindow):
    def __init__(self, data_folder: DataFolder) -> None:
        super().__init__(data_folder.settings.theme)
        self.session = Session(self, data_folder)
        self.frame: Frame | None = None
        self._start = StartScreen(self.session)
        # No layout: the window may take any size, and the look follows.
        self._deck = Switcher()
        self._deck.setParent(self)
        self._deck.put(self._start)
        self.setWindowTitle("MCI Tablet")
        self.setMinimumSize(800, 640)
        self.resize(1280, 800)
        self.session.switched.connect(self._switch)
        self.session.changed.connect(self.refresh)
        self.session.went.connect(self._go)
        self._tick = QTimer(self, interval=_TICK_MS)
        self._tick.timeout.connect(self.refresh)
        self._tick.start()
        self.refresh()

    @property
    def stack(self) -> PanelStack:
        return (self.frame or self._start).stack

    def fill(self) -> None:
        if self.theme.name != self.session.data_folder.settings.theme:
            self.set_theme(self.session.data_folder.settings.theme)
        if self.frame and not (self.frame.tab and self.session.has_incident):
            return  # Between one incident and the next.
        super().fill()
        isolated((self.frame or self._start).refresh)

    def scanned(self, tag: str) -> None:
        """A scanned tag does what the page or the vest in view is for, or else opens that victim."""
        if self.stack.top.showing.scanned(tag):
            return
        if not self.frame:
            self.show_message(f"Tag {tag} was scanned, but no incident is open. Start one, then scan it again.")
        elif isinstance(pages := self.stack.base, VestPages) and pages.vest in SCANNED_AT:
            if self.stack.top is pages or self.stack.top.victim:  # A prompt that is half filled in stays.
                self.session.go(pages.vest, SCANNED_AT[pages.vest])
            pages.page(SCANNED_AT[pages.vest]).scanned(tag)
        else:
            lazy("victim.card:open_tag")(self.session, tag)

    def _switch(self) -> None:
        old, self.frame = self.frame, None
        self._start.stack.unwind()
        if old:
            old.close_panels()
            self._deck.discard(old)
        self.frame = Frame(self.session) if self.session.has_incident else None
        self._deck.put(self.frame or self._start)
        # An incident's objects live as long as it does. Sweeping them for garbage would hold up a tap now and then.
        gc.unfreeze()
        if old:
            gc.collect()
        gc.freeze()
        self._go(self.session.recall("tab") or self.session.data_folder.settings.vest, self.session.recall("page"))

    def _go(self, tab: str, page: str) -> None:
        if self.frame:
            self.frame.turn_to(tab, page)
            self.session.remember(tab=str(self.frame.tab), page=self.frame.page)
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._deck.setGeometry(self.rect())
        self.refresh()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._tick.stop()
        self.session.release()
