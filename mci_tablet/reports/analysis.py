"""The tables of the post-incident analysis, for the packet and the workbook."""

from collections import Counter
from typing import NamedTuple

from mci_tablet.errors import Objection
from mci_tablet.incident import events as ev
from mci_tablet.incident.transport.state import Trip
from mci_tablet.protocol.terms import URGENCY, Color
from mci_tablet.reports import cells
from mci_tablet.reports.cells import ReportCell
from mci_tablet.reports.figures import Figures, median_or_none, minutes

_OVERRIDDEN: dict[str, str] = {
    Objection.DIVERT: "hospital on divert",
    Objection.CONTAMINATED: "before decon",
    Objection.BLACK: "black",
    Objection.TRANSPORTED: "second trip",
}


class AnalysisTable(NamedTuple):
    title: str
    columns: dict[str, float]  # Each heading, with its width against the others.
    rows: list[list[ReportCell]]
    method: str = ""


def analysis(figures: Figures) -> list[AnalysisTable]:
    return [table(figures) for table in (_milestones, _waits, _retriages, _overrides, _turnaround)]


def _texts(*values: object) -> list[ReportCell]:
    return [ReportCell(str(value), value=value if isinstance(value, int) else None) for value in values]


def _milestones(figures: Figures) -> AnalysisTable:
    incident = figures.incident
    trips, reports, reds = list(incident.trips), incident.command.reports.of(), incident.tally[Color.RED].on_scene
    moments = {
        f"First count to {incident.profile.dispatch}": reports[0].stamp if reports else None,
        "First victim into Treatment": incident.first(ev.Admitted),
        "First red away": figures.first_red,
        f"Last red away ({reds} still on scene)" if reds else "Last red away": figures.last_red,
        "Latest departure": next((trip.departed for trip in reversed(trips) if not trip.took_over), None),
        "Incident closed": incident.command.closed,
    }
    rows = [
        [
            ReportCell(what),
            cells.time(stamp) if stamp else ReportCell("–"),
            *_texts(minutes(figures.since_opening(stamp))),
        ]
        for what, stamp in moments.items()
    ]
    title = f"Milestones, from the opening at {incident.opened.time}"
    return AnalysisTable(title, {"Milestone": 4, "Time": 1, "After": 1}, rows)


def _waits(figures: Figures) -> AnalysisTable:
    rows = []
    for color in figures.incident.colors:
        waits, on_scene = figures.waits(color), figures.incident.tally[color].on_scene
        if waits or color is not Color.BLACK:
            times = minutes(median_or_none(waits)), minutes(max(waits, default=None))
            rows.append([cells.color(color), *_texts(len(waits), *times, on_scene)])
    return AnalysisTable(
        "Wait on scene, by color on first leaving",
        dict.fromkeys(("Color", "Transported", "Median wait", "Longest wait", "Still on scene"), 1),
        rows,
        "From being counted to leaving. A tag is taken to have worn the oldest ribbon of its color.",
    )


def _retriages(figures: Figures) -> AnalysisTable:
    changes = Counter(figures.retriages)
    rows = [
        [cells.color(before), cells.color(after), *_texts(_direction(before, after), count)]
        for (before, after), count in changes.most_common()
    ]
    return AnalysisTable(f"Re-triages: {changes.total()}", {"From": 1, "To": 1, "Change": 2, "Times": 1}, rows)


def _direction(before: Color, after: Color) -> str:
    if after is Color.BLACK:
        return "Died"
    if before is Color.BLACK:
        return "Found alive"
    if after is Color.GRAY:
        return "Expectant"
    return "More urgent" if URGENCY[after] < URGENCY[before] else "Less urgent"


def _overrides(figures: Figures) -> AnalysisTable:
    rows = [_override(trip) for trip in figures.overrides]
    return AnalysisTable(f"Overrides: {len(rows)}", {"Time": 1, "Trip": 3.5, "Overridden": 2, "Reason": 3}, rows)


def _override(trip: Trip) -> list[ReportCell]:
    """It names the hospital that needed the override, even if the unit was diverted afterwards."""
    waived = [leg.event for leg in trip.legs if leg.event.waived]
    rules = dict.fromkeys(_OVERRIDDEN.get(rule, rule) for leg in waived for rule in leg.waived)
    hospital = waived[0].hospital if waived else trip.hospital
    return [cells.time(trip.departed), *_texts(f"{trip.unit} to {hospital}", ", ".join(rules), trip.leg.override)]


def _turnaround(figures: Figures) -> AnalysisTable:
    rows = []
    for times in figures.units:
        if trips := times.unit.trips:
            medians = (minutes(median_or_none(seconds)) for seconds in (times.staged, times.travel, times.turnaround))
            rows.append(_texts(times.unit.name, len(trips), sum(len(trip.passengers) for trip in trips), *medians))
    overall = median_or_none(seconds for times in figures.units for seconds in times.turnaround)
    return AnalysisTable(
        f"Unit turnaround: {'no return was logged' if overall is None else f'median {minutes(overall)}'}",
        {"Unit": 2, **dict.fromkeys(("Trips", "Victims", "In Staging", "To hospital", "Turnaround"), 1)},
        rows,
        "Times are medians. Turnaround runs from leaving to being back in Staging, or leaving again.",
    )
