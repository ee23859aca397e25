"""All the doubts that are open, and the action that answers one."""

from mci_tablet.errors import Refusal
from mci_tablet.incident.action import ActionContext, Correction, Events, Name
from mci_tablet.incident.doubts.counts import count_doubts
from mci_tablet.incident.doubts.deaths import death_doubts
from mci_tablet.incident.doubts.doubt import Doubt
from mci_tablet.incident.doubts.trips import trip_doubts
from mci_tablet.incident.doubts.victims import victim_doubts
from mci_tablet.incident.state import Incident


def doubts(incident: Incident) -> list[Doubt]:
    """Those about a particular victim come first."""
    return [*death_doubts(incident), *victim_doubts(incident), *trip_doubts(incident), *count_doubts(incident)]


class SettleDoubt(Correction, frozen=True, tag="settle-doubt"):
    """Answers the doubt with that key, or else the first that has such an answer."""

    answer: Name
    key: str | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        open_doubts = [doubt for doubt in doubts(incident) if self.key in (None, doubt.key)]
        if not open_doubts:
            raise Refusal("That is no longer in doubt.")
        for doubt in open_doubts:
            for option in doubt.options:
                if option.key == self.answer:
                    return option.events(context)
        choices = ", ".join(option.key for option in open_doubts[0].options)
        raise Refusal(f'There is no answer "{self.answer}". Choose from: {choices}.')
