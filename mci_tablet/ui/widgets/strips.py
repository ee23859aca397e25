"""A strip of number keys, on which one tap gives a whole number."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt

from mci_tablet.ui.widgets.controls import Label, Tap
from mci_tablet.ui.widgets.drawing import CENTER
from mci_tablet.ui.widgets.key_block import KEY_GAP, KeyBlock, PaintedKey
from mci_tablet.ui.widgets.layout import Box
from mci_tablet.ui.widgets.panels import TouchWindow
from mci_tablet.ui.widgets.prompts import NumberPrompt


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
        self._numbers, self._keys = numbers, KeyBlock(f"{name} numbers")
        self._keys.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        super().__init__((self._label, 3), (self._keys, 2 * len(numbers) + 2), across=True, gap=KEY_GAP)

    def adapt(self) -> None:
        super().adapt()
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
        keys = [
            PaintedKey(str(n), partial(self._pick, n), 34, self._tone(n), word if n == old else "", f"{self.name} {n}")
            for n in self._numbers
        ]
        other = None if self.value in self._numbers else self.value
        old_hint = "" if old is None or old in self._numbers else f"{word} {old}"
        title = "More" if other is None else str(other)
        keys.append(PaintedKey(title, self._ask, 22, self._tone(other), old_hint, f"{self.name} more"))
        half = (len(keys) + 1) // 2
        self._keys.fill([keys[:half], keys[half:]] if self.theme.portrait else [keys])

    def _tone(self, number: int | None) -> str:
        return "picked" if number is not None and number == self.value else "row"
