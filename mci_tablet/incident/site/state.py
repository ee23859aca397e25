"""The site: its areas, the ribbons counted in them or in the whole scene, and the teams that work it."""

from collections import Counter
from collections.abc import Sequence
from itertools import zip_longest

from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.copyable import Copyable
from mci_tablet.incident.log.entry import Order
from mci_tablet.incident.log.ledger import Ledger, Logged
from mci_tablet.incident.site.area import Area
from mci_tablet.incident.site.rechecks import RecheckChains
from mci_tablet.incident.site.ribbon import ALWAYS, Loss, Ribbon, entry_of
from mci_tablet.incident.site.scene import SceneOutcome
from mci_tablet.incident.site.totals import SiteEvent
from mci_tablet.protocol.terms import Color

TEAM_KINDS = {
    "triage": "Triage team",
    "litter": "Litter team",
    "rtf": "Rescue task force",
    "treatment": "Treatment team",
    "medical": "Medical group",
}


class Site(Copyable):
    def __init__(self) -> None:
        self.ledger = Ledger[SiteEvent]()  # By area.
        self.team_ledger = Ledger[ev.TeamFormed]()
        self.scene: Sequence[SceneOutcome] = ()  # What each total for the whole scene did, in order.
        self._areas: dict[str, Area] = {}
        # By ribbon. It has two only if it was picked while a union had given its area another name.
        self._areas_of: dict[str, tuple[str, ...]] = {}
        self._retriages = Ledger[ev.Rechecked]()
        self._picked_from: dict[str, set[tuple[str, str]]] = {}  # By the entry that counted them: area and ribbon.
        self._chains = RecheckChains()
        self._totals = Counter[str]()  # The entries that hold a total.
        self._taken_off = Counter[str]()
        self._touched: set[str] = set()
        self._borrows = True

    def file(self, logged: Logged[SiteEvent], stands: bool) -> None:
        """Put an event in, or take it out again."""
        if isinstance(event := logged.event, ev.Rechecked) and event.ribbon:
            for recheck, is_put_in in self._chains.file(Logged(logged.stamp, logged.n, event), stands):
                self._file(recheck, is_put_in)
        else:
            self._file(logged, stands)

    def _file(self, logged: Logged[SiteEvent], stands: bool) -> None:
        event, change = logged.event, 1 if stands else -1
        if isinstance(event, ev.Rechecked) and (event.elsewhere or not event.area):
            self._retriages.file("", Logged(logged.stamp, logged.n, event), stands)
            for area in self._areas.values():
                area.stale |= bool(area.totaled and area.totaled.order > logged.stamp.order)
            if event.elsewhere:
                return
        if isinstance(event, ev.RibbonsCounted) and event.total:
            self.count_total(logged.stamp.id, stands)
        elif isinstance(event, ev.RibbonUncounted):
            _tally(self._taken_off, event.ribbon, change)
            for key in self._areas_of.get(event.ribbon, ()):  # A union may have given its area another name.
                self._areas[key].touched.add(event.ribbon)
        key = ev.name_key(event.area)
        self.ledger.file(key, logged, stands)
        if key not in self._areas:
            self._areas[key] = Area(event.area)
        self._areas[key].file(logged, stands)
        if isinstance(event, ev.Ribboned) and not event.new:
            self._picked_from.setdefault(entry_of(event.victim), set()).add((key, event.victim))

    def count_total(self, entry: str, stands: bool) -> None:
        """Notes whether an entry that holds a total stands."""
        _tally(self._totals, entry, 1 if stands else -1)
        for key, ribbon in self._picked_from.get(entry, ()):
            self._areas[key].touched.add(ribbon)
            self._areas[key].stale = True

    def has_picked_from(self, entry: str) -> bool:
        """Whether a ribbon that this entry counted was ever given a record."""
        return entry in self._picked_from

    def set_scene(self, outcomes: Sequence[SceneOutcome]) -> None:
        pairs = enumerate(zip_longest(self.scene, outcomes))
        if (same := next((n for n, (old, new) in pairs if old is not new), None)) is None:
            return
        for outcome in (*self.scene[same:], *outcomes[same:]):
            self._touched.update(outcome.added, outcome.removed, outcome.recolored)
            for area in filter(None, map(self._areas.get, outcome.among)):
                self._touched.update(area.reconciled.added)
        if no_area := self._areas.get(""):  # Those who were picked from the scene's ribbons are filed there.
            no_area.stale = True
        self.scene = tuple(outcomes)

    def update(self) -> dict[str, Ribbon | None]:
        """Bring the areas up to date, and return each ribbon that may have changed, as it now is."""
        self._update_areas()
        touched, self._touched = self._touched, set()
        return {key: self._ribbon(key) for key in touched}

    def losses(self) -> list[Loss]:
        """Of all areas, in order, with one for each ribbon."""
        self._update_areas()
        losses = sorted((loss for area in self._areas.values() for loss in area.losses), key=_when)
        return sorted({loss.ribbon: loss for loss in reversed(losses)}.values(), key=_when)

    def _update_areas(self) -> None:
        for key in self.ledger.take_changed():
            if history := self.ledger.of(key):
                self._areas[key].stale |= self._areas[key].name != history[0].event.area
                self._areas[key].name = history[0].event.area
        self._update_area("")
        if self._totals and self._borrows != (borrows := self.unplaced >= 0):
            self._borrows = borrows
            for area in self._areas.values():
                area.stale = True
        for key in [key for key, area in self._areas.items() if area.stale or area.touched]:
            self._update_area(key)

    def _update_area(self, key: str) -> None:
        if not (area := self._areas.get(key)):
            return
        if area.stale:
            area.reconcile(self.ledger.of(key), self._retriages.of() if key else (), self._totals, self._borrows)
        for ribbon in area.touched:
            area.recount(ribbon, self._totals, ribbon in self._taken_off)
            if key not in (known := self._areas_of.get(ribbon, ())):
                self._areas_of[ribbon] = tuple(sorted((*known, key)))
        self._touched |= area.touched
        area.touched = set()

    def _area_with(self, ribbon: str) -> Area | None:
        """The area that counted it, or else the one in which it was picked."""
        areas = [self._areas[key] for key in self._areas_of.get(ribbon, ())]
        if len(areas) > 1:
            areas = [area for area in areas if area.ribbon(ribbon)] or [
                area for area in areas if area.is_picked(ribbon)
            ]
        return areas[0] if areas else None

    def _ribbon(self, key: str) -> Ribbon | None:
        if key in self._taken_off:
            return None
        area = self._area_with(key)
        ribbon = area.ribbon(key) if area else None
        for outcome in self.scene:
            ribbon = None if key in outcome.removed else outcome.added.get(key, ribbon)
            if ribbon and key in outcome.recolored:
                color, seen = outcome.recolored[key], outcome.then.claims
                ribbon = replace(ribbon, color=color, seen=seen, counted_at=outcome.counted_at)
            elif (
                ribbon
                and ribbon.seen
                and area
                and key in area.reconciled.added
                and ev.name_key(area.name) in outcome.among
            ):
                ribbon = replace(ribbon, seen=outcome.then.claims, counted_at=outcome.counted_at)
        if not ribbon and area and (record := area.first_record(key)) and entry_of(key) in self._totals:
            event = record.event
            return Ribbon(event.color, event.area, event.number, record.stamp, {}, ALWAYS, absorbed=True)
        return ribbon

    @property
    def borrowed(self) -> Counter[Color]:
        """The ribbons with no area that an officer has said are in some area's totals."""
        borrowed = Counter[Color]()
        for area in self.totaled_areas():
            for logged in area.answers:
                borrowed.update(logged.event.borrowed)
        return borrowed

    @property
    def unplaced(self) -> int:
        """How many ribbons with no area are left. Below zero, some that were borrowed have since been taken back."""
        no_area = self._areas.get("")
        return (no_area.heads if no_area else 0) - self.borrowed.total()

    def area(self, name: str) -> Area | None:
        key = ev.name_key(name)
        return self._areas[key] if self.ledger.of(key) else None

    @property
    def areas(self) -> list[Area]:
        """The named areas, in the order that they came up."""
        return [self._areas[key] for key in self.ledger.subjects() if key]

    def is_counted_elsewhere(self, area: str, color: Color | None = None) -> bool:
        """Whether anyone, or anyone of that color, is counted outside this area."""
        own = self._areas.get(ev.name_key(area))
        others = (other for other in self._areas.values() if other is not own)
        if any(other.count(color) if color else other.heads for other in others):
            return True
        return any(outcome.added for outcome in self.scene)

    def totaled_areas(self) -> list[Area]:
        return [self._areas[key] for key in sorted(key for key, area in self._areas.items() if area.totaled)]

    @property
    def heard_in_all(self) -> dict[Color, int]:
        """The latest total for the whole scene in each color."""
        return {color: count for outcome in self.scene for color, count in outcome.total.event.totals.items()}

    @property
    def uninjured(self) -> int:
        return sum(area.uninjured for area in self._areas.values())

    def teams(self, *kinds: str) -> list[ev.TeamFormed]:
        teams = (logged.event for logged in self.team_ledger.each_latest())
        return [team for team in teams if team.active and (not kinds or team.kind in kinds)]

    def next_team_name(self, kind: str) -> str:
        stem = {"rtf": "RTF", "medical": "Medical"}.get(kind, f"{kind.title()} team")
        number = 1
        while self.team_ledger.latest(ev.name_key(f"{stem} {number}")):
            number += 1
        return f"{stem} {number}"


def _when(loss: Loss) -> tuple[Order, str]:
    return loss.stamp.order, loss.ribbon


def _tally(counter: Counter[str], key: str, change: int) -> None:
    counter[key] += change
    if not counter[key]:
        del counter[key]
