"""Pages on which the officer says what a list's columns hold, and what its type words mean."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from textwrap import shorten
from typing import Any

from mci_tablet.importers.preview import ImportChoices, ListReader, TypeWord
from mci_tablet.importers.table import FileColumn
from mci_tablet.normalize import words
from mci_tablet.settings import LONGEST_NAME
from mci_tablet.ui.widgets import BUTTON, GLOVE, Button, Menu, Panel, Row, Rows, TouchWindow

_NOT_USED = "Not used"


class _MappingPage(Panel):
    """A list of things to give a meaning. Done and Back both keep what was tapped."""

    def __init__(
        self, window: TouchWindow, title: str, choices: ImportChoices, done: Callable[[ImportChoices], object]
    ) -> None:
        super().__init__(window, title)
        self.choices = self._first_choices = choices
        self._done = done
        self.rows = Rows(title, height=BUTTON, tile=480)
        self.add(self.rows, Button("Done", self.back, tone="primary", size=GLOVE, font_size=30))

    def back(self) -> None:
        self.leave()
        if self.choices != self._first_choices:
            self._done(self.choices)

    def ask(self, question: str, options: Mapping[str, str], current: str, picked: Callable[[str], object]) -> None:
        rows = [
            Row(title, tap=partial(picked, key), tone="picked" if key == current else "")
            for key, title in options.items()
        ]
        self.push(Menu(self.touch_window, question, rows, tile=280))


class ColumnsPage(_MappingPage):
    def __init__(
        self,
        window: TouchWindow,
        reader: ListReader[Any],
        choices: ImportChoices,
        done: Callable[[ImportChoices], object],
    ) -> None:
        super().__init__(window, "What does each column hold?", choices, done)
        self._reader = reader
        self._labels = {"": _NOT_USED} | {name: field.label for name, field in reader.headings.fields.items()}

    def refresh(self) -> None:
        headings = Row("The list has headings", "in its first row", self._flip_headings, tick=self.choices.has_headings)
        columns = enumerate(self._reader.columns(self.choices))
        self.rows.fill([headings, *(self._row(at, each) for at, each in columns if each.heading or each.examples)])

    def _row(self, at: int, column: FileColumn) -> Row:
        title = column.heading or f"Column {at + 1}"
        ask = partial(self.ask, f"“{title}” holds", self._labels, column.field, partial(self._assign, at))
        examples = shorten(" · ".join(column.examples), 45, placeholder="…")
        return Row(title, examples, ask, note=self._labels[column.field], tone="picked" if column.field else "")

    def _assign(self, at: int, field: str) -> None:
        others = {column: each for column, each in self.choices.columns.items() if not field or each != field}
        self.choices = replace(self.choices, columns=others | {at: field})
        self.refresh()

    def _flip_headings(self) -> None:
        self.choices = replace(self.choices, has_headings=not self.choices.has_headings)
        self.refresh()


class TypeWordsPage(_MappingPage):
    def __init__(
        self,
        window: TouchWindow,
        meanings: Mapping[str, str],
        type_words: Sequence[TypeWord],
        choices: ImportChoices,
        done: Callable[[ImportChoices], object],
    ) -> None:
        super().__init__(window, "What does each type mean?", choices, done)
        self._meanings, self._type_words = meanings, type_words

    def refresh(self) -> None:
        self.rows.fill(self._type_words, self._row)

    def _row(self, type_word: TypeWord) -> Row:
        word = words(type_word.text[:LONGEST_NAME])
        meaning = self.choices.types.get(word, type_word.meaning)
        ask = partial(self.ask, f"“{type_word.text[:40]}” means", self._meanings, meaning, partial(self._assign, word))
        count = f"{type_word.rows:,} {'row' if type_word.rows == 1 else 'rows'}"
        return Row(type_word.text[:LONGEST_NAME], self._meanings[meaning], ask, note=count)

    def _assign(self, word: str, meaning: str) -> None:
        self.choices = replace(self.choices, types={**self.choices.types, word: meaning})
        self.refresh()
