"""The words to read over the radio: Command's reports to dispatch, and Med Comm's calls about victims and trips."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import signs
from mci_tablet.incident.command.dispatch import totals
from mci_tablet.incident.command.response import PlanLine, level_name, plan
from mci_tablet.incident.events import Emergency
from mci_tablet.incident.hospitals import calls
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, plural, spaced
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.transport.told import ChangeKind, TripChange
from mci_tablet.incident.victims.facts import vital_signs
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports import care
from mci_tablet.reports.whereabouts import whereabouts

_CALLS_KEPT = 200  # Of the trips already passed on, so many can still be looked at.
CallSubject = Trip | Victim | str  # A departure, a trauma alert, or the party who hears of the whole situation.


class RadioCall(NamedTuple):
    """One of Med Comm's calls."""

    key: str
    title: str
    words: list[str]
    status: calls.CallStatus
    tick: do.Action  # Marks it as passed on, or takes that back.
    news: str = ""  # Of a trip, what has changed.

    @property
    def status_words(self) -> str:
        if self.status.change:
            return f"Call again: {self.news or self.status.change}"
        if self.status.told:
            return f"Called in {self.status.told.time}"
        return f"To call in: {self.news}" if self.news else "To call in"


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
    injuries = command.text("injuries") if signs.shown(incident, "injuries") else ""
    hazards = ", ".join(filter(None, [injuries, *command.hazards, command.text("agent")]))
    if counts:
        victims = f"{plural(sum(counts.values()), 'victim')}: {by_color(counts)}"
    else:
        victims = f"About {plural(command.estimate, 'victim')}" if command.estimate else "Victims not yet counted"
    return f"{level}{place}{f', {hazards}' if hazards else ''}. {victims}."


def status_report(incident: Incident) -> list[str]:
    tally, staging = incident.tally.values(), incident.command.text("staging_area")
    lines = aloud(incident, [f"{incident.profile.dispatch}, from Command.", situation(incident)])
    if len(incident.victims):
        refused = care.refusals(incident)
        others = {"released": sum(count.released for count in tally) - refused, "refused care": refused}
        gone = f"{sum(count.transported for count in tally)} transported"
        gone += "".join(f", {count} {how}" for how, count in others.items() if count)
        waiting = by_color({color: count.on_scene for color, count in incident.tally.items()})
        lines.append(f"{gone}. Still on scene: {waiting or 'none'}.")
    if trapped := sum(victim.still_trapped for victim in incident.victims.watched):
        lines.append(f"{trapped} trapped.")
    if hurt := sum(victim.responder for victim in incident.victims.watched):
        lines.append(f"The count includes {plural(hurt, 'responder')}.")
    if incident.uninjured:
        lines.append(f"{incident.uninjured} uninjured, counted apart.")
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
    """What Medical Control needs to hear of one trip, with its victims as they are now."""
    if not trip.passengers:
        return [f"Cancel {trip.unit} to {trip.hospital}."]
    unit, victims = incident.units.name_on(trip), trip.aboard
    if not victims:
        return [f"Update: {unit} is no longer bringing anyone to {trip.hospital}."]
    on_its_way = "is diverting to" if len(trip.route) > 1 else "is en route to"
    verb = "has arrived at" if trip.arrived else on_its_way
    load = f"{plural(len(victims), 'victim')}: {by_color(Counter(victim.color for victim in victims))}"
    lines = [*_updates(incident, trip), f"{unit} {verb} {trip.hospital} with {load}."]
    lines += filter(None, (_particulars(incident, victim) for victim in victims))
    needs = Counter[str](need for victim in victims for need in victim.needs)
    needs["trauma alert"] = sum(victim.trauma_alert for victim in victims)
    needs["tourniquet"] = sum(bool(victim.tourniquets) for victim in victims)
    if counted := [f"{count} {need}" for need, count in needs.items() if count]:
        lines.append(f"Needs: {', '.join(counted)}.")
    if not trip.arrived:
        lines.append(f"ETA {incident.calendar.time(trip.eta)}." if trip.eta else "ETA not known.")
    return lines + _exposure(incident, victims)


def _updates(incident: Incident, trip: Trip) -> list[str]:
    """What differs from the last call, to be said first."""
    news = [_change(incident, trip, change) for change in trip.changes]
    if not trip.told:
        for earlier in filter(None, map(incident.trips.get, trip.took_over)):
            news.append(f"{trip.unit} has taken over from {earlier.unit}")
            if earlier.hospital != trip.hospital:
                news.append(f"they are no longer going to {earlier.hospital}")
    return [f"Update: {'; '.join(dict.fromkeys(news))}."] if news else []


def _change(incident: Incident, trip: Trip, change: TripChange) -> str:
    victim = incident.victims.get(change.victim)
    who = (victim.tag if victim else None) or "one victim"
    match change.kind:
        case ChangeKind.CONTAMINATION:
            return "CONTAMINATION"
        case ChangeKind.DEATH:
            return f"{who} has died"
        case ChangeKind.COLOR:
            return f"{who} is now {victim.color if victim else 'another color'}"
        case ChangeKind.HOSPITAL:
            return f"{trip.hospital}, and not {change.was}"
        case ChangeKind.UNIT:
            return f"{trip.unit}, and not {change.was}"
        case ChangeKind.ABOARD:
            return "who is aboard has changed"
        case ChangeKind.ANTIDOTE:
            return f"antidotes for {who}"
        case ChangeKind.CORRECTION:
            return "a correction"


def _description(incident: Incident, victim: Victim) -> list[str]:
    """What is said of a victim on the radio. It leaves out their name, since anyone can listen."""
    marks = ["child" if incident.is_child(victim) else "", "responder" if victim.responder else ""]
    return list(filter(None, [*marks, victim.age_sex, victim.injuries.rstrip(".")]))


def _particulars(incident: Incident, victim: Victim) -> str:
    """A line for a child, a responder, or anyone whose injuries are known."""
    if not (incident.is_child(victim) or victim.responder or victim.injuries):
        return ""
    return f"{spaced(victim.color.title(), victim.tag)}: {', '.join(_description(incident, victim))}."


def _exposure(incident: Incident, victims: Sequence[Victim]) -> list[str]:
    states = Counter[str]()
    for victim in victims:
        if incident.contaminated(victim):
            states["NOT decontaminated"] += 1
        elif victim.decon:
            states[victim.decon.event.words] += 1
    lines = []
    if states:
        counts = ", ".join(f"{count} {state}" for state, count in states.items())
        lines.append(f"Exposure: {incident.command.text('agent') or 'unknown agent'}. {counts}.")
    if given := [f"{v.tag or f'one {v.color}'} had {care.antidotes(v)}" for v in victims if v.antidotes]:
        lines.append(f"Antidotes: {'; '.join(given)}.")
    return lines


def trauma_alert_call(incident: Incident, victim: Victim) -> list[str]:
    facts = ", ".join(filter(None, [victim.tag, victim.color, *_description(incident, victim), *victim.needs]))
    lines = [f"To the trauma center: trauma alert, {facts}.", f"{whereabouts(incident, victim)}."]
    if victim.vitals:
        lines.append(f"{vital_signs(victim.vitals.event.vitals)}.")
    change = calls.trauma_call(incident, victim).change
    return [f"Update: {change}.", *lines] if change else lines


def hospitals_call(incident: Incident, party: str) -> list[str]:
    """The situation as a whole, for Medical Control or for the hospitals themselves."""
    listener = incident.profile.medical_control if party == calls.MEDICAL_CONTROL else "All hospitals"
    lines = [f"{listener}: {situation(incident)}"]
    if incident.trips.exposure.since:
        lines.append("Expect contaminated victims, walk-ins among them.")
    if calls.situation_call(incident, party).change:
        return ["Update: CONTAMINATION.", *lines]
    return [*lines, "What can each hospital take?"]


def call_subjects(incident: Incident) -> list[CallSubject]:
    """What Med Comm has to call about, and then the latest calls that were made.

    A victim who has become more urgent on the way comes before all else. Of the other trips, updates come first.
    """
    trips = incident.trips.to_pass_on
    urgent = [trip for trip in trips if trip.worsened and trip.has_urgent_news]
    due: list[CallSubject] = [*urgent]
    made: list[CallSubject] = []
    if calls.MEDICAL_CONTROL in incident.profile.parties:
        if calls.situation_call(incident, calls.MEDICAL_CONTROL).passed_on:
            made.append(calls.MEDICAL_CONTROL)
        else:
            due.append(calls.MEDICAL_CONTROL)
    if incident.trips.exposure.since and not calls.situation_call(incident, calls.HOSPITALS).passed_on:
        due.append(calls.HOSPITALS)
    for victim in calls.trauma_alerts(incident):
        if calls.trauma_reported(incident, victim):
            made.append(victim)
        else:
            due.append(victim)
    due += sorted((trip for trip in trips if trip not in urgent), key=lambda trip: not trip.changes)
    latest = incident.trips.including_cancelled[:-_CALLS_KEPT:-1]
    return [*due, *made, *(trip for trip in latest if trip.passed_on and not trip.handed_over)]


def call_key(subject: CallSubject) -> str:
    if isinstance(subject, Trip):
        return subject.id
    return subject.key if isinstance(subject, Victim) else subject


def call_about(incident: Incident, subject: CallSubject) -> RadioCall:
    tick: do.Action
    if isinstance(subject, Trip):
        title, words = f"{subject.unit} to {subject.hospital}", departure_call(incident, subject)
        status = calls.trip_call(incident, subject)
        tick = do.PassOn(not status.passed_on, trip=subject.id)
    elif isinstance(subject, Victim):
        title, words = f"Trauma alert {subject.label}", trauma_alert_call(incident, subject)
        status = calls.trauma_call(incident, subject)
        tick = do.ReportTrauma(subject.key, not status.passed_on)
    else:
        title = "The situation" if subject == calls.MEDICAL_CONTROL else "All hospitals"
        words, status = hospitals_call(incident, subject), calls.situation_call(incident, subject)
        tick = do.Notify(subject, not status.passed_on)
    news = calls.trip_news(subject) if isinstance(subject, Trip) else ""
    return RadioCall(call_key(subject), title, aloud(incident, words), status, tick, news)
