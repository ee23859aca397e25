"""ICS 201, 211 and 214: the forms that an incident fills from its own record."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident import timeline
from mci_tablet.incident.command import response
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.maps.state import SCENE, Map, maps_of
from mci_tablet.incident.site.state import TEAM_KINDS
from mci_tablet.incident.staging.state import Unit, UnitStatus
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import STRONG
from mci_tablet.paper.document import Paper
from mci_tablet.paper.ics.blocks import FORMS, begin, listed, numbered, prose, signed
from mci_tablet.paper.ics.maps import draw_legend, draw_map
from mci_tablet.paper.ics.organization import draw_positions
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Styled, TableColumn, TableRow, fields, table
from mci_tablet.planning.plan import Plan, PlanHospital, PlanPosition, PlanUnit
from mci_tablet.protocol.terms import SCENE_PLACES, Vest
from mci_tablet.reports import radio
from mci_tablet.settings import SERVICES

# What an incoming commander needs to hear of. The rest is in the activity log.
_BRIEFED = (
    *(ev.Opened, ev.United, ev.LevelSet, ev.Requested, ev.Reported, ev.Emergency),
    *(ev.RollCalled, ev.Noted, ev.AreaMarked, ev.Departed, ev.Closed),
)
_ON_SCENE = (ev.UnitStaged, ev.UnitAssigned)
_ACTIONS = (TableColumn("Time", 1.3), TableColumn("Action", 11))


def as_plan(source: Source) -> Plan:
    """What an incident knows of the things that a plan holds. With no incident, nothing."""
    if not (incident := source.incident):
        return Plan(name="")
    command, opened, closed = incident.command, incident.opened, incident.command.closed
    places = (f"{title}: {command.text(key)}." for key, title in SCENE_PLACES.items() if command.text(key))
    waiting = by_color({color: count.on_scene for color, count in incident.tally.items()})
    situation = [radio.situation(incident), f"Still on scene: {waiting or 'nobody'}." if len(incident.victims) else ""]
    needs = ", ".join(command.words("needs"))
    return Plan(
        name=incident.name,
        revised=source.made,
        date=opened.when.date(),
        start=opened.when.time(),
        end=closed.when.time() if closed and 60 <= closed.t - opened.t < 86_000 else None,
        prepared_by=command.holder("command"),
        situation="\n".join(
            filter(None, (" ".join(situation), " ".join(places), needs and f"Special needs: {needs}."))
        ),
        weather=command.text("wind") and f"Wind: {command.text('wind')}",
        positions=tuple(
            PlanPosition(position.title, position.person) for position in command.chart() if position.person
        ),
        units=tuple(PlanUnit(unit.name, unit.type, crew=unit.officer, post=unit.task) for unit in incident.units),
        hospitals=tuple(_as_planned(hospital) for hospital in incident.hospitals if hospital.listed),
        maps=tuple(maps_of(incident)),
    )


def _as_planned(hospital: Hospital) -> PlanHospital:
    return PlanHospital(
        hospital.name,
        minutes=hospital.minutes,
        air_minutes=hospital.air_minutes,
        has=tuple(each for each in SERVICES if each in hospital.has),
        lacks=tuple(each for each in SERVICES if each in hospital.lacks),
        unconfirmed=tuple(each for each in SERVICES if each in hospital.unconfirmed),
        trauma_level=hospital.trauma_level,
        phone=hospital.phone,
        address=hospital.address,
        directions=hospital.directions,
    )


def draw_briefing(paper: Paper, source: Source, plan: Plan) -> None:
    incident, map = source.incident, plan.maps[0] if plan.maps else Map(SCENE)
    begin(paper, "ICS 201", plan)
    paper.heading("4. Map or sketch", keep=250)
    draw_map(paper, map, paper.take(250))
    draw_legend(paper, map)
    prose(paper, "5. Situation", plan.situation)
    numbered(paper, "5. Health and safety", plan.safety, 2)
    numbered(paper, "7. Objectives", plan.objectives, 3)
    if incident:
        briefed = (
            s for s in _standing(incident) if any(isinstance(e, _BRIEFED) for e in incident.entries[s.id].events)
        )
        listed(paper, "8. Actions so far", _ACTIONS, list(_activities(incident, briefed)))
    else:
        listed(paper, "8. Current and planned actions", _ACTIONS, [], 4)
    draw_positions(paper, "9. Current organization", plan)
    _draw_resources(paper, source, plan)


def _draw_resources(paper: Paper, source: Source, plan: Plan) -> None:
    incident, kind = source.incident, source.profile.kind_title
    rows: list[TableRow] = [[unit.name, kind(unit.type), "", unit.post or unit.group] for unit in plan.units]
    if incident:
        if lines := response.plan(incident):
            columns = [
                TableColumn("Kind", 3),
                *(TableColumn(title, 1, "center") for title in ("Due", "Requested", "Arrived")),
            ]
            due: list[TableRow] = [
                [kind(one.kind), str(one.due), str(one.requested), str(one.arrived)] for one in lines
            ]
            listed(paper, "10. Resources ordered", columns, due)
        rows = []
        for unit in incident.units:
            status = ": ".join(filter(None, (unit.status.label.capitalize(), unit.task)))
            status = unit.status.label.capitalize() if unit.stood_down else status
            rows.append([unit.name, kind(unit.type), cells.time(incident, _checked_in(incident, unit)), status])
    columns = [
        TableColumn("Unit", 2),
        TableColumn("Type", 2),
        TableColumn("Arrived", 1.2),
        TableColumn("Location, assignment, status", 5),
    ]
    listed(paper, "10. Resource summary", columns, rows, 6)


def _checked_in(incident: Incident, unit: Unit) -> Stamp | None:
    """When a unit was first on scene. A police car may be known only from its departure."""
    moves = [logged.stamp for logged in incident.units.ledger.of(unit.key) if isinstance(logged.event, _ON_SCENE)]
    moves += (trip.departed for trip in unit.trips)
    return min(moves, key=lambda stamp: stamp.order, default=None)


def draw_check_in(paper: Paper, source: Source) -> None:
    incident, plan = source.incident, as_plan(source)
    paper.sheet(FORMS["ICS 211"].title, "ICS 211", landscape=True, counted=bool(incident))
    where, who = (incident.command.text("staging_area"), incident.command.holder("staging")) if incident else ("", "")
    fields(
        paper,
        ("1. Incident name", plan.name, 2),
        ("3. Check-in location", where, 2),
        (FORMS["ICS 211"].period, plan.period, 1.5),
        (FORMS["ICS 211"].prepared_by, who, 2),
    )
    paper.y += 8
    widths = {
        "5. Unit": 2,
        "5. Kind and type": 2,
        "11. Home agency": 2.4,
        "8. Leader or crew": 2.6,
        "7. Checked in": 1.4,
        "9. Persons": 1.1,
        "14. First assignment": 2.6,
        "Trips": 0.7,
        "Released": 1.2,
    }
    rows = list(_check_ins(incident)) if incident else []
    table(paper, [TableColumn(*title) for title in widths.items()], rows, height=PENCIL, fill=not paper.bound)


def _check_ins(incident: Incident) -> Iterator[TableRow]:
    for unit in incident.units:
        history = incident.units.ledger.of(unit.key)
        tasks = [
            (logged.stamp.order, logged.event.to) for logged in history if isinstance(logged.event, ev.UnitAssigned)
        ]
        tasks += ((trip.departed.order, f"Transport to {trip.hospital}") for trip in unit.trips)
        yield [
            Styled(unit.name, STRONG),
            incident.profile.kind_title(unit.type),
            unit.agency,
            unit.officer,
            cells.time(incident, _checked_in(incident, unit)),
            "",
            min(tasks)[1] if tasks else "",
            str(len(unit.trips) or ""),
            cells.time(incident, unit.since if unit.status is UnitStatus.DEMOBILIZED else None),
        ]


def draw_activity(paper: Paper, source: Source) -> None:
    """One log for each vest that made entries, as each officer would have kept it."""
    incident, plan = source.incident, as_plan(source)
    logs: dict[Vest, list[Stamp]] = defaultdict(list)
    if incident:
        for stamp in _standing(incident):
            logs[Vest(stamp.vest) if stamp.vest in list(Vest) else Vest.COMMAND].append(stamp)
    vests: list[Vest | None] = [vest for vest in Vest if vest in logs]
    for vest in vests or [None]:
        title = vest.label if vest else ""
        paper.sheet(": ".join(filter(None, (FORMS["ICS 214"].title, title))), "ICS 214", vest, counted=bool(incident))
        names = ", ".join(dict.fromkeys(stamp.by for stamp in logs[vest] if stamp.by)) if vest else ""
        names = names or (incident.command.wearer(vest) if incident and vest else "")
        fields(paper, ("1. Incident name", plan.name), (FORMS["ICS 214"].period, plan.period))
        fields(paper, ("3. Name", names), ("4. ICS position", title), ("5. Home agency", source.settings.agency))
        signed(paper, FORMS["ICS 214"].prepared_by, "")
        columns = [TableColumn("Name"), TableColumn("ICS position"), TableColumn("Home agency")]
        assigned = _assigned_to(incident, vest) if incident and vest else []
        listed(paper, "6. Resources assigned", columns, assigned, 2 if incident else 4)
        paper.heading("7. Activity log")
        rows = _activities(incident, logs[vest]) if incident and vest else ()
        table(paper, _ACTIONS, rows, fill=not paper.bound)


def _assigned_to(incident: Incident, vest: Vest) -> list[TableRow]:
    """The officers who report to a vest, with Triage's teams and the units that came through Staging."""
    profile = incident.profile
    own = {key for key, position in profile.positions.items() if position.vest is vest}
    rows: list[TableRow] = [
        [one.person, one.title] for one in incident.command.chart() if one.person and one.reports_to in own
    ]
    if vest is Vest.TRIAGE:
        rows += ([team.name, TEAM_KINDS[team.kind]] for team in incident.site.teams("triage", "litter", "rtf"))
    elif vest is Vest.STAGING:
        rows += ([unit.name, profile.kind_title(unit.type), unit.agency] for unit in incident.units if unit.visits)
    return rows


def _standing(incident: Incident) -> Iterator[Stamp]:
    return (stamp for stamp in incident.timeline if stamp.id not in incident.struck)


def _activities(incident: Incident, stamps: Iterable[Stamp]) -> Iterator[TableRow]:
    """These forms go to other agencies, so what describes a victim stays off them."""
    for stamp in stamps:
        entry = incident.entries[stamp.id]
        left_off = ev.Described | ev.Struck | ev.RulesUsed
        if events := tuple(event for event in entry.events if not isinstance(event, left_off)):
            yield [cells.time(incident, stamp), timeline.sentence(incident, replace(entry, events=events))]
