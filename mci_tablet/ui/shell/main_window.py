"""The window: the start screen, or the frame around the open incident."""

import gc
from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent, QResizeEvent

from mci_tablet.incident.victims.victim import tag_key
from mci_tablet.settings import DataFolder
from mci_tablet.ui.shell.frame import Frame, VestPages
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.navigation import SCANNED_AT, TABS, Navigator, Tab, VestPage, page_titled
from mci_tablet.ui.shell.page import victim_in_view
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Switcher, TouchWindow
from mci_tablet.ui.widgets.panels import Screen, isolated

_TICK_MS = 5000  # Timers show whole minutes.
_SAVE_PLACE_MS = 500  # The tab in view is saved after it is drawn, so that the tap does not wait for the drive.


class MainWindow(TouchWindow):
    def __init__(self, data_folder: DataFolder, navigator: Callable[[Session], Navigator]) -> None:
        super().__init__(data_folder.settings.theme)
        self.session = Session(self, data_folder, navigator)
        self.frame: Frame | None = None
        self._start = self.session.pages.make_start_screen()
        # No layout: the window may take any size, and the theme follows.
        self._screens = Switcher()
        self._screens.setParent(self)
        self._screens.put(self._start)
        self.setWindowTitle("MCI Tablet")
        self.setMinimumSize(480, 400)
        self.resize(1280, 800)
        self.session.switched.connect(self._show_incident)
        self.session.changed.connect(self.refresh)
        self.session.turned.connect(self._turn_to)
        self._tick = QTimer(self, interval=_TICK_MS)
        self._tick.timeout.connect(self.refresh)
        self._tick.start()
        self._save_place = QTimer(self, singleShot=True, interval=_SAVE_PLACE_MS)
        self._save_place.timeout.connect(self.session.memory.save)
        self.refresh()

    @property
    def current_screen(self) -> Screen:
        return self.frame or self._start

    def fill(self) -> None:
        if self.theme.name != self.session.data_folder.settings.theme:
            self.set_theme(self.session.data_folder.settings.theme)
        if self.frame and not self.session.has_incident:
            return  # Between one incident and the next.
        super().fill()
        isolated(self.current_screen.refresh)

    def scanned(self, tag: str) -> None:
        """A scanned tag does what the page or the vest in view is for, or else opens that victim."""
        if self.session.has_incident:
            self.session.logbook.scans[tag_key(tag)] = tag
        if self.stack.top.showing.scanned(tag):
            return
        if not self.frame:
            self.show_message(f"Tag {tag} was scanned, but no incident is open. Start one, then scan it again.")
        elif isinstance(pages := self.stack.base, VestPages) and pages.vest in SCANNED_AT:
            if self.stack.top is pages or victim_in_view(self.session):  # A prompt that is half filled in stays.
                self.session.go(SCANNED_AT[pages.vest])
            pages.page(SCANNED_AT[pages.vest]).scanned(tag)
        else:
            self.session.pages.open_tag(tag)

    def _show_incident(self) -> None:
        old, self.frame = self.frame, None
        self._start.stack.unwind()
        if old:
            old.close_panels()
            self._screens.discard(old)
        if self.session.has_incident:
            self.frame = Frame(self.session, *self._where_left())
        self._screens.put(self.current_screen)
        # An incident's objects live as long as it does. Sweeping them for garbage would hold up a tap now and then.
        gc.unfreeze()
        if old:
            gc.collect()
        gc.freeze()
        self._turn_to(None, None)

    def _where_left(self) -> tuple[Tab, VestPage | None]:
        memory, usual = self.session.memory, self.session.data_folder.settings.vest
        tab = next((tab for tab in TABS if tab == memory[Memo.TAB]), usual)
        return tab, page_titled(tab, memory[Memo.PAGE])

    def _turn_to(self, tab: Tab | None, page: VestPage | None) -> None:
        if frame := self.frame:
            frame.turn_to(tab or frame.tab, page)
            place = {Memo.TAB: frame.tab, Memo.PAGE: frame.page.title if frame.page else ""}
            self.session.memory.update(place, save=False)
            self._save_place.start()
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._screens.setGeometry(self.rect())
        self.refresh()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._tick.stop()
        self.session.memory.save()
        self.session.release()
