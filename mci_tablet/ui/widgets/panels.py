"""Panels, the stack that they are pushed on, and the window that shows one stack at a time."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from PySide6.QtCore import QCoreApplication, QRect, Qt, QTimer, Slot
from PySide6.QtGui import QKeyEvent, QPalette, QResizeEvent, QShowEvent
from PySide6.QtWidgets import QStackedLayout, QWidget

from mci_tablet.ui.widgets.controls import Button, Label
from mci_tablet.ui.widgets.drawing import LEFT
from mci_tablet.ui.widgets.layout import Box, Item, Themed, apply_theme, column, row
from mci_tablet.ui.widgets.theme import GAP, KEY, Display, Theme
from mci_tablet.ui.widgets.touch import TouchSurface


def isolated(work: Callable[[], object]) -> bool:
    """Run one page's code so that a bug in it is reported and stops nothing else. Says whether it ran."""
    try:
        work()
    except Exception as error:
        sys.excepthook(type(error), error, error.__traceback__)
        return False
    return True


class Panel(Box):
    """A page's worth of widgets, in a column. `add` them once, and fill them in `refresh`."""

    grows = True
    # Whether it stays open when its tab is left. A panel that only shows things, or saves each tap, has no need to.
    holds_entry = True

    def __init__(self, window: "TouchWindow", title: str = "", gap: int = GAP) -> None:
        super().__init__(across=False, gap=gap)
        self.touch_window = window
        self.heading = Label(title, font_size=30, bold=True, height=KEY)
        self.tools: list[Item] = []  # Buttons for the right of the heading, when the panel is pushed.
        self.stack: PanelStack | None = None

    def refresh(self) -> None:
        """Called when the panel comes into view, and on every change while it is in view."""

    def scanned(self, code: str, /) -> bool:
        """Act on a scanned barcode, or return False to leave it to the window."""
        return False

    def push(self, panel: "Panel") -> None:
        self.touch_window.push(panel)

    def show_message(self, text: str, *, warn: bool = True) -> None:
        self.touch_window.show_message(text, warn=warn)

    def back(self) -> None:
        self.leave()

    def leave(self) -> None:
        """Close this panel, and any pushed after it."""
        if self.stack:
            self.stack.drop(self)

    def finish(self, act: Callable[[], object]) -> None:
        """Close this panel and act on its answer. If that is refused, it comes back with all that was keyed."""
        stack, refusals = self.stack, self.touch_window.refusals
        self.leave()
        act()
        if stack and self.touch_window.refusals > refusals:
            stack.push(self)

    @property
    def showing(self) -> "Panel":
        """The panel that the officer sees: this one, unless it only holds another."""
        return self


class Switcher(QWidget, Themed):
    """Shows one of its widgets at a time."""

    grows = True

    def __init__(self) -> None:
        super().__init__()
        self._layout = QStackedLayout(self)

    def prepare(self, widget: QWidget, refresh: Callable[[], object]) -> None:
        """Lay a widget out and draw it once, out of sight, so that it is quick to show."""
        self._adopt(widget)
        if not widget.isVisible():
            widget.resize(self.size())
            refresh()
            widget.grab()

    def _adopt(self, widget: QWidget) -> None:
        if self._layout.indexOf(widget) < 0:
            apply_theme(widget, self.theme)
            self._layout.addWidget(widget)

    def put(self, widget: QWidget) -> None:
        self._adopt(widget)
        if self._layout.currentWidget() is not widget:
            self._take_focus()
            self._layout.setCurrentWidget(widget)

    def discard(self, widget: QWidget) -> None:
        self._take_focus()
        self._layout.removeWidget(widget)
        widget.hide()
        widget.move(-widget.width(), 0)  # Qt repaints wherever a deleted widget stood, even a hidden one.
        widget.deleteLater()

    def _take_focus(self) -> None:
        """The window takes the focus from a widget that is going, or Qt would hand it to some button."""
        if self.isVisible():
            self.window().setFocus()


class PanelStack(Switcher):
    """A base panel with others pushed over it. Each tab has its own, so a half-made entry survives a change of tab."""

    def __init__(self, base: Panel) -> None:
        super().__init__()
        self.base = base
        self._pushed: list[tuple[Panel, QWidget]] = []
        self.put(base)

    @property
    def top(self) -> Panel:
        return self._pushed[-1][0] if self._pushed else self.base

    def push(self, panel: Panel) -> None:
        back = Button("Back", panel.back, width=150)
        sheet = column(row((back, 0), (panel.heading, 2), *panel.tools), panel)
        panel.stack = self
        self._pushed.append((panel, sheet))
        self.put(sheet)
        panel.touch_window.refresh()

    def drop(self, panel: Panel) -> None:
        while panel.stack:
            gone, sheet = self._pushed.pop()
            gone.stack = None
            self.discard(sheet)
        self.put(self._pushed[-1][1] if self._pushed else self.base)
        panel.touch_window.refresh()

    def drop_finished(self) -> None:
        """Close the panels on top, down to one that may hold a half-made entry."""
        while self._pushed and not self.top.holds_entry:
            self.drop(self.top)

    def unwind(self) -> None:
        if self._pushed:
            lowest, _ = self._pushed[0]
            self.drop(lowest)


class Screen(Box):
    """All that a window shows at one time: its bars, around a stack of panels."""

    def __init__(self) -> None:
        super().__init__(across=False, gap=0)

    @property
    def stack(self) -> PanelStack:
        raise NotImplementedError

    def refresh(self) -> None:
        """Bring the bars up to date."""

    def message_places(self) -> list[QRect]:
        """Where a message may lie, in the window's pixels, best first. None of them covers the work."""
        return [QRect(0, 0, self.width(), self.theme.size(KEY + 24))]


class TouchWindow(TouchSurface):
    """A top-level window. It owns the theme, the panels in view, and the one message."""

    def __init__(self, theme_name: str = "sunlight") -> None:
        super().__init__(Theme(theme_name))
        QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DisableNativeVirtualKeyboard)
        self.display: Display | None = None  # Stands in for the real screen, when set.
        self.refusals = 0
        self._push_target: PanelStack | None = None
        self.message = Button("", self.hide_message, tone="warn", size=KEY, font_size=20, align=LEFT, repeats=True)
        self.message.setParent(self)
        self.message.hide()
        self._message_timer = QTimer(self, singleShot=True)
        self._message_timer.timeout.connect(self.hide_message)
        self._laid_out = QTimer(self, singleShot=True)  # A message's place is known only once the bars have theirs.
        self._laid_out.timeout.connect(self._place_message_in_view)
        self.setAutoFillBackground(True)
        self.setFocus()  # So that no button starts with it.
        self.set_theme(theme_name)

    @property
    def current_screen(self) -> Screen:
        raise NotImplementedError

    @property
    def stack(self) -> PanelStack:
        return self.current_screen.stack

    def push(self, panel: Panel) -> None:
        (self._push_target or self.stack).push(panel)

    @contextmanager
    def pushing_on(self, stack: PanelStack | None) -> Iterator[None]:
        """Work that ends later shows its result on the tab that began it, and never covers another."""
        self._push_target = stack
        try:
            yield
        finally:
            self._push_target = None

    def refresh(self) -> None:
        self.after_tap(self.fill)

    def fill(self) -> None:
        """Bring all that is in view up to date."""
        isolated(self.stack.top.refresh)

    def show_message(self, text: str, *, warn: bool = True) -> None:
        """A tap or a few seconds clear it."""
        self.message.set(text, tone="warn" if warn else "picked")
        self._place_message()
        self.message.show()
        self.message.raise_()
        self._laid_out.start()
        self._message_timer.start((4000 if warn else 2000) + 50 * min(len(text), 300))

    def held_too_long(self) -> None:
        self.show_message("Not counted: that press was too long. Tap it again, briefly.")

    def refuse(self, reason: str) -> None:
        """Say why an answer was not taken. The prompt that gave it stays open."""
        self.refusals += 1
        self.show_message(reason)

    def hide_message(self) -> None:
        self.message.hide()

    def set_theme(self, theme_name: str) -> None:
        """Also fits all sizes to the window and its screen."""
        self.theme = Theme.of(theme_name, self.width(), self.height(), self.display or Display.of(self.screen()))
        palette = self.palette()
        palette.setColor(QPalette.ColorRole.Window, self.theme.paint("page").fill)
        self.setPalette(palette)
        apply_theme(self, self.theme)

    def _place_message(self) -> None:
        places = self.current_screen.message_places()
        self.message.setGeometry(next((place for place in places if self.message.fits(place.size())), places[-1]))

    def _place_message_in_view(self) -> None:
        if self.message.isVisible():
            self._place_message()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.set_theme(self.theme.name)
        self._laid_out.start()

    def showEvent(self, event: QShowEvent) -> None:
        self.windowHandle().screenChanged.connect(self._screen_changed, Qt.ConnectionType.UniqueConnection)
        self._screen_changed()

    @Slot()
    def _screen_changed(self) -> None:
        self.set_theme(self.theme.name)
        self._laid_out.start()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and self.stack.top.stack:
            self.stack.top.back()
        else:
            event.ignore()
