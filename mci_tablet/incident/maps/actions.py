"""Maps and pins. Both are known by name, so two tablets that pin "Staging" mean the same one."""

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Events, tidy
from mci_tablet.incident.maps.state import (
    MOST_MAPS,
    SCENE,
    Fraction,
    Map,
    MapName,
    Picture,
    Pin,
    PinKind,
    find_map,
    maps_of,
)
from mci_tablet.incident.state import Incident


def _map(incident: Incident, name: str) -> Map:
    """That map, or a new one if there is room."""
    maps = maps_of(incident)
    if not (found := find_map(maps, name)) and len(maps) >= MOST_MAPS:
        raise Refusal(f"There are {MOST_MAPS} maps already. Remove one first.")
    return found or Map(tidy(name))


def _taken_off(map: Map, pin: Pin) -> ev.Pinned:
    return ev.Pinned(map.name, pin.label, pin.kind, pin.x, pin.y, shown=False)


class SetMap(Action, frozen=True, tag="map"):
    """Adds a map, or gives one another picture. Its pins stay."""

    name: MapName = SCENE
    picture: Picture | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.MapSet(_map(incident, self.name).name, self.picture)


class RemoveMap(Action, frozen=True, tag="remove-map"):
    name: MapName = SCENE

    def events(self, incident: Incident, context: ActionContext) -> Events:
        if not (map := find_map(maps_of(incident), self.name)):
            raise Refusal(f'There is no map "{tidy(self.name)}".')
        return [ev.MapSet(map.name, b"", shown=False), *(_taken_off(map, pin) for pin in map.pins)]


class PlacePin(Action, frozen=True, tag="pin"):
    """Places a pin, or moves the one with that label. With `was`, that pin takes the new label."""

    label: MapName
    x: Fraction
    y: Fraction
    kind: PinKind = "other"
    map: MapName = SCENE
    was: MapName | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        map = _map(incident, self.map)
        if old := map.displaced(self.label, self.was):
            yield _taken_off(map, old)
        yield ev.Pinned(map.name, tidy(self.label), self.kind, self.x, self.y)


class RemovePin(Action, frozen=True, tag="remove-pin"):
    label: MapName
    map: MapName = SCENE

    def events(self, incident: Incident, context: ActionContext) -> Events:
        map = find_map(maps_of(incident), self.map)
        if not map or not (pin := map.pin(self.label)):
            raise Refusal(f'There is no pin "{tidy(self.label)}" on the map "{tidy(self.map)}".')
        yield _taken_off(map, pin)
