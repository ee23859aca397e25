"""A report's cells as paper shows them. A correction leaves what it replaced in view, struck through."""

from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.paper.canvas import STRONG, Style
from mci_tablet.paper.table import Piece, Styled, chip, note, struck
from mci_tablet.reports import cells
from mci_tablet.reports.cells import ReportCell

_WARNING = Style(8.5, bold=True)


def printed(cell: ReportCell, *, bold: bool = False, void: bool = False) -> list[Piece]:
    """The text of a `void` row is struck through too."""
    text: Piece = cell.text
    if void:
        text = struck(cell.text)
    elif cell.color:
        text = chip(cell.color)
    elif bold:
        text = Styled(cell.text, STRONG)
    return [*map(struck, cell.replaced), text, Styled(cell.warning, _WARNING), *notes(*cell.notes)]


def notes(*texts: str | None) -> list[Piece]:
    return [note(text) for text in texts if text]


def time(incident: Incident, stamp: Stamp | None) -> list[Piece]:
    return printed(cells.time(stamp)) if stamp else []
