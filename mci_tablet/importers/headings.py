"""Recognizes a list's columns by their headings."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from mci_tablet.normalize import words

_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")


class ListField:
    """Something that a column can hold, with patterns for its heading, likeliest first.

    A pattern must match the whole heading, as `words` gives it: "Drive time (min)" is "drive time min".
    """

    def __init__(self, label: str, *patterns: str) -> None:
        self.label = label
        self._sources = patterns

    @cached_property
    def patterns(self) -> list[re.Pattern[str]]:
        return [re.compile(source) for source in self._sources]


class Headings(NamedTuple):
    """The fields of one kind of list. A column goes to the first field that recognizes it."""

    example: str  # A heading row to suggest when none is recognized.
    fields: Mapping[str, ListField]
    name_fields: tuple[str, ...] = ("name",)  # A list must have one of these.

    def columns(self, cells: Sequence[str]) -> dict[str, int]:
        """The column of each field that is recognized in this row."""
        free = dict(enumerate(_as_words(cells)))
        found: dict[str, int] = {}
        for name, field in self.fields.items():
            fits = (at for pattern in field.patterns for at, text in free.items() if pattern.fullmatch(text))
            if (column := next(fits, None)) is not None:
                found[name] = column
                del free[column]
        return found

    def has_name(self, columns: Mapping[str, int]) -> bool:
        return any(name in columns for name in self.name_fields)

    def fit(self, cells: Sequence[str]) -> int:
        """How well a row serves as the heading row: its number of known fields, or 0 if it has no name."""
        patterns = [pattern for name in self.name_fields for pattern in self.fields[name].patterns]
        if not any(pattern.fullmatch(text) for text in _as_words(cells) for pattern in patterns):
            return 0  # Most rows are data, and need not be tried against every field.
        columns = self.columns(cells)
        return len(columns) if self.has_name(columns) else 0


def _as_words(cells: Sequence[str]) -> list[str]:
    return [words(_CAMEL_CASE.sub(" ", cell[:100])) for cell in cells[:200]]
