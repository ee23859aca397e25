"""Words to read over the radio, and which of them are still to be said."""

from collections import Counter
from collections.abc import Iterable, Sequence

from mci_tablet.incident.command.dispatch import totals
from mci_tablet.incident.command.response import PlanLine, level_name, plan
from mci_tablet.incident.events import Emergency
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, plural
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.victim import Victim


def units_to_ask(lines: Iterable[PlanLine]) -> str:
    return ", ".join(f"{line.to_ask} {line.title}" for line in lines if line.to_ask)


def aloud(incident: Incident, lines: Sequence[str]) -> list[str]:
    """Every call of a drill opens by saying so, since whoever hears it may send real units."""
    first, *rest = lines
    return [f"This is a drill. {first}" if incident.drill else first, *rest]


def situation(incident: Incident) -> str:
    command, counts = incident.command, totals(incident)
    level = f"{level_name(incident)} MCI" if command.level else "Incident"
    place = f" at {command.text('location')}" if command.text("location") else ""
    hazards = ", ".join(filter(None, [command.text("injuries"), *command.hazards, command.text("agent")]))
    if counts:
        victims = f"{plural(sum(counts.values()), 'victim')}: {by_color(counts)}"
    else:
        victims = f"About {plural(command.estimate, 'victim')}" if command.estimate else "Victims not yet counted"
    return f"{level}{place}{f', {hazards}' if hazards else ''}. {victims}."


def status_report(incident: Incident) -> list[str]:
    tally, staging = incident.tally.values(), incident.command.text("staging_area")
    lines = aloud(incident, [f"{incident.profile.dispatch}, from Command.", situation(incident)])
    if len(incident.victims):
        released = sum(count.released for count in tally)
        gone = f"{sum(count.transported for count in tally)} transported{f', {released} released' if released else ''}"
        waiting = by_color({color: count.on_scene for color, count in incident.tally.items()})
        lines.append(f"{gone}. Still on scene: {waiting or 'none'}.")
    if trapped := sum(victim.trapped and victim.on_scene for victim in incident.victims.watched):
        lines.append(f"{trapped} trapped.")
    if incident.site.uninjured:
        lines.append(f"{incident.site.uninjured} uninjured, counted apart.")
    return [*lines, f"All units to Staging at {staging}."] if staging else lines


def unit_request(incident: Incident) -> list[str]:
    """Empty when the whole plan has been asked for."""
    if not (lacking := units_to_ask(plan(incident))):
        return []
    return aloud(incident, [f"{incident.profile.dispatch}, from Command: {level_name(incident)} MCI. Send {lacking}."])


def emergency_call(incident: Incident, event: Emergency) -> list[str]:
    profile = incident.profile
    lines = [f"{profile.dispatch}, from Command: emergency traffic. Sound the alert tone. {event.kind}."]
    if event.evacuate:
        lines.append(f"All units, evacuate. {event.vehicle or 'One vehicle'} sounds the signal.")
    lines += ["", f"Evacuation signal: {profile.evacuation}."]
    if incident.drill:
        lines.append("If the danger is real, open with “This is not a drill”.")
    return aloud(incident, lines)


def treatment_report(incident: Incident) -> list[str]:
    here = {color: count.treatment for color, count in incident.tally.items()}
    words = f"{plural(sum(here.values()), 'victim')} in Treatment: {by_color(here)}."
    return aloud(incident, [words if any(here.values()) else "Nobody is in Treatment."])


def triage_report(incident: Incident) -> list[str]:
    counts, areas = totals(incident), incident.site.areas
    lines = [f"Command, from Triage. {plural(sum(counts.values()), 'victim')}: {by_color(counts) or 'none counted'}."]
    lines.append(f"Still at the site: {by_color({c: count.site for c, count in incident.tally.items()}) or 'none'}.")
    if areas:
        unswept = ", ".join(area.name for area in areas if area.status != "clear")
        lines.append(f"Not yet clear: {unswept}." if unswept else "Every listed area is clear.")
    return aloud(incident, lines)


def departure_call(incident: Incident, trip: Trip) -> list[str]:
    """What Medical Control needs to hear of one trip."""
    if not trip.passengers:
        return [f"Cancel {trip.unit} to {trip.hospital}."]
    victims = [passenger.victim for passenger in trip.passengers]
    verb = "is diverting" if trip.leg.diverted else "is en route"
    lines = [f"{trip.unit} {verb} to {trip.hospital} with {plural(len(victims), 'victim')}: {by_color(trip.colors)}."]
    needs = Counter[str](need for victim in victims for need in victim.needs)
    needs["trauma alert"] = sum(victim.trauma_alert for victim in victims)
    needs["tourniquet"] = sum(bool(victim.tourniquets) for victim in victims)
    if +needs:
        lines.append(f"Needs: {', '.join(f'{count} {need}' for need, count in (+needs).items())}.")
    lines.append(f"ETA {trip.eta:%H:%M}." if trip.eta else "ETA not known.")
    decon = Counter(
        "NOT decontaminated" if incident.contaminated(v) else f"{v.decon.event.degree} decon" if v.decon else ""
        for v in victims
    )
    if degrees := ", ".join(f"{count} {degree}" for degree, count in decon.items() if degree):
        lines.append(f"Exposure: {incident.command.text('agent') or 'unknown agent'}. {degrees}.")
    if given := [f"{v.label} had {antidotes(v)}" for v in victims if v.antidotes]:
        lines.append(f"Antidotes: {'; '.join(given)}.")
    return lines


def antidotes(victim: Victim) -> str:
    doses = (" ".join(filter(None, [f.event.drug, f.event.amount, "at", f.stamp.time])) for f in victim.antidotes)
    return ", ".join(doses)
