"""One hospital: its numbers with their age and source, divert, walk-ins and details."""

from collections.abc import Callable
from functools import partial
from typing import Any

from mci_tablet.incident import actions as do
from mci_tablet.incident.choices import BED_SOURCES
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.text import by_color, capitalized
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.ui.pages.common.fields import (
    ColorPrompt,
    ask_count,
    joined,
    minutes,
    number_field,
    text_field,
)
from mci_tablet.ui.pages.finding.naming import name_walk_in, named_walk_ins
from mci_tablet.ui.pages.finding.person import PersonPage
from mci_tablet.ui.pages.medcomm.services import HospitalServicesPage
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import ListPage
from mci_tablet.ui.shell.session import Session, listing
from mci_tablet.ui.widgets import Button, NumberPrompt, Row, TextPrompt, choose, field


def bed_source(session: Session) -> str:
    return session.memory[Memo.SOURCE]


def source_button(session: Session) -> Button:
    def picked(source: str) -> None:
        session.memory[Memo.SOURCE] = source
        button.set(hint=bed_source(session))

    button = Button(
        "Source",
        partial(choose, session.window, "Who gives the numbers?", BED_SOURCES, picked),
        bed_source(session) or "not said",
        font_size=22,
    )
    return button


def key_number(session: Session, hospital: Hospital, color: Color) -> None:
    def keyed(number: int | None) -> None:
        numbers: dict[str, Any] = {color: number}
        session.do(do.SetCapacity(hospital.name, source=bed_source(session), **numbers))

    detail = f"Its total for the incident. {hospital.used(color)} are used." if hospital.used(color) else ""
    title, now = f"{hospital.name}: how many {color}?", hospital.can_take(color)
    prompt = NumberPrompt(session.window, title, keyed, now, quick=(10, 12, 15, 20, 25, 30), detail=detail)
    prompt.tools.append(source_button(session))
    session.window.push(prompt)


def add_hospital(session: Session, added: Callable[[str], object] = lambda _: None) -> None:
    """One from the tablet's directory comes with what is known of it. Any other is asked about its services."""
    listed = (each for each in session.data_folder.settings.hospitals if not session.incident.hospitals.get(each.name))
    directory = {each.name: each for each in listed}

    def named(name: str) -> None:
        if not session.do(listing(directory[name]) if name in directory else do.ListHospital(name)):
            return
        added(name)
        if name not in directory:
            session.window.push(HospitalServicesPage(session, name))

    prompt = partial(TextPrompt, session.window, "Name of the hospital", named)
    session.window.push(prompt(suggestions=directory, capitals="words", needed=True))


class HospitalPage(ListPage):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name, "This hospital is off the sheet.", tile=370, height=84)
        self._name = name

    def rows(self) -> list[Row]:
        if not (hospital := self.incident.hospitals.get(self._name)):
            return []
        session, change, divert = self.session, partial(do.ListHospital, hospital.name), hospital.on_divert
        flip = do.SetCapacity(hospital.name, status="open" if divert else "divert", source=bed_source(session))
        named = named_walk_ins(session, hospital.name)
        return [
            *(self._number(hospital, color) for color in HOSPITAL_COLORS),
            Row("On divert", f"since {divert.time}" if divert else "", self.does(flip), tick=bool(divert)),
            Row(
                "No change", "heard from just now", self.does(do.SetCapacity(hospital.name, source=bed_source(session)))
            ),
            field("Walk-ins", by_color(hospital.walk_ins), self._walk_ins, "None"),
            Row(
                "Name a walk-in", f"{len(named)} named" if named else "", partial(name_walk_in, session, hospital.name)
            ),
            field("Services", capitalized(hospital.services_in_words), self.opens(HospitalServicesPage, hospital.name)),
            number_field(session, "Minutes by ground", hospital.minutes, change, 1440, ""),
            number_field(session, "Minutes by air", hospital.air_minutes, lambda n: change(air_minutes=n), 1440, ""),
            text_field(session, "Phone", hospital.phone, lambda text: change(phone=text)),
            text_field(session, "Address", hospital.address, lambda text: change(address=text), capitals="words"),
            text_field(session, "Directions", hospital.directions, lambda text: change(directions=text)),
            Row("Take off the sheet", tap=self.does(change(listed=False))),
            *(Row(person.label, "walked in", self.opens(PersonPage, person.key)) for person in named),
        ]

    def _number(self, hospital: Hospital, color: Color) -> Row:
        heard, tap = hospital.numbers.get(color), partial(key_number, self.session, hospital, color)
        if not heard:
            return Row("Not asked", f"{hospital.sent[color]} sent", tap, chip=color)
        detail = joined(f"{minutes(self.session, heard.stamp)} ago", heard.source)
        return Row(f"Can take {heard.number} ({hospital.left(color)} left)", detail, tap, chip=color)

    def _walk_ins(self) -> None:
        def picked(color: Color) -> None:
            title = f"How many more {color} walked in?"
            ask_count(self.session, title, lambda n: self.do(do.CountWalkIns(self._name, color, n)))

        self.push(ColorPrompt(self.touch_window, "Walk-ins of which color?", HOSPITAL_COLORS, picked))
