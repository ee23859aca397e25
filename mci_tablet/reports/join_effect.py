"""What joining two records would do, in words, so that an officer hears it first."""

from contextlib import AbstractContextManager

from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import capitalized
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.count_change import count_change, totals_now
from mci_tablet.reports.whereabouts import whereabouts


def join_effect(incident: Incident, both: tuple[Victim, Victim], joined: AbstractContextManager[None]) -> str:
    """Such as "201 leaves the scene: Sent to Mercy. 24 in all, was 25". The join holds inside `joined`."""
    tally, totals = incident.tally, totals_now(incident)
    with joined:
        one = incident.victims.get(both[0].key)
        changes = [words for was in both if one for words in _changes(incident, was, one)]
        changes += (
            f"{color} at the site: {now.site}, was {tally[color].site}"
            for color, now in incident.tally.items()
            if now.site != tally[color].site
        )
        _, in_all = count_change(totals, totals_now(incident))
    return ". ".join(map(capitalized, [*changes, in_all]))


def _changes(incident: Incident, was: Victim, now: Victim) -> list[str]:
    changes = []
    if was.on_scene != now.on_scene:
        move = "is on scene again" if now.on_scene else "leaves the scene"
        changes.append(f"{was.label} {move}: {whereabouts(incident, now).place}")
    if was.color not in (now.color, Color.UNKNOWN):
        until = ", until you say which color is right" if now.retriaged_to else ""
        changes.append(f"{was.label} becomes {now.color}{until}")
    return changes
