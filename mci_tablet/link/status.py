"""What the link reports to the screen: the tablets on this incident, and other incidents nearby."""

from collections.abc import Iterable

from msgspec import Struct

from mci_tablet.link.messages import IncidentInfo


class TabletStatus(Struct, frozen=True):
    name: str
    vest: str
    writer: str
    present: bool
    silent: float  # Seconds since it was last heard.
    ahead: float  # Seconds by which its steady time leads this tablet's, after any corrections.
    reset: float  # Seconds by which its clock was set forward during the incident.


class NearbyIncident(Struct, frozen=True):
    incident: IncidentInfo
    tablets: int


class LinkStatus(Struct, frozen=True):
    tablets: tuple[TabletStatus, ...] = ()  # The others on this incident, those out of touch included.
    nearby: tuple[NearbyIncident, ...] = ()
    unsent: int = 0  # Entries that have reached no other tablet.
    behind: int = 0  # Entries that others have, and that are on their way here.
    trouble: str = ""

    @property
    def present(self) -> tuple[TabletStatus, ...]:
        return tuple(tablet for tablet in self.tablets if tablet.present)


def entry_count(count: int) -> str:
    return "1 entry" if count == 1 else f"{count:,} entries"


def without_restarted(tablets: Iterable[TabletStatus]) -> tuple[TabletStatus, ...]:
    """A tablet that was restarted comes back as a new sender. Its old self is not out of touch."""
    kept: list[TabletStatus] = []
    for tablet in sorted(tablets, key=lambda tablet: (not tablet.present, tablet.silent)):
        if not any(
            other.writer == tablet.writer
            or (not tablet.present and (other.name, other.vest) == (tablet.name, tablet.vest))
            for other in kept
        ):
            kept.append(tablet)
    return tuple(sorted(kept, key=lambda tablet: (tablet.name, tablet.writer)))


def group_by_incident(strangers: Iterable[IncidentInfo]) -> tuple[NearbyIncident, ...]:
    """One item for each open incident, however many tablets are on it."""
    found: list[NearbyIncident] = []
    for incident in strangers:
        same = next((item for item in found if set(item.incident.ids) & set(incident.ids)), None)
        if same:
            found[found.index(same)] = NearbyIncident(same.incident, same.tablets + 1)
        elif incident.codes and not incident.closed:
            found.append(NearbyIncident(incident, 1))
    return tuple(sorted(found, key=lambda item: (item.incident.drill, item.incident.ids)))
