"""The count on scene over time, found by replaying the entries that stand."""

from itertools import groupby

from mci_tablet.incident import events as ev
from mci_tablet.incident.counts.census import Census
from mci_tablet.incident.log.ledger import Filed
from mci_tablet.incident.state import Incident
from mci_tablet.protocol.terms import Color

_MOST_STEPS = 200  # More would not show on a page.


def on_scene_over_time(incident: Incident) -> dict[Color, list[tuple[float, int]]]:
    """For each color, each steady time at which the number on scene changed, and what it became."""
    entries, census = sorted(incident.standing(), key=_time), Census()
    census.set_united(incident.united_at)
    series: dict[Color, list[tuple[float, int]]] = {color: [] for color in Color}
    moments = [list(group) for _, group in groupby(entries, _time)]
    stride = len(moments) // _MOST_STEPS + 1
    for n, moment in enumerate(moments, 1):
        for entry in moment:
            is_total = any(isinstance(event, ev.SceneCounted) for event in entry.events)
            census.file_entry(entry, True)
            if is_total:  # While it is the latest entry, the present count serves as the one before it.
                census.update()
        if n % stride == 0 or n == len(moments):
            census.update()
            for color, steps in series.items():
                if (count := census.victims.tally[color].on_scene) != (steps[-1][1] if steps else 0):
                    steps.append((_time(moment[0]), count))
    return series


def _time(entry: Filed) -> float:
    return entry.stamp.t
