"""Gets the pages ready after the launch, so that the first tap on each is as quick as the later ones."""

import gc
import importlib
import pkgutil
import string
import threading
from collections import deque
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QImage, QPainter

from mci_tablet.ui import pages
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.shell.navigation import TABS, pages_of
from mci_tablet.ui.widgets import Tap, TextPrompt
from mci_tablet.ui.widgets.layout import apply_theme
from mci_tablet.ui.widgets.panels import Panel, PanelStack, isolated
from mci_tablet.ui.widgets.theme import font

_STEP_MS = 40
_IDLE_SECONDS = 1  # A step takes as long as a tap or two, so none is taken while the officer is tapping.
_FIRST_IMPORTS = ("mci_tablet.store.file", "sqlalchemy.dialects.sqlite")  # For the tap that starts an incident.
_LOADED_ON_USE = f"{pages.__name__}.camera."  # Qt Multimedia takes much memory, and many tablets never use it.
_FONT_SIZES = (16, 17, 18, 20, 22, 24, 26, 28, 30, 34, 40, 44)


class WarmUp(QObject):
    """Imports the pages on another thread. Then, a step at a time, it draws the letters, pages and usual panels."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._steps = deque[Tap]()
        self._timer = QTimer(self, interval=_STEP_MS)
        self._timer.timeout.connect(self._step)
        self._importing = threading.Thread(target=_import_pages, name="warm-up")
        self._importing.start()
        window.session.switched.connect(self._plan)
        self._plan()

    @property
    def done(self) -> bool:
        return not self._steps

    def _plan(self) -> None:
        self._steps = deque(partial(self._draw_letters, size) for size in _FONT_SIZES)
        self._steps.append(self._draw_keys)
        if frame := self._window.frame:
            self._steps += (partial(frame.prepare, tab, page) for tab in TABS for page in (None, *pages_of(tab)))
            self._steps += (partial(self._rehearse, open_panel) for open_panel in self._usual_panels())
        self._steps.append(gc.freeze)  # What has been made stays, and sweeping it for garbage would hold up a tap.
        self._timer.start()

    def _step(self) -> None:
        window = self._window
        if self.done or not window.isVisible():
            self._timer.stop()
        elif not self._importing.is_alive() and window.idle_seconds >= _IDLE_SECONDS:
            isolated(self._steps.popleft())

    def _usual_panels(self) -> list[Tap]:
        """Those that are opened with a radio in the other hand. Opening one records nothing."""
        session = self._window.session
        return [
            *(partial(session.pages.open_color, color) for color in session.incident.colors),
            partial(session.pages.open_tag, ""),
            session.pages.open_find,
            session.pages.open_overview,
            session.pages.open_briefing,
            session.pages.open_closing,
            session.pages.open_beds,
            session.pages.open_unit_in,
            session.pages.send_unit,
            partial(session.pages.send_unit, "Any unit"),  # A unit's row opens it in another layout.
            session.pages.key_totals,
        ]

    def _rehearse(self, open_panel: Tap) -> None:
        """Open a panel out of sight and throw it away. Its lists stay sorted, and its words stay shaped."""
        window = self._window
        stack = PanelStack(Panel(window))
        apply_theme(stack, window.theme)
        stack.resize(window.stack.size())
        with window.pushing_on(stack):
            open_panel()
        stack.top.refresh()
        stack.grab()
        stack.unwind()
        stack.deleteLater()

    def _draw_letters(self, size: int) -> None:
        """Qt renders a letter the first time that it is drawn at a size, and keeps it."""
        scratch = QImage(4000, 100, QImage.Format.Format_RGB32)
        scratch.setDevicePixelRatio(self._window.devicePixelRatioF())
        with QPainter(scratch) as painter:
            for bold in (False, True):
                painter.setFont(font(self._window.theme.font_size(size), bold))
                painter.drawText(scratch.rect(), Qt.AlignmentFlag.AlignLeft, string.ascii_letters + string.digits)

    def _draw_keys(self) -> None:
        """The first text field makes Qt load its style sheets."""
        prompt = TextPrompt(self._window, "", lambda _: None)
        apply_theme(prompt, self._window.theme)
        prompt.resize(self._window.stack.size())
        prompt.grab()


def _import_pages() -> None:
    for name in _FIRST_IMPORTS:
        importlib.import_module(name)
    importlib.import_module("mci_tablet.incident.finding.names").short_forms()  # For the first name that is sought.
    for module in pkgutil.walk_packages(pages.__path__, f"{pages.__name__}."):
        if not threading.main_thread().is_alive():  # The app is ending.
            return
        if not module.name.startswith(_LOADED_ON_USE):
            with suppress(Exception):  # A page that cannot be imported is reported when it is opened.
                importlib.import_module(module.name)
