"""Maps with their pins and a legend."""

from collections.abc import Iterable

from mci_tablet.incident.maps.state import PIN_KINDS, Map
from mci_tablet.paper.canvas import INK, RULE, SHADE, STRONG, WHITE, Rect, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.table import Styled, TableCell, TableColumn, TableRow, table
from mci_tablet.planning.labels import BLANK_SHAPE, Bounds, place_labels
from mci_tablet.planning.pictures import open_picture

_PIN = 8.5  # A pin's radius.
_LABEL = Style(8, bold=True, align="center")


def draw_maps(paper: Paper, maps: Iterable[Map]) -> None:
    for map in maps:
        paper.sheet(map.name, "Map", needs=450)
        legend = min(220, 8 + 28 * -(-len(map.pins) // 3))
        extent = draw_map(paper, map, paper.rest._replace(height=paper.rest.height - legend), top=True)
        paper.y = extent.bottom
        draw_legend(paper, map)


def draw_map(paper: Paper, map: Map, room: Rect, top: bool = False) -> Rect:
    """As large as fits. Returns the room that it took."""
    canvas, picture = paper.canvas, open_picture(map.picture) if map.picture else None
    if map.picture and not picture:
        paper.warnings.append(f'The picture of the map "{map.name}" is damaged, so only its pins are printed.')
    inner = room.inset(_PIN)  # So that a pin at the very edge is whole.
    without_picture = BLANK_SHAPE if map.pins else (inner.width, inner.height)
    width, height = picture.size if picture else without_picture
    scale = min(inner.width / width, inner.height / height)
    extent = inner.inset((inner.width - width * scale) / 2, (inner.height - height * scale) / 2)
    extent = extent._replace(y=inner.y) if top else extent
    room = room._replace(height=extent.bottom + _PIN - room.y) if top else room
    if picture:
        canvas.picture(
            map.picture if map.picture.startswith(b"\xff\xd8") else picture, extent
        )  # A JPEG goes in as it is.
    else:
        for step in range(9):
            canvas.rect(Rect(extent.x + (extent.width - 0.8) * step / 8, extent.y, 0.8, extent.height), SHADE, None)
        for step in range(7):
            canvas.rect(Rect(extent.x, extent.y + (extent.height - 0.8) * step / 6, extent.width, 0.8), SHADE, None)
    canvas.rect(room, stroke=RULE)
    corners = ((extent.x + pin.x * extent.width - _PIN, extent.y + pin.y * extent.height - _PIN) for pin in map.pins)
    spots = [Bounds(x, y, 2 * _PIN, 2 * _PIN) for x, y in corners]
    labels = place_labels(spots, [canvas.measure(pin.label, _LABEL) + 9 for pin in map.pins], 13, Bounds(*room))
    for pin, mark, spot, label in zip(map.pins, map.marks(), spots, labels, strict=True):
        canvas.circle(Rect(*spot).center, _PIN, INK, WHITE)
        canvas.fit(mark, Rect(*spot).inset(0.5), _LABEL._replace(color=WHITE))
        if label:
            canvas.rect(Rect(*label), WHITE, INK, radius=2)
            canvas.fit(pin.label, Rect(*label).inset(2, 1), _LABEL)
    return room


def draw_legend(paper: Paper, map: Map) -> None:
    cells: list[TableCell] = []
    for pin, mark in sorted(zip(map.pins, map.marks(), strict=True), key=lambda pair: pair[1][0]):
        kind = PIN_KINDS[pin.kind][0]
        said = kind.casefold() in pin.label.casefold() or pin.kind == "other"
        cells += [Styled(mark, STRONG), pin.label if said else f"{kind}: {pin.label}"]
    rows: list[TableRow] = [cells[n : n + 6] for n in range(0, len(cells), 6)]
    if rows:
        paper.y += 6
        table(paper, [TableColumn(width=1, align="center"), TableColumn(width=5)] * 3, rows)
