"""Who holds each position, as an organization chart that grows with them."""

from functools import partial

from mci_tablet.incident.actions import HoldPosition
from mci_tablet.incident.command.state import FilledPosition
from mci_tablet.ui.pages.common.fields import joined, people
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import KEY, Button, Menu, Row, Rows, TextPrompt, caption, column, row


class PositionsPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Positions")
        self._chart, self._open = Rows("Organization chart", height=KEY), Rows("More positions", height=KEY)
        left = column(caption("Organization"), self._chart, gap=4)
        right = column(caption("More positions and liaisons"), self._open, gap=4)
        transfer = Button(
            "Transfer command", partial(self.session.pages.open_briefing, self.leave), "with a briefing", font_size=22
        )
        buttons = row(transfer, Button("Another position", self._another, font_size=22))
        self.add(row((left, 3), (column(right, buttons), 2), folds=True))

    def refresh(self) -> None:
        chart = self.incident.command.chart()
        shown = {position.key for position in chart}
        self._chart.fill(chart, self._row)
        others = [position for position in self.incident.command.all_positions() if position.key not in shown]
        self._open.fill(
            others, lambda position: Row(position.title, tap=partial(self._fill, position.key, position.title))
        )

    def _row(self, position: FilledPosition) -> Row:
        if not position.person:
            return Row(
                position.title,
                "Open",
                partial(self._fill, position.key, position.title),
                tone="card",
                indent=position.depth,
            )
        before = [logged.event.person for logged in position.held[:-1] if logged.event.person]
        detail = joined(position.person, before and f"from {before[-1]}")
        return Row(
            position.title, detail, partial(self._change, position), position.held[-1].stamp.time, indent=position.depth
        )

    def _fill(self, key: str, title: str, boss: str = "") -> None:
        def named(person: str) -> None:
            self.do(HoldPosition(key, person, boss))

        self.push(
            TextPrompt(
                self.touch_window, f"Who holds {title}?", named, suggestions=people(self.session), capitals="words"
            )
        )

    def _change(self, position: FilledPosition) -> None:
        hand_over = Row("Hand over", "to someone else", partial(self._fill, position.key, position.title))
        if (top := self.incident.command.top_position) and top.key == position.key:
            hand_over = Row("Hand over", "with a briefing", partial(self.session.pages.open_briefing, self.leave))
        rows = [
            hand_over,
            Row("Leave it open", tap=self.does(HoldPosition(position.key))),
        ]
        history = [
            Row(logged.event.person or "Open", f"from {logged.stamp.time}") for logged in reversed(position.held)
        ]
        self.push(Menu(self.touch_window, position.title, rows + history, tile=500))

    def _another(self) -> None:
        def titled(title: str) -> None:
            bosses = [Row(s.title, tap=partial(self._fill, title, title, s.key)) for s in self.incident.command.chart()]
            if title:
                self.push(Menu(self.touch_window, f"Whom does {title} report to?", bosses, tile=280))

        self.push(TextPrompt(self.touch_window, "What is the position called?", titled))
