"""Counting ribbons: one tap each, or a team's totals."""

from functools import partial
from itertools import islice
from string import ascii_uppercase

from mci_tablet.incident import actions as do
from mci_tablet.incident.text import by_color
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.common.fields import color_buttons, ribbon_colors
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, Notice, NumbersPrompt, Slot, choose, row


def _areas(session: Session) -> list[str]:
    site = session.incident.site
    return [*(area.name for area in site.areas), *(team.name for team in site.teams("triage"))]


def _whose(session: Session) -> list[str]:
    """An unused name is always at hand, so that a second team's totals are not keyed over the first's."""
    hostile = "hostile" in session.incident.command.hazards
    spare = (f"Room {n}" for n in range(1, 1000)) if hostile else (f"Team {letter}" for letter in ascii_uppercase)
    known = _areas(session)
    return [*known, *islice((name for name in spare if not session.incident.site.area(name)), 1 if known else 3)]


def _uncounted(session: Session) -> dict[Color, int]:
    return session.incident.census.uncounted_by_color()


def change_area(session: Session) -> None:
    def picked(area: str) -> None:
        session.memory[Memo.AREA] = area
        session.changed.emit()

    choose(
        session.window, "Where are you counting?", _areas(session), picked, session.memory[Memo.AREA], unknown="No area"
    )


def key_totals(session: Session, area: str = "") -> None:
    """A team's or a room's totals, which replace its last ones."""
    window = session.window
    if not area:
        choose(window, "Whose totals?", _whose(session), partial(key_totals, session), other="Another area")
        return

    def counted() -> dict[str, int]:
        now = session.incident.site.area(area)
        return {color: now.count(color) for color in Color if now and now.count(color)}

    def keyed(given: dict[str, int]) -> None:
        # A number left as it was offered must not undo what another tablet has counted since.
        totals = {color: counted().get(color, 0) if n == last.get(color) else n for color, n in given.items()}
        count = partial(do.CountArea, area, do.Totals(**totals))
        doubt = {color: min(n, totals[color]) for color, n in _uncounted(session).items() if totals.get(color)}
        if not doubt:
            session.do(count())
            return
        slots = [Slot(color, f"{color.title()}, of {totals[color]}", 0, 0, totals[color], color) for color in doubt]
        detail = f"{by_color(_uncounted(session))} came in before Triage had counted them."
        title = "Have any of these already been moved?"
        window.push(
            NumbersPrompt(window, title, slots, lambda moved: session.do(count(do.Totals(**moved))), detail=detail)
        )

    last = counted()
    slots = [Slot(color, color.title(), last.get(color), chip=color) for color in ribbon_colors(session)]
    detail = "All so far, those already moved included. It replaces the last."
    window.push(NumbersPrompt(window, f"Totals of {area}", slots, keyed, detail=detail))


def uncounted_notice(session: Session) -> Notice:
    lines = [
        f"{by_color(_uncounted(session))} reached Treatment or Transport with a ribbon that nobody had counted.",
        "They are in the tally. If a team's totals include them, key those totals and say how many were moved.",
    ]
    extra = ("No count includes them", partial(session.do, do.AcceptUncounted()))
    return Notice(
        session.window, "Ribbons not counted", lines, extra, ("Key a team's totals", partial(key_totals, session))
    )


class CountPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, gap=WIDE_GAP)
        self._colors = ribbon_colors(session)
        self._buttons = color_buttons(self._colors, self._one_more, grows=True)
        self._heading = Label("One tap, one more ribbon", font_size=40, bold=True)
        self._area = Button("Change area", partial(change_area, session), size=GLOVE)
        self._doubt = Button("", self.opens(uncounted_notice), "came in uncounted", tone="warn", size=GLOVE)
        totals = Button("A team's totals", partial(key_totals, session), "or a room's, as on the door", size=GLOVE)
        ribbons = row(*self._buttons, gap=WIDE_GAP, folds=True)
        self.add(self._heading, ribbons, row(self._area, self._doubt, totals, gap=WIDE_GAP))

    def refresh(self) -> None:
        name = self.session.memory[Memo.AREA]
        area, tally = self.incident.site.area(name), self.incident.tally
        for color, button in zip(self._colors, self._buttons, strict=True):
            here = f"{area.count(color) if area else 0} in this area\n" if name else ""
            button.set(hint=f"{here}{tally[color].total} in all")
        self._area.set(hint=name or "none set")
        doubt = sum(_uncounted(self.session).values())
        self._doubt.setVisible(bool(doubt))
        self._doubt.set(str(doubt))

    def _one_more(self, color: Color) -> None:
        self.do(do.CountRibbons(color, 1, area=self.session.memory[Memo.AREA]))
