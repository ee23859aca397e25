"""The post-incident analysis: the figures worked out, and room for lessons."""

from collections import Counter

from mci_tablet.incident import events as ev
from mci_tablet.incident.command import ticks
from mci_tablet.incident.command.state import CLOSING_STEPS
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import SMALL, STRONG
from mci_tablet.paper.document import Paper
from mci_tablet.paper.packet.front import draw_signatures
from mci_tablet.paper.table import PENCIL, Styled, TableColumn, TableRow, chip, table, tick
from mci_tablet.protocol.terms import URGENCY, Color
from mci_tablet.reports.figures import Figures, middle, minutes

_WAIVED = {
    "divert": "hospital on divert",
    "contaminated": "before decon",
    "black": "black",
    "transported": "second trip",
}


def draw_analysis(paper: Paper, figures: Figures) -> None:
    paper.sheet("Post-Incident Analysis")
    for draw in (_milestones, _waits, _retriages, _overrides, _turnaround, _closing):
        draw(paper, figures)
    paper.make_room(560)
    for title in ("What went well", "What to do differently"):
        paper.heading(title, keep=4 * PENCIL)
        paper.y -= 8
        paper.lines(5)
    paper.heading("Lessons to act on", keep=4 * PENCIL)
    table(paper, [TableColumn("Action", 5), TableColumn("Who", 2), TableColumn("By when", 1.3)], spare=4)
    paper.y += 14
    draw_signatures(paper)


def _milestones(paper: Paper, figures: Figures) -> None:
    incident = figures.incident
    trips, reports, reds = list(incident.trips), incident.command.reports.of(), incident.tally[Color.RED].on_scene
    moments = {
        f"First count to {incident.profile.dispatch}": reports[0].stamp if reports else None,
        "First victim into Treatment": incident.first(ev.Admitted),
        "First red away": figures.first_red,
        "Last red away" + (f" ({reds} still on scene)" if reds else ""): figures.last_red,
        "Latest departure": trips[-1].departed if trips else None,
        "Incident closed": incident.command.closed,
    }
    paper.heading(f"Milestones, from the opening at {incident.opened.time}")
    rows: list[TableRow] = [
        [what, cells.time(incident, stamp) or "–", Styled(minutes(figures.since_opening(stamp)), STRONG)]
        for what, stamp in moments.items()
    ]
    table(
        paper, [TableColumn("Milestone", 4), TableColumn("Time", 1, "center"), TableColumn("After", 1, "center")], rows
    )


def _waits(paper: Paper, figures: Figures) -> None:
    paper.heading("Wait on scene, by color on leaving", keep=90)
    rows: list[TableRow] = []
    for color in figures.incident.colors:
        waits = figures.waits(color)
        if waits or color is not Color.BLACK:
            times = Styled(minutes(middle(waits)), STRONG), minutes(max(waits, default=None))
            rows.append([chip(color), str(len(waits)), *times, str(figures.incident.tally[color].on_scene)])
    titles = ("Transported", "Median wait", "Longest wait", "Still on scene")
    table(paper, [TableColumn("Color"), *(TableColumn(title, 1, "center") for title in titles)], rows)
    paper.y += 2
    paper.text("From being counted to leaving. A tag is taken to have worn the oldest ribbon of its color.", SMALL)


def _retriages(paper: Paper, figures: Figures) -> None:
    changes = Counter(figures.retriages)
    paper.heading(f"Re-triages: {changes.total()}", keep=40 if changes else 0)
    rows: list[TableRow] = [
        [chip(before), chip(after), _direction(before, after), str(count)]
        for (before, after), count in changes.most_common()
    ]
    if rows:
        table(
            paper,
            [TableColumn("From"), TableColumn("To"), TableColumn("Change", 2), TableColumn("Times", 1, "center")],
            rows,
        )


def _direction(before: Color, after: Color) -> str:
    if Color.BLACK in (before, after):
        return "Died" if after is Color.BLACK else "Found alive"
    return "More urgent" if URGENCY[after] < URGENCY[before] else "Expectant" if after is Color.GRAY else "Less urgent"


def _overrides(paper: Paper, figures: Figures) -> None:
    rows: list[TableRow] = [
        [
            cells.time(figures.incident, trip.departed),
            f"{trip.unit} to {next((leg.event.hospital for leg in trip.legs if leg.event.waived), trip.hospital)}",
            ", ".join({_WAIVED.get(what, what): None for leg in trip.legs for what in leg.event.waived}),
            trip.leg.override,
        ]
        for trip in figures.overrides
    ]
    paper.heading(f"Overrides: {len(rows)}", keep=40 if rows else 0)
    if rows:
        table(
            paper,
            [TableColumn("Time"), TableColumn("Trip", 3.5), TableColumn("Overridden", 2), TableColumn("Reason", 3)],
            rows,
        )


def _turnaround(paper: Paper, figures: Figures) -> None:
    overall = middle(seconds for times in figures.units for seconds in times.turnaround)
    rows = [
        [
            unit.name,
            str(len(unit.trips)),
            str(sum(len(trip.passengers) for trip in unit.trips)),
            *(minutes(middle(seconds)) for seconds in (staged, travel, turnaround)),
        ]
        for unit, staged, travel, turnaround in figures.units
        if unit.trips
    ]
    verdict = "no unit has come back" if overall is None else f"median {minutes(overall)}"
    paper.heading(f"Unit turnaround: {verdict}", keep=50 if rows else 0)
    if rows:
        titles = ("Trips", "Victims", "In Staging", "To hospital", "Turnaround")
        table(paper, [TableColumn("Unit", 2), *(TableColumn(title, 1, "center") for title in titles)], rows)
        paper.y += 2
        paper.text("Times are medians. Turnaround runs from leaving to being back in Staging, or leaving again.", SMALL)


def _closing(paper: Paper, figures: Figures) -> None:
    incident = figures.incident
    done = {title: incident.command.ticked(ticks.closing(key)) for key, title in CLOSING_STEPS.items()}
    paper.heading("Closing", keep=84)
    rows: list[TableRow] = [[tick(bool(stamp)), title, cells.time(incident, stamp)] for title, stamp in done.items()]
    table(paper, [TableColumn("Done", 0.6, "center"), TableColumn("Step", 8), TableColumn("Time", 1.4)], rows)
