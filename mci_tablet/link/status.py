"""What the link has to show: who is on this incident, and which other incidents are near."""

from collections.abc import Iterable

from msgspec import Struct

from mci_tablet.link.messages import Summary


class Tablet(Struct, frozen=True):
    name: str
    vest: str
    writer: str
    present: bool
    silent: float  # Seconds since it was last heard.
    ahead: float  # Seconds by which its steady time leads this tablet's, after any corrections.
    reset: float  # Seconds by which its clock was set forward during the incident.


class Nearby(Struct, frozen=True):
    incident: Summary
    tablets: int


class Status(Struct, frozen=True):
    tablets: tuple[Tablet, ...] = ()  # The others on this incident, those out of touch included.
    nearby: tuple[Nearby, ...] = ()
    unsent: int = 0  # Entries that have reached no other tablet.
    behind: int = 0  # Entries that others have, and that are on their way here.
    trouble: str = ""

    @property
    def present(self) -> tuple[Tablet, ...]:
        return tuple(tablet for tablet in self.tablets if tablet.present)


def entries(count: int) -> str:
    return "1 entry" if count == 1 else f"{count:,} entries"


def without_ghosts(tablets: Iterable[Tablet]) -> tuple[Tablet, ...]:
    """A tablet that was restarted comes back as a new sender. Its old self is not out of touch."""
    kept: list[Tablet] = []
    for tablet in sorted(tablets, key=lambda tablet: (not tablet.present, tablet.silent)):
        if not any(
            other.writer == tablet.writer
            or (not tablet.present and (other.name, other.vest) == (tablet.name, tablet.vest))
            for other in kept
        ):
            kept.append(tablet)
    return tuple(sorted(kept, key=lambda tablet: (tablet.name, tablet.writer)))


def gather(strangers: Iterable[Summary]) -> tuple[Nearby, ...]:
    """One item for each open incident, however many tablets are on it."""
    found: list[Nearby] = []
    for incident in strangers:
        same = next((item for item in found if set(item.incident.ids) & set(incident.ids)), None)
        if same:
            found[found.index(same)] = Nearby(same.incident, same.tablets + 1)
        elif incident.codes and not incident.closed:
            found.append(Nearby(incident, 1))
    return tuple(sorted(found, key=lambda item: (item.incident.drill, item.incident.ids)))
