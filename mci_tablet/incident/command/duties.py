"""Which duties are done: ticked by an officer, or shown by the record."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.command import response, ticks
from mci_tablet.incident.command.dispatch import dispatch_is_behind
from mci_tablet.incident.hospitals.calls import trauma_alerts, trauma_reported
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.protocol.sheets import Duty
from mci_tablet.protocol.terms import Vest


class DutyStatus(NamedTuple):
    duty: Duty
    done: Stamp | None
    by_itself: bool

    @property
    def who(self) -> str:
        if not self.done:
            return ""
        if self.by_itself:
            return "from the record"
        return self.done.by or (Vest(self.done.vest).label if self.done.vest in list(Vest) else self.done.tablet)


def sheets_for(incident: Incident, vest: Vest) -> list[str]:
    """The checklists that a vest works from in this incident."""
    hazards = incident.command.hazards
    sheets = incident.profile.sheets.items()
    return [number for number, sheet in sheets if sheet.duties and (sheet.vest is vest or sheet.hazard in hazards)]


def progress(incident: Incident, sheet: str, *, every: bool = False) -> list[DutyStatus]:
    """A sheet's duties. Those for hazards that this incident lacks are left out unless `every` is set."""
    rows, hazards = [], incident.command.hazards
    for duty in incident.profile.sheets[sheet].duties:
        if tick := incident.command.last_tick(ticks.duty(sheet, duty.key)):
            rows.append(DutyStatus(duty, tick.stamp if tick.event.done else None, False))
        elif duty.hazard and duty.hazard not in hazards:
            rows += [DutyStatus(duty, None, False)] if every else []
        else:
            rows.append(DutyStatus(duty, _all(shown(incident, sign) for sign in duty.done_when), True))
    return rows


def shown(incident: Incident, sign: str) -> Stamp | None:
    """When the record came to show a sign, or None while it does not."""
    name, _, key = sign.partition(":")
    return _SIGNS[name](incident, key) if name in _SIGNS else None


def _all(stamps: Iterable[Stamp | None]) -> Stamp | None:
    last = None
    for stamp in stamps:
        if not stamp:
            return None
        last = stamp if not last or stamp.order > last.order else last
    return last


def _any(stamps: Iterable[Stamp | None]) -> Stamp | None:
    return min(filter(None, stamps), key=lambda stamp: stamp.order, default=None)


def _sized_up(incident: Incident, field: str) -> Stamp | None:
    logged = incident.command.size_up.latest(field)
    return logged.stamp if logged and logged.event.value else None


def _held(incident: Incident, position: str) -> Stamp | None:
    return incident.command.positions.of(position)[0].stamp if incident.command.holder(position) else None


def _estimate(incident: Incident, _: str) -> Stamp | None:
    opening, level = incident.command.opening, incident.command.levels.latest()
    at_once = opening.stamp if opening.event.level or opening.event.estimate else None
    return at_once or _sized_up(incident, "estimate") or (level.stamp if level and level.event.level else None)


def _plan_requested(incident: Incident, _: str) -> Stamp | None:
    if not incident.command.level or any(line.to_ask for line in response.plan(incident)):
        return None
    asked = _all(logged.stamp for logged in incident.command.requests.each_latest())
    return asked or _all(incident.stamps.get(f"{u.first[0][1]}.{u.first[0][2]}") for u in incident.units)


def _dispatch_told(incident: Incident, _: str) -> Stamp | None:
    told = incident.command.reports.latest()
    return told.stamp if told and told.event.counts and not dispatch_is_behind(incident) else None


def _counted(incident: Incident, totals_only: bool) -> Stamp | None:
    def counts(event: ev.Event) -> bool:
        if isinstance(event, ev.RibbonsCounted):
            return event.total or not totals_only
        return isinstance(event, ev.Ribboned) and not totals_only

    ledger = incident.site.ledger
    areas = (
        [ev.name_key(area.name) for area in incident.site.areas if area.totaled] if totals_only else ledger.subjects()
    )
    return _any(next((logged.stamp for logged in ledger.of(area) if counts(logged.event)), None) for area in areas)


def _team(kind: str) -> "_Sign":
    return lambda i, _: _any(i.site.team_ledger.of(team.subject)[0].stamp for team in i.site.teams(kind))


def _asked(kind: str) -> "_Sign":
    return lambda i, _: _any(r.asked for r in i.supplies.requests(kind) if r.now.status != "cancelled")


def _unit_sent(incident: Incident, _: str) -> Stamp | None:
    return next((trip.departed for trip in incident.trips), None) or _any(u.since for u in incident.units.loading())


def _units_asked(incident: Incident, _: str) -> Stamp | None:
    """Crews are asked of Staging too, and are not units to carry victims."""
    asked = (r for r in incident.supplies.requests("units") if r.now.item in incident.profile.kinds)
    return _any(request.asked for request in asked if request.now.status != "cancelled")


def _roll_call(incident: Incident, _: str) -> Stamp | None:
    roll = incident.command.roll_call
    return _all(roll.answers.values()) if roll else None


_Sign = Callable[[Incident, str], Stamp | None]
_SIGNS: dict[str, _Sign] = {
    "place": _sized_up,
    "position": _held,
    "notified": lambda i, party: i.command.ticked(ticks.notified(party)),
    "size-up": lambda i, _: _any([_sized_up(i, "wind"), _sized_up(i, "needs")]),
    "estimate": _estimate,
    "liaison": lambda i, _: _any(_held(i, key) for key, p in i.profile.positions.items() if p.liaison),
    "plan-requested": _plan_requested,
    "dispatch-told": _dispatch_told,
    "ribbons": lambda i, _: _counted(i, totals_only=False),
    "room-count": lambda i, _: _counted(i, totals_only=True),
    "triage-team": _team("triage"),
    "litter-team": _team("litter"),
    "rescue-task-force": _team("rtf"),
    "areas-clear": lambda i, _: _all(area.marked if area.status == "clear" else None for area in i.site.areas),
    "intake": lambda i, _: i.first(ev.Admitted),
    "ready": lambda i, _: i.first(ev.Described, "ready"),
    "supplies-asked": _asked("supplies"),
    "trailer-asked": _asked("trailer"),
    "units-asked": _units_asked,
    "stock": lambda i, _: _any(logged.stamp for logged in i.supplies.stock_ledger.each_latest()),
    "departure": lambda i, _: next((trip.departed for trip in i.trips), None),
    "receipts": lambda i, _: _all(i.command.ticked(ticks.receipt(trip.id, "transport")) for trip in i.trips),
    "capacity": lambda i, _: _any(heard.stamp for hospital in i.hospitals for heard in hospital.numbers.values()),
    "calls-passed": lambda i, _: _all(trip.passed_on for trip in i.trips),
    "unit-logged": lambda i, _: _any(unit.visits[0].arrived for unit in i.units if unit.visits),
    "decon": lambda i, _: i.first(ev.Decontaminated),
    "antidote": lambda i, _: i.first(ev.Antidote),
    "clothing": lambda i, _: i.first(ev.Described, "bag"),
    "roll-call": _roll_call,
    "reported": lambda i, _: _any(logged.stamp for logged in i.command.reports.of()[:1]),
    "unit-sent": _unit_sent,
    "reserve-met": lambda i, _: (
        None if response.reserve_short(i) else _all(u.since for u in i.units.staged("als", "bls"))
    ),
    "trauma-reported": lambda i, _: _all(trauma_reported(i, victim) for victim in trauma_alerts(i)),
    "documents": lambda i, _: i.command.ticked(ticks.closing("documents")),
    "demobilization": lambda i, _: i.command.ticked(ticks.closing("demobilization")),
}
