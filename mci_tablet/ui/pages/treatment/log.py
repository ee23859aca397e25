"""Log 4A, newest first."""

from operator import attrgetter

from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.ui.pages.common.fields import log_columns
from mci_tablet.ui.pages.victim.rows import opens_card
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Cell, Grid


def _time_in(victim: Victim) -> tuple[object, str]:
    return victim.admitted.order if victim.admitted else (), victim.key


class TreatmentLogPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._sheet = session.incident.profile.sheets["4A"]
        self._grid = Grid(
            "Log 4A", log_columns(self._sheet), 'Nobody is in yet. Scan a tag, or tap "Victim in" under Areas.'
        )
        self.add(self._grid)

    def refresh(self) -> None:
        # Each line is in order already, so the sort only merges them.
        lines = (self.incident.victims.in_order(color, place, _time_in) for color in Color for place in Place)
        admitted = [victim for line in lines for victim in line if victim.admitted]
        self._grid.fill(sorted(admitted, key=attrgetter("admitted.order"), reverse=True), self._cells)

    def _cells(self, victim: Victim) -> list[Cell]:
        cells = {
            "tag": Cell(victim.label, "" if victim.on_scene else victim.place, bold=True),
            "color": Cell(victim.color.upper(), tone=victim.color, font_size=20, bold=True),
            "sex": Cell(victim.sex),
            "time_in": Cell(victim.admitted.time if victim.admitted else ""),
            "name": Cell(victim.name),
        }
        tap = opens_card(self.session, victim)
        return [cells.get(column.key, Cell())._replace(tap=tap) for column in self._sheet.columns]
