"""The tactical worksheet of Command and Medical."""

from collections.abc import Iterator

from mci_tablet.incident.command import response
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color
from mci_tablet.incident.transport.state import Trip
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import STRONG
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Piece, Styled, TableCell, TableColumn, TableRow, chip, fields, table, tick
from mci_tablet.protocol.terms import HOSPITAL_COLORS, SCENE_PLACES
from mci_tablet.reports.capability import capability
from mci_tablet.reports.summary import kind_of_injuries

_USUAL_KINDS = ("als", "bls", "air", "suppression")


def draw_worksheet(paper: Paper, source: Source, number: str) -> None:
    sheet, incident = source.profile.sheets[number], source.incident
    paper.sheet(sheet.title, sheet.label, sheet.vest, note=sheet.note)
    _draw_size_up(paper, source)
    paper.heading("Positions")
    core = [key for key, position in source.profile.positions.items() if position.core]
    holders = [(source.profile.positions[key].title, incident.command.holder(key) if incident else "") for key in core]
    draw_boxes(paper, holders, 4)
    paper.heading("Status report", keep=110)
    draw_tally(paper, source)
    _draw_resources(paper, source)
    if not incident:
        paper.page()
    columns = [TableColumn("Hospital", 4)]
    for color in HOSPITAL_COLORS:
        columns += [TableColumn(title, 1.2, "center", color) for title in ("Can take", "Sent", "Walk-ins")]
    table(paper, columns, _beds(incident) if incident else (), spare=2 if incident else 6, title="Hospital bed status")
    _draw_notices(paper, source)
    paper.heading("Transports")
    columns = [
        TableColumn("Time out"),
        TableColumn("Unit", 1.8),
        TableColumn("Hospital", 2.8),
        TableColumn("Victims by color", 2.6),
    ]
    columns += [TableColumn("Called in"), TableColumn("Arrived")]
    table(paper, columns, _trips(incident) if incident else (), spare=2, fill=True)


def draw_boxes(paper: Paper, boxes: list[tuple[str, str]], across: int) -> None:
    boxes = boxes + [("", "")] * (-len(boxes) % across)
    for start in range(0, len(boxes), across):
        fields(paper, *boxes[start : start + across])


def draw_tally(paper: Paper, source: Source) -> None:
    titles = ("At the site", "In treatment", "Released", "Transported", "Total")
    columns = [TableColumn("Victims"), *(TableColumn(title, 1, "center") for title in titles)]
    if not source.incident:
        table(paper, columns, [*([chip(color)] for color in source.colors), [Styled("All", STRONG)]], height=PENCIL)
        return
    tally = source.incident.tally
    rows: list[TableRow] = [
        [chip(color), *map(str, tally[color]), Styled(str(tally[color].total), STRONG)] for color in source.colors
    ]
    sums = [sum(place) for place in zip(*tally.values(), strict=True)]
    rows.append([Styled(str(cell), STRONG) for cell in ("All", *sums, sum(sums))])
    table(paper, columns, rows, height=17)


def _draw_size_up(paper: Paper, source: Source) -> None:
    labels = ("Estimate", "MCI level", "Kind of injuries", "Wind", "Hazards", "Special needs")
    values, places = [""] * len(labels), dict.fromkeys(() if paper.compact else SCENE_PLACES, "")
    if source.incident:
        command = source.incident.command
        values = [
            "" if command.estimate is None else str(command.estimate),
            source.profile.levels[command.level].label if command.level else "",
            kind_of_injuries(source.incident),
            command.text("wind"),
            ", ".join(filter(None, [*command.hazards, command.text("agent")])),
            ", ".join(command.words("needs")),
        ]
        places |= {key: command.text(key) for key in SCENE_PLACES if command.text(key)}
    paper.heading("Size-up")
    if len(paper.head.incident) > 300:  # The head of the page has it only in small type.
        fields(paper, ("Incident / location", paper.head.incident))
    fields(paper, *zip(labels, values, (1, 1, 2, 1.5, 1.5, 2), strict=True))
    draw_boxes(paper, [(SCENE_PLACES[key], place) for key, place in places.items()], 5 if len(places) > 8 else 4)


def _draw_resources(paper: Paper, source: Source) -> None:
    profile, incident = source.profile, source.incident
    title = "Ambulances and other resources"
    titles = ("Due", "Requested", "Arrived", "In Staging")
    columns = [TableColumn("Kind", 2), *(TableColumn(title, 1, "center") for title in titles)]
    if incident:
        rows = [
            [line.title, *map(str, (line.due, line.requested, line.arrived, len(incident.units.staged(line.kind))))]
            for line in response.plan(incident)
        ]
        table(paper, columns, rows, title=title, spare=1)
    else:
        rows = [[profile.kinds[kind]] for kind in _USUAL_KINDS if kind in profile.kinds]
        table(paper, columns, rows, title=title, height=PENCIL, fill=True)


def _draw_notices(paper: Paper, source: Source) -> None:
    if not (incident := source.incident):
        paper.heading("Notifications: the time that each was told")
        draw_boxes(paper, [(title, "") for title in ("Hospitals", *source.profile.parties.values())], 4)
        return
    rows: list[TableRow] = [
        [tick(bool(notice.told)), notice.title, cells.time(incident, notice.told)]
        for notice in response.notices(incident)
        if notice.required or notice.told
    ]
    if rows:
        table(
            paper,
            [TableColumn("Told", 0.6, "center"), TableColumn("Who", 8), TableColumn("Time", 1.4)],
            rows,
            title="Notifications",
        )


def _beds(incident: Incident) -> Iterator[TableRow]:
    for hospital in incident.hospitals:
        report = capability(incident, hospital)
        row: list[TableCell] = [[hospital.name, *cells.notes(report.divert_words, report.others_words)]]
        for beds in report.beds.values():
            row += [beds.can_take_words, str(beds.sent or ""), str(beds.walk_ins or "")]
        yield row


def _load(trip: Trip) -> list[Piece]:
    others = {"changed units": len(trip.changed_units), "brought back": len(trip.turned_back)}
    return [by_color(trip.colors), *cells.notes(*(f"{count} {what}" for what, count in others.items() if count))]


def _trips(incident: Incident) -> Iterator[TableRow]:
    for trip in incident.trips:
        times = (cells.time(incident, stamp) for stamp in (trip.passed_on, trip.arrived))
        yield [cells.time(incident, trip.departed), incident.units.name_on(trip), trip.hospital, _load(trip), *times]
