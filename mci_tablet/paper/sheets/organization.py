"""Organization charts: an incident's, an event plan's, and the blank ones that a procedure describes."""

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

    position: FilledPosition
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
    positions = incident.command.chart() if incident else []
    paper.sheet("Organization Chart", vest=Vest.COMMAND, needs=_height(profile, positions))
    if not incident:
        _draw_blank(paper, profile)
        return
    _draw_chart(paper, profile, positions)
    rows: list[TableRow] = []
    for position in incident.command.all_positions():
        for logged, handed in zip(position.held, [*position.held[1:], None], strict=False):
            if logged.event.person:
                until = cells.time(incident, handed.stamp if handed else None)
                rows.append([position.title, logged.event.person, cells.time(incident, logged.stamp), until])
    paper.heading("Who held each position")
    columns = [TableColumn("Position", 3), TableColumn("Held by", 4), TableColumn("From"), TableColumn("Until")]
    table(paper, columns, rows, fill=not paper.bound)


def draw_planned_organization(paper: Paper, source: Source, positions: list[FilledPosition]) -> None:
    """Those whom an event's plan names, and then the structures that the procedure describes."""
    paper.sheet("Organization Chart", vest=Vest.COMMAND)
    _draw_chart(paper, source.profile, positions)
    _draw_structures(paper, source.profile)


def _draw_blank(paper: Paper, profile: Profile) -> None:
    if profile.charts:
        _draw_structures(paper, profile)
        shown = {title for chart in profile.charts.values() for title in chart.boxes}
    else:
        _draw_chart(paper, profile, usual := _usual_positions(profile))
        shown = {position.title for position in usual}
    paper.heading("Other positions and liaisons that the tablet can record")
    draw_boxes(paper, [(one.title, "") for one in profile.positions.values() if one.title not in shown], 4)


def _draw_structures(paper: Paper, profile: Profile) -> None:
    for chart in profile.charts.values():
        positions = [FilledPosition(title, title, boss, False, "", ()) for title, boss in chart.boxes.items()]
        paper.heading(chart.title, keep=_height(profile, positions) + 3 * BODY.leading)
        paper.text(chart.note)
        paper.y += 5
        _draw_chart(paper, profile, positions)


def _height(profile: Profile, positions: list[FilledPosition]) -> float:
    return max((root.height for root in _grow(profile, positions, "")), default=0)


def _draw_chart(paper: Paper, profile: Profile, positions: list[FilledPosition]) -> None:
    """It shrinks to fit what is left of the page."""
    if not (roots := _grow(profile, positions, "")):
        return
    tallest, columns = max(root.height for root in roots), sum(root.columns for root in roots)
    scale, column = min(1, paper.rest.height / tallest), min(150, paper.width / columns)
    area = paper.take(tallest * scale)
    x = area.center[0] - column * columns / 2
    for root in roots:
        _ChartDrawing(paper, column, scale).draw(root, x, area.y)
        x += root.columns * column


def _usual_positions(profile: Profile) -> list[FilledPosition]:
    """The core positions, those that a duty asks for, and those that they report to."""
    duties = [duty for sheet in profile.sheets.values() for duty in sheet.duties]
    signs = {sign for duty in duties for sign in (*duty.done_when, *duty.evidence)}
    asked_for = (key for key, position in profile.positions.items() if position.core or f"position:{key}" in signs)
    shown = set()
    for key in asked_for:
        while key:
            shown.add(key)
            key = profile.positions[key].reports_to
    return [
        FilledPosition(key, one.title, one.reports_to, one.liaison, "", ())
        for key, one in profile.positions.items()
        if key in shown
    ]


def _grow(profile: Profile, positions: list[FilledPosition], boss: str) -> list[_Node]:
    nodes = []
    for position in positions:
        if position.reports_to == boss:
            under = _grow(profile, positions, position.key)
            vest = next((one.vest for one in profile.positions.values() if one.title == position.title), None)
            spread = [node for node in under if node.spread or node.stack or node.vest]
            if not any(node.spread or node.stack for node in under) and len(spread) < 2:
                spread = []
            stack = [node for node in under if node not in spread]
            nodes.append(_Node(position, vest, spread, stack))
    return nodes


@dataclass
class _ChartDrawing:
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
        canvas.fit(node.position.title, title, Style(9 if node.vest else 8, bold=True).centered, middle=False)
        person = Rect(inside.x, title.bottom, inside.width, inside.bottom - title.bottom)
        canvas.fit(node.position.person, person, BODY._replace(size=8.5).centered)
