"""Panels that ask for one thing. Each closes and calls `done` with the answer, and comes back if that is refused."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Literal

from mci_tablet.ui.widgets.controls import Button, Label, Tap
from mci_tablet.ui.widgets.keys import Field, Keypad, Letters
from mci_tablet.ui.widgets.layout import column, row
from mci_tablet.ui.widgets.lists import Reader, Row, Rows
from mci_tablet.ui.widgets.panels import Panel, TouchWindow
from mci_tablet.ui.widgets.theme import BUTTON, GLOVE, KEY, WIDE_GAP

Capitals = Literal["words", "sentence", "all", "none"]
_CAPITALS: dict[str, Callable[[str], bool]] = {
    "words": lambda text: not text or text[-1] in " -",
    "sentence": lambda text: not text or text.endswith((". ", "? ", "! ")),
    "all": lambda _: True,
    "none": lambda _: False,
}


class TextPrompt(Panel):
    """`suggestions` narrow as the officer types, and one tap takes one. A blank is no answer if one is `needed`."""

    def __init__(
        self,
        window: TouchWindow,
        title: str,
        done: Callable[[str], object],
        value: str = "",
        *,
        suggestions: Iterable[str] = (),
        capitals: Capitals = "sentence",
        most: int = 1000,
        needed: bool = False,
    ) -> None:
        super().__init__(window, title)
        self._needed = needed
        self.field, self._done = Field(title, value, most=most), done
        self._suggestions, self._first = list(dict.fromkeys(filter(None, suggestions))), value
        self._offers = [Button("", tone="quiet", size=KEY, font_size=20) for _ in self._suggestions[:4]]
        ok = Button("OK", self._submit, tone="primary", size=GLOVE, width=150, font_size=34)
        keys = Letters(self.field, _CAPITALS[capitals])
        # The label holds the row open, so that the keys stay put when no suggestion fits.
        offers = [row(*self._offers, (Label(height=KEY), 0))] if self._offers else []
        self.add(self.field, *offers, row((keys, 1), (ok, 0), folds=True))
        self.field.textChanged.connect(self._offer)
        self.field.returnPressed.connect(self._submit)
        self._offer()

    def _offer(self) -> None:
        typed = "" if self.field.text() == self._first else self.field.text().strip().casefold()
        fitting = [text for text in self._suggestions if typed in text.casefold()]
        for n, offer in enumerate(self._offers):
            offer.setVisible(n < len(fitting))
            if n < len(fitting):
                offer.set(fitting[n])
                offer.tap = partial(self._answer, fitting[n])

    def _submit(self) -> None:
        self._answer(self.field.text().strip())

    def _answer(self, text: str) -> None:
        if text or not self._needed:
            self.finish(partial(self._done, text))
        else:
            self.leave()


class NumberPrompt(Panel):
    """Answers None for "Unknown", unless that is named otherwise or, with "", not offered."""

    def __init__(
        self,
        window: TouchWindow,
        title: str,
        done: Callable[[int | None], object],
        value: int | None = None,
        *,
        least: int = 0,
        most: int = 9999,
        quick: Sequence[int] = (),
        unknown: str = "Unknown",
        detail: str = "",
    ) -> None:
        super().__init__(window, title)
        self.heading.set(title, detail)
        self._done, self._least, self._most, self._unknown = done, least, most, unknown
        self.field = Field(title, "" if value is None else str(value), most=len(str(most)) + 1, digits=True)
        self.field.selectAll()
        self.field.returnPressed.connect(self._submit)
        picks = [Button(str(n), partial(self._answer, n), tone="quiet", font_size=30) for n in quick]
        for pick, n in zip(picks, quick, strict=True):
            pick.setAccessibleName(f"Just {n}")
        side = column(*(row(*picks[n : n + 3]) for n in range(0, len(picks), 3)), gap=12)
        if unknown:
            side.add(Button(unknown, partial(self._answer, None)))
        side.add(Button("OK", self._submit, tone="primary", size=GLOVE, font_size=40, grows=True))
        self.add(row((column(self.field, Keypad(self.field)), 3), (side, 2), gap=WIDE_GAP, folds=True))

    def _submit(self) -> None:
        text = self.field.text()
        if not text and self._unknown:
            self._answer(None)
        elif text and self._least <= int(text) <= self._most:
            self._answer(int(text))
        else:
            self.show_message(f"Key a number from {self._least} to {self._most}. Nothing was changed.")
            self.field.selectAll()

    def _answer(self, number: int | None) -> None:
        self.field.selectAll()  # If it is refused, the next key starts afresh.
        self.finish(partial(self._done, number))


class Menu(Panel):
    """Rows to pick from. The menu closes, and then the row's tap runs."""

    def __init__(
        self,
        window: TouchWindow,
        title: str,
        rows: Sequence[Row],
        *,
        detail: str = "",
        empty: str = "",
        tile: int = 340,
        height: int = BUTTON,
    ) -> None:
        super().__init__(window, title)
        self.heading.set(title, detail)
        self.rows = Rows(title, empty, height=height, tile=tile)
        self.rows.tallest = GLOVE
        self.rows.fill(rows, lambda each: each._replace(tap=partial(self._pick, each.tap)) if each.tap else each)
        self.add(self.rows)

    def _pick(self, tap: Tap) -> None:
        self.leave()
        tap()


def pick_from_all(window: TouchWindow, title: str, rows: Iterable[Row]) -> None:
    """A long list over the whole page, by name, with "Medic 7" before "Medic 21"."""

    def by_name(each: Row) -> str:
        return re.sub(r"\d+", lambda number: number[0].zfill(9), each.title.casefold())

    menu = Menu(window, title, sorted(rows, key=by_name), tile=240, height=KEY)
    menu.holds_entry = False
    window.push(menu)


def choose(
    window: TouchWindow,
    title: str,
    options: Iterable[str],
    done: Callable[[str], object],
    current: str = "",
    *,
    other: str = "Other…",
    unknown: str = "",
    capitals: Capitals = "sentence",
) -> None:
    """Pick one of some words, or type others. With nothing to pick from, straight to the keys."""
    options = list(dict.fromkeys(filter(None, options)))
    typing = partial(
        TextPrompt, window, title, done, "" if current in options else current, capitals=capitals, needed=not unknown
    )
    if other and not options:
        window.push(typing())
        return
    rows = [Row(text, tap=partial(done, text), tone="picked" if text == current else "") for text in options]
    rows += [Row(unknown, tap=partial(done, ""))] if unknown else []
    menu = Menu(window, title, rows, tile=240)
    if other:

        def type_it() -> None:
            menu.leave()
            window.push(typing(suggestions=options))

        menu.tools.append(Button(other, type_it, "type it"))
    window.push(menu)


class Notice(Panel):
    """Text to read, with the buttons that act on it. Each closes the notice first; the last is the main action."""

    def __init__(
        self, window: TouchWindow, title: str, paragraphs: Sequence[str], *actions: tuple[str, Tap], font_size: int = 26
    ) -> None:
        super().__init__(window, title)
        self.holds_entry = bool(actions)
        self.reader = Reader(title, font_size=font_size)
        self.reader.fill(paragraphs)
        buttons = [Button(name, partial(self._act, tap), size=GLOVE) for name, tap in actions]
        for last in buttons[-1:]:
            last.set(tone="primary")
        self.add(self.reader, *([row(*buttons, gap=WIDE_GAP)] if buttons else []))

    def _act(self, tap: Tap) -> None:
        self.leave()
        tap()
