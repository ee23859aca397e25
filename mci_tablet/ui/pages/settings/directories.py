"""The tablet's directories of hospitals and units."""

from collections.abc import Sequence
from functools import partial
from typing import ClassVar, Generic

from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.importers.directory import Listed, put, search
from mci_tablet.importers.hospitals import MOST_CHOSEN
from mci_tablet.settings import LONGEST_NAME, ListedHospital, ListedUnit
from mci_tablet.ui.pages.settings.base import SettingPage
from mci_tablet.ui.pages.settings.entries import HospitalPage, UnitPage
from mci_tablet.ui.pages.settings.importing import import_hospitals, import_units
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Menu, Row, Rows, TextPrompt, row


class DirectoryPage(SettingPage, Generic[Listed]):
    setting: ClassVar[str]
    one: ClassVar[str]
    all_hint: ClassVar[str]

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._sought = ""
        self._made_from: tuple[Sequence[Listed], str] | None = None
        self.shown: list[Listed] = []
        self._before: tuple[Listed, ...] | None = None
        self._rows = Rows(self.setting.title(), tile=480)
        self._search = Button("Search", self._ask_words, width=210)
        self._undo = Button("Put back", self._put_back, width=210)
        self._all = Button("All of these…", self._offer_all, size=GLOVE)
        self.tools += [(self._undo, 0), (self._search, 0)]
        buttons = row(
            self._all,
            Button(f"Add a {self.one}", self._ask_name, size=GLOVE),
            Button("Import a list", self.start_import, "CSV, TSV or xlsx", tone="primary", size=GLOVE),
            gap=WIDE_GAP,
        )
        self.add(self._rows, buttons)

    @property
    def directory(self) -> tuple[Listed, ...]:
        listed: tuple[Listed, ...] = getattr(self.settings, self.setting)
        return listed

    def named(self, name: str) -> Listed:
        raise NotImplementedError

    def edit(self, listed: Listed) -> None:
        raise NotImplementedError

    def start_import(self) -> None:
        raise NotImplementedError

    def count(self) -> str:
        return f"{len(self.directory):,} listed"

    def for_all(self) -> list[Row]:
        return [Row(f"Remove all {len(self.shown):,}", "from this tablet", partial(self.remove, self.shown))]

    def render_row(self, listed: Listed) -> Row:
        return Row(listed.name, listed.summary, partial(self.edit, listed))

    def refresh(self) -> None:
        if self._made_from != (self.directory, self._sought):  # A national list takes too long to sort at every tick.
            self._made_from = self.directory, self._sought
            self.shown = search(self.directory, self._sought)
        self.heading.set(self.setting.title(), self.count() if self.directory else "")
        self._all.set(hint=self.all_hint)
        self._search.set(hint=self._sought[:20], tone="current" if self._sought else "plain")
        self._undo.setVisible(self._before is not None)
        none = f"No {self.setting} yet. Import a list, or add them one at a time."
        self._rows.empty = f"No {self.one} fits. Tap Search to change the words." if self._sought else none
        self._rows.fill(self.shown, self.render_row)

    def save(self, directory: tuple[Listed, ...], what: str = "") -> bool:
        """Saying `what` changed lets the officer put it back, until the next change."""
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

    def _put_back(self) -> None:
        if self._before is not None:
            self.save(self._before)

    def _ask_words(self) -> None:
        def seek(text: str) -> None:
            self._sought = text
            self.refresh()
            self._rows.reveal(0)

        self.push(TextPrompt(self.touch_window, "Search for, or leave empty for all", seek, capitals="none", most=60))

    def _ask_name(self) -> None:
        def add(name: str) -> None:
            if name and self.put(None, listed := self.named(name)):
                self.edit(listed)

        self.push(TextPrompt(self.touch_window, f"The {self.one}'s name", add, capitals="words", most=LONGEST_NAME))

    def _offer_all(self) -> None:
        title = f"The {self.setting} that fit “{self._sought}”" if self._sought else f"All the {self.setting}"
        self.push(Menu(self.touch_window, title, self.for_all() if self.shown else [], empty="There are none."))


class HospitalsPage(DirectoryPage[ListedHospital]):
    setting, one, all_hint = "hospitals", "hospital", "choose or remove"

    def named(self, name: str) -> ListedHospital:
        return ListedHospital(name)

    def edit(self, listed: ListedHospital) -> None:
        self.push(HospitalPage(self.session, listed, self.put, self.remove))

    def start_import(self) -> None:
        import_hospitals(self.session, self.save)

    def count(self) -> str:
        return (
            f"New incidents start with {len(self.session.data_folder.starting_hospitals())} of {len(self.directory):,}"
        )

    def render_row(self, listed: ListedHospital) -> Row:
        return super().render_row(listed)._replace(tick=bool(listed.chosen))

    def for_all(self) -> list[Row]:
        spare = [hospital for hospital in self.shown if not hospital.chosen]
        return [
            Row(f"Choose all {len(self.shown):,}", "for new incidents", partial(self._choose, True)),
            Row("Choose none of them", "they stay listed", partial(self._choose, False)),
            Row(f"Remove the {len(spare):,} not chosen", "from this tablet", partial(self.remove, spare)),
            *super().for_all(),
        ]

    def _choose(self, chosen: bool) -> None:
        if chosen and len(self.shown) > MOST_CHOSEN:
            self.show_message(f"Choose at most {MOST_CHOSEN} at once. Search for a county or a town first.")
            return
        shown = set(self.shown)
        self.save(tuple(replace(h, chosen=chosen) if h in shown else h for h in self.directory), "the choice")


class UnitsPage(DirectoryPage[ListedUnit]):
    setting, one, all_hint = "units", "unit", "remove"

    def named(self, name: str) -> ListedUnit:
        return ListedUnit(name, agency=self.settings.agency)

    def edit(self, listed: ListedUnit) -> None:
        self.push(UnitPage(self.session, listed, self.put, self.remove))

    def start_import(self) -> None:
        import_units(self.session, self.save)
