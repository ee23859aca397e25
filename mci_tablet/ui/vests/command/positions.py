"""Who holds each position, as an organization chart that grows with them."""

from functools import partial

from mci_tablet.incident.actions import HoldPosition
from mci_tablet.incident.command import Seat
from mci_tablet.ui.desk import Desk, Page
from mci_tablet.ui.fields import joined, people
from mci_tablet.ui.touch import KEY, Button, Menu, Row, Rows, TextPrompt, caption, column, row


class PositionsPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Positions")
        self._chart, self._open = Rows("Organization chart", height=KEY), Rows("More positions", height=KEY)
        left = column(caption("Organization"), self._chart, gap=4)
        right = column(caption("More positions and liaisons"), self._open, gap=4)
        self.add(row((left, 3), (column(right, Button("Another position", self._another)), 2), folds=True))

    def refresh(self) -> None:
        chart = self.incident.command.chart()
        shown = {seat.key for seat in chart}
        self._chart.fill(chart, self._row)
        others = [seat for seat in self.incident.command.seats() if seat.key not in shown]
        self._open.fill(others, lambda seat: Row(seat.title, tap=partial(self._fill, seat.key, seat.title)))

    def _row(self, seat: Seat) -> Row:
        if not seat.person:
            return Row(seat.title, "Open", partial(self._fill, seat.key, seat.title), tone="card", indent=seat.depth)
        before = [fact.event.person for fact in seat.held[:-1] if fact.event.person]
        detail = joined(seat.person, before and f"from {before[-1]}")
        return Row(seat.title, detail, partial(self._change, seat), seat.held[-1].stamp.time, indent=seat.depth)

    def _fill(self, position: str, title: str, boss: str = "") -> None:
        def named(person: str) -> None:
            self.do(HoldPosition(position, person, boss))

        self.push(TextPrompt(self.stage, f"Who holds {title}?", named, suggestions=people(self.desk), capitals="words"))

    def _change(self, seat: Seat) -> None:
        rows = [
            Row("Hand over", "to someone else", partial(self._fill, seat.key, seat.title)),
            Row("Leave it open", tap=self.does(HoldPosition(seat.key))),
        ]
        history = [Row(fact.event.person or "Open", f"from {fact.stamp.time}") for fact in reversed(seat.held)]
        self.push(Menu(self.stage, seat.title, rows + history, tile=500))

    def _another(self) -> None:
        def titled(title: str) -> None:
            bosses = [Row(s.title, tap=partial(self._fill, title, title, s.key)) for s in self.incident.command.chart()]
            if title:
                self.push(Menu(self.stage, f"Whom does {title} report to?", bosses, tile=280))

        self.push(TextPrompt(self.stage, "What is the position called?", titled))
