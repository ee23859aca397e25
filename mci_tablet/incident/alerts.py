"""The alerts: what needs attention now. There is at most one of each kind, and each clears by itself."""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from enum import StrEnum
from operator import attrgetter
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.command import response
from mci_tablet.incident.command.dispatch import dispatch_is_behind
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.incident.hospitals.calls import calls_due_again, trauma_alerts, trauma_reported
from mci_tablet.incident.oddities import oddities
from mci_tablet.incident.staging.state import AMBULANCES
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, capitalized, plural
from mci_tablet.incident.timers import reassess_after, silent_hospitals, waited_too_long
from mci_tablet.incident.victims.state import LIVING, longest_unseen, longest_waiting
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place, Vest


class AlertKind(StrEnum):
    """Most pressing first. The values are public: the board shows them."""

    EMERGENCY = "emergency"
    ROLL_CALL = "roll-call"
    CONFLICT = "conflict"
    DOUBT = "doubt"
    RED_WAITING = "red-waiting"
    TOURNIQUET = "tourniquet"
    CALL_AGAIN = "call-again"
    OVER_CAPACITY = "over-capacity"
    LEVEL_LOW = "level-low"
    ODD = "odd"
    TRAUMA_ALERT = "trauma-alert"
    BATTERY = "battery"  # This and the next are raised by the running app, and never by the record.
    LINK = "link"
    MATCH = "match"
    UNITS_ASKED = "units-asked"
    SUPPLIES_ASKED = "supplies-asked"
    RESERVE_LOW = "reserve-low"
    REASSESS = "reassess"
    UNCOUNTED = "uncounted"
    UNREPORTED = "unreported"
    UNNOTIFIED = "unnotified"
    HOSPITAL_SILENT = "hospital-silent"
    NEWER_RELEASE = "newer-release"


_last_seen = attrgetter("assessed.t")
_RANKS = {kind: rank for rank, kind in enumerate(AlertKind)}


class Alert(NamedTuple):
    kind: AlertKind
    text: str
    detail: str
    vests: tuple[Vest, ...]  # Those who can act on it.
    subject: str = ""  # The victim, hospital or oddity that it is about.


def alerts(incident: Incident, now: float) -> list[Alert]:
    """Most pressing first."""
    return most_pressing_first(filter(None, (check(incident, now) for check in CHECKS.values())))


def most_pressing_first(found: Iterable[Alert]) -> list[Alert]:
    return sorted(found, key=lambda alert: _RANKS[alert.kind])


def _mid_sentence(victim: Victim) -> str:
    """With their color: "red 1042", "red Maria Sample", "red child"."""
    if victim.label in (victim.tag, victim.name):
        return f"{victim.color} {victim.label}"
    return victim.label[0].lower() + victim.label[1:]


def _others(count: int) -> str:
    return f", and {count - 1} more" if count > 1 else ""


def _living_on_scene(incident: Incident) -> bool:
    tally = incident.tally
    return any(tally[color].on_scene for color in LIVING)


def _emergency(incident: Incident, now: float) -> Alert | None:
    if not (logged := incident.command.emergency):
        return None
    text = f"{'EVACUATE' if logged.event.evacuate else 'Emergency traffic'}: {logged.event.kind}"
    return Alert(AlertKind.EMERGENCY, text, f"Called {logged.stamp.time}", tuple(Vest))


def _roll_call(incident: Incident, now: float) -> Alert | None:
    if not (roll := incident.command.roll_call) or not (missing := roll.missing):
        return None
    text = f"No answer to roll call from {missing[0]}{_others(len(missing))}"
    return Alert(AlertKind.ROLL_CALL, text, f"Called {roll.started.time}", (Vest.COMMAND,))


def _conflict(incident: Incident, now: float) -> Alert | None:
    if not (victims := [victim for victim in incident.victims.watched if victim.in_conflict]):
        return None
    victim = victims[0]
    about = " or ".join(victim.rival_colors) or ("on two units" if victim.rival_trips else "two different people")
    vests = (Vest.MEDICAL, Vest.TRIAGE, Vest.TREATMENT, Vest.TRANSPORT, Vest.COMMAND)
    text = f"Tablets disagree on {victim.tag or _mid_sentence(victim)}{_others(len(victims))}"
    return Alert(AlertKind.CONFLICT, text, about.capitalize(), vests, victim.key)


def _doubt(incident: Incident, now: float) -> Alert | None:
    if not (pending := doubts(incident)):
        return None
    detail = f"{plural(len(pending), 'question')} that the count depends on"
    vests = (Vest.TRIAGE, Vest.TREATMENT, Vest.TRANSPORT, Vest.MEDICAL, Vest.COMMAND)
    return Alert(AlertKind.DOUBT, pending[0].question, detail, vests, pending[0].key)


def _red_waiting(incident: Incident, now: float) -> Alert | None:
    if not (reds := incident.tally[Color.RED].on_scene):
        return None
    lines = (incident.victims.in_order(Color.RED, place, longest_waiting) for place in (Place.SITE, Place.TREATMENT))
    longest = min((line[0] for line in lines if line), key=longest_waiting)
    next_up = incident.units.next_up(*AMBULANCES)
    if not next_up and not waited_too_long(incident, longest, now):
        return None
    minutes = longest.since.minutes_until(now)
    waits = f"has waited {minutes} min" if minutes else "is waiting"
    text = capitalized(f"{_mid_sentence(longest)} {waits}") + (f"; {reds} reds are on scene" if reds > 1 else "")
    free = sum(len(incident.units.staged(kind)) for kind in AMBULANCES)
    detail = f"Free in Staging: {next_up.name}{_others(free)}" if next_up else "No ambulance is in Staging"
    return Alert(AlertKind.RED_WAITING, text, detail, (Vest.TRANSPORT, Vest.MEDICAL, Vest.COMMAND), longest.key)


def _tourniquet(incident: Incident, now: float) -> Alert | None:
    limit = incident.profile.timers.tourniquet
    on = [(v.tourniquets[0].stamp, v) for v in incident.victims.watched if v.tourniquets and v.on_scene]
    if not (late := [(at, v) for at, v in on if at.minutes_until(now) >= limit and v.color is not Color.BLACK]):
        return None
    at, victim = min(late, key=lambda pair: pair[0].t)
    text = f"Tourniquet on {victim.tag or _mid_sentence(victim)} for {at.minutes_until(now)} min"
    text += f"; {len(late)} victims have had one too long" if late[1:] else ""
    return Alert(
        AlertKind.TOURNIQUET, text, f"On since {at.time}", (Vest.TREATMENT, Vest.TRANSPORT, Vest.MEDICAL), victim.key
    )


def _over_capacity(incident: Incident, now: float) -> Alert | None:
    if not (hospitals := incident.hospitals.over_capacity):
        return None
    first, vests = hospitals[0], (Vest.MEDCOMM, Vest.TRANSPORT, Vest.MEDICAL)
    text = f"{first.name} is over capacity{_others(len(hospitals))}"
    return Alert(AlertKind.OVER_CAPACITY, text, f"Over by {by_color(first.over)}", vests, first.name)


def _level_low(incident: Incident, now: float) -> Alert | None:
    total = len(incident.victims)
    if not (fits := incident.profile.level_for(total)) or fits <= (incident.command.level or 0):
        return None
    text = f"{total} victims is level {incident.profile.levels[fits].label}"
    return Alert(AlertKind.LEVEL_LOW, text, f"Declared: {response.level_name(incident).lower()}", (Vest.COMMAND,))


def _reserve_low(incident: Incident, now: float) -> Alert | None:
    short = response.reserve_short(incident)
    if not short or not _living_on_scene(incident) or not any(unit.visits for unit in incident.units):
        return None
    return Alert(AlertKind.RESERVE_LOW, "Staging is under its reserve", f"It has {short}", (Vest.STAGING, Vest.COMMAND))


def _reassess(incident: Incident, now: float) -> Alert | None:
    due, first = 0, None
    for color in LIVING:
        if line := incident.victims.in_order(color, Place.TREATMENT, longest_unseen):
            due += bisect_right(line, now - 60 * (reassess_after(incident, color) or 0), key=_last_seen)
            first = first or (line[0] if due else None)
    if not first:
        return None
    text = f"Reassess {_mid_sentence(first)}{_others(due)}"
    return Alert(AlertKind.REASSESS, text, f"Last seen {first.assessed.time}", (Vest.TREATMENT,), first.key)


def _trauma_alert(incident: Incident, now: float) -> Alert | None:
    if not (waiting := [v for v in trauma_alerts(incident) if not trauma_reported(incident, v)]):
        return None
    text = f"Trauma alert: {waiting[0].label}{_others(len(waiting))}"
    return Alert(AlertKind.TRAUMA_ALERT, text, "Report to a trauma center", (Vest.MEDCOMM,))


def _call_again(incident: Incident, now: float) -> Alert | None:
    count, first = calls_due_again(incident)
    if not count:
        return None
    text, detail = f"Call again about {first}{_others(count)}", f"{incident.profile.medical_control} needs an update"
    return Alert(AlertKind.CALL_AGAIN, text, detail, (Vest.MEDCOMM, Vest.TRANSPORT, Vest.MEDICAL))


def _match(incident: Incident, now: float) -> Alert | None:
    """It names nobody, since the family may be looking at the screen."""
    if not (waiting := incident.matches.to_check()):
        return None
    text = "Someone may have been found" if len(waiting) == 1 else f"{len(waiting):,} people may have been found"
    vests = (Vest.MEDCOMM, Vest.MEDICAL, Vest.COMMAND)
    return Alert(AlertKind.MATCH, text, "Confirm it, or rule it out", vests, waiting[0].key)


def _odd(incident: Incident, now: float) -> Alert | None:
    if not (odd := oddities(incident)):
        return None
    vests = (Vest.TRANSPORT, Vest.MEDCOMM, Vest.TREATMENT, Vest.MEDICAL)
    detail = "It is on its way" if odd[0].done else "Recorded as entered"
    return Alert(AlertKind.ODD, odd[0].text + _others(len(odd)), detail, vests, odd[0].key)


def _uncounted(incident: Incident, now: float) -> Alert | None:
    counts = incident.census.uncounted_by_color()
    if not any(counts.values()):
        return None
    text = f"{plural(sum(counts.values()), 'ribbon')} that Triage has not counted"
    return Alert(AlertKind.UNCOUNTED, text, f"{by_color(counts)}, added to the tally", (Vest.TRIAGE,))


def _unreported(incident: Incident, now: float) -> Alert | None:
    if not dispatch_is_behind(incident):
        return None
    total, told, vests = len(incident.victims), incident.command.reports.latest(), (Vest.COMMAND, Vest.MEDICAL)
    if not told:
        return Alert(AlertKind.UNREPORTED, f"Count is {total}; dispatch has not heard it", "No report yet", vests)
    was = sum(told.event.counts.values())
    text = f"Count is {total}; dispatch was told {was}" if was != total else "Colors have changed since the last report"
    return Alert(AlertKind.UNREPORTED, text, f"Last report {told.stamp.time}", vests)


def _unnotified(incident: Incident, now: float) -> Alert | None:
    if not (due := response.unnotified(incident)):
        return None
    text = f"{plural(len(due), 'required notification')} not made"
    key, title = next(iter(due.items()))
    return Alert(AlertKind.UNNOTIFIED, text, title, (Vest.COMMAND, Vest.MEDICAL, Vest.MEDCOMM), key)


def _hospital_silent(incident: Incident, now: float) -> Alert | None:
    silent = silent_hospitals(incident, now)
    if not silent or not _living_on_scene(incident):
        return None
    text = f"Not heard from {silent[0].name}{_others(len(silent))}"
    detail = f"For {incident.profile.timers.hospital_silent} min or more"
    return Alert(AlertKind.HOSPITAL_SILENT, text, detail, (Vest.MEDCOMM,), silent[0].name)


def _asked(kind: AlertKind, of: str, vest: Vest) -> "_Check":
    def check(incident: Incident, now: float) -> Alert | None:
        if not (waiting := [r for r in incident.supplies.requests(of) if r.now.status == "asked"]):
            return None
        first = waiting[0]
        text = f"Wanted: {first.now.count} × {incident.profile.kind_title(first.now.item)}{_others(len(waiting))}"
        return Alert(kind, text, f"Asked {first.asked.time}", (vest,))

    return check


def _newer_release(incident: Incident, now: float) -> Alert | None:
    if not (unknown := incident.ledger(ev.Unknown).of()):
        return None
    text = f"{plural(len(unknown), 'event')} from a newer release cannot be shown"
    return Alert(AlertKind.NEWER_RELEASE, text, "They are kept and passed on. Upgrade this tablet.", tuple(Vest))


_Check = Callable[[Incident, float], Alert | None]
CHECKS: dict[AlertKind, _Check] = {
    AlertKind.EMERGENCY: _emergency,
    AlertKind.ROLL_CALL: _roll_call,
    AlertKind.CONFLICT: _conflict,
    AlertKind.DOUBT: _doubt,
    AlertKind.RED_WAITING: _red_waiting,
    AlertKind.TOURNIQUET: _tourniquet,
    AlertKind.CALL_AGAIN: _call_again,
    AlertKind.OVER_CAPACITY: _over_capacity,
    AlertKind.LEVEL_LOW: _level_low,
    AlertKind.ODD: _odd,
    AlertKind.TRAUMA_ALERT: _trauma_alert,
    AlertKind.MATCH: _match,
    AlertKind.UNITS_ASKED: _asked(AlertKind.UNITS_ASKED, "units", Vest.STAGING),
    AlertKind.SUPPLIES_ASKED: _asked(AlertKind.SUPPLIES_ASKED, "supplies", Vest.SUPPLY),
    AlertKind.RESERVE_LOW: _reserve_low,
    AlertKind.REASSESS: _reassess,
    AlertKind.UNCOUNTED: _uncounted,
    AlertKind.UNREPORTED: _unreported,
    AlertKind.UNNOTIFIED: _unnotified,
    AlertKind.HOSPITAL_SILENT: _hospital_silent,
    AlertKind.NEWER_RELEASE: _newer_release,
}
