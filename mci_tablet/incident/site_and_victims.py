"""One count: the ribbons at the site, and the victims who claim them."""

from collections.abc import Iterable
from typing import Any

from mci_tablet.incident import events as ev
from mci_tablet.incident.backdating import CorrectionPart, sort_out
from mci_tablet.incident.log.ledger import Filed, Logged
from mci_tablet.incident.site.scene import CountThen
from mci_tablet.incident.site.state import Site
from mci_tablet.incident.victims.state import Victims, arrival
from mci_tablet.protocol.terms import Color, Place


class SiteAndVictims:
    def __init__(self) -> None:
        self.site, self.victims = Site(), Victims()

    def file(self, logged: Logged[Any], stands: bool) -> None:
        event = logged.event
        if isinstance(event, ev.VictimEvent):
            self.victims.file(logged, stands)
        if isinstance(event, ev.AreaEvent) or (isinstance(event, ev.Ribboned) and event.counted):
            self.site.file(logged, stands)

    def update(self) -> set[str]:
        """Returns the trips of those who changed."""
        return self.victims.update(self.site.update())

    def add(self, entries: Iterable[Filed]) -> None:
        for stamp, events in entries:
            for n, event in enumerate(events):
                self.file(Logged(stamp, n, event), True)
        self.update()

    def correct(self, parts: list[CorrectionPart]) -> list[CorrectionPart]:
        """Files the parts that are about someone in this count, and returns the others."""
        theirs, others = sort_out(parts, self.victims.known_keys())
        for part in theirs:
            self.file(part.logged, True)
        self.update()
        return others

    def as_it_stands(self) -> CountThen:
        victims = self.victims
        plain = {
            color: [(v.key, v.area) for v in victims.in_order(color, Place.SITE, arrival) if not v.history]
            for color in Color
        }
        shown = {color: tally.total for color, tally in victims.tally.items()}
        return CountThen(shown, plain, victims.claims_made(), victims.unmatched(), victims.known_keys())
