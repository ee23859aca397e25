"""A copy of an incident with no names or free notes. Whatever is printed or exported from it is then clean."""

from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.actions import OVERRIDE_REASONS
from mci_tablet.incident.victims.actions import RELEASE_REASONS
from mci_tablet.incident.victims.facts import FACTS

WITHHELD = "withheld"
SOURCES = ("Medical Control", "The hospital", "Dispatch", "Web tracking")


def without_names(incident: Incident) -> Incident:
    """Victims' and responders' names go. Tags, ages, units, hospitals and places stay."""
    copy = Incident(
        replace(entry, by="", events=tuple(map(_scrub, entry.events))) for entry in incident.entries.values()
    )
    for victim in copy.victims:
        victim.name = ""
    return copy


def _unless_listed(text: str, listed: tuple[str, ...]) -> str:
    """Text that was picked from a list can hold no name."""
    return text if not text or text.casefold() in map(str.casefold, listed) else WITHHELD


def _scrub(event: ev.Event) -> ev.Event:
    match event:
        case ev.Described():
            # A name keeps a ribbon from being claimed, so a stand-in is folded to keep the counts the same.
            free = {key: WITHHELD for key, fact in FACTS.items() if fact.identifies}
            return replace(event, details={k: free[k] if v and k in free else v for k, v in event.details.items()})
        case ev.Noted():
            return ev.Noted(WITHHELD)
        case ev.PositionHeld() if event.person:
            return replace(event, person=WITHHELD)
        case ev.UnitDescribed() if event.officer:
            return replace(event, officer=WITHHELD)
        case ev.TeamFormed() if event.members:
            return replace(event, members=WITHHELD)
        case ev.Released():
            return replace(event, reason=_unless_listed(event.reason, RELEASE_REASONS))
        case ev.Departed():
            return replace(event, override=_unless_listed(event.override, OVERRIDE_REASONS))
        case ev.CapacityHeard():
            return replace(event, source=_unless_listed(event.source, SOURCES))
    return event
