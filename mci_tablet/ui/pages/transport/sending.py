"""Recording a departure, with the questions that it may raise. Each takes one tap to answer."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from mci_tablet.errors import NeedsOverride, Objection
from mci_tablet.incident import actions as do
from mci_tablet.incident.transport.actions import OVERRIDE_REASONS, SECOND_TRANSFER
from mci_tablet.incident.transport.boarding import undelivered_trip
from mci_tablet.ui.pages.staging.arrival import ask_agency, ask_which_unit
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Menu, Row

Sending = do.Depart | do.CorrectTrip


def send(session: Session, action: Sending, sent: Callable[[], object] = lambda: None) -> None:
    """`sent` is called once it is recorded."""
    unit = session.incident.units.get(action.unit) if isinstance(action, do.Depart) else None
    if not unit or not unit.open_trip or session.logbook.happened:
        record(session, action, sent)
        return

    def another_unit(agency: str) -> None:
        if session.do(do.StageUnit(unit.name, action.type, agency or None, another=True)):
            record(session, replace(action, unit=unit.call_sign), sent)

    ask_which_unit(
        session, unit, partial(record, session, action, sent), partial(ask_agency, session, unit, another_unit)
    )


def record(session: Session, action: Sending, sent: Callable[[], object]) -> None:
    """As `send`, where it is already settled which unit it is."""
    if session.do(action, override=partial(_ask, session, action, sent)):
        sent()


def _ask(session: Session, action: Sending, sent: Callable[[], object], refusal: NeedsOverride) -> None:
    def answer(title: str, detail: str = "", **changes: object) -> Row:
        return Row(title, detail, partial(record, session, replace(action, **changes), sent))

    load = action.victims if isinstance(action, do.Depart) else action.add
    earlier = undelivered_trip(session.incident, load) if Objection.TRANSPORTED in refusal.objections else None
    if earlier:
        rows = [
            answer("Changed units", "a breakdown, an intercept, a helicopter", earlier_trip="changed-units"),
            answer(f"Was never on {earlier.unit}", "that entry was a mistake", earlier_trip="mistake"),
        ]
        if len(refusal.objections) == 1:
            rows.append(answer(SECOND_TRANSFER, f"on from {earlier.hospital}", override=SECOND_TRANSFER))
        else:
            rows.append(
                Row(SECOND_TRANSFER, f"on from {earlier.hospital}", partial(_ask_why, session, action, sent, refusal))
            )
        detail = f"{earlier.unit} is not reported at {earlier.hospital}."
        session.window.push(Menu(session.window, f"Already left on {earlier.unit}. Which is it?", rows, detail=detail))
    else:
        _ask_why(session, action, sent, refusal)


def _ask_why(session: Session, action: Sending, sent: Callable[[], object], refusal: NeedsOverride) -> None:
    rows = [Row(why, tap=partial(record, session, replace(action, override=why), sent)) for why in OVERRIDE_REASONS]
    if Objection.CONTAMINATED in refusal.objections:
        had_decon = partial(record, session, replace(action, decon=True), sent)
        rows.insert(0, Row("All aboard have had decon", "no override needed", had_decon, tone="plain"))
    session.window.push(Menu(session.window, "Why does it go anyway?", rows, detail=str(refusal)))
