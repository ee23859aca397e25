"""Tiles and prompts that more than one vest uses."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import Seat
from mci_tablet.incident.entry import Stamp
from mci_tablet.incident.wording import author
from mci_tablet.protocol.sheets import Sheet
from mci_tablet.protocol.terms import SCENE_PLACES, Color
from mci_tablet.ui.desk import Desk, ListPage
from mci_tablet.ui.touch import (
    GLOVE,
    WIDE_GAP,
    Button,
    Column,
    NumberPrompt,
    Panel,
    Row,
    Stage,
    TextPrompt,
    choose,
    field,
    row,
)
from mci_tablet.ui.touch.prompts import Capitals

Make = Callable[[str], do.Action]


def joined(*parts: object) -> str:
    return " · ".join(str(part) for part in parts if part)


def minutes(desk: Desk, since: Stamp) -> str:
    return f"{since.minutes_until(desk.logbook.now())} min"


def text_field(
    desk: Desk,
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
        prompt = partial(TextPrompt, desk.stage, label, lambda text: desk.do(make(text)), value)
        desk.stage.push(prompt(capitals=capitals, suggestions=suggestions(), most=10_000))

    return field(label, value, ask, blank)


def choice_field(desk: Desk, label: str, value: str, options: Iterable[str], make: Make) -> Row:
    """Words that are picked, or typed when none fits."""
    ask = partial(
        choose, desk.stage, label, list(options), lambda text: desk.do(make(text)), value, unknown="Not known"
    )
    return field(label, value, ask)


def number_field(
    desk: Desk,
    label: str,
    value: int | None,
    make: Callable[[int | None], do.Action],
    most: int = 9999,
    unknown: str = "Unknown",
) -> Row:
    prompt = partial(NumberPrompt, desk.stage, label, lambda n: desk.do(make(n)), value, most=most, unknown=unknown)
    return field(label, value, lambda: desk.stage.push(prompt()))


def ask_count(
    desk: Desk, title: str, done: Callable[[int], object], quick: Sequence[int] = (1, 2, 3), most: int = 9999
) -> None:
    """How many, from one up."""
    desk.stage.push(
        NumberPrompt(desk.stage, title, lambda n: done(n or 1), least=1, most=most, quick=quick, unknown="")
    )


def working_group(desk: Desk) -> str:
    """The medical group that this tablet works in, for as long as there is such a group."""
    group = desk.recall("group")
    return group if any(team.name == group for team in desk.incident.site.teams("medical")) else ""


def tick_row(desk: Desk, title: str, done: Stamp | None, make: Callable[[bool], do.Action], detail: str = "") -> Row:
    """Something ticked off, with when and by whom."""
    detail = joined(done.time, done.by or author(done)) if done else detail
    return Row(title, detail, lambda: desk.do(make(not done)), tick=bool(done))


def place_field(desk: Desk, place: str) -> Row:
    value = desk.incident.command.text(place)
    return text_field(desk, SCENE_PLACES[place], value, lambda text: do.SizeUp(places={place: text}), blank="Not set")


def people(desk: Desk) -> list[str]:
    """Names that the incident already holds, to save typing."""
    officers = [unit.officer or unit.name for unit in desk.incident.units if unit.on_scene]
    return [*officers, *(seat.person for seat in desk.incident.command.seats())]


def seat_field(desk: Desk, seat: Seat) -> Row:
    hold = partial(do.HoldPosition, seat.key)
    return text_field(
        desk, seat.title, seat.person, hold, blank="Open", capitals="words", suggestions=partial(people, desk)
    )


def seat_fields(desk: Desk, boss: str) -> list[Row]:
    """The positions that answer to one."""
    return [seat_field(desk, seat) for seat in desk.incident.command.seats() if boss in (seat.key, seat.reports_to)]


def log_columns(sheet: Sheet) -> list[Column]:
    return [Column(column.title, column.width) for column in sheet.columns]


class ColorPrompt(Panel):
    def __init__(
        self,
        stage: Stage,
        title: str,
        colors: Sequence[Color],
        done: Callable[[Color], object],
        hints: Mapping[Color, str] | None = None,
    ) -> None:
        super().__init__(stage, title)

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
    button = partial(Button, size=GLOVE, width=88, type=40 if grows else 28, grows=grows)
    return [button(color.upper(), partial(tap, color), (hints or {}).get(color, ""), tone=color) for color in colors]


def ribbon_colors(desk: Desk) -> list[Color]:
    return [color for color in desk.incident.colors if color is not Color.UNKNOWN]


def living_colors(desk: Desk) -> list[Color]:
    return [color for color in ribbon_colors(desk) if color is not Color.BLACK]


class Ticks(ListPage):
    """Any of several, each recorded as it is tapped. `chosen` reads them back from the incident."""

    def __init__(
        self,
        desk: Desk,
        title: str,
        options: Mapping[str, str],
        chosen: Callable[[], Sequence[str]],
        make: Callable[..., do.Action],
    ) -> None:
        super().__init__(desk, title, tile=340, height=88)
        self._options, self._chosen, self._make = options, chosen, make
        self.offer(("Done", self.leave))

    def rows(self) -> list[Row]:
        chosen = self._chosen()

        def flipped(key: str) -> do.Action:
            return self._make(tuple(each for each in chosen if each != key) if key in chosen else (*chosen, key))

        options = {key: key for key in chosen} | dict(self._options)
        keys = dict.fromkeys([*self._options, *chosen])
        return [Row(options[key], tap=self.does(flipped(key)), tick=key in chosen) for key in keys]
