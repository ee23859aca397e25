"""The loading area, the landing zone, Transport's staff, and asking Staging for units."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.desk import Desk, Page
from mci_tablet.ui.fields import ask_count, place_field, seat_fields
from mci_tablet.ui.touch import GLOVE, Button, Menu, Row, Rows
from mci_tablet.ui.vests.supply import request_row


class SetUpPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._tiles = Rows("Set-up", tile=340, height=84)
        self.add(self._tiles, Button("Ask Staging for units", self._ask, tone="primary", size=GLOVE))

    def refresh(self) -> None:
        desk = self.desk
        asked = [request_row(desk, request) for request in self.incident.supplies.requests("units") if request.is_open]
        places = [place_field(desk, place) for place in ("loading_area", "loading_route", "landing_zone")]
        medcomm = [
            Row("Hospital numbers", "on Med Comm's tab", partial(desk.go, Vest.MEDCOMM, "Sheet 5C")),
            Row("Calls to make", "on Med Comm's tab", partial(desk.go, Vest.MEDCOMM, "Calls")),
        ]
        self._tiles.fill([*places, *asked, *seat_fields(desk, "transport"), *medcomm])

    def _ask(self) -> None:
        def how_many(kind: str) -> None:
            ask_count(self.desk, "How many?", lambda n: self.do(do.Ask("units", kind, n)), most=99)

        title = self.incident.profile.kind_title
        rows = [Row(title(kind), tap=partial(how_many, kind)) for kind in ("als", "bls", "air", "bus")]
        self.push(Menu(self.stage, "Which kind of unit?", rows, tile=280))
