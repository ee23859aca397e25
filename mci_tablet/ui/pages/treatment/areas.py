"""Treatment's color areas: victims in, and who needs attention."""

from functools import partial
from itertools import chain

from mci_tablet.incident.victims.offers import seen_by_group
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color, Place
from mci_tablet.ui.pages.common.fields import living_colors, working_group
from mci_tablet.ui.pages.supply.requests import ask_for_supplies
from mci_tablet.ui.pages.victim.card import VictimCard
from mci_tablet.ui.pages.victim.returning import take_in
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.pages.victim.tags import Identified, Purpose, ask_who
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, Button, Label, Row, Rows, caption, column, row

_OTHERS = (Color.UNKNOWN, Color.GRAY, Color.BLACK)


class AreasPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._last = ""
        self._in = Button("Victim in", partial(self.scanned, ""), tone="primary", size=GLOVE)
        self._site = {
            color: Button(
                "", partial(session.pages.open_color, color, Place.SITE), tone=color, size=KEY, font_size=28, grows=True
            )
            for color in living_colors(session)
        }
        site = column(caption("Still at the site"), row(*self._site.values(), gap=8), gap=4)
        top = row(
            (self._in, 4), (site, 4), (Button("Ask for supplies", partial(ask_for_supplies, session), size=GLOVE), 3)
        )
        top.grows = False
        self._heads = {color: Label(bold=True, tone=color, height=44) for color in (*HOSPITAL_COLORS, Color.UNKNOWN)}
        self._lists = {
            color: Rows(f"{color.title()} area", "Nobody yet", height=88, portrait_height=128) for color in self._heads
        }
        self._areas = {color: column(self._heads[color], self._lists[color], gap=8) for color in self._heads}
        red, yellow, green, other = self._areas.values()
        self.add(top, row(red, yellow, green, other))

    @property
    def victim(self) -> str:
        found = self.incident.victims.get(self._last)
        return found.key if found else ""

    def scanned(self, tag: str) -> bool:
        ask_who(self.session, "Victim in", self._take_in, tag, Purpose.TAKE_IN)
        return True

    def _take_in(self, who: Identified) -> None:
        known = self.incident.victims.find(who.tag) if who.tag else None
        if known and known.place is Place.TREATMENT:
            self.push(VictimCard(self.session, known.key))
        else:
            take_in(self.session, who, self._taken_in)

    def _taken_in(self, key: str) -> None:
        self._last = key

    def refresh(self) -> None:
        tally, group = self.incident.tally, working_group(self.session)
        self._in.set(hint=f"to {group}" if group else "scan or key the tag")
        for color, chip in self._site.items():
            chip.set(f"{color.letter} {tally[color].site}")
        for color, rows in self._lists.items():
            colors = _OTHERS if color is Color.UNKNOWN else (color,)
            lines = {c: seen_by_group(self.incident, group, c) for c in colors}
            here = list(chain(*lines.values()))
            # The fourth column is gray's where that is used, and is shared with the few who fit no other.
            held = {c for c, line in lines.items() if line} or {Color.GRAY if color is Color.UNKNOWN else color}
            head = held.pop() if len(held) == 1 else Color.UNKNOWN
            self._heads[color].set(f"{'OTHER' if head is Color.UNKNOWN else head.upper()} · {len(here)}", tone=head)
            self._areas[color].setVisible(color is not Color.UNKNOWN or bool(here) or Color.GRAY in self._site)
            rows.fill(here, self._row)

    def _row(self, victim: Victim) -> Row:
        made = victim_row(self.session, victim)
        return made._replace(note="") if victim.color in _OTHERS else made._replace(chip=None)
