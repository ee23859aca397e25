"""The count as a table: each color by place."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QResizeEvent

from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.state import ColorTally
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.ui.widgets import CENTER, Cell, Column, Grid, Tap

_PLACES = {
    Place.SITE: "At the site",
    Place.TREATMENT: "In treatment",
    Place.RELEASED: "Released",
    Place.TRANSPORTED: "Transported",
}
_SHORT = {Place.SITE: "Site", Place.TREATMENT: "Treating", Place.TRANSPORTED: "Sent"}


class TallyTable(Grid):
    """A tap on a color or a number calls `show_victims` with that color, and that place if it has one."""

    def __init__(self, show_victims: Callable[[Color, Place | None], object] | None = None) -> None:
        super().__init__("Victims by color and place", [], fits=True)
        self._show_victims = show_victims
        self._incident: Incident | None = None

    def _tap(self, color: Color, place: Place | None) -> Tap | None:
        return partial(self._show_victims, color, place) if self._show_victims else None

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self._incident:
            self.show_incident(self._incident)

    def show_incident(self, incident: Incident) -> None:
        self._incident = incident
        released = any(count.released for count in incident.tally.values())
        places = [place for place in _PLACES if place is not Place.RELEASED or released]
        titles = _PLACES | (_SHORT if self.width() < self.theme.font_size(640) else {})
        self.columns = [Column("", 1.3), *(Column(titles[p], 1, CENTER) for p in places), Column("Total", 0.8, CENTER)]

        def cells(line: tuple[Color, ColorTally]) -> list[Cell]:
            color, count = line
            numbers: dict[Place | None, int] = {**{place: getattr(count, place) for place in places}, None: count.total}
            return [
                Cell(color.upper(), tap=self._tap(color, None), tone=color, bold=True),
                *(
                    Cell(str(number), tap=self._tap(color, place), font_size=34, bold=True)
                    for place, number in numbers.items()
                ),
            ]

        self.fill([(color, incident.tally[color]) for color in incident.colors], cells)
