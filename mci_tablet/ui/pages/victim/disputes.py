"""Settling what two tablets said differently of one victim."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.ui.shell.page import ListPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Row


class DisputePage(ListPage):
    def __init__(self, session: Session, key: str) -> None:
        super().__init__(session, "Tablets disagree", "That is settled.", tile=520, height=118)
        self._key = key

    def rows(self) -> list[Row]:
        victim = self.incident.victims.get(self._key)
        if not victim:
            return []
        key, choices = victim.key, list[tuple[Row, do.Action]]()
        self.heading.set(f"Tablets disagree on {victim.label}", "Look at the victim, then tap what is true.")
        for color in victim.rival_colors:
            stands = "counted so until you say" if color is victim.color else ""
            choices.append((Row(f"Is {color}", stands, chip=color), do.Triage(key, color=color)))
        for trip in filter(None, map(self.incident.trips.get, victim.rival_trips)):
            row = Row(f"Left on {trip.unit}", f"to {trip.hospital} at {trip.departed.time}")
            choices.append((row, do.ResolveTrip(key, trip.id)))
        if victim.rival_trips:
            choices.append((Row("On both, one after the other", "a second transfer"), do.ResolveTrip(key)))
        for n, person in enumerate(victim.rival_people):
            choices.append((Row(f"Is {person}", "the other is one more victim"), do.ResolveIdentity(key, n)))
            choices.append((Row(f"Only {person}", "the other entry was a mistake"), do.ResolveIdentity(key, n, False)))
        return [row._replace(tap=partial(self._settle, action)) for row, action in choices]

    def _settle(self, action: do.Action) -> None:
        if self.do(action) and not self.rows():
            self.leave()
