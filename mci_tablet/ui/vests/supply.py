"""The Supply vest's pages: requests through to delivery, and the stock at Staging."""

from functools import partial
from typing import Literal

from mci_tablet.incident import actions as do
from mci_tablet.incident.supplies import Request, Stock
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.desk import Desk, ListPage, Page
from mci_tablet.ui.fields import ask_count, joined, minutes, working_group
from mci_tablet.ui.touch import (
    BUTTON,
    CENTER,
    GLOVE,
    WIDE_GAP,
    Button,
    Cell,
    Column,
    Grid,
    Menu,
    NumberPrompt,
    Row,
    TextPrompt,
    choose,
    row,
)

_USUAL = ("Tourniquets", "Oxygen", "Backboards", "IV fluids", "Blankets")
_TRAILERS = ("State MCI supply trailer", "Agency supply trailer", "Decon trailer", "Rehab trailer")
_Status = Literal["asked", "sent", "delivered", "cancelled"]
_STATUSES: dict[_Status, str] = {
    "asked": "Still wanted",
    "sent": "Sent",
    "delivered": "Delivered",
    "cancelled": "Cancel it",
}


def _how_many(desk: Desk, of: Literal["supplies", "trailer"], item: str) -> None:
    quick = (1, 2, 4, 6, 10, 20) if of == "supplies" else (1, 2, 3)
    ask_count(desk, f"{item}: how many?", lambda n: desk.do(do.Ask(of, item, n, working_group(desk))), quick)


def crews_row(desk: Desk, vest: Vest) -> Row:
    """Asks Staging for more hands."""
    item = f"Crew for {vest.label}"
    asked = [each.now for each in desk.incident.supplies.requests("units") if each.now.item == item]
    waiting = sum(each.count for each in asked if each.status == "asked")
    tap = partial(ask_count, desk, "How many crews?", lambda n: desk.do(do.Ask("units", item, n)), most=99)
    return Row("Ask for crews", f"{waiting} asked for, not yet sent" if waiting else "from Staging", tap)


def ask_for_supplies(desk: Desk) -> None:
    stocked = [stock.item for stock in desk.incident.supplies.stock(desk.incident.profile.kit)]
    choose(desk.stage, "What is needed?", [*_USUAL, *stocked], partial(_how_many, desk, "supplies"))


def _wanted(desk: Desk, request: Request) -> str:
    return f"{request.now.count} × {desk.incident.profile.kind_title(request.now.item)}"


def _change(desk: Desk, request: Request) -> None:
    rows = [
        Row(title, tap=partial(desk.do, do.Fill(status, request=request.now.request)))
        for status, title in _STATUSES.items()
        if status != request.now.status
    ]
    desk.stage.push(Menu(desk.stage, _wanted(desk, request), rows))


def request_row(desk: Desk, request: Request) -> Row:
    detail = f"{request.now.status.title()} {minutes(desk, request.changed)} ago"
    tone = "warn" if request.now.status == "asked" else ""
    return Row(_wanted(desk, request), detail, partial(_change, desk, request), tone=tone)


class RequestsPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Requests")
        columns = [Column("Wanted", 3), Column("Sent", 1, CENTER), Column("Delivered", 1, CENTER)]
        self._grid = Grid("Requests", columns, "Nothing is asked for. Treatment's requests appear here.", height=BUTTON)
        trailer = partial(choose, desk.stage, "Which trailer?", _TRAILERS, partial(_how_many, desk, "trailer"))
        new = Button("New request", partial(ask_for_supplies, desk), "heard by radio", tone="primary", size=GLOVE)
        self.add(self._grid, row(Button("Request a trailer", trailer, size=GLOVE), new, gap=WIDE_GAP))

    def refresh(self) -> None:
        requests = self.incident.supplies.requests("supplies", "trailer")
        self._grid.fill(sorted(requests, key=lambda request: not request.is_open), self._cells)

    def _cells(self, request: Request) -> list[Cell]:
        now, change = request.now, partial(_change, self.desk, request)
        waited = minutes(self.desk, request.asked) if request.is_open else ""
        detail = joined(f"asked {request.asked.time}", waited, now.to and f"for {now.to}")
        cells = [Cell(_wanted(self.desk, request), detail, change, bold=True, struck=now.status == "cancelled")]
        history = self.incident.supplies.request_ledger.of(now.request)
        steps: tuple[_Status, ...] = ("sent", "delivered")
        for step in steps:
            if request.is_open and now.status != step:
                fill = self.does(do.Fill(step, request=now.request))
                cells.append(Cell(f"Mark {step}", tap=fill, tone="quiet", bold=True))
            else:
                cells.append(
                    Cell(next((f.stamp.time for f in history[::-1] if f.event.status == step), ""), tap=change)
                )
        return cells


class StockPage(ListPage):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Stock", "Add what is at Staging.", tile=360)
        self.offer(("Add an item", self._add))

    def rows(self) -> list[Row]:
        return [self._row(stock) for stock in self.incident.supplies.stock(self.incident.profile.kit)]

    def _row(self, stock: Stock) -> Row:
        since = f"counted {stock.counted.time}" if stock.counted else "from one MCI kit"
        detail = joined(since, stock.issued and f"{stock.issued} sent")
        tap = partial(self._count, stock.item, stock.on_hand)
        return Row(stock.item, detail, tap, str(stock.on_hand), "" if stock.on_hand else "warn")

    def _count(self, item: str, now: int | None = None, added: bool = False) -> None:
        def keyed(count: int | None) -> None:
            self.do(do.CountStock(item, count or 0, added))

        def delivery() -> None:
            prompt.leave()
            self._count(item, added=True)

        title = f"{item}: how many {'came in' if added else 'are on hand'}?"
        prompt = NumberPrompt(self.stage, title, keyed, now, unknown="")
        prompt.tools += [] if added or now is None else [Button("More came in", delivery)]
        self.push(prompt)

    def _add(self) -> None:
        self.push(TextPrompt(self.stage, "Item", self._count, needed=True, suggestions=_USUAL))
