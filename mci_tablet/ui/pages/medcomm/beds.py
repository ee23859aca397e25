"""A hospital's beds on number strips, for one hospital or for each in turn."""

from typing import Any

from mci_tablet.incident import actions as do
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.text import by_color
from mci_tablet.protocol.terms import HOSPITAL_COLORS
from mci_tablet.reports.worksheet import listed_hospitals
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.pages.medcomm.hospital import HospitalPage, add_hospital, bed_source, source_button
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import CENTER, GLOVE, WIDE_GAP, Button, Label, column, row
from mci_tablet.ui.widgets.strips import NumberStrip

_NUMBERS = (*range(10), 10, 15, 20)


class BedsPage(Page):
    """Asks how many more a hospital can take, or with `totals`, its total for the incident as on Worksheet 5C.

    With no `name`, it asks each hospital in turn. A color that is not tapped stays as it was.
    """

    def __init__(self, session: Session, name: str = "", totals: bool = False) -> None:
        super().__init__(session, "Hospital beds")
        self._name, self._totals, self._in_turn = name, totals, not name
        self._asked: set[str] = set()
        self._strips = {
            color: NumberStrip(self.touch_window, color.title(), self.refresh, tone=color, numbers=_NUMBERS)
            for color in HOSPITAL_COLORS
        }
        self._change = Label(detail=" ", font_size=26, bold=True, tone="card", height=GLOVE)
        self._divert = Button("On divert", self._flip_divert, size=GLOVE, font_size=22)
        self._save = Button("Save", self._save_numbers, tone="primary", size=GLOVE, font_size=34)
        other = Button("Add hospital", self._add_hospital, font_size=22)
        if name:
            other = Button("Details", self.opens(HospitalPage, name), "and walk-ins", font_size=22)
        self.tools += [source_button(session), other]
        buttons = row((self._change, 4), (self._divert, 2), (self._save, 3), gap=WIDE_GAP)
        self._form = column(column(*self._strips.values(), gap=8), buttons)
        none = Label("No hospital is listed", "Add one, then tap its beds.", align=CENTER, bold=True, grows=True)
        self._empty = column(none, Button("Add a hospital", self._add_hospital, tone="primary", size=GLOVE))
        self.add(self._form, self._empty)
        self._empty.hide()

    def refresh(self) -> None:
        names = [hospital.name for hospital in listed_hospitals(self.incident)]
        if self._in_turn and self._name not in names:
            self._name = next(iter(names), "")
        hospital = self.incident.hospitals.get(self._name)
        self._form.setVisible(bool(hospital))
        self._empty.setVisible(not hospital)
        if not hospital:
            return
        question = "Its total for the incident?" if self._totals else "How many more can it take?"
        turn = self._in_turn and f"{len(self._asked - {hospital.name}) + 1} of {len(names)}"
        self.heading.set(hospital.name, joined(turn, question, hospital.phone))
        for color, strip in self._strips.items():
            strip.set(strip.value, was=hospital.can_take(color) if self._totals else hospital.left(color))
        self._change.set(*self._change_in_words(hospital))
        self._divert.set("Open again" if hospital.on_divert else "On divert")
        following = self._following()
        if following:
            self._save.set("Next hospital", following)
        else:
            self._save.set("Save" if self._numbers() else "Done", "")

    def _numbers(self) -> dict[Any, int]:
        return {color: strip.value for color, strip in self._strips.items() if strip.value is not None}

    def _change_in_words(self, hospital: Hospital) -> tuple[str, str]:
        used = by_color({color: hospital.used(color) for color in HOSPITAL_COLORS})
        so_far = f"Beds used so far: {used}" if used else "Nobody has gone there yet"
        if not (numbers := self._numbers()):
            return f"On divert since {hospital.on_divert.time}" if hospital.on_divert else "No change", so_far
        words = ", ".join(f"{number} {color}" for color, number in numbers.items())
        title = f"Can take {words} in all" if self._totals else f"Room for {words}"
        return title, "This ends its divert" if self._reopens(hospital) else so_far

    def _reopens(self, hospital: Hospital) -> bool:
        return bool(hospital.on_divert) and not self._totals and any(self._numbers().values())

    def _following(self) -> str:
        """The hospital to ask after this one."""
        names = (hospital.name for hospital in listed_hospitals(self.incident) if self._in_turn)
        return next((name for name in names if name != self._name and name not in self._asked), "")

    def _add_hospital(self) -> None:
        """What was tapped is saved first, since the next taps are for the new hospital."""
        if self._numbers():
            if not self._record_numbers():
                return
            self._asked.add(self._name)
            self._turn_to(self._name)
        add_hospital(self.session, self._turn_to)

    def _save_numbers(self) -> None:
        if not self._numbers() or self._record_numbers():
            self._move_on()

    def _record_numbers(self) -> bool:
        hospital = self.incident.hospitals.get(self._name)
        return self._record(status="open" if hospital and self._reopens(hospital) else None)

    def _flip_divert(self) -> None:
        hospital = self.incident.hospitals.get(self._name)
        if hospital and self._record(status="open" if hospital.on_divert else "divert"):
            self._move_on()

    def _record(self, **answer: Any) -> bool:
        answer |= self._numbers()
        heard = do.SetCapacity(self._name, more=not self._totals, source=bed_source(self.session), **answer)
        return bool(self.do(heard))

    def _move_on(self) -> None:
        if not (following := self._following()):
            self.leave()
            return
        self._asked.add(self._name)
        self._turn_to(following)

    def _turn_to(self, name: str) -> None:
        hospital = self.incident.hospitals.get(name)
        self._name = hospital.name if hospital else name
        for strip in self._strips.values():
            strip.set(None)
        self.refresh()
