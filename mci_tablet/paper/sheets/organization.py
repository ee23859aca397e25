"""The organization chart, which grows with the positions that are filled."""

from dataclasses import dataclass, field

from mci_tablet.incident.command.state import FilledPosition
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import BODY, INK, WHITE, Rect, Style
from mci_tablet.paper.document import VESTS, Paper
from mci_tablet.paper.sheets.worksheet import draw_boxes
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import TableColumn, TableRow, table
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Vest

BOX, STEP = 40.0, 52.0  # A position's height, and from its top to that of the next level down.
STACKED = 44.0  # From one to the next in a stack.


@dataclass
class _Node:
    """Those under a position spread sideways if they have a vest or staff of their own. The rest form one stack."""

    seat: FilledPosition
    vest: Vest | None
    spread: list["_Node"] = field(default_factory=list)
    stack: list["_Node"] = field(default_factory=list)

    @property
    def columns(self) -> int:
        return sum(node.columns for node in self.spread) + (bool(self.stack) or not self.spread)

    @property
    def height(self) -> float:
        return STEP + max([len(self.stack) * STACKED, *(node.height for node in self.spread)])


def draw_organization(paper: Paper, source: Source) -> None:
    profile, incident = source.profile, source.incident
    paper.sheet("Organization Chart", vest=Vest.COMMAND)
    seats = incident.command.chart() if incident else _usual_seats(profile)
    roots = _grow(profile, seats, "")
    if roots:
        tallest = max(root.height for root in roots)
        scale = min(1, paper.rest.height / tallest)
        column = min(150, paper.width / sum(root.columns for root in roots))
        area = paper.take(tallest * scale)
        x = area.center[0] - column * sum(root.columns for root in roots) / 2
        for root in roots:
            _Chart(paper, column, scale).draw(root, x, area.y)
            x += root.columns * column
    if not incident:
        shown = {seat.key for seat in seats}
        paper.heading("Other positions and liaisons")
        draw_boxes(paper, [(one.title, "") for key, one in profile.positions.items() if key not in shown], 4)
        return
    rows: list[TableRow] = []
    for seat in incident.command.all_positions():
        for logged, handed in zip(seat.held, [*seat.held[1:], None], strict=False):
            if logged.event.person:
                until = cells.time(incident, handed.stamp if handed else None)
                rows.append([seat.title, logged.event.person, cells.time(incident, logged.stamp), until])
    paper.heading("Who held each position")
    columns = [TableColumn("Position", 3), TableColumn("Held by", 4), TableColumn("From"), TableColumn("Until")]
    table(paper, columns, rows, fill=not paper.bound)


def _usual_seats(profile: Profile) -> list[FilledPosition]:
    """The core positions, those that a duty asks for, and those that they report to."""
    signs = {sign for sheet in profile.sheets.values() for duty in sheet.duties for sign in duty.done_when}
    keys = [key for key, position in profile.positions.items() if position.core or f"position:{key}" in signs]
    for key in keys:
        keys += {profile.positions[key].reports_to} - {"", *keys}
    return [
        FilledPosition(k, one.title, one.reports_to, one.liaison, "", ())
        for k, one in profile.positions.items()
        if k in keys
    ]


def _grow(profile: Profile, seats: list[FilledPosition], boss: str) -> list[_Node]:
    nodes = []
    for seat in seats:
        if seat.reports_to == boss:
            under, position = _grow(profile, seats, seat.key), profile.positions.get(seat.key)
            spread = [node for node in under if node.spread or node.stack or node.vest]
            if not any(node.spread or node.stack for node in under) and len(spread) < 2:
                spread = []
            stack = [node for node in under if node not in spread]
            nodes.append(_Node(seat, position.vest if position else None, spread, stack))
    return nodes


@dataclass
class _Chart:
    paper: Paper
    column: float
    scale: float

    def draw(self, node: _Node, x: float, y: float) -> float:
        """Draw a position and all under it, and return the middle of its box."""
        canvas, column, height = self.paper.canvas, self.column, BOX * self.scale
        below, left, drops = y + STEP * self.scale, x, []
        for child in node.spread:
            drops.append(self.draw(child, left, below))
            left += child.columns * column
        middle = x + node.columns * column / 2
        self._box(node, Rect(middle - column / 2 + 3, y, column - 6, height))
        bar, spine = (y + height + below) / 2, left + 7
        for drop in drops:
            canvas.line((middle, y + height), (middle, bar), (drop, bar), (drop, below))
        for number, child in enumerate(node.stack):
            box = Rect(spine + 5, below + number * STACKED * self.scale, column - 15, height)
            start = [(middle, y + height), (middle, bar), (spine, bar)] if drops else [(spine, y + height)]
            canvas.line(*start, (spine, box.center[1]), (box.x, box.center[1]))
            self._box(child, box)
        return middle

    def _box(self, node: _Node, box: Rect) -> None:
        canvas = self.paper.canvas
        canvas.rect(box, WHITE, INK, 1.1 if node.vest else 0.6)
        if node.vest:
            canvas.rect(box._replace(height=3.5 * self.scale), VESTS[node.vest][1])
        inside = box.inset(2, 1)
        title = Rect(inside.x, box.y + 4.5 * self.scale, inside.width, box.height * (0.28 if node.vest else 0.42))
        if not node.vest:
            title = title._replace(y=inside.y)
        canvas.fit(node.seat.title, title, Style(8.5 if node.vest else 6.8, bold=True).centered, middle=False)
        person = Rect(inside.x, title.bottom, inside.width, inside.bottom - title.bottom)
        canvas.fit(node.seat.person, person, BODY._replace(size=8.5).centered)
