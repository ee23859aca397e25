"""Keeps apart what two united incidents each called by one name, until an officer says that they are one."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Entry, Stamp

WHOLE_SCENE = "the whole scene"  # Stands for a name in the question about totals for the whole scene.


class Twin(NamedTuple):
    """An area or a team of a later incident, whose name an earlier one had too."""

    incident: str
    name: str
    new_name: str
    tablets: tuple[Stamp, ...]  # One entry from each tablet that used the name there, and not in the earlier one.

    @property
    def doubt(self) -> str:
        return twin_key(self.incident, self.name)


class _NameUse(NamedTuple):
    stamp: Stamp
    event: ev.Event
    name: str

    @property
    def is_total(self) -> bool:
        return isinstance(self.event, ev.RibbonsCounted) and self.event.total


def twin_key(incident: str, name: str) -> str:
    return f"twin/{incident}/{ev.name_key(name)}"


def name_in(event: ev.Event) -> str | None:
    if isinstance(event, ev.AreaEvent | ev.Ribboned):
        return event.area
    return event.name if isinstance(event, ev.TeamFormed) else None


def renamed(event: ev.Event, names: dict[str, str]) -> ev.Event:
    """`names` maps a twin's key to its new name."""
    if (name := name_in(event)) is None or (new := names.get(ev.name_key(name))) is None:
        return event
    return replace(event, name=new) if isinstance(event, ev.TeamFormed) else replace(event, area=new)


def is_unaware_of(union: Stamp, stamp: Stamp, event: ev.Event) -> bool:
    """Whether an entry was made before its tablet knew of the union. Only a count says what had been seen."""
    if isinstance(event, ev.RibbonsCounted | ev.Ribboned):
        return not stamp.had_seen(union, event.seen)
    return stamp.order < union.order


def find_twins(
    incidents: Sequence[str], standing: Iterable[tuple[Stamp, Entry]]
) -> tuple[list[Twin], dict[str, Stamp]]:
    """The twins, and when each later incident was united. `incidents` are their ids, earliest first."""
    united_at: dict[str, Stamp] = {}
    uses: dict[str, list[_NameUse]] = {}
    for stamp, entry in standing:
        for event in entry.events:
            if isinstance(event, ev.United):
                for incident in event.incidents:
                    united_at.setdefault(incident, stamp)
            elif (name := name_in(event)) is not None:
                uses.setdefault(ev.name_key(name), []).append(_NameUse(stamp, event, name))
    twins = []
    later = {incident: united_at[incident] for incident in incidents[1:] if incident in united_at}
    for incident, united in later.items():
        number = incidents.index(incident)
        for key, used in uses.items():
            ours = [use for use in used if use.stamp.incident == incident]
            earlier = (use for use in used if use.stamp.incident in incidents[:number])
            theirs = [use for use in earlier if is_unaware_of(united, use.stamp, use.event)]
            # Ribbons with no area simply add up, unless a total could swallow the other incident's.
            if ours and theirs and (key or any(use.is_total for use in (*ours, *theirs))):
                tablets = {(use.stamp.device, use.stamp.tablet): use.stamp for use in ours}.values()
                own = tuple(stamp for stamp in tablets if not any(stamp.same_tablet(use.stamp) for use in theirs))
                twins.append(Twin(incident, ours[0].name, f"{ours[0].name or 'Scene'} ({number + 1})", own))
    return twins, later
