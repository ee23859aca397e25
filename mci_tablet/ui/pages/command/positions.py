"""Who holds each position, as an organization chart that grows with them."""

from functools import partial

from mci_tablet.incident.actions import HoldPosition
from mci_tablet.incident.command.state import FilledPosition
from mci_tablet.ui.pages.common.fields import joined, people
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import KEY, Button, Menu, Row, Rows, TextPrompt, caption, column, row


class PositionsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Positions")
        self._chart, self._open = Rows("Organization chart", height=KEY), Rows("More positions", height=KEY)
        left = column(caption("Organization"), self._chart, gap=4)
        right = column(caption("More positions and liaisons"), self._open, gap=4)
        self.add(row((left, 3), (column(right, Button("Another position", self._another)), 2), folds=True))

    def refresh(self) -> None:
        chart = self.incident.command.chart()
        shown = {seat.key for seat in chart}
        self._chart.fill(chart, self._row)
        others = [seat for seat in self.incident.command.all_positions() if seat.key not in shown]
        self._open.fill(others, lambda seat: Row(seat.title, tap=partial(self._fill, seat.key, seat.title)))

    def _row(self, seat: FilledPosition) -> Row:
        if not seat.person:
            return Row(seat.title, "Open", partial(self._fill, seat.key, seat.title), tone="card", indent=seat.depth)
        before = [logged.event.person for logged in seat.held[:-1] if logged.event.person]
        detail = joined(seat.person, before and f"from {before[-1]}")
        return Row(seat.title, detail, partial(self._change, seat), seat.held[-1].stamp.time, indent=seat.depth)

    def _fill(self, position: str, title: str, boss: str = "") -> None:
        def named(person: str) -> None:
            self.do(HoldPosition(position, person, boss))

        self.push(
            TextPrompt(
                self.touch_window, f"Who holds {title}?", named, suggestions=people(self.session), capitals="words"
            )
        )

    def _change(self, seat: FilledPosition) -> None:
        rows = [
            Row("Hand over", "to someone else", partial(self._fill, seat.key, seat.title)),
            Row("Leave it open", tap=self.does(HoldPosition(seat.key))),
        ]
        history = [Row(logged.event.person or "Open", f"from {logged.stamp.time}") for logged in reversed(seat.held)]
        self.push(Menu(self.touch_window, seat.title, rows + history, tile=500))

    def _another(self) -> None:
        def titled(title: str) -> None:
            bosses = [Row(s.title, tap=partial(self._fill, title, title, s.key)) for s in self.incident.command.chart()]
            if title:
                self.push(Menu(self.touch_window, f"Whom does {title} report to?", bosses, tile=280))

        self.push(TextPrompt(self.touch_window, "What is the position called?", titled))
