"""What Logs 4A, 5B and 7A share on screen: the rows of reports/logs.py, newest first, under a bar that narrows them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

from mci_tablet.incident.victims.victim import tag_key
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.cells import ReportCell
from mci_tablet.reports.logs import LOGS, LogRow
from mci_tablet.ui.pages.camera.button import camera_tools
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Cell, Column, Grid, Tap
from mci_tablet.ui.widgets.filters import FilterBar


class LogPage(Page):
    """`lists` gives the names that the log can be narrowed to, under "Unit" and "Hospital"."""

    holds_entry = False

    def __init__(
        self, session: Session, number: str, empty: str, lists: Mapping[str, Callable[[], Iterable[str]]] | None = None
    ) -> None:
        super().__init__(session)
        self._number, self._empty = number, empty
        columns = session.incident.profile.sheets[number].columns
        self._keys = [column.key for column in columns]
        self._grid = Grid(f"Log {number}", [Column(column.title, column.width) for column in columns])
        colors = [color for color in session.incident.colors if color is not Color.UNKNOWN]
        self._filter = FilterBar(
            self.touch_window,
            self._narrow,
            colors=colors if "color" in self._keys else (),
            lists=lists,
            keyed="Tag" if "tag" in self._keys else "",
            keyed_tools=partial(camera_tools, session),
        )
        self.add(self._filter, self._grid)

    def tap_for(self, row: LogRow) -> Tap | None:
        raise NotImplementedError

    def refresh(self) -> None:
        rows: Sequence[LogRow] = LOGS[self._number](self.incident)[::-1]
        self._grid.empty = 'No row fits. Tap "All" to see the whole log.' if rows else self._empty
        self._grid.fill(self._narrowed(rows), self._cells)

    def _narrow(self) -> None:
        self.refresh()
        self._grid.reveal(0)

    def _narrowed(self, rows: Sequence[LogRow]) -> Sequence[LogRow]:
        if color := self._filter.color:
            rows = [row for row in rows if row.color == color]
        if unit := self._filter["Unit"]:
            rows = [row for row in rows if row.unit == unit]
        if hospital := self._filter["Hospital"]:
            rows = [row for row in rows if row.hospital == hospital]
        if part := tag_key(self._filter["Tag"]):
            wearers = set(self.incident.victims.matching(part))
            rows = [row for row in rows if row.victim in wearers or part in (row.keyed_tag or "")]
        return rows

    def _cells(self, row: LogRow) -> list[Cell]:
        cells, tap = row.cells(self.incident), self.tap_for(row)
        return [self._cell(key, cells.get(key, ReportCell()), row)._replace(tap=tap) for key in self._keys]

    def _cell(self, key: str, cell: ReportCell, row: LogRow) -> Cell:
        """There is room for one line under the text. What it leaves out is a tap away."""
        detail = cell.warning or next(iter(cell.notes), "")
        if cell.warning and row.void:
            detail = joined(row.void, cell.warning)
        shown = Cell(cell.text, detail, font_size=20, urgent=bool(cell.warning), struck=bool(row.void))
        if not cell.color:
            return shown._replace(bold=key == ("tag" if "tag" in self._keys else "unit"))
        text = cell.color.letter if self.theme.narrow else cell.text
        return shown._replace(text=text, tone="card" if row.void else cell.color, font_size=18, bold=True)
