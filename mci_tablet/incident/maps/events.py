"""Events of maps and their pins."""

from mci_tablet.incident.log.event import Event, name_key


class MapSet(Event, frozen=True, tag="map-set"):
    """A `picture` of None stays as it was."""

    map: str
    picture: bytes | None = None
    shown: bool = True

    @property
    def subject(self) -> str:
        return name_key(self.map)


class Pinned(Event, frozen=True, tag="pinned"):
    """`x` and `y` run from 0 to 1, from the map's top left."""

    map: str
    label: str
    kind: str
    x: float
    y: float
    shown: bool = True

    @property
    def subject(self) -> str:
        return f"{name_key(self.map)} {name_key(self.label)}"
