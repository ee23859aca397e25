"""Counting ribbons, one tap each."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.text import by_color
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.common.doubts import do_and_ask
from mci_tablet.ui.pages.common.fields import color_buttons, ribbon_colors
from mci_tablet.ui.pages.triage.totals import TotalsPage, area_names, key_area_totals
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, Notice, choose, column, row


def change_area(session: Session) -> None:
    def picked(area: str) -> None:
        session.memory[Memo.AREA] = area
        session.changed.emit()

    current = session.memory[Memo.AREA]
    choose(session.window, "Where are you counting?", area_names(session), picked, current, unknown="No area")


def uncounted_notice(session: Session) -> Notice:
    uncounted = by_color(session.incident.census.uncounted_by_color())
    lines = [
        f"{uncounted} reached Treatment or Transport with a ribbon that nobody had counted.",
        "They are in the tally. If a team's totals include them, key those totals and say how many were moved.",
    ]
    accept = ("No count includes them", partial(session.do, do.AcceptUncounted()))
    totals = ("Key a team's totals", partial(key_area_totals, session))
    return Notice(session.window, "Ribbons not counted", lines, accept, totals)


class CountPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, gap=WIDE_GAP)
        self._colors = ribbon_colors(session)
        self._buttons = color_buttons(self._colors, self._one_more, grows=True)
        self._heading = Label("One tap, one more ribbon", font_size=30, bold=True)
        self._area = Button("Change area", partial(change_area, session), size=GLOVE)
        self._uncounted = Button("", self.opens(uncounted_notice), "came in uncounted", tone="warn", size=GLOVE)
        totals = Button("Totals", self._key_totals, "a team's, a room's or the whole scene's", size=GLOVE)
        fewer = [Button(f"One {color} fewer", partial(self._one_fewer, color), font_size=22) for color in self._colors]
        ribbons = column(row(*self._buttons, gap=WIDE_GAP, folds=True), row(*fewer, gap=WIDE_GAP), gap=WIDE_GAP)
        self.add(self._heading, ribbons, row(self._area, self._uncounted, totals, gap=WIDE_GAP))

    def refresh(self) -> None:
        name = self.session.memory[Memo.AREA]
        area, tally = self.incident.site.area(name), self.incident.tally
        for color, button in zip(self._colors, self._buttons, strict=True):
            here = f"{area.count(color) if area else 0} in this area\n" if name else ""
            button.set(hint=f"{here}{tally[color].total} in all")
        self._area.set(hint=name or "none set")
        uncounted = len(self.incident.census.uncounted())
        self._uncounted.setVisible(bool(uncounted))
        self._uncounted.set(str(uncounted))

    def _one_more(self, color: Color) -> None:
        do_and_ask(self.session, do.CountRibbons(color, 1, area=self.session.memory[Memo.AREA]))

    def _one_fewer(self, color: Color) -> None:
        do_and_ask(self.session, do.TakeOffRibbon(color, self.session.memory[Memo.AREA]))

    def _key_totals(self) -> None:
        self.push(TotalsPage(self.session, self.session.memory[Memo.AREA]))
