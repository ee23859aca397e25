"""Giving names to a hospital's walk-ins and to the uninjured, so that they can be found."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.people import Person
from mci_tablet.incident.log.event import name_key
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.ui.pages.common.fields import ColorPrompt
from mci_tablet.ui.pages.finding.person import record_person
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Menu, Row, TextPrompt, choose


def named_walk_ins(session: Session, hospital: str) -> list[Person]:
    walk_ins = session.incident.people.listed(Listing.WALK_IN)
    return [person for person in walk_ins if name_key(person.place) == name_key(hospital)]


def ask_where_they_walked_in(session: Session) -> None:
    hospitals = [hospital.name for hospital in session.incident.hospitals]
    choose(session.window, "At which hospital?", hospitals, partial(name_walk_in, session), capitals="words")


def name_walk_in(session: Session, hospital: str) -> None:
    """A hospital often gives a number first and names later, and a name must not then use a second bed."""
    window = session.window

    def named(name: str) -> None:
        colors = (*HOSPITAL_COLORS, Color.BLACK)
        window.push(ColorPrompt(window, "Which color?", colors, partial(colored, name)))

    def colored(name: str, color: Color) -> None:
        def record(counted: bool) -> None:
            record_person(session, do.CountWalkIns(hospital, color, name=name, counted=counted))

        known = session.incident.hospitals.get(hospital)
        with_names = sum(person.color is color for person in named_walk_ins(session, hospital))
        if not known or (nameless := known.walk_ins[color] - with_names) <= 0:
            record(False)
            return
        rows = [
            Row("One of those", "the count stays", partial(record, True)),
            Row("One more", "uses another bed", partial(record, False)),
        ]
        window.push(Menu(window, f"{nameless} {color} walked in with no name. Is this one of them?", rows))

    window.push(TextPrompt(window, "Name of the walk-in", named, capitals="words"))


def name_uninjured(session: Session) -> None:
    def named(name: str) -> None:
        record_person(session, do.NameUninjured(name))

    session.window.push(TextPrompt(session.window, "Name of someone uninjured", named, capitals="words", needed=True))
