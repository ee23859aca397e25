"""Totals as heard by radio, for the whole scene or one area. It says what they will change before they are saved."""

from functools import partial
from itertools import islice
from string import ascii_uppercase

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident.text import by_color
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.count_change import count_change, totals_now
from mci_tablet.ui.pages.common.doubts import ask_new_doubts, doubt_keys
from mci_tablet.ui.pages.common.fields import joined, ribbon_colors, shortened
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, NumbersPrompt, Slot, choose, column, row
from mci_tablet.ui.widgets.strips import NumberStrip


def area_names(session: Session) -> list[str]:
    site = session.incident.site
    return [*(area.name for area in site.areas), *(team.name for team in site.teams("triage"))]


def _whose(session: Session) -> list[str]:
    """An unused name is always at hand, so that a second team's totals are not keyed over the first's."""
    hostile = "hostile" in session.incident.command.hazards
    spare = (f"Room {n}" for n in range(1, 1000)) if hostile else (f"Team {letter}" for letter in ascii_uppercase)
    known = area_names(session)
    return [*known, *islice((name for name in spare if not session.incident.site.area(name)), 1 if known else 3)]


def key_area_totals(session: Session) -> None:
    def picked(area: str) -> None:
        session.window.push(TotalsPage(session, area))

    choose(session.window, "Whose totals?", _whose(session), picked, other="Another area")


class TotalsPage(Page):
    """With no `area`, for the whole scene. A color that is not tapped is left out of the total."""

    def __init__(self, session: Session, area: str = "") -> None:
        super().__init__(session, "How many in all?")
        self._area, self._heard = area, dict[Color, int]()
        self._strips = {
            color: NumberStrip(self.touch_window, color.title(), partial(self._tapped, color), tone=color)
            for color in ribbon_colors(session)
        }
        self._scene = Button("Whole scene", partial(self._turn_to, ""), width=170, font_size=22)
        self._one_area = Button("A team or room", self._pick_area, width=190, font_size=22)
        self.tools += [(self._scene, 0), (self._one_area, 0)]
        self._change = Label(detail=" ", font_size=26, bold=True, tone="card", height=GLOVE)
        save = Button("Save", self._save, tone="primary", size=GLOVE, font_size=40)
        self.add(column(*self._strips.values(), gap=6), row((self._change, 2), save, gap=WIDE_GAP))

    def refresh(self) -> None:
        area = self.incident.site.area(self._area)
        counted = (area.counts if area else {}) if self._area else totals_now(self.incident)
        for color, strip in self._strips.items():
            strip.set(self._heard.get(color, counted.get(color, 0)), was=counted.get(color, 0))
        title = f"How many in {shortened(self._area, 20)}?" if self._area else "How many in all?"
        self.heading.set(title, "Include those who have left.")
        self._scene.set(tone="plain" if self._area else "picked")
        self._one_area.set(tone="picked" if self._area else "plain")
        self._change.set(*self._change_in_words())

    def _change_in_words(self) -> tuple[str, str]:
        if not self._heard:
            return "Tap each number that you heard", "A color that you leave stays as it is."
        before, doubts = totals_now(self.incident), doubt_keys(self.incident)
        try:
            with self.session.logbook.supposing(self._action()):
                after, asks = totals_now(self.incident), doubt_keys(self.incident) - doubts
        except Refusal as refusal:
            return "It cannot be saved", str(refusal)
        change, in_all = count_change(before, after)
        return change, joined(in_all, asks and "a question will follow")

    def _action(self, moved: dict[str, int] | None = None) -> do.CountArea:
        heard = {color.value: number for color, number in self._heard.items()}
        return do.CountArea(self._area, do.Totals(**heard), do.Totals(**(moved or {})))

    def _tapped(self, color: Color) -> None:
        if (number := self._strips[color].value) is not None:
            self._heard[color] = number
        self.refresh()

    def _pick_area(self) -> None:
        choose(
            self.touch_window, "Whose totals?", _whose(self.session), self._turn_to, self._area, other="Another area"
        )

    def _turn_to(self, area: str) -> None:
        self._area = area
        self.refresh()

    def _save(self) -> None:
        uncounted = self.incident.census.uncounted_by_color() if self._area else {}
        if not self._heard:
            self.leave()
        elif colors := [color for color in uncounted if self._heard.get(color)]:
            slots = [Slot(c, f"{c.title()}, of {self._heard[c]}", 0, 0, self._heard[c], c) for c in colors]
            detail = f"{by_color(uncounted)} came in before Triage had counted them."
            title = "Have any of these already been moved?"
            self.push(NumbersPrompt(self.touch_window, title, slots, self._record, detail=detail))
        else:
            self._record({})

    def _record(self, moved: dict[str, int]) -> None:
        doubts = doubt_keys(self.incident)
        if self.do(self._action(moved)):
            self.leave()
            ask_new_doubts(self.session, doubts)
