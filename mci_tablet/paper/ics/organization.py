"""ICS 203 and 204: who holds each position, and what each group is to do."""

from collections.abc import Sequence

from mci_tablet.incident.events import name_key
from mci_tablet.paper.canvas import STRONG
from mci_tablet.paper.document import Paper
from mci_tablet.paper.ics.blocks import begin, listed, numbered, prose
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Band, Styled, TableCell, TableColumn, TableRow, fields, note, table
from mci_tablet.planning.plan import Plan, PlanGroup, PlanUnit, Section
from mci_tablet.planning.sections import SECTION_TITLES, USUAL_TITLES, holder, section_of

_BLOCKS: dict[Section, int] = {"command": 3, "planning": 5, "logistics": 6, "operations": 7, "finance": 8}
_PAIRS = [TableColumn("Position", 2), TableColumn("Name", 2.6)] * 2
TitleAndName = tuple[str, str]


def draw_organization_list(paper: Paper, source: Source, plan: Plan) -> None:
    begin(paper, "ICS 203", plan)

    def held(section: Section | None) -> list[TitleAndName]:
        positions = (one for one in plan.positions if section_of(one, source.profile) == section)
        return [(one.name, _joined(one.person, one.contact)) for one in positions]

    rows: list[TableRow] = []
    for section, block in _BLOCKS.items():
        # A plan with positions leaves room for the chief of a section that it does not fill.
        unfilled = USUAL_TITLES[section][: 1 if plan.positions else None]
        pairs = held(section) or [(title, "") for title in unfilled]
        rows += [Band(f"{block}. {SECTION_TITLES[section]}"), *_two_across(pairs)]
        if section == "command":
            agencies = [(one.name, _joined(one.person, one.phone)) for one in plan.representatives]
            rows += [Band("4. Agency representatives"), *_two_across(agencies or [("", "")] * 4)]
        elif section == "operations":
            rows += _group_rows(plan)
    if others := held(None):
        rows += [Band("Other positions"), *_two_across(others)]
    paper.y += 8
    table(paper, _PAIRS, rows, height=17 if plan.positions else PENCIL)


def _group_rows(plan: Plan) -> list[TableRow]:
    rows: list[TableRow] = []
    for group, units in _by_group(plan):
        leader = [("Leader", group.leader)] if group.leader else []
        rows.append(Band(f"7. Operations section: {group.name}"))
        rows += _two_across([*leader, *((unit.name, unit.crew) for unit in units)])
    return rows or _two_across([("Group", "")] * 4)


def draw_positions(paper: Paper, title: str, plan: Plan) -> None:
    """The positions in one short table, for the briefing."""
    held = [(one.name, one.person) for one in plan.positions]
    usual = [(name, "") for name in (*USUAL_TITLES["command"], *USUAL_TITLES["operations"])]
    paper.heading(title)
    table(paper, _PAIRS, _two_across(held or usual), height=17 if held else PENCIL)


def draw_assignments(paper: Paper, source: Source, plan: Plan) -> None:
    """A page for each group, to hand to its leader."""
    chief = holder(plan, source.profile, "operations")
    for group, units in _by_group(plan) or [(PlanGroup(""), [])]:
        begin(paper, "ICS 204", plan, group.name)
        fields(paper, ("3. Group", group.name), ("Staging area", plan.staging_area))
        personnel: list[TableRow] = [
            ["Operations chief", *((chief.person, chief.contact) if chief else ())],
            ["Group leader", group.leader, _joined(group.contact, group.channel)],
        ]
        columns = [TableColumn("Position"), TableColumn("Name", 1.5), TableColumn("Contact", 1.5)]
        listed(paper, "4. Operations personnel", columns, personnel)
        _draw_resources(paper, source, group, units)
        prose(paper, "6. Work assignment", group.work, 2)
        numbered(paper, "7. Special instructions", plan.safety, 2)
        own = [one for one in plan.channels if name_key(one.name) == name_key(group.channel)]
        channels: list[TableRow] = [[one.name, one.function, one.tuning] for one in own or plan.channels]
        columns = [TableColumn("Channel"), TableColumn("Function"), TableColumn("Zone or frequency", 1.5)]
        listed(paper, "8. Communications", columns, channels, 2)


def _draw_resources(paper: Paper, source: Source, group: PlanGroup, units: Sequence[PlanUnit]) -> None:
    rows: list[TableRow] = [
        [
            [Styled(unit.name, STRONG), note(source.profile.kind_title(unit.type))],
            unit.crew,
            "" if unit.persons is None else str(unit.persons),
            unit.contact or group.channel,
            unit.post,
        ]
        for unit in units
    ]
    counts = [unit.persons for unit in units if unit.persons is not None]
    if counts and len(counts) == len(units):  # A total of some would pass for the whole group's.
        rows.append([Styled("In all", STRONG), "", Styled(str(sum(counts)), STRONG)])
    columns = [
        TableColumn("Unit", 2.2),
        TableColumn("Leader and crew", 3.6),
        TableColumn("Persons", 1, "center"),
        TableColumn("Contact", 2),
        TableColumn("Reporting location", 3),
    ]
    listed(paper, "5. Resources assigned", columns, rows, 5)


def _by_group(plan: Plan) -> Sequence[tuple[PlanGroup, list[PlanUnit]]]:
    loose = plan.units_of(None)
    others = [(PlanGroup("Other units" if plan.groups else "All units"), loose)] if loose else []
    return [*((group, plan.units_of(group)) for group in plan.groups), *others]


def _two_across(pairs: Sequence[TitleAndName]) -> list[TableRow]:
    cells: list[TableCell] = [cell for title, name in pairs for cell in (Styled(title, STRONG), name)]
    return [cells[start : start + 4] for start in range(0, len(cells), 4)]


def _joined(*parts: str) -> str:
    return ", ".join(filter(None, parts))
