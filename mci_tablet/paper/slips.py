"""A slip for a departing unit: where it goes, how to get there, and who is aboard."""

from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import LABEL, STRONG, Style
from mci_tablet.paper.document import PageProgress, Paper, Pdf, make_pdf
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Styled, TableCell, TableColumn, TableRow, chip, fields, table
from mci_tablet.protocol.terms import Vest
from mci_tablet.reports.radio import antidotes

_COLUMNS = (
    TableColumn("Tag", 1.4),
    TableColumn("Color", 1.15),
    TableColumn("Name, age, sex", 2.3),
    TableColumn("Needs", 1.9),
    TableColumn("Tourniquet", 1.5),
    TableColumn("Antidotes", 2),
)


def draw_slips(paper: Paper, source: Source) -> None:
    """One for each trip, or a blank one while there is none."""
    trips: list[Trip | None] = list(source.incident.trips) if source.incident else []
    for trip in trips or [None]:
        draw_slip(paper, source, trip)


def slip_pdf(source: Source, trip_id: str, progress: PageProgress | None = None) -> Pdf:
    trip = source.incident.trips.get(trip_id) if source.incident else None
    head = source.letterhead(f"Slip for {trip.unit}" if trip else "Transport slip")
    return make_pdf(head, lambda paper: draw_slip(paper, source, trip), progress)


def draw_slip(paper: Paper, source: Source, trip: Trip | None) -> None:
    incident = source.incident
    hospital = incident.hospitals.get(trip.hospital) if incident and trip else None
    paper.sheet("Transport Slip", vest=Vest.TRANSPORT)
    large = Style(18, bold=True)
    unit, destination = (trip.unit, trip.hospital) if trip else (" ", " ")
    row: list[TableCell] = [
        [Styled("Unit", LABEL), Styled(unit, large)],
        [Styled("Hospital", LABEL), Styled(destination, large)],
    ]
    table(paper, [TableColumn(), TableColumn(width=2)], [row], height=40)
    left, eta = (trip.departed.time, f"{trip.eta:%H:%M}" if trip.eta else "") if trip else ("", "")
    address, phone, directions = (hospital.address, hospital.phone, hospital.directions) if hospital else ("", "", "")
    fields(paper, ("Time out", left), ("ETA", eta), ("Address", address, 2.8), ("Phone", phone, 1.2))
    fields(paper, ("Travel instructions", directions), height=2.5 * PENCIL)
    if trip and trip.leg.override:
        fields(paper, ("Sent on an override", trip.leg.override))
    if incident and "contamination" in incident.command.hazards:
        fields(paper, ("Exposure", incident.command.text("agent") or "Unknown agent"))
    paper.heading("Victims aboard")
    rows = _aboard(incident, trip) if incident and trip else []
    table(paper, _COLUMNS, rows, height=1.3 * PENCIL, spare=1 if rows else 6)


def _aboard(incident: Incident, trip: Trip) -> list[TableRow]:
    return [
        [
            Styled(victim.label, STRONG),
            chip(victim.color),
            [victim.name, victim.age_sex, *cells.notes("Do not disclose" if victim.private else "")],
            [cells.needs(victim), Styled(cells.decon(incident, victim), STRONG)],
            Styled(cells.tourniquets(victim), STRONG),
            antidotes(victim),
        ]
        for victim, _ in trip.passengers
    ]
