"""Unit in: a call sign from the profile's words and a keypad, or a unit picked from those already known."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker

from mci_tablet.incident.actions import StageUnit
from mci_tablet.incident.events import name_key
from mci_tablet.incident.staging.state import UnitStatus
from mci_tablet.ui.pages.staging.arrival import stage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    GLOVE,
    KEY,
    WIDE_GAP,
    Button,
    Field,
    Keypad,
    Menu,
    Row,
    Rows,
    TextPrompt,
    column,
    row,
)

_MOST_WORDS = 11  # With "Other name", four lines of three.
_NUMBER = re.compile(r"[\d-]*$")
_GAP = 6


class _KnownUnit(NamedTuple):
    """One that this incident or the agency's list already names."""

    name: str
    kind: str
    detail: str
    agency: str | None = None


class CallSignPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Unit in")
        self._kind_of_word = self.incident.profile.call_sign_kinds
        self._listed = {
            name_key(each.unit): _KnownUnit(each.unit, each.type, each.agency, each.agency)
            for each in session.data_folder.settings.units
        }
        self._picked_kind = ""
        self._narrowed_by: list[str] = []  # The words keyed, which a tile's name must have.
        self._just_in: list[str] = []
        self._tiles: dict[str, _KnownUnit] = {}  # None leaves or moves while the page is open, so taps can be chained.
        self._left_over = ""  # The last unit's word, which stays for the next. Alone, it names no unit.
        self._field = Field("Call sign", prompt="Call sign", most=120)
        self._field.textChanged.connect(self._keyed)
        self._field.returnPressed.connect(self._finish)
        key = partial(Button, tone="row", size=KEY, font_size=24, grows=True, repeats=True)
        self._words = {
            word: key(word, partial(self._pick_word, word), self.incident.profile.short_kind_title(kind))
            for word, kind in list(self._kind_of_word.items())[:_MOST_WORDS]
        }
        keys = [*self._words.values(), key("Other name", self._type_name, "letter keys")]
        words = column(*(row(*keys[n : n + 3], gap=_GAP) for n in range(0, len(keys), 3)), gap=_GAP)
        keypad = Keypad(self._field, ("-", partial(self._field.insert, "-")))
        self._known = Rows("Known units", "", height=KEY, tile=190)
        self._kind = Button("", self._ask_kind, size=GLOVE, font_size=22)
        another = Button("In, and another", partial(self._log, self._start_next), size=GLOVE, font_size=22)
        self._in = Button("In", self._finish, tone="primary", size=GLOVE, font_size=40)
        buttons = row(self._kind, another, self._in, gap=WIDE_GAP)
        self.add(
            row((row((words, 5), (keypad, 4), gap=WIDE_GAP), 9), (self._known, 4), gap=WIDE_GAP, folds=True),
            row((self._field, 2), (buttons, 3), gap=WIDE_GAP, folds=True),
        )

    def refresh(self) -> None:
        just_in = f"Just in: {', '.join(self._just_in[-4:])}" if self._just_in else "Tap its word, then its number."
        self.heading.set("Unit in", just_in)
        for word, button in self._words.items():
            button.set(tone="picked" if word == self._word() else "row")
        kind = self._keyed_kind()
        self._kind.set(self._kind_title(kind) if kind else "Which kind?", "tap to change" if kind else "")
        self._in.set("Done" if self._just_in and not self._name() else "In")
        self._tiles |= {name_key(unit.name): unit for unit in self._known_units()}
        known = self._tiles.values()
        self._known.empty = (
            "No known unit fits." if known else "Units that are out, or listed in Settings, will be here."
        )
        fitting = [unit for unit in known if all(part in unit.name.casefold() for part in self._narrowed_by)]
        self._known.fill(fitting, self._known_row)

    def _known_units(self) -> list[_KnownUnit]:
        """Those that could be coming in: this incident's that are not in Staging, then the rest of the list."""
        units = self.incident.units
        away = [_KnownUnit(u.name, u.type, u.status.label) for u in units if u.status is not UnitStatus.STAGED]
        return away + [unit for unit in self._listed.values() if not units.get(unit.name)]

    def _known_row(self, unit: _KnownUnit) -> Row:
        if (logged := self.incident.units.get(unit.name)) and logged.status is UnitStatus.STAGED:
            return Row(unit.name, "In Staging")

        def tap() -> None:
            with QSignalBlocker(self._field):  # It was not keyed, so it does not narrow the tiles.
                self._field.setText(unit.name)
            self._log(self._start_next if self._just_in else self.leave)

        return Row(unit.name, self.incident.profile.short_kind_title(unit.kind), tap, extras=[unit.detail])

    def _kind_title(self, kind: str) -> str:
        return self.incident.profile.kind_title(kind)

    def _name(self) -> str:
        name = " ".join(self._field.text().split())
        return "" if name == self._left_over else name

    def _word(self) -> str:
        """The profile's word that the call sign begins with."""
        keyed = f"{self._field.text().casefold()} "
        return next((word for word in self._kind_of_word if keyed.startswith(f"{word.casefold()} ")), "")

    def _keyed_kind(self) -> str:
        """What the officer picked, or else what is known of that unit, or else what its word says."""
        logged, listed = self.incident.units.get(self._name()), self._listed.get(name_key(self._name()))
        known = logged.type if logged else listed.kind if listed else ""
        return self._picked_kind or known or self._kind_of_word.get(self._word(), "")

    def _keyed(self) -> None:
        if (parts := self._name().casefold().split()) != self._narrowed_by:
            self._narrowed_by = parts
            self._known.reveal(0)
        self.refresh()

    def _pick_word(self, word: str) -> None:
        number = _NUMBER.search(self._field.text())
        self._picked_kind = self._left_over = ""
        self._field.setText(f"{word} {number[0] if number else ''}")
        self._keyed()

    def _type_name(self) -> None:
        names = [unit.name for unit in self._known_units()]
        prompt = partial(TextPrompt, self.touch_window, "Which unit?", self._field.setText, self._name())
        self.push(prompt(suggestions=names, capitals="words", most=self._field.maxLength()))

    def _ask_kind(self, then: Callable[[], object] | None = None) -> None:
        def picked(kind: str) -> None:
            self._picked_kind = kind
            (then or self.refresh)()

        rows = [Row(title, tap=partial(picked, kind)) for kind, title in self.incident.profile.kinds.items()]
        self.push(Menu(self.touch_window, f"What is {self._name() or 'it'}?", rows, tile=240))

    def _finish(self) -> None:
        if self._just_in and not self._name():
            self.leave()
        else:
            self._log(self.leave)

    def _log(self, then: Callable[[], object]) -> None:
        name, kind = self._name(), self._keyed_kind()
        logged, listed = self.incident.units.get(name), self._listed.get(name_key(name))
        if not name:
            self.show_message("Tap a word and key the unit's number first.")
        elif not kind:
            self._ask_kind(partial(self._log, then))
        else:
            stage(self.session, StageUnit(name, kind, listed.agency if listed and not logged else None), then)

    def _start_next(self) -> None:
        self._just_in.append(self._name())
        self._picked_kind, self._left_over = "", self._word()
        self._field.setText(f"{self._left_over} ".lstrip())
        self._keyed()
