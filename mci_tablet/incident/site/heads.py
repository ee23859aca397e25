"""Arithmetic on counts by color, shared by an area's totals and the whole scene's."""

from collections import Counter
from collections.abc import Iterable, Mapping

from mci_tablet.protocol.terms import URGENCY, Color


def most_urgent_first(colors: Iterable[Color]) -> list[Color]:
    return sorted(colors, key=URGENCY.__getitem__)


def missing_heads(gaps: Mapping[Color, int]) -> Counter[Color]:
    """The people by which a total exceeds a count, given its difference in each color.

    A color that is over offsets one that is short, since they may be one person whose color has changed. So gaps of
    +2 red, +1 yellow and -1 green are two more people, and both are taken to be red.
    """
    heads, missing = sum(gaps.values()), Counter[Color]()
    for color in most_urgent_first(gaps):
        if (more := min(gaps[color], heads)) > 0:
            missing[color] = more
            heads -= more
    return missing


def larger(one: Mapping[Color, int], other: Mapping[Color, int], colors: Iterable[Color]) -> dict[Color, int]:
    """Of two accounts of the same people, the fewest that are as many and as urgent as either."""
    result: dict[Color, int] = {}
    ones = others = 0
    for color in most_urgent_first(colors):
        ones, others = ones + one.get(color, 0), others + other.get(color, 0)
        result[color] = max(ones, others) - sum(result.values())
    return result
