"""Logs 4A, 5B and 7A."""

from collections.abc import Callable, Iterator
from operator import itemgetter
from typing import get_args

from mci_tablet.incident import events as ev
from mci_tablet.incident.command import ticks
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.victim import Victim, tag_of
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import STRONG
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import Piece, Styled, TableColumn, chip, note, struck, table

SPARE = 5  # Blank rows that always follow, so that a crew can carry on by hand.
LogCells = dict[str, list[Piece]]
Lines = Iterator[tuple[Stamp, LogCells]]


def draw_log(paper: Paper, source: Source, number: str) -> None:
    sheet, incident = source.profile.sheets[number], source.incident
    paper.sheet(sheet.title, sheet.label, sheet.vest, counted=bool(incident))
    lines = [(stamp.order, line) for stamp, line in _LINES[number](incident)] if incident and number in _LINES else []
    rows = ([line.get(column.key, "") for column in sheet.columns] for _, line in sorted(lines, key=itemgetter(0)))
    columns = [TableColumn(column.title, column.width) for column in sheet.columns]
    table(paper, columns, rows, height=19, spare=0 if paper.bound else SPARE, fill=True)


def _void(why: str, beside: str, **texts: str) -> LogCells:
    """A row that no longer stands."""
    line: LogCells = {key: [struck(text)] for key, text in texts.items()}
    line.setdefault(beside, []).append(note(why))
    return line


def _treatment(incident: Incident) -> Lines:
    for victim in incident.victims:
        if victim.admitted:
            changed = victim.first_color is not victim.color
            yield (
                victim.admitted,
                {
                    "tag": cells.tag(incident, victim),
                    "color": [chip(victim.color), *cells.notes(f"first {victim.first_color}" if changed else "")],
                    "sex": [*cells.was(victim, "sex"), victim.sex],
                    "time_in": cells.time(incident, victim.admitted),
                    "name": [*cells.name(victim), *cells.notes(victim.group, _outcome(victim))],
                },
            )
    void = [
        (made, event.victim, f"Struck out {by.time}") for made, event, by in cells.struck_out(incident, ev.Admitted)
    ]
    for key in incident.victims.ledger.subjects():
        facts, standing = incident.victims.ledger.of(key), incident.victims.get(key)
        came = next((logged.stamp for logged in facts if isinstance(logged.event, ev.Admitted)), None)
        if came and not (standing and standing.admitted):
            void.append((came, key, "Moved back to the site" if standing else "Entered in error"))
    for made, key, why in void:
        yield made, _void(why, "name", tag=tag_of(key) or "No tag", time_in=made.time)


def _outcome(victim: Victim) -> str:
    if victim.released and not victim.boardings:
        return f"Released {victim.released.stamp.time}"
    return "Temporary morgue" if victim.morgue else ""


def _transport(incident: Incident) -> Lines:
    for trip in incident.trips.including_cancelled:
        route, first = _route(incident, trip), True
        for victim, color in trip.passengers:
            line: LogCells = {
                "color": [chip(color)],
                "age_sex": cells.age_sex(victim),
                "tag": cells.tag(incident, victim),
            }
            remarks = _remarks(incident, trip) if first else []
            yield trip.departed, {**route, **line, "name": [*cells.name(victim), *remarks]}
            first = False
        for victim, color in trip.taken_off:
            texts = {"color": color.title(), "age_sex": victim.age_sex, "tag": victim.label, "name": victim.name}
            why = "Taken off this trip" if trip.passengers else "Trip cancelled"
            yield trip.departed, _void(why, "name", **_left(trip.leg, trip.departed), **texts)
    legs = {event.trip: event for _, event, _ in cells.struck_out(incident, ev.Departed)}
    for made, load, by in cells.struck_out(incident, ev.Loaded):
        if load.trip in legs:
            texts = {"color": load.color.title(), "tag": tag_of(load.victim) or "No tag"}
            yield made, _void(f"Struck out {by.time}", "name", **_left(legs[load.trip], made), **texts)


def _left(leg: ev.Departed, at: Stamp) -> dict[str, str]:
    return {"hospital": leg.hospital, "unit": leg.unit, "time_out": at.time}


def _route(incident: Incident, trip: Trip) -> LogCells:
    line: LogCells = {"time_out": cells.time(incident, trip.departed)}
    for field in ("hospital", "unit"):
        now = getattr(trip, field)
        line[field] = [*cells.replaced((getattr(leg.event, field) for leg in trip.legs), now), now]
        earlier = [n for n, leg in enumerate(trip.legs) if getattr(leg.event, field) != now]
        if earlier:
            change = trip.legs[earlier[-1] + 1]
            line[field].append(note(f"{'Diverted' if change.event.diverted else 'Corrected'} {change.stamp.time}"))
    return line


def _remarks(incident: Incident, trip: Trip) -> list[Piece]:
    """Said once for a trip, on its first row."""
    kept = [kind for kind in get_args(ticks.Receipt) if incident.command.ticked(ticks.receipt(trip.id, kind))]
    return cells.notes(
        trip.leg.override and f"Override: {trip.leg.override}", f"Receipts: {', '.join(kept)}" if kept else ""
    )


def _staging(incident: Incident) -> Lines:
    for visit in incident.units.visits:
        unit = visit.unit
        facts = incident.units.ledger.of(ev.name_key(unit.name))
        said = [logged.event for logged in facts if isinstance(logged.event, ev.UnitDescribed)]
        kinds = (incident.profile.kind_title(one.type or "") for one in said)
        title = incident.profile.kind_title(unit.type)
        yield (
            visit.arrived,
            {
                "unit": [Styled(unit.name, STRONG)],
                "agency": [*cells.replaced((one.agency for one in said), unit.agency), unit.agency],
                "officer": [*cells.replaced((one.officer for one in said), unit.officer), unit.officer],
                "type": [*cells.replaced(kinds, title), title],
                "arrived": cells.time(incident, visit.arrived),
                "assigned": [*cells.time(incident, visit.assigned), *cells.notes(visit.to)],
            },
        )
    for made, event, by in cells.struck_out(incident, ev.UnitStaged):
        yield made, _void(f"Struck out {by.time}", "assigned", unit=event.unit, arrived=made.time)


_LINES: dict[str, Callable[[Incident], Lines]] = {"4A": _treatment, "5B": _transport, "7A": _staging}
