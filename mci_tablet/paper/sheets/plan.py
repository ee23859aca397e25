"""The table of levels, and the response plan on the back of FOG 1 and 2."""

from collections import defaultdict

from mci_tablet.incident.command.response import hospitals_to_tell
from mci_tablet.paper.canvas import BODY, STRONG, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import Band, Piece, Styled, TableCell, TableColumn, TableRow, table
from mci_tablet.protocol.profile import Level, Profile, Team

TEXT = BODY._replace(size=9)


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
    table(paper, _level_columns(source, "", 1.7), rows, height=12, style=TEXT)
    paper.y += 3
    if teams:
        makeups = " ".join(_makeup(profile, team) for team in teams)
        paper.text(f"Each team has a leader and common communications. {makeups}", TEXT)
    for plan_note in profile.plan_notes:
        paper.text(plan_note, TEXT)

    paper.heading("Who is notified, and by whom")
    rows = [[level.label, _hospitals(level), _others(profile, level)] for level in levels]
    columns = [TableColumn("Level", 0.5, "center"), TableColumn("Hospitals", 3.6), TableColumn("Others", 5.9)]
    table(paper, columns, rows, style=TEXT)


def _makeup(profile: Profile, team: Team) -> str:
    units = ", ".join(f"{count} {profile.kind_title(kind)}" for kind, count in team.units.items())
    return f"{team.title}: {'such as ' if len(team.units) > 1 else ''}{units}."


def _hospitals(level: Level) -> str:
    return _with_caller(hospitals_to_tell(level), level.notified_by.get("hospitals", ""))


def _others(profile: Profile, level: Level) -> TableCell:
    by_caller = defaultdict[str, list[str]](list)
    for party in level.notify:
        by_caller[level.notified_by.get(party, "")].append(profile.parties[party])
    lines: list[Piece] = [_with_caller(", ".join(titles), caller) for caller, titles in by_caller.items()]
    if optional := ", ".join(profile.parties[party] for party in level.consider):
        lead = f"{level.consider_when}, these may be notified" if level.consider_when else "May be notified"
        lines.append(f"{lead}: {optional}.")
    return lines


def _with_caller(who: str, caller: str) -> str:
    return f"{who}: notified by {caller}." if caller else f"{who}."
