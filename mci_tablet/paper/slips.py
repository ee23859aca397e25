"""A slip for a departing unit: where it goes, how to get there, and who is aboard."""

from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import LABEL, STRONG, Style
from mci_tablet.paper.document import PageProgress, Paper, Pdf, make_pdf
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Styled, TableCell, TableColumn, TableRow, chip, fields, table
from mci_tablet.protocol.terms import Vest
from mci_tablet.reports import care
from mci_tablet.reports import cells as report_cells
from mci_tablet.reports.care import antidotes
from mci_tablet.reports.logs import passenger_outcome

_COLUMNS = (
    TableColumn("Tag", 1.3),
    TableColumn("Color", 1.15),
    TableColumn("Name, age, sex", 2),
    TableColumn("Injuries and needs", 2.8),
    TableColumn("Tourniquet", 1.4),
    TableColumn("Antidotes", 1.6),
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
    left = trip.departed.time if trip else ""
    eta = incident.calendar.time(trip.eta) if incident and trip and trip.eta else ""
    address, phone, directions = (hospital.address, hospital.phone, hospital.directions) if hospital else ("", "", "")
    fields(paper, ("Time out", left), ("ETA", eta), ("Address", address, 2.8), ("Phone", phone, 1.2))
    fields(paper, ("Travel instructions", directions), height=2.5 * PENCIL)
    if trip and trip.leg.override:
        fields(paper, ("Sent on an override", trip.leg.override))
    if incident and "contamination" in incident.command.hazards:
        fields(paper, ("Exposure", incident.command.text("agent") or "Unknown agent"))
    paper.heading("Victims aboard")
    rows = [_passenger(incident, trip, each.victim) for each in trip.passengers] if incident and trip else []
    table(paper, _COLUMNS, rows, height=1.3 * PENCIL, spare=1 if rows else 6)


def _passenger(incident: Incident, trip: Trip, victim: Victim) -> TableRow:
    person = report_cells.person(incident, victim)
    marks = Styled(" · ".join(care.marks(incident, victim)), STRONG)
    return [
        [Styled(person["tag"].text, STRONG), *cells.notes(passenger_outcome(incident, trip, victim))],
        chip(victim.color),
        [*cells.printed(person["name"]._replace(replaced=())), victim.age_sex],
        [marks, *care.findings(victim), care.needs(victim), Styled(care.decon(incident, victim), STRONG)],
        Styled(care.tourniquets(victim), STRONG),
        antidotes(victim),
    ]
