"""Rows that show a value and ask for a new one, and small prompts, for the pages of several vests."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.command.state import FilledPosition
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.timeline import author
from mci_tablet.protocol.terms import SCENE_PLACES, Color
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import ListPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    GLOVE,
    WIDE_GAP,
    Button,
    NumberPrompt,
    Panel,
    Row,
    TextPrompt,
    TouchWindow,
    choose,
    field,
    row,
)
from mci_tablet.ui.widgets.prompts import Capitals

Make = Callable[[str], do.Action]


def joined(*parts: object) -> str:
    """The parts that are not empty, with dots between."""
    return " · ".join(str(part) for part in parts if part)


def shortened(text: str, most: int) -> str:
    """On one line, and cut to `most` letters with an ellipsis."""
    text = " ".join(text[: 2 * most].split())
    return text if len(text) <= most else f"{text[: most - 1].rstrip()}…"


def minutes(session: Session, since: Stamp) -> str:
    return f"{since.minutes_until(session.logbook.now())} min"


def text_field(
    session: Session,
    label: str,
    value: str,
    make: Make,
    *,
    blank: str = "Not known",
    capitals: Capitals = "sentence",
    suggestions: Callable[[], Iterable[str]] = tuple,
) -> Row:
    """Text that is typed, and recorded as `make(text)`."""

    def ask() -> None:
        prompt = partial(TextPrompt, session.window, label, lambda text: session.do(make(text)), value)
        session.window.push(prompt(capitals=capitals, suggestions=suggestions(), most=10_000))

    return field(label, value, ask, blank)


def choice_field(session: Session, label: str, value: str, options: Iterable[str], make: Make) -> Row:
    """Words that are picked, or typed when none fits."""
    ask = partial(
        choose, session.window, label, list(options), lambda text: session.do(make(text)), value, unknown="Not known"
    )
    return field(label, value, ask)


def number_field(
    session: Session,
    label: str,
    value: int | None,
    make: Callable[[int | None], do.Action],
    most: int = 9999,
    unknown: str = "Unknown",
    blank: str = "Not known",
) -> Row:
    prompt = partial(
        NumberPrompt, session.window, label, lambda n: session.do(make(n)), value, most=most, unknown=unknown
    )
    return field(label, value, lambda: session.window.push(prompt()), blank)


def ask_count(
    session: Session, title: str, done: Callable[[int], object], quick: Sequence[int] = (1, 2, 3), most: int = 9999
) -> None:
    """Ask for a number of one or more."""
    session.window.push(
        NumberPrompt(session.window, title, lambda n: done(n or 1), least=1, most=most, quick=quick, unknown="")
    )


def working_group(session: Session) -> str:
    """The medical group that this tablet works in, for as long as there is such a group."""
    group = session.memory[Memo.GROUP]
    return group if any(team.name == group for team in session.incident.site.teams("medical")) else ""


def tick_row(
    session: Session, title: str, done: Stamp | None, make: Callable[[bool], do.Action], detail: str = ""
) -> Row:
    """Something ticked off, with when and by whom."""
    detail = joined(done.time, done.by or author(done, session.incident.has_several_tablets)) if done else detail
    return Row(title, detail, lambda: session.do(make(not done)), tick=bool(done))


def place_field(session: Session, place: str) -> Row:
    value = session.incident.command.text(place)
    return text_field(
        session, SCENE_PLACES[place], value, lambda text: do.SizeUp(places={place: text}), blank="Not set"
    )


def people(session: Session) -> list[str]:
    """Names that the incident already holds, to save typing."""
    officers = [unit.officer or unit.name for unit in session.incident.units if unit.on_scene]
    return [*officers, *(position.person for position in session.incident.command.all_positions())]


def position_field(session: Session, position: FilledPosition) -> Row:
    hold = partial(do.HoldPosition, position.key)
    return text_field(
        session,
        position.title,
        position.person,
        hold,
        blank="Open",
        capitals="words",
        suggestions=partial(people, session),
    )


def position_fields(session: Session, boss: str) -> list[Row]:
    """A position, and those that report to it."""
    return [position_field(session, position) for position in session.incident.command.with_reports(boss)]


class ColorPrompt(Panel):
    def __init__(
        self,
        window: TouchWindow,
        title: str,
        colors: Sequence[Color],
        done: Callable[[Color], object],
        hints: Mapping[Color, str] | None = None,
    ) -> None:
        super().__init__(window, title)

        def pick(color: Color) -> None:
            self.leave()
            done(color)

        self.add(row(*color_buttons(colors, pick, hints, grows=True), gap=WIDE_GAP, folds=True))


def color_buttons(
    colors: Sequence[Color],
    tap: Callable[[Color], object],
    hints: Mapping[Color, str] | None = None,
    grows: bool = False,
) -> list[Button]:
    button = partial(Button, size=GLOVE, width=88, font_size=40 if grows else 28, grows=grows)
    return [button(color.upper(), partial(tap, color), (hints or {}).get(color, ""), tone=color) for color in colors]


def ribbon_colors(session: Session) -> list[Color]:
    return [color for color in session.incident.colors if color is not Color.UNKNOWN]


def living_colors(session: Session) -> list[Color]:
    return [color for color in ribbon_colors(session) if color is not Color.BLACK]


class TickListPage(ListPage):
    """Options to tick. Each tap records `make(all that are now ticked)`, and `chosen` reads them back."""

    def __init__(
        self,
        session: Session,
        title: str,
        options: Mapping[str, str],
        chosen: Callable[[], Sequence[str]],
        make: Callable[..., do.Action],
    ) -> None:
        super().__init__(session, title, tile=340, height=88)
        self._options, self._chosen, self._make = options, chosen, make
        self.offer(("Done", self.leave))

    def rows(self) -> list[Row]:
        chosen = self._chosen()

        def flipped(key: str) -> do.Action:
            return self._make(tuple(each for each in chosen if each != key) if key in chosen else (*chosen, key))

        options = {key: key for key in chosen} | dict(self._options)
        keys = dict.fromkeys([*self._options, *chosen])
        return [Row(options[key], tap=self.does(flipped(key)), tick=key in chosen) for key in keys]
