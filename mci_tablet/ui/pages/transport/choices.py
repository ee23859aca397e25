"""Transport's side questions: which vehicle, which hospital, and victims with a new tag or none."""

from collections.abc import Callable, Collection
from functools import partial
from itertools import count

from mci_tablet.incident import actions as do
from mci_tablet.incident.events import name_key
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.staging.state import CARRIERS
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.ui.pages.common.fields import ColorPrompt, ask_count, joined, ribbon_colors
from mci_tablet.ui.pages.victim.tags import Identified, Purpose, ask_who
from mci_tablet.ui.shell.session import Session, listing
from mci_tablet.ui.widgets import Menu, Row, TextPrompt


def pick_vehicle(
    session: Session,
    done: Callable[[str, str], object],
    title: str = "Which vehicle?",
    but_not: str = "",
    logged_first: bool = False,
) -> None:
    """Any vehicle, logged or not. `done` gets its name and kind."""
    incident, window, kind_title = session.incident, session.window, session.incident.profile.kind_title

    def name_it(kind: str) -> None:
        of_that_kind = sum(unit.type == kind for unit in incident.units)
        numbered = (f"{kind_title(kind)} {number}" for number in count(of_that_kind + 1))
        unused = next(name for name in numbered if not incident.units.get(name))
        if kind in ("police", "private"):  # They will not wait while a name is typed.
            done(unused, kind)
            return

        def typed(name: str) -> None:
            done(name or unused, kind)

        window.push(TextPrompt(window, "Unit", typed, capitals="words", suggestions=[unused]))

    def not_logged(*kinds: str) -> list[Row]:
        return [Row(kind_title(kind), "not logged", partial(name_it, kind), tone="plain") for kind in kinds]

    logged = [
        Row(unit.name, joined(kind_title(unit.type), unit.status.label), partial(done, unit.name, unit.type))
        for unit in sorted(incident.units, key=lambda unit: not unit.on_scene)
        if unit.type in CARRIERS and not unit.stood_down and unit.name != but_not
    ]
    in_directory = [
        Row(each.unit, kind_title(each.type), partial(done, each.unit, each.type))
        for each in session.data_folder.settings.units
        if each.type in CARRIERS and not incident.units.get(each.unit)
    ]
    passing = not_logged("police", "private", "bus")
    rows = [
        *(logged + passing if logged_first else passing + logged),
        *not_logged("als", "bls", "air", "other"),
        *in_directory,
    ]
    window.push(Menu(window, title, rows, tile=280))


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
        detail = f"{there} at the site" + (f"; pick {known} from the list" if known else "")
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

    ask_who(session, "Onto the load", met, tag, Purpose.LOAD)


def type_hospital(session: Session, done: Callable[[str], object]) -> None:
    """One from the tablet's directory is put on the sheet, with all that is known of it."""
    directory = {name_key(each.name): each for each in session.data_folder.settings.hospitals}

    def typed(name: str) -> None:
        listed = None if session.incident.hospitals.get(name) else directory.get(name_key(name))
        if not listed or session.do(listing(listed)):
            done(name)

    names = [*(each.name for each in session.incident.hospitals), *(each.name for each in directory.values())]
    session.window.push(TextPrompt(session.window, "Hospital", typed, suggestions=names, capitals="words", needed=True))


def travel_and_beds(hospital: Hospital, colors: Collection[Color]) -> str:
    """Such as "12 min · R 2, Y 4 left". With no `colors`, the beds of all three."""
    asked = [color for color in HOSPITAL_COLORS if color in hospital.numbers and (color in colors or not colors)]
    beds = ", ".join(f"{color.letter} {hospital.left(color)}" for color in asked)
    if hospital.minutes is None and not beds:
        return "time and beds not known"
    travel = "time not known" if hospital.minutes is None else f"{hospital.minutes} min"
    return joined(travel, f"{beds} left" if beds else "beds not known", hospital.worsened_words)


def hospital_row(
    hospital: Hospital, colors: Collection[Color], picked: Callable[[str], object], warning: str = ""
) -> Row:
    """A hospital to send victims of these colors to."""
    full = any(left is not None and left <= 0 for left in map(hospital.left, colors))
    if hospital.on_divert:
        detail = f"On divert since {hospital.on_divert.time}"
    else:
        detail = joined(warning, travel_and_beds(hospital, colors))
    return Row(
        hospital.name, detail, partial(picked, hospital.name), urgent=full or bool(hospital.on_divert or warning)
    )
