"""The site's events, as the timeline words them."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.site.state import TEAM_KINDS
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import aside, plural, spaced
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color


def phrase(incident: Incident, event: ev.Event) -> str:
    match event:
        case ev.RibbonsCounted():
            count = (
                f"{event.color} total {event.count}" if event.total else plural(event.count, f"{event.color} ribbon")
            )
            return spaced(
                count, event.area and f"in {event.area}", aside(f"{event.moved} moved" if event.moved else "")
            )
        case ev.SceneCounted():
            heard = ", ".join(f"{count} {color}" for color, count in event.totals.items())
            partly = any(color not in event.totals for color in (*HOSPITAL_COLORS, Color.BLACK))
            return f"Whole scene: {heard}{', other colors unchanged' if partly else ''}"
        case ev.AreaAnswered():
            return event.words
        case ev.RibbonUncounted():
            return spaced("a ribbon taken off the count", event.area and f"in {event.area}")
        case ev.AreaMarked():
            status = {"open": "to be searched", "searching": "being searched"}.get(event.status, "searched and clear")
            return spaced(f"{event.area}: {status}", aside(event.team))
        case ev.UninjuredCounted():
            return spaced(f"{event.count} uninjured", event.area and f"in {event.area}")
        case ev.TeamFormed() if event.active:
            kind = TEAM_KINDS.get(event.kind, event.kind).lower()
            return spaced(f"{event.name}: {kind}", event.area and f"at {event.area}", aside(event.members))
        case ev.TeamFormed():
            return f"{event.name} stood down"
    return ""
