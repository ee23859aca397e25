"""The actions that count ribbons: one at a time, or as the totals of an area or of the whole scene."""

from msgspec import Struct, field
from msgspec.structs import asdict, replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Correction, Count, Events, FreeText, Tag, tidy
from mci_tablet.incident.site.actions import area_meant
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.reference import recheck_in, require_victim, seen_so_far, still_at_site
from mci_tablet.incident.victims.state import arrival
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place


class CountRibbons(Action, frozen=True, tag="ribbons"):
    color: Color
    count: Count | None = None
    total: Count | None = None
    area: FreeText = ""
    moved: Count = 0

    def __post_init__(self) -> None:
        if (self.count is None) == (self.total is None):
            raise ValueError("give either count or total")

    def events(self, incident: Incident, context: ActionContext) -> Events:
        count = self.count or self.total or 0
        if self.moved > count:
            raise Refusal(f"{self.moved} cannot have been moved out of {count}.")
        area = area_meant(incident, context, self.area)
        if self.count is None:
            yield _total(incident, context, area, self.color, count, self.moved)
        else:
            number, seen = incident.victims.last_number + 1, seen_so_far(incident, context)
            yield ev.RibbonsCounted(area, self.color, count, number, moved=self.moved, seen=seen)


def _total(
    incident: Incident, context: ActionContext, area: str, color: Color, count: int, moved: int
) -> ev.RibbonsCounted:
    number, seen = incident.victims.last_number + 1, seen_so_far(incident, context)
    among_others = incident.site.is_counted_elsewhere(area)
    return ev.RibbonsCounted(area, color, count, number, total=True, moved=moved, seen=seen, among_others=among_others)


class Totals(Struct, frozen=True, forbid_unknown_fields=True):
    red: Count | None = None
    yellow: Count | None = None
    green: Count | None = None
    gray: Count | None = None
    black: Count | None = None

    def given(self) -> dict[Color, int]:
        return {Color(name): count for name, count in asdict(self).items() if count is not None}


class CountArea(Action, frozen=True, tag="area-count"):
    """A team's or a room's totals in one go, as marked on the door. With no area they are for the whole scene."""

    area: FreeText = ""
    totals: Totals = field(default_factory=Totals)
    moved: Totals = field(default_factory=Totals)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        totals, moved, number = self.totals.given(), self.moved.given(), incident.victims.last_number + 1
        if not totals:
            raise Refusal("Give a total for at least one color.")
        if not tidy(self.area):
            yield ev.SceneCounted(totals, number, seen_so_far(incident, context))
            return
        name = area_meant(incident, context, self.area)
        area = incident.site.area(name)
        for color, total in totals.items():
            yield replace(_total(incident, context, name, color, total, min(total, moved.get(color, 0))), number=number)
            number += max(0, total - (area.count(color) if area else 0))


class TakeOffRibbon(Correction, frozen=True, tag="take-off"):
    """One ribbon too many was counted. It takes off the latest of which nothing is known."""

    color: Color
    area: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        name, where = area_meant(incident, context, self.area), f" in {tidy(self.area)}" if tidy(self.area) else ""
        free = [each for each in incident.victims.in_order(self.color, Place.SITE, arrival) if not each.history]
        area = incident.site.area(name)
        # A claim takes a ribbon from any area. So this area's may go although it is claimed, if another is free.
        keys = [each.key for each in free if ev.name_key(each.area) == ev.name_key(name)]
        keys = keys or (area.plain_ribbons(self.color) if area and incident.victims.claimable(self.color) else [])
        if not keys:
            raise Refusal(f"No plain {self.color} ribbon is left at the site{where}. Pick who, and correct their card.")
        yield ev.RibbonUncounted(name, keys[-1])


class AlreadyCounted(Correction, frozen=True, tag="already-counted"):
    """Someone who was just assessed as one more victim is one of the ribbons already counted, as `ribbon`."""

    tag: Tag
    ribbon: Color | None = None  # Left out: their color now.

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = require_victim(incident, self.tag)
        tied = next(
            (each.event for each in victim.history if isinstance(each.event, ev.Ribboned) and each.event.new), None
        )
        if not tied or victim.claim:
            raise Refusal(f"{victim.label} was not entered as one more victim.")
        was = self.ribbon or victim.color
        if not others_at_site(incident, victim, was):
            raise Refusal(f"No other {was} ribbon is counted at the site.")
        yield ev.RibbonUncounted(tied.area, tied.victim)
        yield ev.Claimed(victim.key, was, recounted=True)
        if victim.is_ribbon:
            yield replace(still_at_site(incident, context, victim), counted=False)
        if was is not tied.color:
            yield replace(recheck_in(incident, context, tied.area), was=was, color=tied.color)


def others_at_site(incident: Incident, victim: Victim, color: Color) -> int:
    """How many ribbons of that color this victim could turn out to be."""
    is_one_of_them = victim.color is color and victim.is_ribbon and not victim.must_be_picked
    return incident.victims.claimable(color) - is_one_of_them


class AcceptUncounted(Action, frozen=True, tag="uncounted"):
    """Triage agrees that those who came with uncounted ribbons were never in its count."""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        keys = [victim.key for victim in incident.census.uncounted()]
        if not keys:
            raise Refusal("Every ribbon that was claimed has been counted.")
        return [ev.Described(key, {"accepted": True}) for key in keys]
