"""The board's table: each color by place."""

from PySide6.QtGui import QResizeEvent

from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.state import ColorTally
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.widgets import CENTER, Cell, Column, Grid

_PLACES = {"site": "At the site", "treatment": "In treatment", "released": "Released", "transported": "Transported"}
_SHORT = {"site": "Site", "treatment": "Treating", "transported": "Sent"}


class TallyTable(Grid):
    def __init__(self) -> None:
        super().__init__("Victims by color and place", [], fits=True)
        self._incident: Incident | None = None

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._incident:
            self.show_incident(self._incident)

    def show_incident(self, incident: Incident) -> None:
        self._incident = incident
        tally = incident.tally
        everyone = ColorTally(*map(sum, zip(*tally.values(), strict=True)))
        places = [place for place in _PLACES if place != "released" or everyone.released]
        titles = _PLACES | (_SHORT if self.width() < self.theme.font_size(640) else {})
        self.columns = [Column("", 1.3), *(Column(titles[p], 1, CENTER) for p in places), Column("Total", 0.7, CENTER)]

        def cells(line: tuple[Color | None, ColorTally]) -> list[Cell]:
            color, count = line
            numbers = [*(getattr(count, place) for place in places), count.total]
            name = Cell(color.upper() if color else "All", tone=color or "card", bold=True)
            return [name, *(Cell(str(number), font_size=34 if color else 28, bold=True) for number in numbers)]

        self.fill([*((color, tally[color]) for color in incident.colors), (None, everyone)], cells)
