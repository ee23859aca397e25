"""The rows of Log 4A (Treatment), Log 5B (Transport) and Log 7A (Staging), oldest first.

Listing a log is cheap. The words are worked out by `LogRow.cells`, which a screen calls only for the rows in view.
As on paper, a row that was corrected away stays, marked void. An Undo leaves no row.
"""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter

from msgspec import Struct

from mci_tablet.incident import events as ev
from mci_tablet.incident.command import ticks
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.staging.state import Visit
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.victim import Victim, tag_of
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.reports import cells
from mci_tablet.reports.cells import ReportCell
from mci_tablet.reports.whereabouts import whereabouts

_in_order = attrgetter("stamp.order")


class LogRow(Struct, frozen=True, gc=False):
    """The fields are what a log can be narrowed by."""

    stamp: Stamp
    victim: Victim | None = None
    color: Color | None = None
    unit: str = ""
    hospital: str = ""
    void: str = ""  # Why the row no longer stands.
    keyed_tag: str | None = None  # On a void row whose victim may be gone from the record.

    def cells(self, incident: Incident) -> dict[str, ReportCell]:
        """By column key. A log's sheet and the workbook each pick their columns from these."""
        raise NotImplementedError

    def _person(self, incident: Incident) -> dict[str, ReportCell]:
        if victim := self.victim:
            row, child = cells.person(incident, victim), "child" if incident.is_child(victim) else ""
            return row | {
                "tag": row["tag"].with_notes("responder" if victim.responder else ""),
                "age_sex": row["age_sex"].with_notes(child if victim.age is None else ""),
            }
        return {"tag": ReportCell(self.keyed_tag or cells.NO_TAG, value=self.keyed_tag or ""), "name": ReportCell()}


class TreatmentRow(LogRow, frozen=True):
    def cells(self, incident: Incident) -> dict[str, ReportCell]:
        row = {**self._person(incident), "time_in": cells.time(self.stamp)}
        row["name"] = row["name"].with_notes(self.void)
        if victim := self.victim:
            row["color"] = cells.color_now(victim)
            row["tag"] = row["tag"].with_notes("child" if incident.is_child(victim) else "")  # It has no age column.
            row["name"] = row["name"].with_notes(_time_away(incident, victim))
            where = whereabouts(incident, victim)
            if victim.place is not Place.TREATMENT or victim.morgue:
                row["name"] = row["name"].with_notes(where.place)
            else:
                row["name"] = row["name"].with_notes(where.group)
        return row


class TransportRow(LogRow, frozen=True):
    """Its color is the victim's on leaving."""

    trip: Trip | None = None  # None once the departure is struck out.

    def cells(self, incident: Incident) -> dict[str, ReportCell]:
        row = self._person(incident) | {
            "color": cells.color(self.color or Color.UNKNOWN),
            "unit": ReportCell(self.unit),
            "hospital": ReportCell(self.hospital),
            "injuries": ReportCell(self.victim.injuries if self.victim else ""),
            "time_out": cells.time(self.stamp),
        }
        row["name"] = row["name"].with_notes(self.void)
        if self.void or not (trip := self.trip) or not (victim := self.victim):
            return row
        if victim.color is not self.color:
            row["color"] = row["color"].with_notes("died" if victim.color is Color.BLACK else f"now {victim.color}")
        row["name"] = row["name"].with_notes(
            passenger_outcome(incident, trip, victim), _taken_over(incident, trip, victim)
        )
        if victim is trip.passengers[0].victim:
            row["name"] = row["name"].with_notes(*_trip_remarks(incident, trip))
        return row | {
            "unit": _with_changes(trip, attrgetter("unit")),
            "hospital": _with_changes(trip, attrgetter("hospital")),
            "arrived": cells.time(trip.arrived),
            "override": ReportCell(trip.leg.override),
        }


class StagingRow(LogRow, frozen=True):
    visit: Visit | None = None  # None once the arrival is struck out.

    def cells(self, incident: Incident) -> dict[str, ReportCell]:
        row = {"unit": ReportCell(self.unit), "arrived": cells.time(self.stamp)}
        if not (visit := self.visit):
            return row | {"assigned": ReportCell(notes=(self.void,))}
        unit, title = visit.unit, incident.profile.kind_title
        history = incident.units.ledger.of(unit.key)
        said = [logged.event for logged in history if isinstance(logged.event, ev.UnitDescribed)]
        return row | {
            "agency": cells.corrected(unit.agency, (each.agency for each in said)),
            "officer": cells.corrected(unit.officer, (each.officer for each in said)),
            "type": cells.corrected(title(unit.type), (title(each.type) for each in said if each.type)),
            "assigned": cells.time(visit.assigned).with_notes(visit.to),
            "assigned_to": ReportCell(visit.to),
        }


def treatment_log(incident: Incident) -> list[TreatmentRow]:
    # Each index is in order already, so the sort only merges them.
    indexes = (incident.victims.in_order(color, place, _time_in) for color in Color for place in Place)
    rows = [TreatmentRow(v.admitted, v, v.color) for victims in indexes for v in victims if v.admitted]
    for made, event, why in _struck_out(incident, ev.Admitted):
        rows.append(TreatmentRow(made, void=why, keyed_tag=tag_of(event.victim)))
    return sorted([*rows, *_taken_out_of_treatment(incident)], key=_in_order)


def transport_log(incident: Incident) -> list[TransportRow]:
    rows = []
    for trip in incident.trips.including_cancelled:
        left, unit, hospital = trip.departed, trip.unit, trip.hospital
        for passenger in trip.passengers:
            rows.append(TransportRow(left, passenger.victim, passenger.color, unit, hospital, trip=trip))
        for passenger in trip.taken_off:
            why = "Taken off" if trip.passengers else "Cancelled"
            rows.append(TransportRow(left, passenger.victim, passenger.color, unit, hospital, why, trip=trip))
    departures = {event.trip: event for _, event, _ in _struck_out(incident, ev.Departed)}
    for made, load, why in _struck_out(incident, ev.Loaded):
        if leg := departures.get(load.trip):
            rows.append(
                TransportRow(made, None, load.color, leg.unit, leg.hospital, void=why, keyed_tag=tag_of(load.victim))
            )
    return sorted(rows, key=_in_order)


def _taken_over(incident: Incident, trip: Trip, victim: Victim) -> str:
    """So that the row of a change of units does not read as one more victim leaving the scene."""
    for first in filter(None, map(incident.trips.get, trip.took_over)):
        if (boarding := first.changed_units.get(victim.key)) and boarding.trip == trip.id:
            return f"From {first.unit}"
    return ""


def passenger_outcome(incident: Incident, trip: Trip, victim: Victim) -> str:
    """Why someone who left on this trip is no longer with it, if so."""
    if (boarding := trip.changed_units.get(victim.key)) and (later := incident.trips.get(boarding.trip)):
        return f"Changed to {later.unit} {later.departed.time}"
    if victim.place is not Place.TRANSPORTED or (victim.returned and trip.departed.order < victim.returned.order):
        return "Brought back"
    return ""


def staging_log(incident: Incident) -> list[StagingRow]:
    rows = [StagingRow(visit.arrived, unit=visit.unit.name, visit=visit) for visit in incident.units.visits]
    rows += (StagingRow(made, unit=event.unit, void=why) for made, event, why in _struck_out(incident, ev.UnitStaged))
    return sorted(rows, key=_in_order)


LOGS: dict[str, Callable[[Incident], Sequence[LogRow]]] = {"4A": treatment_log, "5B": transport_log, "7A": staging_log}


def _time_away(incident: Incident, victim: Victim) -> str:
    """Their last absence, such as "Released 17:02, back 17:05". Their row has only the time that they first came in."""
    if not victim.returned:
        return ""
    left = ""
    boarded = {boarding.trip for boarding in victim.boardings}
    for logged in victim.history:
        event, stamp = logged.event, logged.stamp
        if stamp.order >= victim.returned.order:
            break
        if isinstance(event, ev.Released):
            left = f"Released {stamp.time}"
        elif isinstance(event, ev.Loaded) and event.trip in boarded and (trip := incident.trips.get(event.trip)):
            left = f"Left on {trip.unit} {trip.departed.time}"
    return f"{left or 'Left'}, back {victim.returned.time}"


def _time_in(victim: Victim) -> tuple[object, str]:
    return victim.admitted.order if victim.admitted else (), victim.key


def _struck_out(incident: Incident, kind: type[ev.E]) -> Iterator[tuple[Stamp, ev.E, str]]:
    """Each event of this kind that a correction struck: when it was made, the event, and the words for its row."""
    strikes = {logged.event.entry: logged.stamp for logged in incident.ledger(ev.Struck).of() if not logged.event.undo}
    for entry, strike in strikes.items():
        if entry in incident.struck:
            for event in incident.entries[entry].events:
                if isinstance(event, kind):
                    yield incident.stamps[entry], event, f"Struck out {strike.time}"


def _taken_out_of_treatment(incident: Incident) -> Iterator[TreatmentRow]:
    """Void rows for those who were logged in, and then withdrawn or moved back to the site."""
    corrections = (*incident.every(ev.Withdrawn), *incident.every(ev.MovedBack))
    for key in dict.fromkeys(logged.event.victim for logged in corrections):
        victim, history = incident.victims.get(key), incident.victims.ledger.of(key)
        came = next((logged.stamp for logged in history if isinstance(logged.event, ev.Admitted)), None)
        if came and not (victim and victim.admitted):
            why = "Moved back to the site" if victim else "Entered in error"
            yield TreatmentRow(came, void=why, keyed_tag=tag_of(key))


def _with_changes(trip: Trip, part: Callable[[ev.Departed], str]) -> ReportCell:
    """A trip's unit or hospital, with the earlier ones and when it last changed."""
    now = part(trip.leg)
    cell = cells.corrected(now, (part(leg.event) for leg in trip.legs))
    if not cell.replaced:
        return cell
    last_other = max(number for number, leg in enumerate(trip.legs) if part(leg.event) != now)
    change = trip.legs[last_other + 1]
    return cell.with_notes(f"{'Diverted' if change.event.diverted else 'Corrected'} {change.stamp.time}")


def _trip_remarks(incident: Incident, trip: Trip) -> Iterator[str]:
    """Said once for a trip, on its first row."""
    if trip.leg.override:
        yield f"Override: {trip.leg.override}"
    receipts: tuple[ticks.Receipt, ...] = ("transport", "ambulance")
    if kept := [which for which in receipts if incident.command.ticked(ticks.receipt(trip.id, which))]:
        yield f"Receipts: {', '.join(kept)}"
