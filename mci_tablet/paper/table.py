"""Ruled tables that run over pages. A cell wraps, and a row taller than a page goes on overleaf."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, groupby
from typing import Literal, NamedTuple

from mci_tablet.paper.canvas import BODY, FILLS, INK, LABEL, MM, RULE, SHADE, SMALL, SOFT, Canvas, Rect, Style, style_on
from mci_tablet.paper.document import Paper
from mci_tablet.protocol.terms import Color

PENCIL = 9.2 * MM  # A row that a grease pencil can write in.
ACROSS, DOWN = 4.0, 2.0  # A cell's padding.
_KEPT_TOGETHER = 8  # A table of so few rows stays whole, on the page of its title.
_BAND = 14.0
_FIVE = 19.0  # The width of five hash marks and the gap after them.


class Styled(NamedTuple):
    text: str
    style: Style = BODY


class Graphic(NamedTuple):
    """Something drawn in a cell."""

    height: float
    draw: Callable[[Canvas, Rect], None]


class Hashes(NamedTuple):
    """Hash marks in fives."""

    marks: int


class Band(NamedTuple):
    """A row that heads the rows below it."""

    title: str


class TableColumn(NamedTuple):
    title: str = ""
    width: float = 1  # Against the other columns.
    align: Literal["left", "center", "right"] = "left"
    under: Color | None = None  # Neighbors share this color as a heading above their own.


Piece = str | Styled | Graphic | Hashes
TableCell = Piece | list[Piece]  # A list is stacked.
TableRow = Sequence[TableCell] | Band
_CellLine = tuple[float, Styled | Graphic]


def note(text: str) -> Styled:
    return Styled(text, SMALL)


def struck(text: str) -> Styled:
    """What stood before a correction."""
    return Styled(text, Style(8.5, color=SOFT, struck=True))


def fitted(text: str, height: float, style: Style = BODY) -> Graphic:
    """Text that shrinks instead of making its row taller, for a page that must stay one page."""
    return Graphic(height, lambda canvas, box: canvas.fit(text, box, style))


def chip(color: Color) -> Graphic:
    return Graphic(
        13, lambda canvas, box: canvas.chip(color, Rect(box.x, box.y + 0.5, min(box.width, 50), 12), size=7.5)
    )


def tick(ticked: bool = False) -> Graphic:
    return Graphic(12, lambda canvas, box: canvas.checkbox(box.center[0] - 6, box.y, ticked, 12))


def table(
    paper: Paper,
    columns: Sequence[TableColumn],
    rows: Iterable[TableRow] = (),
    *,
    title: str = "",
    height: float = 16,
    spare: int = 0,
    fill: bool = False,
    style: Style = BODY,
) -> None:
    """Rows at least `height` tall, then `spare` blank ones for a pencil. With `fill`, blank ones go on to the foot.

    The headings repeat on each page. Where no column has a title, there are none. An empty table gets a row.
    A compact document has no blank rows, and says of an empty table that nothing was recorded.
    """
    grid = _TableInProgress(paper, columns, style)
    if title:
        rows = list(rows)
        together = grid.height(rows, height) if 0 < len(rows) <= _KEPT_TOGETHER else grid.head + 2 * PENCIL
        paper.heading(title, keep=min(200, together))
    if paper.compact:
        rows, spare, fill = list(rows), 0, False
        if not rows:
            paper.text("Nothing recorded.")
            return
    for row in rows:
        if isinstance(row, Band):
            grid.add_band(row.title, height)
        else:
            grid.add(row, height)
    is_empty = grid.ruled_from is None
    for _ in range(max(spare, 1) if is_empty else spare):
        grid.add((), PENCIL)
    if fill:
        grid.fill()
    grid.close()


def table_height(paper: Paper, columns: Sequence[TableColumn], rows: Iterable[TableRow], height: float = 16) -> float:
    """How tall `table` would draw these rows on one page."""
    return _TableInProgress(paper, columns, BODY).height(rows, height)


def fields(paper: Paper, *boxes: tuple[str, str] | tuple[str, str, float], height: float = PENCIL) -> None:
    """One row of labelled boxes, each (label, value) or (label, value, width)."""
    columns = [TableColumn(width=box[2] if len(box) == 3 else 1) for box in boxes]
    grid = _TableInProgress(paper, columns, BODY, middle=False)
    grid.add([[Styled(box[0], LABEL), box[1]] for box in boxes], height)
    grid.close()


class _TableInProgress:
    """One table while it is being drawn."""

    def __init__(self, paper: Paper, columns: Sequence[TableColumn], style: Style, middle: bool = True) -> None:
        self.paper, self.canvas, self.columns, self.middle = paper, paper.canvas, columns, middle
        unit = paper.width / sum(column.width for column in columns)
        self.edges = list(accumulate((column.width * unit for column in columns), initial=paper.left))
        self.widths = [column.width * unit - 2 * ACROSS for column in columns]
        self.styles = [style._replace(align=column.align) for column in columns]
        self.titles = self._lay([self._title(*each) for each in zip(columns, self.widths, strict=True)])
        self.colors = 14 if any(column.under for column in columns) else 0
        self.head = self.colors + (max(16, _tallest(self.titles)) if any(self.titles) else 0)
        self.ruled_from: float | None = None  # Where the upright rules start, while the table is open on a page.

    def _title(self, column: TableColumn, width: float) -> Styled:
        """In smaller type where a word would otherwise break."""
        style = Style(8.5, True, align=column.align)
        longest = max((self.canvas.measure(word, style) for word in column.title.split()), default=0)
        size = max(6.5, style.size * (width - 0.1) / longest) if longest > width else style.size
        return Styled(column.title, style._replace(size=size))

    def height(self, rows: Iterable[TableRow], least: float) -> float:
        heights = (_BAND if isinstance(row, Band) else max(least, _tallest(self._lay(row))) for row in rows)
        return self.head + sum(heights)

    def add(self, row: Sequence[TableCell], least: float) -> None:
        paper, cells = self.paper, self._lay(row)
        height = max(least, _tallest(cells))
        # A tall first row is split rather than moved on, so that it stays with the heading above it.
        most = 50 if self.ruled_from is None else paper.bottom - paper.top - self.head
        self._make_room(height if height <= most else 30)
        while height > paper.bottom - paper.y + 0.01:
            room = paper.bottom - paper.y
            counts = [_lines_that_fit(lines, room - 2 * DOWN) for lines in cells]
            self._draw([lines[:count] for lines, count in zip(cells, counts, strict=True)], room, middle=False)
            cells = [lines[count:] for lines, count in zip(cells, counts, strict=True)]
            height = max(16, _tallest(cells))
            self._make_room(paper.bottom)
        self._draw(cells, height, self.middle and height < 80)

    def add_band(self, title: str, before: float) -> None:
        self._make_room(_BAND + max(before, PENCIL))
        self._rule_columns()
        box = self.paper.take(_BAND)
        self.canvas.rect(box, SHADE, RULE, 0.5)
        self.canvas.fit(title, box.inset(ACROSS, 1), Style(8.5, bold=True))
        self.ruled_from = self.paper.y

    def fill(self) -> None:
        if self.ruled_from is None:
            self._make_room(PENCIL)
        room = self.paper.bottom - self.paper.y
        for _ in range(count := int(room // PENCIL)):
            self._draw([], min(room / count, PENCIL * 1.15), middle=False)

    def close(self) -> None:
        self._rule_columns()
        self.ruled_from = None

    def _make_room(self, height: float) -> None:
        paper = self.paper
        if self.ruled_from is not None and paper.y + height > paper.bottom + 0.01:
            self.close()
            paper.page()
        if self.ruled_from is None:
            paper.make_room(self.head + height)
            self._draw_head()

    def _draw_head(self) -> None:
        paper, canvas = self.paper, self.canvas
        box = Rect(paper.left, paper.y, paper.width, self.head)
        if self.head:
            canvas.rect(box, SHADE, RULE, 0.5)
        else:
            canvas.line((box.x, box.y), (box.right, box.y), color=RULE, weight=0.5)
        start = 0
        for color, group in groupby(column.under for column in self.columns):
            end = start + len(list(group))
            if color:
                over = Rect(self.edges[start], box.y, self.edges[end] - self.edges[start], self.colors)
                canvas.rect(over, FILLS[color], INK, 0.5)
                canvas.fit(color.upper(), over, style_on(color, 9))
            start = end
        paper.y += self.colors
        self.ruled_from = paper.y
        if self.head:
            self._draw(self.titles, self.head - self.colors, middle=True)
            canvas.line((box.x, box.bottom), (box.right, box.bottom), weight=0.9)

    def _rule_columns(self) -> None:
        if self.ruled_from is not None and self.ruled_from < self.paper.y:
            colors = [None, *(column.under for column in self.columns), None]
            for x, before, after in zip(self.edges, colors, colors[1:], strict=False):
                color, weight = (RULE, 0.5) if before is after else (INK, 1.1)
                self.canvas.line((x, self.ruled_from), (x, self.paper.y), color=color, weight=weight)

    def _lay(self, row: Sequence[TableCell]) -> list[list[_CellLine]]:
        cells = []
        for cell, width, plain in zip(row, self.widths, self.styles, strict=False):
            lines: list[_CellLine] = []
            pieces = cell if isinstance(cell, list) else [cell]
            for piece in pieces:
                if isinstance(piece, Graphic):
                    lines.append((piece.height, piece))
                elif isinstance(piece, Hashes):
                    most = 5 * max(1, int((width + 4) // _FIVE))
                    lines += [(13, _hashes(min(most, piece.marks - done))) for done in range(0, piece.marks, most)]
                else:
                    text, style = (piece, plain) if isinstance(piece, str) else piece
                    if style.align != plain.align and style.align == "left":
                        style = style._replace(align=plain.align)
                    if text:
                        lines += [(style.leading, Styled(line, style)) for line in self.canvas.wrap(text, style, width)]
            cells.append(lines)
        return cells

    def _draw(self, cells: list[list[_CellLine]], height: float, middle: bool) -> None:
        paper, canvas = self.paper, self.canvas
        for lines, edge, width in zip(cells, self.edges, self.widths, strict=False):
            y = paper.y + ((height - sum(h for h, _ in lines)) / 2 if middle else DOWN)
            for line_height, piece in lines:
                if isinstance(piece, Graphic):
                    piece.draw(canvas, Rect(edge + ACROSS, y, width, line_height))
                else:
                    canvas.write(piece.text, edge + ACROSS, y, piece.style, width)
                y += line_height
        paper.y += height
        canvas.line((paper.left, paper.y), (paper.right, paper.y), color=RULE, weight=0.5)


def _lines_that_fit(lines: list[_CellLine], room: float) -> int:
    """At least one, so that a row always gets shorter."""
    bottoms = accumulate(height for height, _ in lines)
    return max(1, sum(bottom <= room for bottom in bottoms))


def _tallest(cells: list[list[_CellLine]]) -> float:
    return max((sum(height for height, _ in lines) for lines in cells), default=0) + 2 * DOWN


def _hashes(count: int) -> Graphic:
    def draw(canvas: Canvas, box: Rect) -> None:
        top, bottom = box.y + 1.5, box.bottom - 1.5
        for number in range(count):
            x = box.x + 2 + number // 5 * _FIVE
            if number % 5 < 4:
                canvas.line((x + number % 5 * 3.2, top), (x + number % 5 * 3.2, bottom), weight=1)
            else:
                canvas.line((x - 2, bottom - 1.5), (x + 11.6, top + 1.5), weight=1)

    return Graphic(13, draw)
