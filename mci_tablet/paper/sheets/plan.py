"""The table of levels, and the response plan on the back of FOG 1 and 2."""

from mci_tablet.incident.command.response import hospitals_to_tell
from mci_tablet.paper.canvas import BODY, SMALL, STRONG, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import Band, Styled, TableColumn, TableRow, note, table


def _level_columns(source: Source, first: str, width: float) -> list[TableColumn]:
    declared = source.incident.command.level if source.incident else None
    titles = (f"Level {one.label}{' (declared)' if n == declared else ''}" for n, one in source.profile.levels.items())
    return [TableColumn(first, width), *(TableColumn(title, 1, "center") for title in titles)]


def draw_levels(paper: Paper, source: Source) -> None:
    spans = [Styled(level.span, Style(11, bold=True)) for level in source.profile.levels.values()]
    table(paper, _level_columns(source, "MCI", 0.6), [["Victims", *spans]], height=20)


def draw_plan(paper: Paper, source: Source) -> None:
    profile, levels = source.profile, source.profile.levels.values()
    titles = {**{key: team.title for key, team in profile.teams.items()}, **profile.kinds}
    rows: list[TableRow] = [
        [Styled("Victims", STRONG), *(Styled(level.span, STRONG) for level in levels)],
        Band("Ask for"),
    ]
    for key, title in titles.items():
        if any(level.plan.get(key) for level in levels):
            rows.append([title, *(str(level.plan.get(key) or "") for level in levels)])
    teams = [team for key, team in profile.teams.items() if any(level.plan.get(key) for level in levels)]
    if teams:
        rows.append(Band("In all, with the teams spelled out"))
    for kind in dict.fromkeys(kind for team in teams for kind in team.units):
        totals = (Styled(str(profile.due(number).get(kind, "")), STRONG) for number in profile.levels)
        rows.append([profile.kind_title(kind), *totals])
    table(paper, _level_columns(source, "", 1.7), rows, height=15)
    paper.y += 3
    for team in teams:
        units = ", ".join(f"{count} {profile.kind_title(kind)}" for kind, count in team.units.items())
        paper.text(f"{team.title}: {units}, with a leader and common communications.", SMALL)
    paper.text("Units on scene or en route count toward the plan. Those of a separate fire assignment do not.", SMALL)

    paper.heading("Who is told")
    rows = []
    for level in levels:
        told = ", ".join(profile.parties[party] for party in level.notify)
        maybe = ", ".join(profile.parties[party] for party in level.consider)
        rows.append([level.label, hospitals_to_tell(level), [told, note(maybe and f"If it is drawn out: {maybe}")]])
    columns = [TableColumn("Level", 0.5, "center"), TableColumn("Hospitals", 3), TableColumn("Others", 4.5)]
    table(paper, columns, rows, style=BODY._replace(size=9))
