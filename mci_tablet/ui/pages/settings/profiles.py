"""Choosing the profile that new incidents get, and starting one of the agency's own."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices

from mci_tablet.errors import Problem
from mci_tablet.fleet import add_profile
from mci_tablet.protocol.loading import profile_names, toml_files
from mci_tablet.protocol.starter import copy_profile
from mci_tablet.ui.pages.settings.base import SettingsEditor
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Button, Notice, Row, Rows, TextPrompt, row
from mci_tablet.ui.widgets.file_picker import FilePrompt


class ProfilesPage(SettingsEditor):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.heading.set("Profile", "For new incidents. Your medical director must approve it.")
        self._titles: dict[str, str | Problem] = {}
        self._rows = Rows("Profiles", height=BUTTON, tile=480)
        buttons = row(
            Button("Copy the chosen one", self._ask_name, "to make it your own"),
            Button("Add from a file", self._ask_file, "edited elsewhere"),
            Button("Check again", self._check, "after an edit"),
        )
        self.add(self._rows, buttons)
        self._read()

    def refresh(self) -> None:
        self._rows.fill(list(self._titles), self._row)

    def _read(self) -> None:
        self._titles.clear()
        for name in profile_names(self.session.data_folder.profiles):
            try:
                self._titles[name] = self.session.data_folder.profile(name).title
            except Problem as problem:
                self._titles[name] = problem
        self._own = toml_files(self.session.data_folder.profiles)

    def _row(self, name: str) -> Row:
        title, chosen = self._titles[name], name == self.settings.profile
        if isinstance(title, Problem):
            return Row(name, "Has a mistake: tap to see where", partial(self._show, name), tone="warn", tick=chosen)
        detail = f"Your own: {self._own[name].name}" if name in self._own else "Comes with the program"
        tap = partial(self._show, name) if chosen and name in self._own else partial(self.change, profile=name)
        return Row(title, detail, tap, tone="picked" if chosen else "", tick=chosen)

    def _check(self) -> None:
        self._read()
        self.session.changed.emit()
        if broken := [name for name, title in self._titles.items() if isinstance(title, Problem)]:
            self._show(broken[0])
        else:
            self.show_message("No profile has a mistake.", warn=False)

    def _show(self, name: str) -> None:
        title = self._titles[name]
        about = str(title) if isinstance(title, Problem) else f"This profile is the file {self._own[name]}"
        lines = [about, "Edit it in Notepad or any other editor, save it, and tap Check again."]
        folder = partial(QDesktopServices.openUrl, QUrl.fromLocalFile(self.session.data_folder.profiles))
        self.push(Notice(self.touch_window, name, lines, ("Open its folder", folder), ("Check again", self._check)))

    def _ask_name(self) -> None:
        ask = TextPrompt(
            self.touch_window, "Name for the copy", self._copy, self.settings.agency, capitals="words", most=50
        )
        self.push(ask)

    def _copy(self, title: str) -> None:
        data_folder = self.session.data_folder
        if self.attempt(
            lambda: self._adopt(copy_profile(data_folder.settings.profile, title, data_folder.profiles).stem)
        ):
            self._show(self.settings.profile)

    def _ask_file(self) -> None:
        self.push(FilePrompt(self.touch_window, "Which profile?", self._add, (".toml", ".toml.txt")))

    def _add(self, path: Path) -> None:
        try:
            self._adopt(add_profile(self.session.data_folder, path))
        except Problem as problem:
            self.push(Notice(self.touch_window, "It was not added", [str(problem)]))
        self.session.changed.emit()

    def _adopt(self, name: str) -> None:
        self._read()
        self.session.data_folder.change(profile=name)
