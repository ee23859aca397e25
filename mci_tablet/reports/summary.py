"""The incident's headline figures and open points, for the packet's first page and the workbook's Summary."""

from collections import Counter
from itertools import groupby
from typing import NamedTuple

from mci_tablet.incident.command import signs
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import plural
from mci_tablet.incident.transport.boarding import current_trip
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import URGENCY, Color
from mci_tablet.reports import care
from mci_tablet.reports.figures import Figures, minutes
from mci_tablet.reports.logs import passenger_outcome
from mci_tablet.reports.loose_ends import lasting_alerts, loose_ends


class Headline(NamedTuple):
    label: str
    figure: str
    detail: str


def headlines(figures: Figures) -> list[Headline]:
    incident = figures.incident
    uninjured, reds = incident.uninjured, incident.tally[Color.RED].on_scene
    transported = sum(count.transported for count in incident.tally.values())

    def red_away(label: str, stamp: Stamp | None, otherwise: str) -> Headline:
        return Headline(label, minutes(figures.since_opening(stamp)), f"at {stamp.time}" if stamp else otherwise)

    return [
        Headline("Victims", str(len(incident.victims)), f"and {uninjured} uninjured" if uninjured else ""),
        Headline("Transported", str(transported), plural(len(list(incident.trips)), "trip")),
        red_away("First red away", figures.first_red, "none has left"),
        red_away("Last red away", figures.last_red, f"{reds} still on scene" if reds else "none has left"),
        Headline("Duration", minutes(figures.since_opening(figures.ended)), plural(len(list(incident.units)), "unit")),
    ]


def kind_of_injuries(incident: Incident) -> str:
    """An incident opens as trauma unasked, and a record that is signed must not pass that off as a finding."""
    injuries = incident.command.text("injuries")
    return injuries if not injuries or signs.shown(incident, "injuries") else f"{injuries} (assumed)"


def holders(incident: Incident, position: str) -> str:
    """Everyone who held a position, in order. Of many, the first and the last."""
    people = (logged.event.person for logged in incident.command.positions.of(position))
    names = [name for name, _ in groupby(filter(None, people))]
    if len(names) > 3:
        names[1:-1] = [f"{len(names) - 2} others"]
    return ", then ".join(names) or "Not recorded"


def still_open(incident: Incident) -> list[str]:
    """The loose ends, with the missing crews by name, and then the alerts that remain."""
    ends = loose_ends(incident)
    phrases = ends.summary
    if ends.crews:
        phrases.append(f"no answer from {', '.join(ends.crews)}")
    return [*phrases, *(f'alert "{alert.text}"' for alert in lasting_alerts(incident))]


def of_note(figures: Figures) -> list[str]:
    """Counts that the tally does not show, such as "Responders hurt: 1"."""
    incident = figures.incident
    victims = [stay.victim for stay in figures.stays]
    counts = {
        "Responders hurt": sum(victim.responder for victim in victims),
        "Died after triage": sum(bool(care.death(incident, victim)) for victim in victims),
        "Left without decon": sum(not victim.on_scene and incident.contaminated(victim) for victim in victims),
        "Still trapped": sum(victim.still_trapped for victim in victims),
        "Children": sum(map(incident.is_child, victims)),
        "Refused care": sum(map(care.refused_care, victims)),
        "Left with no tag": sum(not victim.on_scene and not victim.tag for victim in victims),
        "Tablets disagree on": sum(victim.in_conflict for victim in victims),
        "Overrides": len(figures.overrides),
    }
    return [f"{label}: {count}" for label, count in counts.items() if count]


def victims_of_note(incident: Incident) -> list[Victim]:
    """Those with a mark, an injury or a note. First come the ones whom a chief will be asked about."""

    def importance(victim: Victim) -> tuple[bool, bool, bool, bool, int]:
        trapped = victim.still_trapped
        died, marked = care.death(incident, victim), care.marks(incident, victim)
        return not victim.responder, not died, not trapped, not marked, URGENCY[victim.color]

    noted = (
        victim
        for victim in incident.victims
        if care.marks(incident, victim) or care.findings(victim) or victim.still_trapped
    )
    return sorted(noted, key=importance)


def differences(incident: Incident) -> list[str]:
    """Why the hospitals' table, which counts by color on leaving, differs from the tally's transported."""
    reasons = Counter[str]()
    for trip in incident.trips:
        for passenger in trip.passengers:
            victim, left_as = passenger.victim, f"left as {passenger.color}"
            if victim.key in trip.changed_units or victim.key in trip.turned_back:
                continue  # Its hospital does not count them.
            if passenger_outcome(incident, trip, victim):
                reasons[f"{left_as} and came back to the scene"] += 1
            elif current_trip(incident, victim) is not trip:
                reasons[f"{left_as} and went on a second trip, which is counted too"] += 1
            elif victim.color is Color.BLACK and passenger.color is not Color.BLACK:
                when = "after arrival" if care.died_after_arrival(victim, trip) else "on the way"
                reasons[f"{left_as} and died {when}, so the tally has them as black"] += 1
            elif victim.color is not passenger.color:
                reasons[f"{left_as} and became {victim.color}, as the tally has them"] += 1
    return [f"{count} {reason}" for reason, count in reasons.items()]
