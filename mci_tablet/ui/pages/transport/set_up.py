"""The loading area, the landing zone, Transport's staff, and asking Staging for units."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.ui.pages.common.fields import ask_count, place_field, position_fields
from mci_tablet.ui.pages.supply.requests import request_row
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, Button, Menu, Row, Rows


class TransportSetUpPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._tiles = Rows("Set-up", tile=340, height=84)
        self.add(self._tiles, Button("Ask Staging for units", self._ask, tone="primary", size=GLOVE))

    def refresh(self) -> None:
        session = self.session
        asked = [
            request_row(session, request) for request in self.incident.supplies.requests("units") if request.is_open
        ]
        places = [place_field(session, place) for place in ("loading_area", "loading_route", "landing_zone")]
        medcomm = [
            Row("Hospital numbers", "on Med Comm's tab", partial(session.go, VestPage.SHEET_5C)),
            Row("Calls to make", "on Med Comm's tab", partial(session.go, VestPage.CALLS)),
        ]
        self._tiles.fill([*places, *asked, *position_fields(session, "transport"), *medcomm])

    def _ask(self) -> None:
        def how_many(kind: str) -> None:
            ask_count(self.session, "How many?", lambda n: self.do(do.MakeRequest("units", kind, n)), most=99)

        title = self.incident.profile.kind_title
        rows = [Row(title(kind), tap=partial(how_many, kind)) for kind in ("als", "bls", "air", "bus")]
        self.push(Menu(self.touch_window, "Which kind of unit?", rows, tile=280))
