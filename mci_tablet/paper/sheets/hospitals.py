"""Worksheet 5C: what each hospital can take, and hash marks for what it was sent."""

from collections import Counter
from collections.abc import Mapping

from mci_tablet.incident import events as ev
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, plural
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import STRONG, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Hashes, Styled, TableCell, TableColumn, fields, table
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color


def draw_capability(paper: Paper, source: Source, number: str) -> None:
    sheet, incident = source.profile.sheets[number], source.incident
    paper.sheet(sheet.title, sheet.label, sheet.vest, counted=bool(incident))
    tally, basis = _first_tally(incident) if incident else ({}, "")
    counts = ((color.title(), str(tally.get(color, 0)) if incident else "") for color in source.colors)
    level = source.profile.levels.get(incident.command.level or 0) if incident else None
    fields(paper, ("First tally", basis, 2.2), *counts, ("MCI level", level.label if level else ""))
    paper.y += 8
    columns = [TableColumn("Hospital", 3)]
    for color in HOSPITAL_COLORS:
        columns += [TableColumn("Can take", 0.95, "center", color), TableColumn("Sent (hash marks)", 1.75, under=color)]
    rows = (_row(incident, hospital) for hospital in incident.hospitals) if incident else ()
    table(paper, columns, rows, height=PENCIL, spare=0 if paper.bound else 3, fill=True)


def _first_tally(incident: Incident) -> tuple[Mapping[Color, int], str]:
    if told := next((logged for logged in incident.command.reports.of() if logged.event.counts), None):
        return told.event.counts, f"As reported at {told.stamp.time}"
    return Counter(victim.first_color for victim in incident.victims), "By first triage color"


def _row(incident: Incident, hospital: Hospital) -> list[TableCell]:
    about = [*hospital.has, *([] if hospital.minutes is None else [f"{hospital.minutes} min"])]
    about.append(f"heard {hospital.heard.time}" if hospital.heard else "not asked")
    others = by_color({color: count for color, count in hospital.sent.items() if color not in HOSPITAL_COLORS})
    remarks = cells.notes(" · ".join(about), others and f"Also sent: {others}")
    divert = f"ON DIVERT since {hospital.on_divert.time}" if hospital.on_divert else ""
    row: list[TableCell] = [[Styled(hospital.name, STRONG), *remarks, Styled(divert, Style(8, bold=True))]]
    facts = incident.hospitals.ledger.of(ev.name_key(hospital.name))
    polls = [logged.event.can_take for logged in facts if isinstance(logged.event, ev.CapacityHeard)]
    for color in HOSPITAL_COLORS:
        can_take, left, sent = hospital.can_take(color), hospital.left(color), hospital.sent[color]
        earlier = cells.replaced((poll.get(color) for poll in polls), can_take)
        row.append([*earlier, Styled("" if can_take is None else str(can_take), Style(13, bold=True))])
        room = "" if left is None else f"{left} left" if left > 0 else f"{-left} OVER" if left else "full"
        walk_ins = plural(hospital.walk_ins[color], "walk-in") if hospital.walk_ins[color] else ""
        tally = ", ".join(filter(None, (f"{sent} sent" if sent else "", room)))
        row.append([Hashes(sent), *cells.notes(walk_ins, tally)])
    return row
