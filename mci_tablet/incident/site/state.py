"""The site: its areas, the ribbons counted in each, and the teams that work it."""

from collections import defaultdict
from dataclasses import dataclass, field

from msgspec import Struct
from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Ledger, Logged
from mci_tablet.protocol.terms import Color

TEAM_KINDS = {
    "triage": "Triage team",
    "litter": "Litter team",
    "rtf": "Rescue task force",
    "treatment": "Treatment team",
    "medical": "Medical group",
}


def untagged_key(entry: str, n: int | str) -> str:
    """Tags are kept in capitals, so no tag can look like this."""
    return f"u:{entry}.{n}"


def seen_by(stamp: Stamp, others: ev.VersionVector) -> ev.VersionVector:
    """A tablet has always seen its own claims."""
    return {**others, stamp.writer: stamp.seq}


class Ribbon(Struct, frozen=True, gc=False):
    """A counted ribbon. It is `plain` until it has a record of its own."""

    color: Color
    area: str
    number: int
    stamp: Stamp
    seen: ev.VersionVector
    plain: bool = True


@dataclass(slots=True)
class Area:
    name: str
    status: str = "open"
    marked: Stamp | None = None
    team: str = ""
    uninjured: int = 0
    totaled: set[Color] = field(default_factory=set)
    # Everyone in the count, by color. None stands for one who came into it with a record of their own.
    counted: dict[Color, dict[str, Ribbon | None]] = field(default_factory=lambda: defaultdict(dict))
    folded: int = 0

    def count(self, color: Color) -> int:
        return len(self.counted.get(color, ()))

    def ribbon(self, key: str) -> Ribbon | None:
        for ribbons in self.counted.values():
            if key in ribbons:
                return ribbons[key]
        return None

    def apply(self, logged: Logged[ev.AreaEvent | ev.Ribboned]) -> list[str]:
        """Fold in one fact, and return the ribbons that it touched."""
        match event := logged.event:
            case ev.RibbonsCounted():
                return self._count(logged, event)
            case ev.Ribboned():
                return self._single_out(event)
            case ev.RibbonUncounted():
                for ribbons in self.counted.values():
                    ribbons.pop(event.ribbon, None)
                return [event.ribbon]
            case ev.AreaMarked():
                self.status, self.marked, self.team = event.status, logged.stamp, event.team or self.team
            case ev.UninjuredCounted():
                self.uninjured = event.count
        return []

    def _count(self, logged: Logged[ev.Event], event: ev.RibbonsCounted) -> list[str]:
        ribbons, seen = self.counted[event.color], seen_by(logged.stamp, event.seen)
        more = event.count - len(ribbons) if event.total else event.count
        touched = [untagged_key(logged.stamp.id, f"{logged.n}.{i}") for i in range(more)]
        for i, key in enumerate(touched):
            ribbons[key] = Ribbon(event.color, self.name, event.number + i, logged.stamp, seen)
        if event.total:
            self.totaled.add(event.color)
        # A lower total drops only plain ribbons: arithmetic never removes someone who has a record.
        dropped = self._plain(event.color)[more:] if more < 0 else []
        for key in dropped:
            del ribbons[key]
        # Those already moved may be the very people that earlier claims were about.
        moved = (self._plain(event.color) if event.total else touched)[: event.moved] if event.moved else []
        for key in moved:
            if ribbon := ribbons[key]:
                ribbons[key] = replace(ribbon, seen={})
        return touched + dropped + moved

    def _single_out(self, event: ev.Ribboned) -> list[str]:
        for ribbons in self.counted.values():
            if event.victim in ribbons:
                if ribbon := ribbons[event.victim]:
                    ribbons[event.victim] = replace(ribbon, plain=False)
                return [event.victim]
        # Another tablet's total for the same people got here first, under other keys.
        twin = self._plain(event.color)[-1:] if event.color in self.totaled and not event.new else []
        for key in twin:
            del self.counted[event.color][key]
        self.counted[event.color][event.victim] = None
        return twin

    def _plain(self, color: Color) -> list[str]:
        return [key for key, ribbon in self.counted[color].items() if ribbon and ribbon.plain]


class Site:
    def __init__(self) -> None:
        self.ledger = Ledger[ev.AreaEvent | ev.Ribboned]()
        self.team_ledger = Ledger[ev.TeamFormed]()
        self._areas: dict[str, Area] = {}

    def update(self) -> dict[str, Ribbon | None]:
        """Refold the changed areas, and return each touched ribbon as it now is."""
        touched: dict[str, Ribbon | None] = {}
        for key, first in self.ledger.take_changed().items():
            history, area = self.ledger.of(key), self._areas.pop(key, None)
            if area and first < area.folded:
                touched.update(dict.fromkeys(ribbon for ribbons in area.counted.values() for ribbon in ribbons))
                area = None
            if history:
                area = self._areas[key] = area or Area(history[0].event.area)
                keys = [ribbon for logged in history[area.folded :] for ribbon in area.apply(logged)]
                area.folded = len(history)
                touched.update((ribbon, area.ribbon(ribbon)) for ribbon in keys)
        return touched

    def area(self, name: str) -> Area | None:
        return self._areas.get(ev.name_key(name))

    @property
    def areas(self) -> list[Area]:
        """The named areas."""
        return [self._areas[key] for key in self.ledger.subjects() if key]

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
