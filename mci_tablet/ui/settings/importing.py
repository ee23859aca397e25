"""Importing a list: the file, the county, and a preview of what comes in and what is left out."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from mci_tablet.errors import Problem
from mci_tablet.exchange.lists.directory import Preview
from mci_tablet.exchange.lists.hospitals import County, HospitalList
from mci_tablet.exchange.lists.table import Remark
from mci_tablet.exchange.lists.units import preview_units
from mci_tablet.ui.desk import Desk, Page
from mci_tablet.ui.touch import GLOVE, Button, Menu, Notice, Row, Rows, caption, column, row
from mci_tablet.ui.touch.jobs import Job, Progress
from mci_tablet.ui.touch.places import FilePrompt

Save = Callable[[Any, str], bool]
_LISTS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls")


def import_units(desk: Desk, save: Save) -> None:
    def read(path: Path) -> None:
        work = partial(preview_units, path, desk.home.settings.units, desk.profile().kinds)
        _read(desk, work, lambda preview: desk.stage.push(PreviewPage(desk, "unit", preview, save)))

    desk.stage.push(FilePrompt(desk.stage, "Which list of units?", read, _LISTS))


def import_hospitals(desk: Desk, save: Save) -> None:
    def read(path: Path) -> None:
        _read(desk, partial(HospitalList, path), lambda hospitals: narrow(hospitals, hospitals.counties(), ""))

    def narrow(hospitals: HospitalList, counties: list[County], state: str) -> None:
        states = Counter(county.state for county in counties if county.state)
        everything = Row(f"All of {state}" if state else "The whole list", tap=partial(preview, hospitals, state, ""))
        if len(states) > 1:
            rows = [
                Row(name, tap=partial(narrow, hospitals, [c for c in counties if c.state == name], name))
                for name in sorted(states)
            ]
            desk.stage.push(Menu(desk.stage, "Which state?", [everything, *rows], tile=170))
        elif len(counties) > 1:
            rows = [Row(c.name, f"{c.rows} listed", partial(preview, hospitals, c.state, c.name)) for c in counties]
            detail = "To add a neighboring county, import again."
            desk.stage.push(Menu(desk.stage, "Which county?", [everything, *rows], detail=detail, tile=200))
        else:
            preview(hospitals, state, "")

    def preview(hospitals: HospitalList, state: str, county: str) -> None:
        work = partial(hospitals.preview, desk.home.settings.hospitals, state, county)
        _read(desk, work, lambda preview: desk.stage.push(PreviewPage(desk, "hospital", preview, save)))

    desk.stage.push(FilePrompt(desk.stage, "Which list of hospitals?", read, _LISTS))


def _read(desk: Desk, work: Callable[[], Any], done: Callable[[Any], None]) -> None:
    """What is wrong with a file takes a while to read, so it gets a page rather than a passing message."""

    def attempt(_: Progress) -> Any:
        try:
            return work()
        except Problem as problem:
            return problem

    def finish(result: Any) -> None:
        if isinstance(result, Problem):
            desk.stage.push(Notice(desk.stage, "Nothing was imported", [str(result)]))
        else:
            done(result)

    desk.stage.push(Job(desk.stage, "Reading the list", attempt, finish))


class PreviewPage(Page):
    def __init__(self, desk: Desk, noun: str, preview: Preview[Any], save: Save) -> None:
        super().__init__(desk)
        self._preview, self._save = preview, save
        self.heading.set("Check before you import", preview.summary)
        coming, left_out = Rows("Coming in", "No row can be used."), Rows("Left out", "Every row is used.", height=88)
        coming.fill(preview.rows, lambda listed: Row(listed.name, listed.summary))
        remarks: list[Remark | str] = [*preview.notes, *preview.skipped]
        left_out.fill(remarks, _remark)
        lists = column(caption("Coming in"), coming, gap=6), column(caption("Left out, and why"), left_out, gap=6)
        what = f"{len(preview.rows):,} {noun}{'s' * (len(preview.rows) != 1)}"
        main = Button(f"Import {what}", self._import, tone="primary", size=GLOVE, type=30)
        self.add(row(*lists, folds=True), main)

    def _import(self) -> None:
        if not self._preview.rows:
            self.stage.say("No row can be used. Mend the file, and import it again.")
        elif self._save(self._preview.directory, "as before the import"):
            self.leave()
            self.stage.say(f"Imported: {self._preview.summary}.", warn=False)


def _remark(remark: Remark | str) -> Row:
    if isinstance(remark, str):
        return Row("Note", remark)
    return Row(f"Row {remark.row}: {remark.name}".rstrip(": "), f"{remark.reason[0].upper()}{remark.reason[1:]}.")
