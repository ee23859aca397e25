"""The victim list: everyone in the tally, by color and place."""

from functools import partial

from mci_tablet.incident.victims.state import longest_waiting
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.ui.pages.victim.card import open_tag
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Button, Rows, row

_VIEWS = {
    "All": tuple(Place),
    "At the site": (Place.SITE,),
    "In treatment": (Place.TREATMENT,),
    "Gone": (Place.RELEASED, Place.TRANSPORTED),
}


class VictimsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._view = "All"
        self._views = {name: Button(name, partial(self._turn_to, name), repeats=True) for name in _VIEWS}
        self._rows = Rows("Victims", "Nobody is here. Assess victims, or count their ribbons.", tile=420)
        self.add(row(*self._views.values(), Button("Key a tag", partial(open_tag, session))), self._rows)

    def refresh(self) -> None:
        tally = self.incident.tally.values()
        for name, button in self._views.items():
            count = sum(getattr(each, place) for each in tally for place in _VIEWS[name])
            button.set(hint=str(count), tone="current" if name == self._view else "quiet")
        victims: list[Victim] = []
        for color in Color:
            for place in _VIEWS[self._view]:
                victims += self.incident.victims.in_order(color, place, longest_waiting)
        self._rows.fill(victims, partial(victim_row, self.session, where=True))

    def _turn_to(self, view: str) -> None:
        self._view = view
        self.refresh()
        self._rows.reveal(0)
