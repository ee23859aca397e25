"""Requests for supplies, through to delivery."""

from functools import partial
from typing import Literal

from mci_tablet.incident import actions as do
from mci_tablet.incident import choices
from mci_tablet.incident.supplies.actions import RequestStatus
from mci_tablet.incident.supplies.state import Request
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.pages.common.fields import ask_count, joined, minutes, working_group
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    BUTTON,
    CENTER,
    GLOVE,
    WIDE_GAP,
    Button,
    Cell,
    Column,
    Grid,
    Menu,
    Row,
    choose,
    row,
)

_STATUSES: dict[RequestStatus, str] = {
    "asked": "Still wanted",
    "sent": "Sent",
    "delivered": "Delivered",
    "cancelled": "Cancel it",
}


def _how_many(session: Session, of: Literal["supplies", "trailer"], item: str) -> None:
    quick = (1, 2, 4, 6, 10, 20) if of == "supplies" else (1, 2, 3)

    def ask_for(count: int) -> None:
        session.do(do.MakeRequest(of, item, count, working_group(session)))

    ask_count(session, f"{item}: how many?", ask_for, quick)


def crews_row(session: Session, vest: Vest) -> Row:
    """Asks Staging for more hands."""
    item = f"Crew for {vest.label}"
    asked = [each.now for each in session.incident.supplies.requests("units") if each.now.item == item]
    waiting = sum(each.count for each in asked if each.status == "asked")
    tap = partial(
        ask_count, session, "How many crews?", lambda n: session.do(do.MakeRequest("units", item, n)), most=99
    )
    return Row("Ask for crews", f"{waiting} asked for, not yet sent" if waiting else "from Staging", tap)


def ask_for_supplies(session: Session) -> None:
    stocked = [stock.item for stock in session.incident.supplies.stock(session.incident.profile.kit)]
    choose(session.window, "What is needed?", [*choices.SUPPLIES, *stocked], partial(_how_many, session, "supplies"))


def _wanted(session: Session, request: Request) -> str:
    return f"{request.now.count} × {session.incident.profile.kind_title(request.now.item)}"


def _change(session: Session, request: Request) -> None:
    rows = [
        Row(title, tap=partial(session.do, do.UpdateRequest(status, request=request.now.request)))
        for status, title in _STATUSES.items()
        if status != request.now.status
    ]
    session.window.push(Menu(session.window, _wanted(session, request), rows))


def request_row(session: Session, request: Request) -> Row:
    detail = f"{request.now.status.title()} {minutes(session, request.changed)} ago"
    tone = "warn" if request.now.status == "asked" else ""
    return Row(_wanted(session, request), detail, partial(_change, session, request), tone=tone)


class RequestsPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Requests")
        columns = [Column("Wanted", 3), Column("Sent", 1, CENTER), Column("Delivered", 1, CENTER)]
        self._grid = Grid("Requests", columns, "Nothing is asked for. Treatment's requests appear here.", height=BUTTON)
        trailer = partial(
            choose, session.window, "Which trailer?", choices.TRAILERS, partial(_how_many, session, "trailer")
        )
        new = Button("New request", partial(ask_for_supplies, session), "heard by radio", tone="primary", size=GLOVE)
        self.add(self._grid, row(Button("Request a trailer", trailer, size=GLOVE), new, gap=WIDE_GAP))

    def refresh(self) -> None:
        requests = self.incident.supplies.requests("supplies", "trailer")
        self._grid.fill(sorted(requests, key=lambda request: not request.is_open), self._cells)

    def _cells(self, request: Request) -> list[Cell]:
        now, change = request.now, partial(_change, self.session, request)
        waited = minutes(self.session, request.asked) if request.is_open else ""
        detail = joined(f"asked {request.asked.time}", waited, now.to and f"for {now.to}")
        cells = [Cell(_wanted(self.session, request), detail, change, bold=True, struck=now.status == "cancelled")]
        history = self.incident.supplies.request_ledger.of(now.request)
        steps: tuple[RequestStatus, ...] = ("sent", "delivered")
        for step in steps:
            if request.is_open and now.status != step:
                fill = self.does(do.UpdateRequest(step, request=now.request))
                cells.append(Cell(f"Mark {step}", tap=fill, tone="quiet", bold=True))
            else:
                times = [logged.stamp.time for logged in history if logged.event.status == step]
                cells.append(Cell(times[-1] if times else "", tap=change))
        return cells
