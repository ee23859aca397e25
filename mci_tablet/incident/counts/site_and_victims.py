"""One count: the ribbons at the site, and the victims who claim them."""

from collections.abc import Iterable
from typing import Any

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.copyable import Copyable
from mci_tablet.incident.log.ledger import Logged
from mci_tablet.incident.site.scene import CountThen
from mci_tablet.incident.site.state import Site
from mci_tablet.incident.victims.state import Victims, arrival
from mci_tablet.protocol.terms import Color, Place


class SiteAndVictims(Copyable):
    def __init__(self) -> None:
        self.site, self.victims = Site(), Victims()

    def file(self, events: Iterable[Logged[Any]], stands: bool) -> None:
        for logged in events:
            event = logged.event
            if isinstance(event, ev.VictimEvent):
                self.victims.file(logged, stands)
            if isinstance(event, ev.AreaEvent) or (isinstance(event, ev.Ribboned) and event.counted):
                self.site.file(logged, stands)

    def update(self) -> set[str]:
        """Returns the trips of those who changed."""
        return self.victims.update(self.site.update())

    def shown(self) -> dict[Color, int]:
        """Someone who is only kept in a more urgent color must not stand for one of that color in a total."""
        shown = {color: tally.total for color, tally in self.victims.tally.items()}
        for victim in self.victims.watched:
            shown[victim.color] -= 1
            shown[victim.last_color] += 1
        return shown

    def as_it_stands(self) -> CountThen:
        victims = self.victims
        plain = {
            color: [(v.key, v.area) for v in victims.in_order(color, Place.SITE, arrival) if not v.history]
            for color in Color
        }
        return CountThen(self.shown(), plain, victims.claims_made(), victims.unmatched())
