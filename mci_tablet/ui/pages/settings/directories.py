"""The pages that list the tablet's hospitals and units."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import ClassVar, Generic

from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.importers.directory import Listed, put, search
from mci_tablet.importers.hospitals import MOST_CHOSEN, HospitalList
from mci_tablet.importers.preview import ListReader
from mci_tablet.importers.units import UnitList
from mci_tablet.settings import LONGEST_NAME, ListedHospital, ListedUnit
from mci_tablet.ui.pages.importing import ListImport
from mci_tablet.ui.pages.settings.base import SettingsEditor
from mci_tablet.ui.pages.settings.entries import ListedHospitalPage, ListedUnitPage, confirmed
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Menu, Row, Rows, TextPrompt, row


class DirectoryPage(SettingsEditor, Generic[Listed]):
    setting: ClassVar[str]
    singular: ClassVar[str]
    all_hint: ClassVar[str]

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._search_text = ""
        self._searched: tuple[Sequence[Listed], str] | None = None
        self.shown: list[Listed] = []
        self._before: tuple[Listed, ...] | None = None
        self._rows = Rows(self.setting.title(), tile=480)
        self._search = Button("Search", self._ask_words, width=210)
        self._undo = Button("Put back", self._put_back, width=210)
        self._all = Button("All of these…", self._offer_all, size=GLOVE)
        self.tools += [(self._undo, 0), (self._search, 0)]
        buttons = row(
            self._all,
            Button(f"Add a {self.singular}", self._ask_name, size=GLOVE),
            Button("Import a list", self._import, "CSV, TSV or xlsx", tone="primary", size=GLOVE),
            gap=WIDE_GAP,
        )
        self.add(self._rows, buttons)

    @property
    def directory(self) -> tuple[Listed, ...]:
        listed: tuple[Listed, ...] = getattr(self.settings, self.setting)
        return listed

    def new_entry(self, name: str) -> Listed:
        raise NotImplementedError

    def edit(self, listed: Listed) -> None:
        raise NotImplementedError

    def open_list(self, path: Path) -> ListReader[Listed]:
        """Called on another thread."""
        raise NotImplementedError

    def count(self) -> str:
        return f"{len(self.directory):,} listed"

    def bulk_actions(self) -> list[Row]:
        return [Row(f"Remove all {len(self.shown):,}", "from this tablet", partial(self.remove, self.shown))]

    def render_row(self, listed: Listed) -> Row:
        return Row(listed.name, listed.summary, partial(self.edit, listed))

    def refresh(self) -> None:
        if self._searched != (
            self.directory,
            self._search_text,
        ):  # A national list takes too long to sort at every tick.
            self._searched = self.directory, self._search_text
            self.shown = search(self.directory, self._search_text)
        self.heading.set(self.setting.title(), self.count() if self.directory else "")
        self._all.set(hint=self.all_hint)
        self._search.set(hint=self._search_text[:20], tone="current" if self._search_text else "plain")
        self._undo.setVisible(self._before is not None)
        none = f"No {self.setting} yet. Import a list, or add them one at a time."
        self._rows.empty = f"No {self.singular} fits. Tap Search to change the words." if self._search_text else none
        self._rows.fill(self.shown, self.render_row)

    def save(self, directory: tuple[Listed, ...], what: str = "") -> bool:
        """With `what`, the change in words, the officer can undo it until the next change."""
        before = self.directory
        if saved := self.change(**{self.setting: directory}):
            self._before = before if what else None
            self._undo.set(hint=what)
            self.session.changed.emit()
        return saved

    def put(self, before: Listed | None, after: Listed) -> bool:
        try:
            return self.save(put(self.directory, before, after))
        except Problem as problem:
            self.show_message(str(problem))
            return False

    def remove(self, entries: Sequence[Listed]) -> None:
        gone = set(entries)
        self.save(tuple(listed for listed in self.directory if listed not in gone), f"{len(gone):,} removed")

    def _import(self) -> None:
        save = partial(self.save, what="as before the import")
        flow = ListImport(self.touch_window, self.open_list, lambda: self.directory, save)
        flow.start(f"Which list of {self.setting}?")

    def _put_back(self) -> None:
        if self._before is not None:
            self.save(self._before)

    def _ask_words(self) -> None:
        def search_for(text: str) -> None:
            self._search_text = text
            self.refresh()
            self._rows.reveal(0)

        self.push(
            TextPrompt(self.touch_window, "Search for, or leave empty for all", search_for, capitals="none", most=60)
        )

    def _ask_name(self) -> None:
        def add(name: str) -> None:
            if name and self.put(None, listed := self.new_entry(name)):
                self.edit(listed)

        self.push(
            TextPrompt(self.touch_window, f"The {self.singular}'s name", add, capitals="words", most=LONGEST_NAME)
        )

    def _offer_all(self) -> None:
        title = f"The {self.setting} that fit “{self._search_text}”" if self._search_text else f"All the {self.setting}"
        self.push(Menu(self.touch_window, title, self.bulk_actions() if self.shown else [], empty="There are none."))


class HospitalDirectoryPage(DirectoryPage[ListedHospital]):
    setting, singular, all_hint = "hospitals", "hospital", "choose, confirm or remove"

    def new_entry(self, name: str) -> ListedHospital:
        return ListedHospital(name)

    def edit(self, listed: ListedHospital) -> None:
        self.push(ListedHospitalPage(self.session, listed, self.put, self.remove))

    def open_list(self, path: Path) -> HospitalList:
        return HospitalList(path)

    def count(self) -> str:
        return (
            f"New incidents start with {len(self.session.data_folder.starting_hospitals())} of {len(self.directory):,}"
        )

    def render_row(self, listed: ListedHospital) -> Row:
        return super().render_row(listed)._replace(tick=bool(listed.chosen))

    def bulk_actions(self) -> list[Row]:
        spare = [hospital for hospital in self.shown if not hospital.chosen]
        return [
            Row(f"Choose all {len(self.shown):,}", "for new incidents", partial(self._choose, True)),
            Row("Choose none of them", "they stay listed", partial(self._choose, False)),
            Row("Confirm their services", "you have checked each one", self._confirm),
            Row(f"Remove the {len(spare):,} not chosen", "from this tablet", partial(self.remove, spare)),
            *super().bulk_actions(),
        ]

    def _confirm(self) -> None:
        unchecked = {hospital for hospital in self.shown if hospital.unconfirmed}
        if len(unchecked) > MOST_CHOSEN:
            self.show_message(f"Confirm at most {MOST_CHOSEN} at once. Search for a county or a town first.")
            return
        self.save(tuple(confirmed(h) if h in unchecked else h for h in self.directory), "as unconfirmed")

    def _choose(self, chosen: bool) -> None:
        if chosen and len(self.shown) > MOST_CHOSEN:
            self.show_message(f"Choose at most {MOST_CHOSEN} at once. Search for a county or a town first.")
            return
        shown = set(self.shown)
        self.save(tuple(replace(h, chosen=chosen) if h in shown else h for h in self.directory), "the choice")


class UnitDirectoryPage(DirectoryPage[ListedUnit]):
    setting, singular, all_hint = "units", "unit", "remove"

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._kinds = session.profile().kinds

    def new_entry(self, name: str) -> ListedUnit:
        return ListedUnit(name, agency=self.settings.agency)

    def edit(self, listed: ListedUnit) -> None:
        self.push(ListedUnitPage(self.session, listed, self.put, self.remove))

    def open_list(self, path: Path) -> UnitList:
        return UnitList(path, self._kinds)
