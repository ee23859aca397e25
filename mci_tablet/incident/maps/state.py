"""Maps and their pins, as values that both an incident and an event's plan can hold."""

from collections.abc import Iterable
from typing import Annotated, Literal

from msgspec import Meta, Struct

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident

LARGEST_PICTURE = 700_000  # Bytes. A map is one entry, and must cross a weak link whole.
MOST_MAPS = 12
MOST_PINS = 60
SCENE = "Scene"  # The map that pins go on when nobody has brought one.

PinKind = Literal["division", "egress", "staging", "helispot", "closure", "command", "aid", "hazard", "other"]
# Each kind's name, and the letter on its pin.
PIN_KINDS: dict[PinKind, tuple[str, str]] = {
    "division": ("Division", "D"),
    "egress": ("Egress", "E"),
    "staging": ("Staging", "S"),
    "helispot": ("Helispot", "H"),
    "closure": ("Closure", "X"),
    "command": ("Command post", "C"),
    "aid": ("Aid station", "A"),
    "hazard": ("Hazard", "!"),
    "other": ("Other", "P"),
}
MapName = Annotated[str, Meta(pattern=r"\S", max_length=120)]
Fraction = Annotated[float, Meta(ge=0, le=1)]
Picture = Annotated[bytes, Meta(max_length=LARGEST_PICTURE)]


class Pin(Struct, frozen=True, forbid_unknown_fields=True):
    label: MapName
    kind: PinKind
    x: Fraction
    y: Fraction


class Map(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    name: MapName
    pins: Annotated[tuple[Pin, ...], Meta(max_length=MOST_PINS)] = ()
    picture: Picture = b""

    def pin(self, label: str) -> Pin | None:
        return next((pin for pin in self.pins if ev.name_key(pin.label) == ev.name_key(label)), None)

    def marks(self) -> list[str]:
        """What each pin shows: its kind's letter, with a number where there are several."""
        kinds = [pin.kind for pin in self.pins]
        numbers = (kinds[: n + 1].count(kind) if kinds.count(kind) > 1 else "" for n, kind in enumerate(kinds))
        return [f"{PIN_KINDS[kind][1]}{number}" for kind, number in zip(kinds, numbers, strict=True)]

    def displaced(self, label: str, was: str | None) -> Pin | None:
        """The pin that goes when `was` takes a new label. Refuses a label in use, and one pin too many."""
        same, old = self.pin(label), self.pin(was or label)
        if same and same is not old:
            raise Refusal(f'This map has a pin "{same.label}" already. Give this one another label.')
        if not old and len(self.pins) >= MOST_PINS:
            raise Refusal(f"This map has {MOST_PINS} pins already. Remove one, or add another map.")
        return None if same else old

    def next_label(self, kind: PinKind) -> str:
        """A new pin needs no typing: "Egress", then "Egress 2"."""
        title, number = PIN_KINDS[kind][0], 1
        while self.pin(label := title if number == 1 else f"{title} {number}"):
            number += 1
        return label


def maps_of(incident: Incident) -> list[Map]:
    """In the order that they came up. A pin brings its map with it, so that none is ever hidden."""
    sets = incident.ledger(ev.MapSet)
    names = {key: sets.of(key)[0].event.map for key in sets.subjects()}
    pins: dict[str, list[Pin]] = {}
    for pinned in (logged.event for logged in incident.ledger(ev.Pinned).each_latest() if logged.event.shown):
        names.setdefault(key := ev.name_key(pinned.map), pinned.map)
        kind = next((kind for kind in PIN_KINDS if kind == pinned.kind), None) or "other"
        pins.setdefault(key, []).append(Pin(pinned.label, kind, _within(pinned.x), _within(pinned.y)))
    maps = []
    for key, name in names.items():
        events = [logged.event for logged in sets.of(key)]
        if not events or events[-1].shown or key in pins:
            picture = next((event.picture for event in reversed(events) if event.picture is not None), b"")
            maps.append(Map(name, tuple(pins.get(key, ())), picture))
    return maps


def find_map(maps: Iterable[Map], name: str) -> Map | None:
    return next((one for one in maps if ev.name_key(one.name) == ev.name_key(name)), None)


def _within(fraction: float) -> float:
    return min(1.0, max(0.0, fraction))
