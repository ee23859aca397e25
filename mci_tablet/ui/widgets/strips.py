"""A strip of number keys, on which one tap gives a whole number."""

from collections.abc import Sequence
from functools import partial

from mci_tablet.ui.widgets.controls import Button, Label, Tap
from mci_tablet.ui.widgets.drawing import CENTER
from mci_tablet.ui.widgets.layout import Box, row
from mci_tablet.ui.widgets.panels import TouchWindow
from mci_tablet.ui.widgets.prompts import NumberPrompt
from mci_tablet.ui.widgets.theme import KEY

_GAP = 6


class NumberStrip(Box):
    """A label, a key for each of `numbers`, and More, which opens the keypad for any other number.

    `value` is the number picked, or None. `changed` is called each time the officer picks one. A key's accessible
    name is the strip's name and its number, such as "Red 3". On a portrait screen the keys take two lines.
    """

    def __init__(
        self,
        window: TouchWindow,
        name: str,
        changed: Tap,
        *,
        tone: str = "quiet",
        numbers: Sequence[int] = range(10),
        most: int = 9999,
    ) -> None:
        self.name = name
        self.value: int | None = None
        self.was: int | None = None
        self._window, self._changed, self._most = window, changed, most
        self._label = Label(name.upper(), bold=True, tone=tone, align=CENTER, width=104, grows=True)
        key = partial(Button, tone="row", size=KEY, grows=True, repeats=True)
        self._keys = {number: key(str(number), partial(self._pick, number), font_size=34) for number in numbers}
        self._more = key("More", self._ask, font_size=22)
        keys = [*self._keys.values(), self._more]
        half = (len(keys) + 1) // 2
        lines = [(row(*line, gap=_GAP), len(line)) for line in (keys[:half], keys[half:])]
        super().__init__((self._label, 3), (row(*lines, gap=_GAP, folds=True), 2 * len(keys)), across=True, gap=_GAP)
        self._mark()

    def set(self, value: int | None, was: int | None = None) -> None:
        """Pick `value` without calling `changed`. `was` is the number on record, marked unless it is picked."""
        self.value, self.was = value, was
        self._mark()

    def _pick(self, number: int | None) -> None:
        self.set(number, self.was)
        self._changed()

    def _ask(self) -> None:
        title = f"{self.name}: how many?"
        self._window.push(NumberPrompt(self._window, title, self._pick, self.value, most=self._most, unknown=""))

    def _mark(self) -> None:
        old = self.was if self.was != self.value else None
        word = "now" if self.value is None else "was"
        for number, key in self._keys.items():
            key.set(hint=word if number == old else "", tone="picked" if number == self.value else "row")
            key.setAccessibleName(f"{self.name} {number}")
        old_hint = "" if old is None or old in self._keys else f"{word} {old}"
        if self.value is None or self.value in self._keys:
            self._more.set("More", old_hint, "row")
        else:
            self._more.set(str(self.value), old_hint, "picked")
        self._more.setAccessibleName(f"{self.name} more")
