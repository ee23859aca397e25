"""Worksheet 5C: what each hospital can take, and hash marks for what it was sent."""

from mci_tablet.incident.text import plural
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import STRONG, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Hashes, Styled, TableCell, TableColumn, fields, struck, table
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.reports.capability import CapabilityRow, capability, first_tally


def draw_capability(paper: Paper, source: Source, number: str) -> None:
    sheet, incident = source.profile.sheets[number], source.incident
    paper.sheet(sheet.title, sheet.label, sheet.vest, counted=bool(incident), needs=220, note=sheet.note)
    tally, basis = first_tally(incident) if incident else ({}, "")
    counts = ((color.title(), str(tally.get(color, 0)) if incident else "") for color in source.colors)
    level = source.profile.levels.get(incident.command.level or 0) if incident else None
    fields(paper, ("First tally", basis, 2.2), *counts, ("MCI level", level.label if level else ""))
    paper.y += 8
    columns = [TableColumn("Hospital", 3)]
    for color in HOSPITAL_COLORS:
        columns += [TableColumn("Can take", 0.95, "center", color), TableColumn("Sent (hash marks)", 1.75, under=color)]
    if gray := Color.GRAY in source.colors:  # Hospitals are not asked how many of these they can take.
        columns.append(TableColumn("Sent (hash marks)", 1.3, under=Color.GRAY))
    rows = (_row(capability(incident, hospital), gray) for hospital in incident.hospitals) if incident else ()
    table(paper, columns, rows, height=PENCIL, spare=3, fill=True)


def _row(report: CapabilityRow, gray_column: bool) -> list[TableCell]:
    hospital, others = report.hospital, dict(report.others_sent)
    grays = [Hashes(others.pop(Color.GRAY, 0))] if gray_column else []
    about = [
        hospital.services_in_words,
        *([] if hospital.minutes is None else [f"{hospital.minutes} min"]),
        report.heard_words,
    ]
    remarks = cells.notes(" · ".join(about), report._replace(others_sent=others).others_words, hospital.worsened_words)
    row: list[TableCell] = [[Styled(hospital.name, STRONG), *remarks, Styled(report.divert_words, Style(9, bold=True))]]
    for beds in report.beds.values():
        can_take = "" if beds.can_take is None else str(beds.can_take)  # Left empty for a pencil.
        row.append([*map(struck, beds.replaced), Styled(can_take, Style(13, bold=True))])
        walk_ins = plural(beds.walk_ins, "walk-in") if beds.walk_ins else ""
        tally = ", ".join(filter(None, (f"{beds.sent} sent" if beds.sent else "", beds.left_words)))
        row.append([Hashes(beds.sent), *cells.notes(walk_ins, tally)])
    return [*row, *grays]
