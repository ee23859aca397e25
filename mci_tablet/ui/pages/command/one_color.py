"""Everyone of one color, with the things that are said on the radio of "one of the reds"."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.victims.actions import REFUSED_CARE
from mci_tablet.incident.victims.offers import known_first
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.ui.pages.victim.picking import pick_one_of
from mci_tablet.ui.pages.victim.retriage import RetriagePage
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, WIDE_GAP, Button, Rows, row

_PLACES = (Place.SITE, Place.TREATMENT, Place.TRANSPORTED, Place.RELEASED)


class OneColorPage(Page):
    """With a `place`, only those who are there."""

    holds_entry = False

    def __init__(self, session: Session, color: Color, place: Place | None = None) -> None:
        super().__init__(session, color.title())
        self._color, self._places = color, (place,) if place else _PLACES
        self._rows = Rows("Victims", f"No {color} victim is here.", height=KEY, tile=380)
        big = partial(Button, size=GLOVE)
        buttons = [big("Assess one", self._assess, "adds nobody", tone="primary")]
        if color is not Color.BLACK:
            buttons.insert(0, big("Refused care", self._refuse_care, f"one {color} leaves"))
        if color is not Color.UNKNOWN:
            buttons.insert(0, big("Add a responder", self.does(do.AddResponder(color)), f"one more {color}"))
        if len(self.incident.colors) > 4:  # The worksheet then has no room for its row "All".
            self.tools.append((Button("All colors", session.pages.open_overview, "by place", width=170), 0))
        self.tools.append((Button("Key a tag", partial(session.pages.open_tag, ""), width=170), 0))
        self.add(self._rows, row(*buttons, gap=WIDE_GAP))

    def refresh(self) -> None:
        count = self.incident.tally[self._color]
        gone = {"sent": count.transported, "released": count.released}
        self.heading.set(
            f"{self._color.title()}: {count.on_scene} on scene, of {count.total}",
            ", ".join(f"{number} {how}" for how, number in gone.items() if number),
        )
        victims: list[Victim] = []
        for place in self._places:
            victims += self.incident.victims.in_order(self._color, place, known_first)
        self._rows.fill(victims, partial(victim_row, self.session, where=True))

    def _assess(self) -> None:
        def picked(victim: Victim) -> None:
            if victim.is_plain:
                self.push(RetriagePage(self.session, f"The ribbon is {self._color}. What now?", ribbon=self._color))
            else:
                self.push(RetriagePage(self.session, f"{victim.label} is {victim.color}. What now?", victim.key))

        pick_one_of(self.session, self._color, f"Assess which {self._color}?", picked)

    def _refuse_care(self) -> None:
        def picked(victim: Victim) -> None:
            self.do(do.Release(victim.key, REFUSED_CARE))

        pick_one_of(self.session, self._color, f"Which {self._color} refused care?", picked)
