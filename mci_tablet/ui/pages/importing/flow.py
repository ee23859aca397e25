"""The steps of an import: pick the file, pick the county, check the preview, save."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Generic, TypeVar

from mci_tablet.errors import Problem
from mci_tablet.importers.hospitals import County, HospitalList
from mci_tablet.importers.preview import ImportChoices, Imported, ImportPreview, ListReader
from mci_tablet.importers.table import NoNameColumn
from mci_tablet.ui.pages.importing.mapping import ColumnsPage, TypeWordsPage
from mci_tablet.ui.pages.importing.preview import ImportPreviewPage
from mci_tablet.ui.widgets import Menu, Notice, Row, TouchWindow
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job, Progress

T = TypeVar("T")
_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")


@dataclass
class ListImport(Generic[Imported]):
    window: TouchWindow
    open_list: Callable[[Path], ListReader[Imported]]
    existing: Callable[[], Sequence[Imported]]
    save: Callable[[tuple[Imported, ...]], bool]  # Takes the preview's result, and says whether it was saved.

    def start(self, question: str) -> None:
        def read(path: Path) -> None:
            self._in_background(
                partial(self.open_list, path), lambda reader: self._read(reader, reader.first_choices())
            )

        self.window.push(FilePrompt(self.window, question, read, _SUFFIXES))

    def _read(self, reader: ListReader[Imported], choices: ImportChoices) -> None:
        def counties() -> list[County] | NoNameColumn:
            try:
                reader.table(choices)
            except NoNameColumn as problem:
                return problem
            return reader.counties(choices) if isinstance(reader, HospitalList) else []

        def go_on(result: list[County] | NoNameColumn) -> None:
            if isinstance(result, NoNameColumn):
                pick = "Pick the columns", partial(self._ask_columns, reader, choices)
                self.window.push(Notice(self.window, "Which column has the names?", [str(result)], pick))
            else:
                self._ask_place(reader, choices, result)

        self._in_background(counties, go_on)

    def _ask_place(self, reader: ListReader[Imported], choices: ImportChoices, counties: list[County]) -> None:
        def preview(state: str, county: str) -> None:
            self._preview(reader, replace(choices, state=state, county=county))

        def narrow(state: str) -> None:
            self._ask_place(reader, replace(choices, state=state), [each for each in counties if each.state == state])

        states = sorted({county.state for county in counties if county.state})
        title = f"All of {choices.state}" if choices.state else "The whole list"
        everything = Row(title, tap=partial(preview, choices.state, ""))
        if len(states) > 1:
            rows = [Row(state, tap=partial(narrow, state)) for state in states]
            self.window.push(Menu(self.window, "Which state?", [everything, *rows], tile=170))
        elif len(counties) > 1:
            rows = [Row(each.name, f"{each.rows} listed", partial(preview, each.state, each.name)) for each in counties]
            detail = "To add a neighboring county, import again."
            self.window.push(Menu(self.window, "Which county?", [everything, *rows], detail=detail, tile=200))
        else:
            preview(choices.state, "")

    def _preview(self, reader: ListReader[Imported], choices: ImportChoices) -> None:
        def show(preview: ImportPreview[Imported]) -> None:
            def change_columns() -> None:
                self._ask_columns(reader, page.choices, before=page)

            def change_types() -> None:
                self.window.push(TypeWordsPage(self.window, reader.meanings, preview.type_words, page.choices, again))

            def again(changed: ImportChoices) -> None:
                page.leave()
                self._preview(reader, changed)

            def finish() -> None:
                # The rows are merged once more, with the officer's ticks and whatever is there by now.
                self._in_background(partial(reader.preview, self.existing(), page.choices), save)

            def save(final: ImportPreview[Imported]) -> None:
                if self.save(final.result):
                    page.leave()
                    self.window.show_message(f"Imported: {final.summary}.", warn=False)

            page = ImportPreviewPage(
                self.window, reader, preview, choices, columns=change_columns, types=change_types, finish=finish
            )
            self.window.push(page)

        self._in_background(partial(reader.preview, self.existing(), choices), show)

    def _ask_columns(
        self, reader: ListReader[Imported], choices: ImportChoices, before: ImportPreviewPage[Imported] | None = None
    ) -> None:
        def done(changed: ImportChoices) -> None:
            if before:
                before.leave()
            if _place_columns(reader, changed) == _place_columns(reader, choices) and before:
                self._preview(reader, changed)
            else:
                self._read(reader, replace(changed, state="", county=""))

        self.window.push(ColumnsPage(self.window, reader, choices, done))

    def _in_background(self, work: Callable[[], T], done: Callable[[T], object]) -> None:
        """A file's fault takes time to read and act on, so it gets a page rather than a passing message."""

        def attempt(_: Progress) -> Callable[[], object]:
            try:
                return partial(done, work())
            except Problem as problem:
                return partial(self._show_fault, str(problem))

        self.window.push(Job(self.window, "Reading the list", attempt, lambda then: then()))

    def _show_fault(self, text: str) -> None:
        self.window.push(Notice(self.window, "Nothing was imported", [text]))


def _place_columns(reader: ListReader[Imported], choices: ImportChoices) -> dict[str, int]:
    return {each.field: at for at, each in enumerate(reader.columns(choices)) if each.field in ("state", "county")}
