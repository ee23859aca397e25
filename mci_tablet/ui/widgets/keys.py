"""The program's own keypad and letter keys. The system's touch keyboard too often fails to appear."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPointF, QRegularExpression, Qt, QTimer
from PySide6.QtGui import QRegularExpressionValidator, QShowEvent
from PySide6.QtWidgets import QLineEdit

from mci_tablet.ui.widgets.controls import Button, Tap
from mci_tablet.ui.widgets.key_block import KEY_GAP, KeyBlock, PaintedKey
from mci_tablet.ui.widgets.layout import Box, row
from mci_tablet.ui.widgets.theme import KEY, font
from mci_tablet.ui.widgets.touch import Target, Touchable

_LAYERS = {
    "abc": ("1234567890", "qwertyuiop", "asdfghjkl'", "zxcvbnm-"),
    "áñ#": ("áéíóúñüçãõ", "àèìòùâêôäö", '#&/:;()?!"', "@+=%_°ßł"),
}


class Field(QLineEdit, Touchable):
    """Takes the program's keys and a real keyboard alike."""

    def __init__(
        self, name: str, value: str = "", *, prompt: str = "", most: int = 10_000, digits: bool = False
    ) -> None:
        super().__init__()
        if digits:
            self.setValidator(QRegularExpressionValidator(QRegularExpression("[0-9]*"), self))
        self.setMaxLength(most)
        self.setText(value)
        self.setAccessibleName(name)
        self.setPlaceholderText(prompt)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.setAttribute(Qt.WidgetAttribute.WA_InputMethodEnabled, False)
        self.adapt()

    def adapt(self) -> None:
        paint = self.theme.paint("picked")
        self.at_least(self.theme.size(KEY), self.theme.size(KEY))
        self.setFont(font(self.theme.font_size(30), True))
        self.setStyleSheet(
            f"background: {self.theme.paint('card').fill.name()}; color: {paint.text.name()};"
            f"placeholder-text-color: {paint.soft.name()}; border: 3px solid {paint.border.name()};"
            f"selection-background-color: {paint.fill.name()}; selection-color: {paint.text.name()};"
            "border-radius: 10px; padding: 0 12px;"
        )

    def inputMethodQuery(self, query: Qt.InputMethodQuery, *argument: object) -> object:
        """Windows raises its own keyboard over the work for any field that says it takes input."""
        return False if query == Qt.InputMethodQuery.ImEnabled else super().inputMethodQuery(query)

    def target_at(self, point: QPointF) -> Target:
        return Target(self.rect(), (self.accessibleName(),), partial(self._place_cursor, point))

    def _place_cursor(self, point: QPointF) -> None:
        self.setFocus()
        self.setCursorPosition(self.cursorPositionAt(point.toPoint()))

    def showEvent(self, event: QShowEvent) -> None:
        QTimer.singleShot(0, self, self.setFocus)


def key(title: str, tap: Tap, tone: str = "row", font_size: int = 28) -> Button:
    button = Button(title, tap, tone=tone, size=KEY, font_size=font_size, grows=True, repeats=True)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return button


def _delete(field: Field) -> Button:
    return key("Delete", field.backspace, "quiet", 20)


class Keypad(Box):
    """Digits. The free key at the lower left is `extra`, or else Clear."""

    def __init__(self, field: Field, extra: tuple[str, Tap] | None = None) -> None:
        def digit(text: str) -> Button:
            return key(text, partial(field.insert, text), font_size=34)

        last = row(key(*(extra or ("Clear", field.clear)), "quiet", 20), digit("0"), _delete(field), gap=KEY_GAP)
        rows = [row(*map(digit, digits), gap=KEY_GAP) for digits in ("123", "456", "789")]
        super().__init__(*rows, last, across=False, gap=KEY_GAP)


class Letters(KeyBlock):
    """`capital` says, from the text so far, whether the next letter is one."""

    def __init__(self, field: Field, capital: Callable[[str], bool]) -> None:
        super().__init__("Letter keys")
        self._field, self._capital, self._layer, self._shifted = field, capital, "abc", False
        field.textChanged.connect(self._relabel)
        self._relabel()

    def adapt(self) -> None:
        super().adapt()
        self.setMaximumHeight(self.theme.size(5 * 104))

    def _type(self, letter: str) -> None:
        self._shifted = False
        self._field.insert(letter)

    def _flip_shift(self) -> None:
        self._shifted = not self._shifted
        self._relabel()

    def _switch_layer(self) -> None:
        self._layer = self._other_layer
        self._relabel()

    @property
    def _other_layer(self) -> str:
        return next(layer for layer in _LAYERS if layer != self._layer)

    def _relabel(self) -> None:
        field = self._field
        upper = self._capital(field.text()) != self._shifted

        def letter_key(letter: str) -> PaintedKey:
            shown = letter.upper() if upper and letter != "ß" else letter
            return PaintedKey(shown, partial(self._type, shown), share=3)

        def word_key(title: str, tap: Tap, share: int, tone: str = "quiet") -> PaintedKey:
            return PaintedKey(title, tap, 20, tone, share=share)

        *upper_lines, last = ([letter_key(letter) for letter in line] for line in _LAYERS[self._layer])
        shift = word_key("Shift", self._flip_shift, 4, "current" if upper else "quiet")
        bottom = [
            word_key(self._other_layer, self._switch_layer, 2),
            word_key(",", partial(field.insert, ","), 1, "row"),
            word_key("Space", partial(field.insert, " "), 4, "row"),
            word_key(".", partial(field.insert, "."), 1, "row"),
            word_key("Clear", field.clear, 2),
        ]
        self.fill([*upper_lines, [shift, *last, word_key("Delete", field.backspace, 4)], bottom])
