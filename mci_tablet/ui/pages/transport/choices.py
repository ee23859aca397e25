"""Transport's side questions: another vehicle, victims without a tag, and the reason for an override."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from mci_tablet.errors import NeedsOverride, Objection
from mci_tablet.incident import actions as do
from mci_tablet.incident.events import name_key
from mci_tablet.incident.staging.state import CARRIERS, UnitStatus
from mci_tablet.incident.transport.actions import OVERRIDE_REASONS
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.common.fields import ColorPrompt, ask_count, ribbon_colors
from mci_tablet.ui.pages.victim.tags import Identified, ask_who
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Menu, Row, TextPrompt


def pick_vehicle(session: Session, done: Callable[[str, str], object]) -> None:
    """Any vehicle, logged or not. `done` gets its name and kind."""
    incident, window = session.incident, session.window
    kinds = {kind: incident.profile.kind_title(kind) for kind in CARRIERS}

    def named(kind: str) -> None:
        taken = sum(unit.type == kind for unit in incident.units)
        free = next(name for n in range(taken + 1, 10**6) if not incident.units.get(name := f"{kinds[kind]} {n}"))
        if kind in ("police", "private"):  # They will not wait while a name is typed.
            done(free, kind)
        else:
            window.push(
                TextPrompt(window, "Unit", lambda name: done(name or free, kind), capitals="words", suggestions=[free])
            )

    rows = [Row(kinds[kind], "not logged", partial(named, kind), tone="plain") for kind in ("police", "private", "bus")]
    logged = [unit for unit in incident.units if unit.type in CARRIERS and unit.status is not UnitStatus.DEMOBILIZED]
    rows += [
        Row(unit.name, f"{kinds[unit.type]} · {unit.status.label}", partial(done, unit.name, unit.type))
        for unit in logged
    ]
    rows += [
        Row(kinds[kind], "not logged", partial(named, kind), tone="plain") for kind in ("als", "bls", "air", "other")
    ]
    names = {name_key(unit.name) for unit in logged}
    listed = [
        each
        for each in session.data_folder.settings.units
        if each.type in CARRIERS and name_key(each.unit) not in names
    ]
    rows += [Row(each.unit, kinds[each.type], partial(done, each.unit, each.type)) for each in listed]
    window.push(Menu(window, "Which vehicle?", rows, tile=280))


def pick_untagged(session: Session, done: Callable[[do.LoadItem, int], object]) -> None:
    """A busload, keyed as a number."""
    window, colors = session.window, ribbon_colors(session)

    def how_many(aboard: do.LoadItem) -> None:
        every = session.incident.victims.claimable(aboard.ribbon) if aboard.ribbon else 0
        quick = (1, 2, 3, every) if 3 < every <= 999 else (1, 2, 3)
        ask_count(session, "How many?", partial(done, aboard), quick, most=999)

    def uncounted(color: Color) -> None:
        how_many(do.LoadItem(color=None if color is Color.UNKNOWN else color))

    def ribbons(color: Color) -> Row:
        there = session.incident.tally[color].site
        known = there - session.incident.victims.claimable(color)
        detail = f"{there} at the site" + (f"; pick {known} on Load" if known else "")
        return Row(f"{color.title()} ribbons", detail, partial(how_many, do.LoadItem(ribbon=color)), chip=color)

    rows = [ribbons(color) for color in colors]
    ask_color = partial(ColorPrompt, window, "What color are they?", [*colors, Color.UNKNOWN], uncounted)
    rows.append(Row("Not counted before", "adds victims", lambda: window.push(ask_color())))
    window.push(Menu(window, "Victims without a tag", rows))


def pick_tag(session: Session, done: Callable[[do.LoadItem], object], tag: str = "") -> None:
    def met(who: Identified) -> None:
        if who.record and who.tag and not session.do(do.Retag(who.record, who.tag)):
            return
        done(do.LoadItem(who.record) if who.record else do.LoadItem(who.tag, who.ribbon, who.color))

    ask_who(session, "Onto the load", met, tag, "Load")


def send(session: Session, action: do.Depart | do.CorrectTrip, sent: Callable[[], object] = lambda: None) -> None:
    """Record a departure. One that needs an override asks for the reason, which is one tap."""

    def ask(refusal: NeedsOverride) -> None:
        rows = [
            Row(reason, tap=partial(send, session, replace(action, override=reason), sent))
            for reason in OVERRIDE_REASONS
        ]
        if Objection.CONTAMINATED in refusal.objections and not action.decon:
            had_it = partial(send, session, replace(action, decon=True), sent)
            rows.insert(0, Row("All aboard have had decon", "no override needed", had_it, tone="plain"))
        session.window.push(Menu(session.window, "Why does it go anyway?", rows, detail=str(refusal)))

    if session.do(action, override=ask):
        sent()
