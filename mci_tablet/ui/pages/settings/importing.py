"""Importing a list: the file, the county, and a preview of what comes in and what is left out."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from mci_tablet.errors import Problem
from mci_tablet.importers.directory import Preview
from mci_tablet.importers.hospitals import County, HospitalList
from mci_tablet.importers.table import Remark
from mci_tablet.importers.units import preview_units
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, Button, Menu, Notice, Row, Rows, caption, column, row
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job, Progress

Save = Callable[[Any, str], bool]
_LISTS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")


def import_units(session: Session, save: Save) -> None:
    def read(path: Path) -> None:
        work = partial(preview_units, path, session.data_folder.settings.units, session.profile().kinds)
        _read(session, work, lambda preview: session.window.push(PreviewPage(session, "unit", preview, save)))

    session.window.push(FilePrompt(session.window, "Which list of units?", read, _LISTS))


def import_hospitals(session: Session, save: Save) -> None:
    def read(path: Path) -> None:
        _read(session, partial(HospitalList, path), lambda hospitals: narrow(hospitals, hospitals.counties(), ""))

    def narrow(hospitals: HospitalList, counties: list[County], state: str) -> None:
        states = Counter(county.state for county in counties if county.state)
        everything = Row(f"All of {state}" if state else "The whole list", tap=partial(preview, hospitals, state, ""))
        if len(states) > 1:
            rows = [
                Row(name, tap=partial(narrow, hospitals, [c for c in counties if c.state == name], name))
                for name in sorted(states)
            ]
            session.window.push(Menu(session.window, "Which state?", [everything, *rows], tile=170))
        elif len(counties) > 1:
            rows = [Row(c.name, f"{c.rows} listed", partial(preview, hospitals, c.state, c.name)) for c in counties]
            detail = "To add a neighboring county, import again."
            session.window.push(Menu(session.window, "Which county?", [everything, *rows], detail=detail, tile=200))
        else:
            preview(hospitals, state, "")

    def preview(hospitals: HospitalList, state: str, county: str) -> None:
        work = partial(hospitals.preview, session.data_folder.settings.hospitals, state, county)
        _read(session, work, lambda preview: session.window.push(PreviewPage(session, "hospital", preview, save)))

    session.window.push(FilePrompt(session.window, "Which list of hospitals?", read, _LISTS))


def _read(session: Session, work: Callable[[], Any], done: Callable[[Any], None]) -> None:
    """What is wrong with a file takes a while to read, so it gets a page rather than a passing message."""

    def attempt(_: Progress) -> Any:
        try:
            return work()
        except Problem as problem:
            return problem

    def finish(result: Any) -> None:
        if isinstance(result, Problem):
            session.window.push(Notice(session.window, "Nothing was imported", [str(result)]))
        else:
            done(result)

    session.window.push(Job(session.window, "Reading the list", attempt, finish))


class PreviewPage(Page):
    def __init__(self, session: Session, noun: str, preview: Preview[Any], save: Save) -> None:
        super().__init__(session)
        self._preview, self._save = preview, save
        self.heading.set("Check before you import", preview.summary)
        coming, left_out = Rows("Coming in", "No row can be used."), Rows("Left out", "Every row is used.", height=88)
        coming.fill(preview.rows, lambda listed: Row(listed.name, listed.summary))
        remarks: list[Remark | str] = [*preview.notes, *preview.skipped]
        left_out.fill(remarks, _remark)
        lists = column(caption("Coming in"), coming, gap=6), column(caption("Left out, and why"), left_out, gap=6)
        what = f"{len(preview.rows):,} {noun}{'s' * (len(preview.rows) != 1)}"
        main = Button(f"Import {what}", self._import, tone="primary", size=GLOVE, font_size=30)
        self.add(row(*lists, folds=True), main)

    def _import(self) -> None:
        if not self._preview.rows:
            self.show_message("No row can be used. Mend the file, and import it again.")
        elif self._save(self._preview.directory, "as before the import"):
            self.leave()
            self.show_message(f"Imported: {self._preview.summary}.", warn=False)


def _remark(remark: Remark | str) -> Row:
    if isinstance(remark, str):
        return Row("Note", remark)
    return Row(f"Row {remark.row}: {remark.name}".rstrip(": "), f"{remark.reason[0].upper()}{remark.reason[1:]}.")
