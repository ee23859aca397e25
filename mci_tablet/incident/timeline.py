"""Entries in words, for the timeline, a victim's history and the Undo button."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Entry, Stamp
from mci_tablet.incident.site.state import TEAM_KINDS
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, plural
from mci_tablet.incident.victims.victim import tag_of
from mci_tablet.protocol.terms import SCENE_PLACES, Vest

VITALS = {
    "pulse": "Pulse",
    "rate": "Breaths",
    "systolic": "BP top",
    "diastolic": "BP bottom",
    "spo2": "SpO2",
    "gcs": "GCS",
}
_FLAGS = {
    "trapped": ("trapped", "freed"),
    "ready": ("ready to go", "not ready"),
    "trauma_alert": ("trauma alert", "no trauma alert"),
    "private": ("do not disclose", "may be disclosed"),
    "morgue": ("in the temporary morgue", "not in the morgue"),
    "contaminated": ("contaminated", "not contaminated"),
    "accepted": ("accepted as one more by Triage", ""),
}
_FIELDS = {"bag": "clothing bag", "where": "lies at", **SCENE_PLACES, "agent": "Exposure", "needs": "needs"}


def sentence(incident: Incident, entry: Entry) -> str:
    """The whole entry in one line."""
    events = entry.events
    departed = next((event for event in events if isinstance(event, ev.Departed)), None)
    if departed:
        return _trip(incident, entry, departed)
    if entry.action == "withdraw":  # Its other events only undo what the record had done.
        events = tuple(event for event in events if isinstance(event, ev.Withdrawn))[:1] or events[:1]
    if entry.action == "cancel-trip" and events and isinstance(events[0], ev.Unloaded):
        trip = incident.trips.get(events[0].trip)
        return f"Trip of {trip.unit} to {trip.hospital} cancelled" if trip else "Trip cancelled"
    if entry.action in ("open", "from-plan"):
        events = events[:1]
    parts: dict[str, list[str]] = {}
    for event in events:
        if words := phrase(incident, event):
            who = _label(incident, event.victim) if isinstance(event, ev.VictimEvent) else ""
            parts.setdefault(who, []).append(words)
    text = "; ".join(f"{who}: {', '.join(words)}" if who else "; ".join(words) for who, words in parts.items())
    return text[:1].upper() + text[1:] if text else entry.action.replace("-", " ").capitalize()


def brief(incident: Incident, entry: Entry) -> str:
    """A few words that say what Undo will take back."""
    for departed in entry.events if entry.action == "depart" else ():
        if isinstance(departed, ev.Departed):
            return f"{departed.unit} left"
    match event := entry.events[-1] if entry.events else None:
        case ev.Triaged():
            return f"{event.color} {_label(incident, event.victim)}"
        case ev.Admitted():
            return f"{_label(incident, event.victim)} in"
        case ev.UnitStaged():
            return f"{event.unit} in"
        case ev.RibbonsCounted() if not event.total:
            return f"{event.count} {event.color}"
        case ev.CapacityHeard() if len(event.can_take) == 1:
            return next(f"{event.hospital.split()[0]} {color} {n}" for color, n in event.can_take.items())
        case ev.Ticked():
            return f"{'tick' if event.done else 'untick'}: {event.label.split(': ')[-1]}"
    return sentence(incident, entry)


def author(stamp: Stamp) -> str:
    """Who made an entry: the officer if known, the vest and the tablet."""
    vest = Vest(stamp.vest).label if stamp.vest in list(Vest) else stamp.vest
    return " · ".join(filter(None, [stamp.by, vest, stamp.tablet, "entered late" if stamp.late else ""]))


def vital_signs(vitals: Mapping[str, int]) -> str:
    words = {name: f"{VITALS.get(name, name)} {value}" for name, value in vitals.items()}
    if "systolic" in vitals:
        words["systolic"] = f"BP {vitals['systolic']}/{vitals.get('diastolic', '?')}"
        words.pop("diastolic", None)
    return ", ".join(words.values())


def phrase(incident: Incident, event: ev.Event) -> str:
    """One event. A victim's event leaves out who it is about."""
    if isinstance(event, ev.VictimEvent):
        return _victim(incident, event)
    return _scene(incident, event) or _command(incident, event) or event.words()


def _label(incident: Incident, key: str) -> str:
    victim = incident.victims.get(key)
    return tag_of(key) or (victim.label if victim else "Ribbon")


def _with(*parts: object) -> str:
    return " ".join(str(part) for part in parts if part)


def _aside(text: str) -> str:
    return f"({text})" if text else ""


def _trip(incident: Incident, entry: Entry, leg: ev.Departed) -> str:
    loaded = [event for event in entry.events if isinstance(event, ev.Loaded)]
    override = f"Override: {leg.override}" if leg.override else ""
    if leg.diverted:
        return f"{leg.unit} diverted to {leg.hospital}"
    if entry.id == leg.trip:
        tags = _aside(", ".join(filter(None, (tag_of(event.victim) for event in loaded))))
        load = _with(by_color(Counter(event.color for event in loaded)), tags)
        return ". ".join(filter(None, [f"{leg.unit} left for {leg.hospital} with {load}", override]))
    changes = [f"{_label(incident, event.victim)} added" for event in loaded]
    changes += [f"{_label(incident, e.victim)} taken off" for e in entry.events if isinstance(e, ev.Unloaded)]
    return ", ".join([f"Trip corrected: {leg.unit} to {leg.hospital}", *changes])


def _details(details: Mapping[str, Any]) -> Iterable[str]:
    for name, value in details.items():
        if name in _FLAGS and isinstance(value, bool):
            yield _FLAGS[name][not value]
        else:
            shown = ", ".join(map(str, value)) if isinstance(value, list | tuple) else value
            yield f"{_FIELDS.get(name, name)} {'not known' if shown in (None, '') else shown}"


def _victim(incident: Incident, event: ev.VictimEvent) -> str:
    match event:
        case ev.Triaged():
            method = incident.profile.methods.get(event.method)
            how = f"by {method.title if method else event.method}" if event.method else "set directly"
            return _with(event.color, how, _aside(", ".join(event.reasons)))
        case ev.Claimed():
            return "tagged" if event.record else f"wore a {event.color} ribbon"
        case ev.Described():
            return ", ".join(_details(event.details))
        case ev.Admitted():
            return _with("into Treatment", _aside(event.group))
        case ev.Released():
            return _with("released", _aside(event.reason))
        case ev.MovedBack():
            return "back at the site" if event.place == "site" else "back in Treatment"
        case ev.Assessed():
            return vital_signs(event.vitals) or "reassessed, no change"
        case ev.Tourniquet():
            return _with("tourniquet", "on" if event.on else "off", _aside(event.limb))
        case ev.Antidote():
            return _with("given", event.drug, event.amount)
        case ev.Decontaminated():
            return f"{event.degree} decon"
        case ev.Loaded() | ev.Unloaded():
            trip = incident.trips.get(event.trip)
            verb = "left on" if isinstance(event, ev.Loaded) else "taken off"
            return f"{verb} {trip.unit} to {trip.hospital}" if trip else f"{verb} a trip"
        case ev.Transferred():
            return "was on each of those units in turn"
        case ev.Aliased() if event.into:
            return f"{'tag corrected to' if event.wrong_tag else 'same victim as'} {_label(incident, event.into)}"
        case ev.Aliased():
            return "a separate victim again"
        case ev.Withdrawn():
            return "entered in error"
    return ""


def _scene(incident: Incident, event: ev.Event) -> str:
    match event:
        case ev.RibbonsCounted():
            count = (
                f"{event.color} total {event.count}" if event.total else plural(event.count, f"{event.color} ribbon")
            )
            return _with(
                count, event.area and f"in {event.area}", _aside(f"{event.moved} moved" if event.moved else "")
            )
        case ev.RibbonUncounted():
            return _with("a ribbon counted in error", event.area and f"in {event.area}")
        case ev.AreaMarked():
            status = {"open": "to be searched", "searching": "being searched"}.get(event.status, "searched and clear")
            return _with(f"{event.area}: {status}", _aside(event.team))
        case ev.UninjuredCounted():
            return _with(f"{event.count} uninjured", event.area and f"in {event.area}")
        case ev.TeamFormed() if event.active:
            kind = TEAM_KINDS.get(event.kind, event.kind).lower()
            return _with(f"{event.name}: {kind}", event.area and f"at {event.area}", _aside(event.members))
        case ev.TeamFormed():
            return f"{event.name} stood down"
        case ev.HospitalListed():
            return f"{event.hospital} {'listed' if event.listed else 'taken off the list'}"
        case ev.CapacityHeard():
            numbers = ", ".join(f"{'?' if n is None else n} {color}" for color, n in event.can_take.items())
            status = {True: "is on divert", False: "is open", None: "" if numbers else "heard from"}[event.divert]
            return _with(event.hospital, numbers and f"can take {numbers}", status, _aside(event.source))
        case ev.WalkedIn():
            return f"{plural(event.count, f'{event.color} walk-in')} at {event.hospital}"
        case ev.UnitDescribed():
            kind = incident.profile.kind_title(event.type or "")
            role = {True: "separate fire assignment", False: "part of the response", None: ""}[event.separate]
            known = ", ".join(filter(None, [kind, event.agency, event.officer, role]))
            return known and f"{event.unit}: {known}"
        case ev.UnitStaged():
            return f"{event.unit} in Staging"
        case ev.UnitAssigned():
            return _with(f"{event.unit} assigned", event.to and f"to {event.to}")
        case ev.UnitDemobilized():
            return f"{event.unit} demobilized"
        case ev.Arrived():
            trip = incident.trips.get(event.trip)
            verb = "arrived" if event.arrived else "has not arrived"
            return f"{trip.unit} {verb} at {trip.hospital}" if trip else f"A unit {verb}"
        case ev.PassedOn():
            trip, verb = incident.trips.get(event.trip), "told" if event.done else "not told"
            return f"{incident.profile.medical_control} {verb} of {trip.unit if trip else 'a trip'}"
        case ev.Stocked():
            return f"{event.item}: {event.count} {'more' if event.added else 'on hand'}"
        case ev.Asked():
            return _with(f"{event.count} × {incident.profile.kind_title(event.item)}", event.status, _aside(event.to))
    return ""


def _command(incident: Incident, event: ev.Event) -> str:
    profile = incident.profile
    match event:
        case ev.Opened() | ev.LevelSet():
            level = f"level {profile.levels[event.level].label}" if event.level in profile.levels else "no level"
            if isinstance(event, ev.LevelSet):
                return level
            return _with("Drill" if event.drill else "Incident", "opened:", ", ".join([level, *event.hazards]))
        case ev.United():
            return "Two incidents made one"
        case ev.Struck():
            target = incident.entries.get(event.entry)
            strikes = target and any(isinstance(each, ev.Struck) for each in target.events)
            what = "a correction" if strikes else sentence(incident, target) if target else "an entry not yet received"
            return f"{'Undone' if event.undo else 'Struck out'}: {what}"
        case ev.ClockCorrected():
            return f"A tablet's times corrected by {-event.ahead / 60:+.0f} min"
        case ev.Closed():
            return "Incident closed" if event.closed else "Incident reopened"
        case ev.SizedUp():
            shown = ", ".join(event.value) if isinstance(event.value, tuple) else event.value
            return f"{_FIELDS.get(event.field, event.field)}: {'not known' if shown in (None, '') else shown}"
        case ev.Requested():
            return f"{event.count} {profile.kind_title(event.kind)} requested"
        case ev.PositionHeld():
            position = profile.positions.get(event.position)
            return f"{position.title if position else event.title}: {event.person or 'open'}"
        case ev.Ticked():
            return event.label if event.done else f"Unticked: {event.label}"
        case ev.Reported():
            return f"{profile.dispatch} told: {by_color(event.counts) or 'no victims counted'}"
        case ev.Emergency() if event.kind:
            order = _with("evacuate", event.vehicle and f"on the signal of {event.vehicle}") if event.evacuate else ""
            return ", ".join(filter(None, [f"Emergency traffic: {event.kind}", order]))
        case ev.Emergency():
            return "Emergency traffic ended"
        case ev.RollCalled():
            return f"Roll call of {len(event.units)}"
        case ev.Noted():
            return f"Note: {event.text}"
        case ev.Unknown():
            return f'An event from a newer release ("{event.kind}")'
    return ""
