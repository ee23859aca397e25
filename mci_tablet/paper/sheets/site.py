"""Triage's record of the site: areas and their counts, teams, and who still lies there."""

from mci_tablet.incident.site.state import TEAM_KINDS
from mci_tablet.paper import cells
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import TableColumn, TableRow, chip, table
from mci_tablet.protocol.terms import Color, Vest
from mci_tablet.reports.cells import tag
from mci_tablet.reports.whereabouts import whereabouts

_STATUS = {"open": "To be searched", "searching": "Being searched", "clear": "Clear"}


def draw_site(paper: Paper, source: Source) -> None:
    incident, colors = source.incident, source.colors
    areas: list[TableRow] = []
    teams: list[TableRow] = []
    lying: list[TableRow] = []
    if incident:
        for area in filter(None, [*incident.site.areas, incident.site.area("")]):
            counts = [*(area.count(color) for color in colors), area.uninjured]
            status = f"{_STATUS.get(area.status, area.status)} {area.marked.time}" if area.marked else ""
            if area.name or any(counts):
                areas.append([area.name or "No area given", *(str(n or "") for n in counts), area.team, status])
        for last in incident.site.scene[-1:]:
            saved = (str(last.as_saved.get(color, "")) for color in colors)
            areas.append([f"Whole scene at {last.total.stamp.time}", *saved, "", "", ""])
        for team in (logged.event for logged in incident.site.team_ledger.each_latest()):
            kind = [TEAM_KINDS.get(team.kind, team.kind), *cells.notes("" if team.active else "stood down")]
            teams.append([team.name, kind, team.members, team.area])
        for victim in incident.victims:
            if victim.on_scene and (victim.trapped or victim.color is Color.BLACK):
                where = str(whereabouts(incident, victim))
                lying.append(
                    [tag(incident, victim).text, chip(victim.color), "Trapped" if victim.trapped else "", where]
                )
    spare = 2 if incident else 4
    paper.sheet("Site and Teams", vest=Vest.TRIAGE)
    counted = [*(TableColumn(color.title(), 1, "center") for color in colors), TableColumn("Uninjured", 1.3, "center")]
    columns = [TableColumn("Area", 2.6), *counted, TableColumn("Team", 1.7), TableColumn("Sweep", 2.1)]
    table(paper, columns, areas, spare=spare if incident else 9, title="Ribbons counted, by area or room")
    columns = [TableColumn("Team", 2), TableColumn("Kind", 2), TableColumn("Members", 4), TableColumn("Area", 2)]
    table(paper, columns, teams, spare=spare, title="Teams")
    columns = [
        TableColumn("Tag or ribbon", 2),
        TableColumn("Color", 1.4),
        TableColumn("Trapped", 1.2),
        TableColumn("Where", 5.4),
    ]
    table(paper, columns, lying, spare=min(spare, 2), fill=True, title="The trapped and the dead")
