"""Transport's side questions: another vehicle, victims without a tag, and the reason for an override."""

from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from mci_tablet.incident import actions as do
from mci_tablet.incident.actions.transport import OVERRIDE_REASONS
from mci_tablet.incident.events import name_key
from mci_tablet.incident.units import CARRIERS, Status
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.desk import Desk
from mci_tablet.ui.fields import ColorPrompt, ask_count, ribbon_colors
from mci_tablet.ui.touch import Menu, Row, TextPrompt
from mci_tablet.ui.victim.tags import Met, meet


def pick_vehicle(desk: Desk, done: Callable[[str, str], object]) -> None:
    """Any vehicle, logged or not. `done` gets its name and kind."""
    incident, stage = desk.incident, desk.stage
    kinds = {kind: incident.profile.kind_title(kind) for kind in CARRIERS}

    def named(kind: str) -> None:
        taken = sum(unit.type == kind for unit in incident.units)
        free = next(name for n in range(taken + 1, 10**6) if not incident.units.get(name := f"{kinds[kind]} {n}"))
        if kind in ("police", "private"):  # They will not wait while a name is typed.
            done(free, kind)
        else:
            stage.push(
                TextPrompt(stage, "Unit", lambda name: done(name or free, kind), capitals="words", suggestions=[free])
            )

    rows = [Row(kinds[kind], "not logged", partial(named, kind), tone="plain") for kind in ("police", "private", "bus")]
    logged = [unit for unit in incident.units if unit.type in CARRIERS and unit.status is not Status.DEMOBILIZED]
    rows += [
        Row(unit.name, f"{kinds[unit.type]} · {unit.status.label}", partial(done, unit.name, unit.type))
        for unit in logged
    ]
    rows += [
        Row(kinds[kind], "not logged", partial(named, kind), tone="plain") for kind in ("als", "bls", "air", "other")
    ]
    names = {name_key(unit.name) for unit in logged}
    listed = [each for each in desk.home.settings.units if each.type in CARRIERS and name_key(each.unit) not in names]
    rows += [Row(each.unit, kinds[each.type], partial(done, each.unit, each.type)) for each in listed]
    stage.push(Menu(stage, "Which vehicle?", rows, tile=280))


def pick_untagged(desk: Desk, done: Callable[[do.Aboard, int], object]) -> None:
    """A busload, keyed as a number."""
    stage, colors = desk.stage, ribbon_colors(desk)

    def how_many(aboard: do.Aboard) -> None:
        every = desk.incident.victims.claimable(aboard.ribbon) if aboard.ribbon else 0
        quick = (1, 2, 3, every) if 3 < every <= 999 else (1, 2, 3)
        ask_count(desk, "How many?", partial(done, aboard), quick, most=999)

    def uncounted(color: Color) -> None:
        how_many(do.Aboard(color=None if color is Color.UNKNOWN else color))

    def ribbons(color: Color) -> Row:
        there = desk.incident.tally[color].site
        known = there - desk.incident.victims.claimable(color)
        detail = f"{there} at the site" + (f"; pick {known} on Load" if known else "")
        return Row(f"{color.title()} ribbons", detail, partial(how_many, do.Aboard(ribbon=color)), chip=color)

    rows = [ribbons(color) for color in colors]
    ask_color = partial(ColorPrompt, stage, "What color are they?", [*colors, Color.UNKNOWN], uncounted)
    rows.append(Row("Not counted before", "adds victims", lambda: stage.push(ask_color())))
    stage.push(Menu(stage, "Victims without a tag", rows))


def pick_tag(desk: Desk, done: Callable[[do.Aboard], object], tag: str = "") -> None:
    def met(who: Met) -> None:
        if who.record and who.tag and not desk.do(do.Retag(who.record, who.tag)):
            return
        done(do.Aboard(who.record) if who.record else do.Aboard(who.tag, who.ribbon, who.color))

    meet(desk, "Onto the load", met, tag, "Load")


def send(desk: Desk, action: do.Depart | do.CorrectTrip, sent: Callable[[], object] = lambda: None) -> None:
    """Record a departure. One that needs an override asks for the reason, which is one tap."""

    def ask(objection: str) -> None:
        rows = [
            Row(reason, tap=partial(send, desk, replace(action, override=reason), sent)) for reason in OVERRIDE_REASONS
        ]
        if "decon" in objection and not action.decon:
            had_it = partial(send, desk, replace(action, decon=True), sent)
            rows.insert(0, Row("All aboard have had decon", "no override needed", had_it, tone="plain"))
        desk.stage.push(Menu(desk.stage, "Why does it go anyway?", rows, detail=objection))

    if desk.do(action, override=ask):
        sent()
