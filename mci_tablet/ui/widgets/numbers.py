"""A prompt for several numbers on one keypad, such as a set of vital signs."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from mci_tablet.ui.widgets.controls import Button
from mci_tablet.ui.widgets.drawing import Chip
from mci_tablet.ui.widgets.keys import Field, Keypad
from mci_tablet.ui.widgets.layout import column, row
from mci_tablet.ui.widgets.lists import Row, Rows
from mci_tablet.ui.widgets.panels import Panel, TouchWindow
from mci_tablet.ui.widgets.theme import GLOVE, WIDE_GAP


class Slot(NamedTuple):
    key: str
    label: str
    value: int | None = None
    least: int = 0
    most: int = 9999
    chip: Chip | None = None


class NumbersPrompt(Panel):
    """`done` gets the numbers that were given. Those left blank are left out."""

    def __init__(
        self,
        window: TouchWindow,
        title: str,
        slots: Sequence[Slot],
        done: Callable[[dict[str, int]], object],
        *,
        detail: str = "",
        verb: str = "OK",
    ) -> None:
        super().__init__(window, title)
        self.heading.set(title, detail)
        self._slots, self._done, self._current = slots, done, 0
        self._texts = ["" if slot.value is None else str(slot.value) for slot in slots]
        self._list = Rows("Numbers", height=72, tile=220 if len(slots) > 4 else 0)
        self.field = Field("Number", most=5, digits=True)
        self.field.textChanged.connect(self._keyed)
        self.field.returnPressed.connect(self._enter)
        ok = Button(verb, self._submit, tone="primary", size=GLOVE, font_size=34)
        keys = column(self.field, Keypad(self.field, ("Next", lambda: self._pick((self._current + 1) % len(slots)))))
        self.add(row(column(self._list, ok), keys, gap=WIDE_GAP, folds=True))
        self._pick(0)

    def _pick(self, n: int) -> None:
        self._current = n
        self.field.setPlaceholderText(self._slots[n].label)
        self.field.setText(self._texts[n])
        self.field.selectAll()
        self._keyed()

    def _keyed(self) -> None:
        self._texts[self._current] = self.field.text()
        self._list.fill(range(len(self._slots)), self._row)

    def _row(self, n: int) -> Row:
        slot, tone = self._slots[n], "picked" if n == self._current else ""
        return Row(slot.label, self._texts[n] or "–", partial(self._pick, n), tone=tone, chip=slot.chip, labeled=True)

    def _enter(self) -> None:
        if self._current + 1 < len(self._slots):
            self._pick(self._current + 1)
        else:
            self._submit()

    def _submit(self) -> None:
        numbers = {slot.key: int(text) for slot, text in zip(self._slots, self._texts, strict=True) if text}
        for n, slot in enumerate(self._slots):
            if not slot.least <= numbers.get(slot.key, slot.least) <= slot.most:
                self._pick(n)
                self.show_message(f"{slot.label} must be from {slot.least} to {slot.most}. The other numbers are kept.")
                return
        self.finish(partial(self._done, numbers))
