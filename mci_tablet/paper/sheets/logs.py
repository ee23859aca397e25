"""Logs 4A, 5B and 7A on paper. Their rows come from reports/logs.py."""

from collections.abc import Iterator

from mci_tablet.incident.state import Incident
from mci_tablet.paper.cells import printed
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import TableColumn, TableRow, table
from mci_tablet.reports.cells import ReportCell
from mci_tablet.reports.logs import LOGS

SPARE_ROWS = 5  # So that a crew can always carry on by hand.


def draw_log(paper: Paper, source: Source, number: str) -> None:
    sheet, incident = source.profile.sheets[number], source.incident
    paper.sheet(sheet.title, sheet.label, sheet.vest, counted=bool(incident), note=sheet.note)
    columns = [TableColumn(column.title, column.width) for column in sheet.columns]
    rows = _rows(incident, number) if incident and number in LOGS else ()
    table(paper, columns, rows, height=19, spare=SPARE_ROWS, fill=True)


def _rows(incident: Incident, number: str) -> Iterator[TableRow]:
    keys = [column.key for column in incident.profile.sheets[number].columns]
    subject = "tag" if "tag" in keys else "unit"
    for row in LOGS[number](incident):
        cells = row.cells(incident)
        yield [printed(cells.get(key, ReportCell()), bold=key == subject, void=bool(row.void)) for key in keys]
