"""What a total or a re-check does to the count, in words."""

from collections import Counter
from collections.abc import Mapping

from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, capitalized
from mci_tablet.protocol.terms import Color


def totals_now(incident: Incident) -> Counter[Color]:
    return Counter({color: tally.total for color, tally in incident.tally.items()})


def count_change(before: Mapping[Color, int], after: Mapping[Color, int]) -> tuple[str, str]:
    """Such as "1 yellow becomes red" and "Still 14 in all"."""
    gained, lost = Counter(after) - Counter(before), Counter(before) - Counter(after)
    parts = []
    for was in Color:
        for color in Color:
            if count := min(lost[was], gained[color]):
                parts.append(f"{count} {was} {'becomes' if count == 1 else 'become'} {color}")
                lost[was] -= count
                gained[color] -= count
    parts += [f"{verb} {by_color(counts)}" for verb, counts in (("adds", gained), ("takes off", lost)) if +counts]
    heads, was_heads = sum(after.values()), sum(before.values())
    in_all = f"Still {heads} in all" if heads == was_heads else f"{heads} in all, was {was_heads}"
    return capitalized(", ".join(parts)) or "No change to the count", in_all
