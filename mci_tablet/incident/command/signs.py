"""Tests an incident's record for the signs that a duty is done, such as a first departure (`protocol.sheets.SIGNS`).

A reader gives the entry that made its sign true, or None while the sign is not true.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.command import response, ticks
from mci_tablet.incident.command.dispatch import dispatch_is_behind
from mci_tablet.incident.hospitals.calls import HOSPITALS, situation_call, trauma_alerts, trauma_reported
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.staging.state import AMBULANCES
from mci_tablet.incident.state import Incident
from mci_tablet.protocol.terms import HOSPITAL_COLORS, SCENE_PLACES, Color


class SignReader(NamedTuple):
    words: str  # As evidence beside a duty, before the time. {} is the title of the sign's key.
    read: Callable[[Incident, str], Stamp | None]  # Takes the key: what follows the colon.


def shown(incident: Incident, sign: str) -> Stamp | None:
    """A sign from a newer release is never shown."""
    name, _, key = sign.partition(":")
    return _READERS[name].read(incident, key) if name in _READERS else None


def in_words(incident: Incident, sign: str) -> str:
    """Such as "first departure 17:34", or nothing while the sign is not shown."""
    if not (stamp := shown(incident, sign)):
        return ""
    name, _, key = sign.partition(":")
    profile = incident.profile
    if name == "position" and key in profile.positions:
        title = profile.positions[key].title
    else:
        title = (SCENE_PLACES if name == "place" else profile.parties).get(key, key)
    return f"{_READERS[name].words.format(title)} {stamp.time}"


def last_of_all(stamps: Iterable[Stamp | None]) -> Stamp | None:
    """When the last of these came true. None if any has not, or if there are none."""
    last = None
    for stamp in stamps:
        if not stamp:
            return None
        if not last or stamp.order > last.order:
            last = stamp
    return last


def _first_of_any(stamps: Iterable[Stamp | None]) -> Stamp | None:
    return min(filter(None, stamps), key=lambda stamp: stamp.order, default=None)


# Command


def _sized_up(incident: Incident, field: str) -> Stamp | None:
    logged = incident.command.size_up.latest(field)
    return logged.stamp if logged and logged.event.value else None


def _held(incident: Incident, position: str) -> Stamp | None:
    return incident.command.positions.of(position)[0].stamp if incident.command.holder(position) else None


def _any_liaison(incident: Incident, _: str) -> Stamp | None:
    positions = incident.profile.positions
    return _first_of_any(_held(incident, key) for key in positions if positions[key].liaison)


def _estimate(incident: Incident, _: str) -> Stamp | None:
    command, opened = incident.command, incident.command.opening.event
    # A hostile event opens at that level because nobody has a count.
    count_unknown = "hostile" in opened.hazards and opened.level == incident.profile.hostile_level
    if opened.estimate or (opened.level and not count_unknown):
        return command.opening.stamp
    level = command.levels.latest()
    return _sized_up(incident, "estimate") or (level.stamp if level and level.event.level else None)


def _injuries(incident: Incident, _: str) -> Stamp | None:
    """An incident opens as "trauma" unasked, so that word in the opening proves nothing."""
    if incident.command.size_up.latest("injuries"):
        return _sized_up(incident, "injuries")
    opening = incident.command.opening
    return opening.stamp if opening.event.injuries not in ("", "trauma") else None


def _hostile_level(incident: Incident, _: str) -> Stamp | None:
    """That level was in force when the event was found to be hostile, or was declared afterward."""
    if not (known := incident.command.hazard_since("hostile")):
        return None
    command = incident.command
    levels = [(command.opening.stamp, command.opening.event.level)]
    levels += ((logged.stamp, logged.event.level) for logged in command.levels.of())
    in_force = [(stamp, level) for stamp, level in levels if stamp.order <= known.order][-1:]
    since = [*in_force, *((stamp, level) for stamp, level in levels if stamp.order > known.order)]
    declared = _first_of_any(stamp for stamp, level in since if level == incident.profile.hostile_level)
    return last_of_all([declared, known])


def _plan_requested(incident: Incident, _: str) -> Stamp | None:
    if not incident.command.level or response.has_more_to_ask(incident):
        return None
    asked = last_of_all(logged.stamp for logged in incident.command.requests.each_latest())
    return asked or last_of_all(_unit_first_seen(incident))


def _unit_first_seen(incident: Incident) -> Iterable[Stamp | None]:
    for unit in incident.units:
        (_, writer, sequence), _ = unit.first
        yield incident.stamps.get(f"{writer}.{sequence}")


def _dispatch_told(incident: Incident, _: str) -> Stamp | None:
    told = incident.command.reports.latest()
    return told.stamp if told and told.event.counts and not dispatch_is_behind(incident) else None


def _notified(incident: Incident, party: str) -> Stamp | None:
    """The first contact, while no update is owed."""
    return situation_call(incident, party).passed_on and incident.command.first_ticked(ticks.notified(party))


def _roll_call(incident: Incident, _: str) -> Stamp | None:
    roll = incident.command.roll_call
    return last_of_all(roll.answers.values()) if roll else None


# Triage


def _first_count(incident: Incident, totals_only: bool) -> Stamp | None:
    def counts(event: ev.Event) -> bool:
        if isinstance(event, ev.RibbonsCounted):
            return event.total or not totals_only
        return isinstance(event, ev.Ribboned) and not totals_only

    site = incident.site
    areas = [ev.name_key(area.name) for area in site.areas if area.totaled] if totals_only else site.ledger.subjects()
    firsts = (next((logged.stamp for logged in site.ledger.of(area) if counts(logged.event)), None) for area in areas)
    return _first_of_any(firsts)


def _team_formed(incident: Incident, kind: str) -> Stamp | None:
    site = incident.site
    return _first_of_any(site.team_ledger.of(team.subject)[0].stamp for team in site.teams(kind))


def _areas_clear(incident: Incident, _: str) -> Stamp | None:
    return last_of_all(area.marked if area.status == "clear" else None for area in incident.site.areas)


def _swept(incident: Incident, _: str) -> Stamp | None:
    return None if incident.tally[Color.UNKNOWN].total else _areas_clear(incident, "")


# Supply and Staging


def _asked(incident: Incident, of: str, items: tuple[str, ...] = ()) -> Stamp | None:
    standing = (request for request in incident.supplies.requests(of) if request.now.status != "cancelled")
    return _first_of_any(request.asked for request in standing if not items or request.now.item in items)


def _any_stock(incident: Incident, _: str) -> Stamp | None:
    return _first_of_any(logged.stamp for logged in incident.supplies.stock_ledger.each_latest())


def _all_stock(incident: Incident, _: str) -> Stamp | None:
    """A delivery adds to the stock, but is no count of it."""
    histories = (incident.supplies.stock_ledger.of(ev.name_key(item)) for item in incident.profile.kit)
    return last_of_all(_first_of_any(one.stamp for one in history if not one.event.added) for history in histories)


def _unit_logged(incident: Incident, _: str) -> Stamp | None:
    return _first_of_any(unit.visits[0].arrived for unit in incident.units if unit.visits)


def _unit_sent(incident: Incident, _: str) -> Stamp | None:
    return _first_departure(incident, "") or _first_of_any(unit.since for unit in incident.units.loading())


def _reserve_met(incident: Incident, _: str) -> Stamp | None:
    if response.reserve_short(incident):
        return None
    return last_of_all(line[-1].since for line in map(incident.units.staged, ("als", "bls")) if line)


# Transport and Med Comm


def _first_departure(incident: Incident, _: str) -> Stamp | None:
    first = incident.trips.first
    return first.departed if first else None


def _receipts(incident: Incident, _: str) -> Stamp | None:
    return last_of_all(incident.command.ticked(ticks.receipt(trip.id, "transport")) for trip in incident.trips)


def _any_capacity(incident: Incident, _: str) -> Stamp | None:
    def first_number(hospital: Hospital) -> Stamp | None:
        history = incident.hospitals.ledger.of(ev.name_key(hospital.name))
        return next(
            (each.stamp for each in history if isinstance(each.event, ev.CapacityHeard) and each.event.can_take), None
        )

    return _first_of_any(first_number(hospital) for hospital in incident.hospitals if hospital.numbers)


def _all_capacities(incident: Incident, _: str) -> Stamp | None:
    def answered(hospital: Hospital) -> Stamp | None:
        heard = (hospital.numbers[color].stamp if color in hospital.numbers else None for color in HOSPITAL_COLORS)
        return last_of_all(heard) or hospital.on_divert

    return last_of_all(answered(hospital) for hospital in incident.hospitals if hospital.listed)


def _calls_passed(incident: Incident, _: str) -> Stamp | None:
    trips = incident.trips
    if trips.to_pass_on or any(trip.passengers for trip in trips.outdated):
        return None
    return trips.last_told.told if trips.last_told else None


def _exposure_passed(incident: Incident, _: str) -> Stamp | None:
    known = incident.command.hazard_since("contamination")
    if not known or not (last_call := _calls_passed(incident, "")):
        return None
    return last_call if last_call.order > known.order else None  # A call that left out the exposure is due again.


def _hospitals_warned(incident: Incident, _: str) -> Stamp | None:
    return last_of_all([_exposure_passed(incident, ""), situation_call(incident, HOSPITALS).passed_on])


def _trauma_reported(incident: Incident, _: str) -> Stamp | None:
    return last_of_all(trauma_reported(incident, victim) for victim in trauma_alerts(incident))


_READERS = {
    "place": SignReader("{} named", _sized_up),
    "position": SignReader("{} assigned", _held),
    "notified": SignReader("{} notified", _notified),
    "size-up": SignReader("size-up begun", lambda i, _: _first_of_any([_sized_up(i, "wind"), _sized_up(i, "needs")])),
    "estimate": SignReader("estimate or level entered", _estimate),
    "injuries": SignReader("injuries entered", _injuries),
    "hostile-level": SignReader("that level declared", _hostile_level),
    "liaison": SignReader("first liaison named", _any_liaison),
    "plan-requested": SignReader("plan's units requested", _plan_requested),
    "dispatch-told": SignReader("count given", _dispatch_told),
    "reported": SignReader("first report", lambda i, _: next((one.stamp for one in i.command.reports.of()), None)),
    "roll-call": SignReader("roll call complete", _roll_call),
    "documents": SignReader("paperwork gathered", lambda i, _: i.command.ticked(ticks.closing("documents"))),
    "demobilization": SignReader("planned", lambda i, _: i.command.ticked(ticks.closing("demobilization"))),
    "ribbons": SignReader("first ribbon", lambda i, _: _first_count(i, totals_only=False)),
    "room-count": SignReader("first area total", lambda i, _: _first_count(i, totals_only=True)),
    "triage-team": SignReader("triage team formed", lambda i, _: _team_formed(i, "triage")),
    "litter-team": SignReader("litter team formed", lambda i, _: _team_formed(i, "litter")),
    "rescue-task-force": SignReader("RTF formed", lambda i, _: _team_formed(i, "rtf")),
    "areas-clear": SignReader("listed areas clear", _areas_clear),
    "swept": SignReader("listed areas swept", _swept),
    "intake": SignReader("first victim in", lambda i, _: i.first(ev.Admitted)),
    "ready": SignReader("first marked ready", lambda i, _: i.first(ev.Described, "ready")),
    "decon": SignReader("first decon", lambda i, _: i.first(ev.Decontaminated)),
    "antidote": SignReader("first antidote", lambda i, _: i.first(ev.Antidote)),
    "clothing": SignReader("first clothing bag", lambda i, _: i.first(ev.Described, "bag")),
    "supplies-asked": SignReader("first supply request", lambda i, _: _asked(i, "supplies")),
    "trailer-asked": SignReader("trailer requested", lambda i, _: _asked(i, "trailer")),
    "units-asked": SignReader("units requested", lambda i, _: _asked(i, "units", (*AMBULANCES, "bus"))),
    "stock": SignReader("first item counted", _any_stock),
    "all-stock": SignReader("every item counted", _all_stock),
    "unit-logged": SignReader("first unit logged", _unit_logged),
    "unit-sent": SignReader("first unit sent", _unit_sent),
    "reserve-met": SignReader("reserve held since", _reserve_met),
    "departure": SignReader("first departure", _first_departure),
    "receipts": SignReader("all receipts in", _receipts),
    "capacity": SignReader("first hospital number", _any_capacity),
    "all-capacities": SignReader("all hospitals heard", _all_capacities),
    "calls-passed": SignReader("departures called in", _calls_passed),
    "exposure-passed": SignReader("exposure called in", _exposure_passed),
    "hospitals-warned": SignReader("hospitals warned", _hospitals_warned),
    "trauma-reported": SignReader("trauma alerts reported", _trauma_reported),
}
