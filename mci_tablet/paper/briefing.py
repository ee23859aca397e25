"""The briefing for a transfer of command, as one page."""

from mci_tablet.paper.canvas import Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Styled, TableColumn, TableRow, fields, table, table_height
from mci_tablet.protocol.terms import Vest
from mci_tablet.reports.briefing import TITLES, BriefingPart, briefing

_COLUMNS = (TableColumn(width=1), TableColumn(width=5.5))
_SIZES = (12, 11, 10, 9, 8, 7, 6, 5)
_LONGEST = 400  # Letters of one line. Only text that was pasted in comes near it.


def draw_briefing(paper: Paper, source: Source) -> None:
    """In the largest type at which it fits. With no incident, each part has room for a pencil."""
    paper.sheet("Transfer of Command", vest=Vest.COMMAND)
    incident, room = source.incident, paper.rest.height - PENCIL - 10
    if incident:
        parts = briefing(incident, source.now or incident.last_time)
        layouts = ([_row(part, size) for part in parts] for size in _SIZES)
        fitting = (rows for rows in layouts if table_height(paper, _COLUMNS, rows) <= room)
        table(paper, _COLUMNS, next(fitting, [_row(part, _SIZES[-1]) for part in parts]))
    else:
        table(paper, _COLUMNS, [_row(BriefingPart(title, []), 12) for title in TITLES], height=room / len(TITLES))
    paper.y += 8
    outgoing = incident.command.holder("command")[:60] if incident else ""
    fields(paper, ("Briefed by", outgoing, 3), ("Command taken by", "", 3), ("Time", "", 1))


def _row(part: BriefingPart, size: float) -> TableRow:
    lines = (line if len(line) <= _LONGEST else f"{line[:_LONGEST]}…" for line in part.lines)
    return [Styled(part.title, Style(size, bold=True)), [Styled(line, Style(size, part.urgent)) for line in lines]]
