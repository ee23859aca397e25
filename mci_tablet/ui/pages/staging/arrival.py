"""Logging a unit into Staging, and asking which unit it is where two may share a call sign."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from mci_tablet.incident import actions as do
from mci_tablet.incident.staging.state import Unit
from mci_tablet.incident.text import plural
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Menu, Row, Tap, choose


def stage(session: Session, arrival: do.StageUnit, staged: Callable[[], object] = lambda: None) -> None:
    """`staged` is called once it is recorded."""

    def record(action: do.StageUnit) -> None:
        if session.do(action):
            staged()

    def another_unit(known: Unit) -> None:
        another = replace(arrival, another=True, type=arrival.type or known.type)
        if arrival.agency and arrival.agency != known.agency:
            record(another)
        else:
            ask_agency(session, known, lambda agency: record(replace(another, agency=agency)))

    if known := arrival.may_be_another(session.incident):
        ask_which_unit(session, known, partial(record, replace(arrival, another=False)), partial(another_unit, known))
    else:
        record(arrival)


def ask_which_unit(session: Session, known: Unit, same: Tap, another: Tap) -> None:
    if trip := known.open_trip:
        detail = f"It left at {trip.departed.time} for {trip.hospital}, with {plural(len(trip.aboard), 'victim')}."
        rows = [Row("It is back", "that trip is over", same)]
    else:
        detail = joined(known.agency, f"{known.status.label} since {known.since.time}".capitalize())
        rows = [Row("The same unit", tap=same)]
    rows.append(Row(f"Another {known.call_sign}", "of another agency", another))
    session.window.push(Menu(session.window, f"Is this the same {known.call_sign}?", rows, detail=detail))


def ask_agency(session: Session, known: Unit, done: Callable[[str], object]) -> None:
    """Of a second unit with the call sign of `known`, so that the two can be told apart by radio."""
    agencies = (unit.agency for unit in (*session.incident.units, *session.data_folder.settings.units))
    others = [agency for agency in agencies if agency != known.agency]
    choose(session.window, f"Which agency's {known.call_sign}?", others, done, unknown="Not known", capitals="words")
