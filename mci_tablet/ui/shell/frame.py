"""The frame around an open incident: the top bar, a tab for each vest, and each vest's pages."""

from functools import partial

from PySide6.QtCore import QRect
from PySide6.QtWidgets import QBoxLayout

from mci_tablet.incident.command import duties
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.shell.bars import VestTab
from mci_tablet.ui.shell.navigation import MORE, TABS, Tab, VestPage, pages_of
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.shell.top_bar import TopBar
from mci_tablet.ui.widgets import Box, Button, Label, Panel, Switcher, Tap, row
from mci_tablet.ui.widgets.panels import PanelStack, Screen, isolated
from mci_tablet.ui.widgets.theme import GAP


class _Rail(Box):
    """A vest's pages: down the left, or across the top of a portrait screen."""

    def adapt(self) -> None:
        self._across = self.theme.portrait
        super().adapt()
        if isinstance(layout := self.layout(), QBoxLayout) and self._across:
            layout.setStretch(layout.count() - 1, 0)
        self.grows = False


class VestPages(Page):
    """A vest's pages and the buttons that turn to them. Each page is made when it is first wanted."""

    def __init__(self, session: Session, vest: Vest) -> None:
        super().__init__(session)
        self.vest, self.current = vest, pages_of(vest)[0]
        self._pages: dict[VestPage, Panel] = {}
        self._switcher = Switcher()
        self._buttons = {
            page: Button(page.title, partial(session.go, page), tone="quiet", width=118, font_size=20, repeats=True)
            for page in pages_of(vest)
        }
        self.add(row((_Rail(*self._buttons.values(), None, across=False), 0), self._switcher, folds=True))

    @property
    def showing(self) -> Panel:
        return self.page(self.current)

    def page(self, page: VestPage) -> Panel:
        if page not in self._pages and not isolated(partial(self._build, page)):
            broken = self._pages[page] = Panel(self.touch_window)
            broken.add(Label("This page has a fault. Nothing was lost, and the others still work.", grows=True))
        return self._pages[page]

    def turn_to(self, page: VestPage | None) -> None:
        if page in self._buttons:
            self.current = page
        self._switcher.put(self.showing)
        for each, button in self._buttons.items():
            button.set(tone="current" if each is self.current else "quiet")

    def prepare(self, page: VestPage) -> None:
        if page not in self._pages:
            panel = self.page(page)
            self._switcher.prepare(panel, panel.refresh)

    def _build(self, page: VestPage) -> None:
        self._pages[page] = self.session.pages.make_vest_page(self.vest, page)

    def refresh(self) -> None:
        isolated(self.showing.refresh)
        sheets = duties.sheets_for(self.incident, self.vest)
        rows = [each for sheet in sheets for each in duties.progress(self.incident, sheet)]
        done = sum(bool(each.done) for each in rows)
        self._buttons[VestPage.DUTIES].set(hint=f"{done} of {len(rows)}" if rows else "")


class Frame(Screen):
    def __init__(self, session: Session, tab: Tab, page: VestPage | None) -> None:
        super().__init__()
        self._session, self.tab = session, tab
        self._stacks: dict[Tab, PanelStack] = {}
        self._from_bar: Panel | None = None
        self._bar, self._switcher = TopBar(session, self._open_from_bar), Switcher()
        self._tabs = {tab: VestTab(tab, partial(self._tap_tab, tab)) for tab in TABS}
        self._tab_row = row(*self._tabs.values(), gap=0)
        self.add(self._bar, Box(self._switcher, across=False, margin=GAP), self._tab_row)
        self.turn_to(tab, page)

    @property
    def stack(self) -> PanelStack:
        return self._stacks[self.tab]

    @property
    def page(self) -> VestPage | None:
        base = self.stack.base
        return base.current if isinstance(base, VestPages) else None

    def turn_to(self, tab: Tab, page: VestPage | None = None) -> None:
        """Without a page, the tab opens on its last one, or on an entry that was left half made."""
        if tab != self.tab:
            self.stack.drop_finished()
        stack = self._stack_of(tab)
        self.tab = tab
        self._session.logbook.vest = "" if tab == MORE else str(tab)
        if isinstance(stack.base, VestPages):
            stack.base.turn_to(page)
        if page:
            stack.unwind()
        self._switcher.put(stack)
        for each, button in self._tabs.items():
            button.set(tone="current" if each == tab else "quiet")

    def refresh(self) -> None:
        self._bar.refresh([alert for alert in self._session.alerts() if self._session.is_for_this_tablet(alert)])

    def prepare(self, tab: Tab, page: VestPage | None) -> None:
        """Make a tab, or one more of its pages, ahead of its first use."""
        stack = self._stack_of(tab)
        if page is None:
            if isinstance(stack.base, VestPages):
                stack.base.turn_to(None)
            self._switcher.prepare(stack, stack.base.refresh)
        elif isinstance(stack.base, VestPages):
            stack.base.prepare(page)

    def _stack_of(self, tab: Tab) -> PanelStack:
        if tab not in self._stacks:
            base = VestPages(self._session, tab) if isinstance(tab, Vest) else self._session.pages.make_more_page()
            self._stacks[tab] = PanelStack(base)
        return self._stacks[tab]

    def message_places(self) -> list[QRect]:
        """One that is too long for the top bar lies over the tabs."""
        return [*filter(None, [self._bar.message_place()]), self._tab_row.geometry()]

    def close_panels(self) -> None:
        for stack in self._stacks.values():
            stack.unwind()

    def _tap_tab(self, tab: Tab) -> None:
        if tab == self.tab:  # It is tapped to get back to its page.
            self.stack.drop_finished()
        self._session.turn_to(tab)

    def _open_from_bar(self, open_panel: Tap) -> None:
        """The bar stays in reach over its own panels. One replaces the other, so that a single Back returns to work."""
        if self._from_bar is self.stack.top:
            self.stack.top.leave()
        open_panel()
        self._from_bar = self.stack.top
