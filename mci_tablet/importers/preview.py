"""What every kind of list shares: the user's choices, the reader, and the preview of an import."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import ClassVar, Generic, NamedTuple, Protocol, TypeVar

from mci_tablet.errors import Problem
from mci_tablet.importers.headings import Headings
from mci_tablet.importers.table import FileColumn, ListFile, ListRow, ListTable
from mci_tablet.normalize import words
from mci_tablet.settings import LONGEST_NAME

OVERFLOW = "it has more cells than there are headings. Put quotation marks around a cell with a comma in it"


class Importable(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def summary(self) -> str: ...


Imported = TypeVar("Imported", bound=Importable)


@dataclass(frozen=True)
class ImportChoices:
    """What the user said in the preview or on the command line. It overrules what the reader would assume."""

    columns: Mapping[int, str] = field(default_factory=dict)  # A column's field, or "" to ignore the column.
    has_headings: bool = True
    types: Mapping[str, str] = field(default_factory=dict)  # A type word's meaning, by the word as `words` gives it.
    rows: Mapping[int, bool] = field(default_factory=dict)  # Whether to take a row, by its number.
    take_doubtful: bool = False
    state: str = ""
    county: str = ""


NO_CHOICES = ImportChoices()


class Remark(NamedTuple):
    """Why a row is left out."""

    row: int
    name: str
    reason: str


class TypeWord(NamedTuple):
    """One value of the list's type column, and what it was taken to mean."""

    text: str
    rows: int
    meaning: str


@dataclass(slots=True)
class Candidate(Generic[Imported]):
    """Something in the list that can be imported."""

    row: int
    item: Imported
    doubt: str = ""  # Why the user should look at it.
    taken: bool = True
    change: str = ""  # What it changes in an entry that is already there.


@dataclass
class ImportPreview(Generic[Imported]):
    """What an import would do. Nothing is saved until the caller saves `result`."""

    candidates: list[Candidate[Imported]] = field(default_factory=list)
    unusable: list[Remark] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    type_words: list[TypeWord] = field(default_factory=list)
    result: tuple[Imported, ...] = ()  # The whole directory afterwards, or the people to add.
    added: int = 0
    updated: int = 0

    @property
    def taken(self) -> list[Candidate[Imported]]:
        return [candidate for candidate in self.candidates if candidate.taken]

    @property
    def rows(self) -> list[Imported]:
        return [candidate.item for candidate in self.taken]

    @property
    def skipped(self) -> list[Remark]:
        declined = (each for each in self.candidates if not each.taken)
        remarks = (Remark(each.row, each.item.name, each.doubt or "you left it out") for each in declined)
        return sorted([*self.unusable, *remarks])

    @property
    def all_notes(self) -> list[str]:
        """The notes, and then each doubt and change, for a reader who sees no marks on the rows."""
        notes = list(self.notes)
        for each in self.candidates:
            if each.doubt:
                outcome = "was taken, but is unclear" if each.taken else "is unclear, and was left out"
                notes.append(f"Row {each.row} ({each.item.name}) {outcome}: {each.doubt}.")
            if each.change:
                notes.append(f"Row {each.row} ({each.item.name}): {each.change}.")
        return notes

    @property
    def summary(self) -> str:
        same = len(self.taken) - self.added - self.updated
        return f"{self.added:,} new, {self.updated:,} updated, {same:,} unchanged, {len(self.skipped):,} left out"


class ListReader(Generic[Imported]):
    """One kind of list. A subclass says how to read a row, and how to merge the rows with what is there already."""

    headings: ClassVar[Headings]
    singular: ClassVar[str]
    plural: ClassVar[str]
    meanings: Mapping[str, str]  # What a word in the type column can mean, with a title for each.

    def __init__(self, path: Path) -> None:
        self.file = ListFile(path, self.headings)

    def columns(self, choices: ImportChoices) -> list[FileColumn]:
        return self.file.columns(choices.columns, choices.has_headings)

    def table(self, choices: ImportChoices) -> ListTable:
        return self.file.table(choices.columns, choices.has_headings)

    def first_choices(self) -> ImportChoices:
        """What to assume until the user has said anything."""
        return NO_CHOICES

    def preview(self, existing: Sequence[Imported], choices: ImportChoices = NO_CHOICES) -> ImportPreview[Imported]:
        rows = self.prepare(self.table(choices), choices)
        preview = ImportPreview[Imported](notes=[*self.file.notes, *self._unused_columns(choices)])
        preview.type_words = self._type_words(rows, choices)
        meanings = {word.text: word.meaning for word in preview.type_words}
        for row in rows:
            try:
                if row.fault:
                    raise Problem(row.fault)
                candidates = list(self.read_row(row, meanings.get(row.cells.get("type", ""), "")))
            except Problem as problem:
                preview.unusable.append(Remark(row.number, row.name[:LONGEST_NAME], str(problem)))
                continue
            for candidate in candidates:
                candidate.taken = choices.rows.get(row.number, candidate.taken or choices.take_doubtful)
            preview.candidates += candidates
        self.merge(preview, existing, choices)
        return preview

    def prepare(self, table: ListTable, choices: ImportChoices) -> list[ListRow]:
        """Look over the whole table before its rows are read, and return those to read."""
        return table.rows

    def usual_meaning(self, word: str) -> str:
        """One of `meanings`, for a type word as `words` gives it."""
        raise NotImplementedError

    def read_row(self, row: ListRow, meaning: str) -> Iterable[Candidate[Imported]]:
        """`meaning` is that of the row's type word, if it has one. Raises Problem if the row cannot be used."""
        raise NotImplementedError

    def merge(self, preview: ImportPreview[Imported], existing: Sequence[Imported], choices: ImportChoices) -> None:
        """Fill in the preview's result and counts."""
        raise NotImplementedError

    def _type_words(self, rows: Iterable[ListRow], choices: ImportChoices) -> list[TypeWord]:
        counts = Counter(text for row in rows if (text := row.cells.get("type")) and not row.fault)
        type_words = []
        for text, count in counts.most_common():
            word = words(text[:LONGEST_NAME])
            type_words.append(TypeWord(text, count, choices.types.get(word) or self.usual_meaning(word)))
        return type_words

    def _unused_columns(self, choices: ImportChoices) -> list[str]:
        unused = [column.heading[:40] for column in self.columns(choices) if column.heading and not column.field]
        more = f" and {len(unused) - 5} more" if len(unused) > 5 else ""
        return [f"Columns not used: {', '.join(unused[:5])}{more}."] if unused else []
