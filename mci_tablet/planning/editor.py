"""Editing a plan. Every change is saved as it is made, and can be undone."""

from typing import Any

from msgspec.structs import replace

from mci_tablet.incident.events import name_key
from mci_tablet.incident.maps.actions import PlacePin, RemoveMap, RemovePin, SetMap
from mci_tablet.incident.maps.state import Map, Pin
from mci_tablet.planning.library import PlanLibrary
from mci_tablet.planning.plan import Plan, PlanGroup


class PlanEditor:
    """A change that raises Problem leaves the plan as it was."""

    def __init__(self, library: PlanLibrary, plan: Plan) -> None:
        self.library, self.plan = library, plan
        self._before: list[tuple[str, Plan]] = []

    @property
    def undoable(self) -> str:
        """What Undo would take back."""
        return self._before[-1][0] if self._before else ""

    def undo(self) -> None:
        if self._before:
            self.plan = self.library.save(self._before[-1][1])
            self._before.pop()

    def change(self, what: str, **fields: Any) -> None:
        if (new := replace(self.plan, **fields)) != self.plan:
            was, self.plan = self.plan, self.library.save(new)
            self._before = [*self._before[-19:], (what, was)]

    def put(self, part: str, index: int, row: object) -> None:
        """Set a row of one of the plan's lists, or add it just past the end. None removes it."""
        rows = getattr(self.plan, part)
        old = rows[index] if index < len(rows) else None
        fields = {part: (*rows[:index], *(() if row is None else (row,)), *rows[index + 1 :])}
        if isinstance(old, PlanGroup):
            group, members = row.name if isinstance(row, PlanGroup) else "", self.plan.units_of(old)
            fields["units"] = tuple(replace(u, group=group) if u in members else u for u in self.plan.units)
        if row is None:
            verb, subject = "remove", old
        else:
            verb, subject = "add" if old is None else "change", row
        self.change(f"{verb} {getattr(subject, 'name', subject)}", **fields)

    def move_up(self, part: str, index: int) -> None:
        rows = list(getattr(self.plan, part))
        if index:
            rows.insert(index - 1, rows.pop(index))
            self.change("move up", **{part: tuple(rows)})

    def change_map(self, action: SetMap | RemoveMap | PlacePin | RemovePin) -> None:
        """What the same action would do in an incident."""
        name = action.name if isinstance(action, SetMap | RemoveMap) else action.map
        maps = {name_key(one.name): one for one in self.plan.maps}
        map = maps.setdefault(key := name_key(name), Map(name))
        match action:
            case SetMap():
                maps[key] = map if action.picture is None else replace(map, picture=action.picture)
                what = f"map {name}"
            case RemoveMap():
                del maps[key]
                what = f"remove {name}"
            case PlacePin():
                pin = Pin(action.label, action.kind, action.x, action.y)
                old = map.displaced(pin.label, action.was) or map.pin(pin.label)
                pins = [pin if one is old else one for one in map.pins] if old else [*map.pins, pin]
                maps[key], what = replace(map, pins=tuple(pins)), f"pin {pin.label}"
            case RemovePin():
                pins = [pin for pin in map.pins if pin is not map.pin(action.label)]
                maps[key], what = replace(map, pins=tuple(pins)), f"remove {action.label}"
        self.change(what, maps=tuple(maps.values()))
