"""Supply's stock: what is on hand of each item, and counting it again."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident import choices
from mci_tablet.incident.supplies.state import StockLevel
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.shell.page import ListPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    Button,
    NumberPrompt,
    Row,
    TextPrompt,
)


class StockPage(ListPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Stock", "Add what is at Staging.", tile=360)
        self.offer(("Add an item", self._add))

    def rows(self) -> list[Row]:
        return [self._row(stock) for stock in self.incident.supplies.stock(self.incident.profile.kit)]

    def _row(self, stock: StockLevel) -> Row:
        since = f"counted {stock.counted.time}" if stock.counted else "from one MCI kit"
        detail = joined(since, stock.issued and f"{stock.issued} sent")
        tap = partial(self._count, stock.item, stock.on_hand)
        return Row(stock.item, detail, tap, str(stock.on_hand), "" if stock.on_hand else "warn")

    def _count(self, item: str, on_hand: int | None = None, added: bool = False) -> None:
        def keyed(count: int | None) -> None:
            self.do(do.CountStock(item, count or 0, added))

        def delivery() -> None:
            prompt.leave()
            self._count(item, added=True)

        title = f"{item}: how many {'came in' if added else 'are on hand'}?"
        prompt = NumberPrompt(self.touch_window, title, keyed, on_hand, unknown="")
        if on_hand is not None:
            prompt.tools.append(Button("More came in", delivery))
        self.push(prompt)

    def _add(self) -> None:
        self.push(TextPrompt(self.touch_window, "Item", self._count, needed=True, suggestions=choices.SUPPLIES))
