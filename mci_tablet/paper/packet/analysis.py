"""The post-incident analysis: the figures worked out, and room for lessons."""

from mci_tablet.incident.command import ticks
from mci_tablet.incident.command.state import CLOSING_STEPS
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import SMALL
from mci_tablet.paper.document import Paper
from mci_tablet.paper.packet.front import draw_signatures
from mci_tablet.paper.table import PENCIL, TableColumn, TableRow, table, tick
from mci_tablet.reports.analysis import AnalysisTable, analysis
from mci_tablet.reports.figures import Figures


def draw_analysis(paper: Paper, figures: Figures) -> None:
    paper.sheet("Post-Incident Analysis")
    for each in analysis(figures):
        _draw_table(paper, each)
    _closing(paper, figures)
    for title in ("What went well", "What to do differently"):
        paper.heading(title, keep=3 * PENCIL)
        paper.y -= 8
        paper.lines(3)
    columns = [TableColumn("Action", 5), TableColumn("Who", 2), TableColumn("By when", 1.3)]
    table(paper, columns, [()] * 3, height=PENCIL, title="Lessons to act on")
    paper.y += 14
    draw_signatures(paper)


def _draw_table(paper: Paper, report: AnalysisTable) -> None:
    paper.heading(report.title, keep=16 * min(6, len(report.rows) + 1) if report.rows else 0)
    if not report.rows:
        return
    columns = [TableColumn(title, width) for title, width in report.columns.items()]
    table(paper, columns, ([cells.printed(cell) for cell in row] for row in report.rows))
    if report.method:
        paper.y += 2
        paper.text(report.method, SMALL)


def _closing(paper: Paper, figures: Figures) -> None:
    incident = figures.incident
    done = {title: incident.command.ticked(ticks.closing(key)) for key, title in CLOSING_STEPS.items()}
    rows: list[TableRow] = [[tick(bool(stamp)), title, cells.time(incident, stamp)] for title, stamp in done.items()]
    table(
        paper,
        [TableColumn("Done", 0.6, "center"), TableColumn("Step", 8), TableColumn("Time", 1.4)],
        rows,
        title="Closing",
    )
