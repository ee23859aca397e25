"""The base classes of pages: panels that are given the session."""

from collections.abc import Callable, Sequence
from typing import Concatenate, ParamSpec

from mci_tablet.incident.actions import Action
from mci_tablet.incident.alerts import Alert
from mci_tablet.incident.log.entry import Entry
from mci_tablet.incident.state import Incident
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Panel, Row, Rows, Tap, row
from mci_tablet.ui.widgets.theme import GAP

P = ParamSpec("P")


class Page(Panel):
    """A panel that reads and changes the session."""

    def __init__(self, session: Session, title: str = "", gap: int = GAP) -> None:
        super().__init__(session.window, title, gap)
        self.session = session

    @property
    def incident(self) -> Incident:
        return self.session.incident

    @property
    def now(self) -> float:
        return self.session.logbook.now()

    @property
    def victim(self) -> str:
        """The key of the victim that this page is about just now, if any."""
        return ""

    def opened_for(self, alert: Alert) -> None:
        """The officer has come here by tapping this alert."""

    def do(self, action: Action) -> Entry | None:
        return self.session.do(action)

    def does(self, action: Action) -> Callable[[], object]:
        """A tap that records this action."""
        return lambda: self.session.do(action)

    def opens(self, page: Callable[Concatenate[Session, P], Panel], *args: P.args, **kwargs: P.kwargs) -> Tap:
        """A tap that pushes `page(session, *args, **kwargs)`."""
        return lambda: self.push(page(self.session, *args, **kwargs))


def victim_in_view(session: Session) -> str:
    """The key of the victim that the page in view is about, if any."""
    panel = session.window.stack.top.showing
    return panel.victim if isinstance(panel, Page) else ""


class ListPage(Page):
    """A list that keeps itself up to date, over a row of buttons."""

    holds_entry = False

    def __init__(self, session: Session, title: str, empty: str = "", *, tile: int = 0, height: int = 72) -> None:
        super().__init__(session, title)
        self.list = Rows(title, empty, tile=tile, height=height)
        self.add(self.list)

    def rows(self) -> Sequence[Row]:
        raise NotImplementedError

    def offer(self, *actions: tuple[str, Tap]) -> list[Button]:
        """The last is the main action."""
        buttons = [Button(title, tap, size=GLOVE) for title, tap in actions]
        buttons[-1].set(tone="primary")
        self.add(row(*buttons, gap=WIDE_GAP))
        return buttons

    def refresh(self) -> None:
        self.list.fill(self.rows())
