"""Re-checked ribbons that claim each other.

A re-check claims a ribbon of the old color and leaves one of the new. So a yellow made green on one tablet, and a green
made yellow on another, can each be matched with the other's ribbon. Then neither would be counted.
"""

from collections.abc import Collection, Iterator, Mapping

from mci_tablet.incident.victims.claims import Matching
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color


def left_in_circles(rechecked: Collection[Victim], matchings: Mapping[Color, Matching]) -> set[str]:
    """The keys of the ribbons that stay counted although they are claimed.

    A circle of plain ribbons does not stay if one of its claims could have taken a ribbon outside it. That matching
    would have no circle, and would give the count that this one gives without it.
    """
    circles = list(_circles(rechecked, matchings))
    barred = {victim.key for circle in circles for victim in circle}
    return {
        victim.key
        for circle in circles
        if any(each.is_described for each in circle)
        or not any(matchings[each.color].could_trade(each.key, barred) for each in circle)
        for victim in circle
    }


def _circles(rechecked: Collection[Victim], matchings: Mapping[Color, Matching]) -> Iterator[list[Victim]]:
    by_key = {victim.key: victim for victim in rechecked}
    claims = {key: matchings[victim.color].holders.get(key) for key, victim in by_key.items()}
    holders = {key: claim.victim for key, claim in claims.items() if claim}
    while holders:
        start, holder = holders.popitem()
        chain = [start]
        while holder in holders:
            chain.append(holder)
            holder = holders.pop(holder)
        if holder == start:
            yield [by_key[key] for key in chain]
