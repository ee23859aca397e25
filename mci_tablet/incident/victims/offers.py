"""Whom to offer an officer who names a victim by a color or by part of a tag, and whom a medical group sees."""

from bisect import bisect_left
from collections.abc import Sequence

from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.state import longest_waiting
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place


def known_first(victim: Victim) -> tuple[bool, float, int, str]:
    return victim.is_plain, victim.since.t, victim.number, victim.key


def on_scene(incident: Incident, color: Color) -> tuple[list[Victim], list[Victim]]:
    """Those who can be told apart, and the plain ribbons."""
    at_site = incident.victims.in_order(color, Place.SITE, known_first)
    first_plain = bisect_left(at_site, True, key=lambda victim: victim.is_plain)
    in_treatment = incident.victims.in_order(color, Place.TREATMENT, known_first)
    return [*at_site[:first_plain], *in_treatment], list(at_site[first_plain:])


def may_get_a_new_tag(incident: Incident) -> list[Victim]:
    """The untagged who can be told apart. A claim by color would pass them over, and take someone else's ribbon."""
    at_site = [victim for victim in incident.victims.known_at_site() if not victim.tag]
    in_treatment = (incident.victims.in_order(color, Place.TREATMENT, _untagged_first) for color in Color)
    return [*at_site, *(victim for line in in_treatment for victim in _untagged(line))]


def ribbons_to_pick(incident: Incident) -> list[Victim]:
    """Every ribbon at the site: those who are described first, and then the latest counted."""
    ribbons = (victim for color in Color for victim in incident.victims.at(color, Place.SITE) if victim.is_ribbon)
    return sorted(ribbons, key=lambda victim: (victim.is_plain, -victim.number))


def likely_wearers(incident: Incident, color: Color, *, has_tag: bool) -> list[Victim]:
    """Who someone with a ribbon of that color may be, once no plain one is left. A new tag rules out the tagged."""
    if incident.victims.plain_at_site(color):
        return []
    return [victim for victim in incident.victims.known_at_site(color) if not (has_tag and victim.tag)]


def may_be_joined_to(incident: Incident, victim: Victim) -> list[Victim]:
    """The untagged of the same color, any of whom could be this victim counted a second time."""
    return [
        other for other in incident.victims if not other.tag and other is not victim and other.color is victim.color
    ]


def _untagged_first(victim: Victim) -> tuple[bool, tuple[float, int, str]]:
    return bool(victim.tag), longest_waiting(victim)


def _untagged(line: Sequence[Victim]) -> Sequence[Victim]:
    return line[: bisect_left(line, True, key=lambda victim: bool(victim.tag))]


def seen_by_group(incident: Incident, group: str, color: Color) -> Sequence[Victim]:
    """Those of a color in Treatment, longest waiting first. One is left off only while another group sees them."""
    victims = incident.victims.in_order(color, Place.TREATMENT, longest_waiting)
    others = {team.name for team in incident.site.teams("medical")} - {group} if group else set()
    return [victim for victim in victims if victim.group not in others] if others else victims
