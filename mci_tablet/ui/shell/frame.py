"""The frame around an open incident: the top bar, a tab for each vest, and each vest's pages."""

from functools import partial

from PySide6.QtWidgets import QBoxLayout

from mci_tablet.incident.alerts import Alert
from mci_tablet.incident.command import duties
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.shell import routes
from mci_tablet.ui.shell.bars import TopBar, VestTab
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.routes import DUTIES, MORE, lazy
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Box, Button, Label, Panel, Switcher, row
from mci_tablet.ui.widgets.panels import PanelStack, isolated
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
    def __init__(self, session: Session, vest: Vest) -> None:
        super().__init__(session)
        self.vest, self.current = vest, ""
        self._pages: dict[str, Panel] = {}
        self._deck = Switcher()
        self._buttons = {
            name: Button(name, partial(session.go, vest, name), tone="quiet", width=118, font_size=20, repeats=True)
            for name in routes.page_names(vest)
        }
        self.add(row((_Rail(*self._buttons.values(), None, across=False), 0), self._deck, folds=True))

    @property
    def showing(self) -> Panel:
        return self._pages[self.current]

    def page(self, name: str) -> Panel:
        if name not in self._pages and not isolated(partial(self._build, name)):
            broken = self._pages[name] = Panel(self.touch_window)
            broken.add(Label("This page has a fault. Nothing was lost, and the others still work.", grows=True))
        return self._pages[name]

    def turn_to(self, name: str) -> None:
        name = self.current = name if name in self._buttons else self.current or next(iter(self._buttons))
        self._deck.put(self.page(name))
        for each, button in self._buttons.items():
            button.set(tone="current" if each == name else "quiet")

    def _build(self, name: str) -> None:
        self._pages[name] = routes.make_page(self.session, self.vest, name)

    def refresh(self) -> None:
        isolated(self.showing.refresh)
        sheets = duties.sheets_for(self.incident, self.vest)
        rows = [each for sheet in sheets for each in duties.progress(self.incident, sheet)]
        self._buttons[DUTIES].set(hint=f"{sum(bool(each.done) for each in rows)} of {len(rows)}" if rows else "")


class Frame(Box):
    def __init__(self, session: Session) -> None:
        super().__init__(across=False, gap=0)
        self._session, self.tab = session, ""
        self._stacks: dict[str, PanelStack] = {}
        self._alerts_page: Panel | None = None
        self._bar, self._deck = TopBar(session, self._show_alerts), Switcher()
        titles = {**{str(vest): vest.label for vest in Vest}, MORE: "More"}
        self._tabs = {key: VestTab(key, title, partial(session.go, key)) for key, title in titles.items()}
        self.add(self._bar, Box(self._deck, across=False, margin=GAP), row(*self._tabs.values(), gap=0))

    @property
    def stack(self) -> PanelStack:
        return self._stacks[self.tab]

    @property
    def page(self) -> str:
        base = self.stack.base
        return base.current if isinstance(base, VestPages) else ""

    def turn_to(self, tab: str, page: str = "") -> None:
        """Without a page, the tab is as it was left."""
        self.tab = tab if tab in self._tabs else Vest.COMMAND
        if self.tab not in self._stacks:
            base = (
                lazy("more.menu:MorePage")(self._session)
                if self.tab == MORE
                else VestPages(self._session, Vest(self.tab))
            )
            self._stacks[self.tab] = PanelStack(base)
        self._session.logbook.vest = "" if self.tab == MORE else str(self.tab)
        if isinstance(self.stack.base, VestPages):
            self.stack.base.turn_to(page)
        if page:
            self.stack.unwind()
        self._deck.put(self.stack)
        for key, button in self._tabs.items():
            button.set(tone="current" if key == self.tab else "quiet")

    def refresh(self) -> None:
        self._bar.refresh(self.alerts())

    def alerts(self) -> list[Alert]:
        """Those that this vest can act on. Command and More see them all."""
        every = self._session.alerts()
        return every if self.tab in (MORE, Vest.COMMAND) else [alert for alert in every if self.tab in alert.vests]

    def close_panels(self) -> None:
        for stack in self._stacks.values():
            stack.unwind()

    def _show_alerts(self) -> None:
        if not (self._alerts_page and self._alerts_page.stack is self.stack):
            self._alerts_page = page = lazy("common.alerts:AlertsPage")(self._session)
            self._session.window.push(page)
