"""ICS 202 to 208: the forms of an incident action plan."""

from collections.abc import Sequence

from mci_tablet.incident.events import name_key
from mci_tablet.paper.canvas import STRONG, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.ics.blocks import TITLES, begin, listed, numbered, prose, yes_no
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Band, Styled, TableCell, TableColumn, TableRow, fields, note, table, tick
from mci_tablet.planning.plan import Plan, PlanGroup, PlanUnit

_USUAL_POSITIONS = ("command", "safety", "pio", "operations", "planning", "logistics", "medical", "staging")


def draw_objectives(paper: Paper, source: Source, plan: Plan) -> None:
    begin(paper, "ICS 202", plan, approval="Approved by (incident commander)")
    numbered(paper, "Objectives", plan.objectives, 6)
    prose(paper, "Weather", plan.weather, 2)
    numbered(paper, "General safety message", plan.safety, 3)
    whole = paper.bound  # Printed by itself, this form cannot know what it will be stapled to.
    attached = [(f"{form} {TITLES[form]}", whole) for form in ("ICS 203", "ICS 204", "ICS 205", "ICS 206", "ICS 208")]
    attached += [("Maps", whole and bool(plan.maps)), ("MCI appendix", whole), ("Other:", False)]
    rows: list[TableRow] = [
        [cell for title, ticked in attached[n : n + 2] for cell in (tick(ticked), title)] for n in range(0, 8, 2)
    ]
    listed(paper, "Attached", [TableColumn(width=1), TableColumn(width=9)] * 2, rows)


def draw_organization(paper: Paper, source: Source, plan: Plan) -> None:
    begin(paper, "ICS 203", plan)
    draw_positions(paper, source, plan)
    agencies: list[TableRow] = [[one.name, one.person, one.phone] for one in plan.representatives]
    listed(
        paper,
        "Agency representatives",
        [TableColumn("Agency", 2), TableColumn("Name", 2), TableColumn("Phone")],
        agencies,
    )
    rows: list[TableRow] = []
    for group, units in _by_group(plan):
        rows.append(Band(" · ".join(filter(None, (group.name, group.leader and f"leader: {group.leader}")))))
        rows += ([unit.name, unit.crew] for unit in units)
    listed(paper, "Groups and crews", [TableColumn("Unit", 2), TableColumn("Crew", 3)], rows, 6)


def draw_positions(paper: Paper, source: Source, plan: Plan) -> None:
    positions = source.profile.positions
    usual = [(positions[key].title, "") for key in _USUAL_POSITIONS if key in positions]
    held = [(one.name, one.person) for one in plan.positions]
    cells: list[TableCell] = [cell for title, person in held or usual for cell in (Styled(title, STRONG), person)]
    rows: list[TableRow] = [cells[n : n + 4] for n in range(0, len(cells), 4)]
    paper.heading("Command and staff")
    table(paper, [TableColumn("Position", 2), TableColumn("Name", 2.6)] * 2, rows, height=17 if held else PENCIL)


def draw_assignments(paper: Paper, source: Source, plan: Plan) -> None:
    """A page for each group, to hand to its leader."""
    for group, units in _by_group(plan) or [(PlanGroup(""), [])]:
        begin(paper, "ICS 204", plan, group.name)
        fields(paper, ("Group", group.name), ("Leader", group.leader), ("Radio channel", group.channel))
        columns = [
            TableColumn("Unit", 2),
            TableColumn("Type", 2),
            TableColumn("Crew", 4),
            TableColumn("Reports to", 3.5),
        ]
        rows: list[TableRow] = [
            [Styled(u.name, STRONG), source.profile.kind_title(u.type), u.crew, u.post] for u in units
        ]
        listed(paper, "Resources assigned", columns, rows, 6)
        prose(paper, "Work assignment", group.work)
        numbered(paper, "Special instructions", plan.safety, 3)
        own = [one for one in plan.channels if name_key(one.name) == name_key(group.channel)]
        channels: list[TableRow] = [[one.name, one.function, one.frequency] for one in own or plan.channels]
        listed(
            paper,
            "Communications",
            [TableColumn("Channel"), TableColumn("Function"), TableColumn("Frequency")],
            channels,
            2,
        )


def draw_channels(paper: Paper, source: Source, plan: Plan) -> None:
    begin(paper, "ICS 205", plan)
    titles = (("Channel or talkgroup", 2), ("Function", 2), ("Assigned to", 2.4), ("Frequency", 2), ("Remarks", 3))
    rows: list[TableRow] = [
        [Styled(c.name, STRONG), c.function, c.users, c.frequency, c.remarks] for c in plan.channels
    ]
    paper.heading("Radio channels")
    table(paper, [TableColumn(*title) for title in titles], rows, height=PENCIL, spare=2 if rows else 12)
    prose(paper, "Special instructions", "")


def draw_medical(paper: Paper, source: Source, plan: Plan) -> None:
    begin(paper, "ICS 206", plan, approval="Approved by")
    paramedics = TableColumn("Paramedics", 1.3, "center")
    stations: list[TableRow] = [[one.name, one.location, yes_no(one.paramedics)] for one in plan.stations]
    listed(paper, "Aid stations", [TableColumn("Name", 3), TableColumn("Location", 6), paramedics], stations, 2)
    units: list[TableRow] = [
        [
            u.name,
            source.profile.kind_title(u.type),
            u.post,
            yes_no(u.has("stretcher")),
            yes_no(u.has("paramedics")),
        ]
        for u in plan.units
        if u.has("stretcher") or u.has("paramedics")
    ]
    columns = [
        TableColumn("Unit", 2),
        TableColumn("Type", 1.8),
        TableColumn("Location", 3.9),
        TableColumn("Stretcher", 1.3, "center"),
    ]
    listed(paper, "Ambulances and medical units", [*columns, paramedics], units)
    draw_egress(paper, plan)
    draw_hospitals(paper, plan)
    numbered(paper, "Medical emergency procedures", plan.procedures, 2)


def draw_egress(paper: Paper, plan: Plan) -> None:
    points: list[TableRow] = [[one.name, one.location] for one in plan.egress]
    listed(paper, "Ambulance egress points", [TableColumn("Name", 3), TableColumn("Location", 7.3)], points, 2)


def draw_hospitals(paper: Paper, plan: Plan) -> None:
    facts = ("Air, min", "Ground, min", "Trauma center", "Burn center", "Helipad")
    columns = [
        TableColumn("Name", 2.7),
        TableColumn("Address", 3),
        TableColumn("Phone", 1.7),
        *(TableColumn(f, 1, "center") for f in facts),
    ]
    rows: list[TableRow] = [
        [
            [Styled(one.name, STRONG), note(", ".join(s for s in one.has if s not in ("trauma", "burn", "helipad")))],
            [one.address, note(one.directions)],
            one.phone,
            *("" if minutes is None else str(minutes) for minutes in (one.air_minutes, one.minutes)),
            *(yes_no(service in one.has) for service in ("trauma", "burn", "helipad")),
        ]
        for one in plan.hospitals
    ]
    listed(paper, "Hospitals", columns, rows)


def draw_safety(paper: Paper, source: Source, plan: Plan) -> None:
    begin(paper, "ICS 208", plan)
    numbered(paper, "Safety message", plan.safety, 10, Style(13))
    prose(paper, "Weather", plan.weather, 2)
    prose(paper, "Evacuation signal", source.profile.evacuation)
    safety = source.profile.positions.get("safety")
    names = {"safety", name_key(safety.title) if safety else ""}
    prose(paper, "Safety officer", next((p.person for p in plan.positions if name_key(p.name) in names), ""), 1)


def _by_group(plan: Plan) -> Sequence[tuple[PlanGroup, list[PlanUnit]]]:
    loose = plan.units_of(None)
    others = [(PlanGroup("Other units" if plan.groups else "All units"), loose)] if loose else []
    return [*((group, plan.units_of(group)) for group in plan.groups), *others]
