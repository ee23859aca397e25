"""The packet's one-page summary, its contents, and the questions that the count still depends on."""

from collections.abc import Sequence
from math import ceil

from mci_tablet.incident.command.response import level_name
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.paper.canvas import BODY, LABEL, RULE, SHADE, SMALL, STRONG, Rect, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.sheets.worksheet import draw_tally
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Styled, TableColumn, TableRow, chip, fields, fitted, table
from mci_tablet.protocol.terms import HOSPITAL_COLORS
from mci_tablet.reports import care, cells, summary
from mci_tablet.reports.figures import Figures
from mci_tablet.reports.whereabouts import whereabouts

SIGNING = 2 * 28 + 10
_HEADED = 42  # A heading, and the head of the table under it.
_HOSPITAL_ROW, _VICTIM_ROW = 16, 26
_LONGEST = 160  # Letters of one victim's injuries and note. The roster has them whole.


def draw_summary(paper: Paper, source: Source, figures: Figures) -> None:
    """Everything on it has a fixed height or gives way, so it is one page whatever the incident."""
    incident, command = figures.incident, figures.incident.command
    paper.sheet("Incident Summary")
    _draw_facts(
        paper,
        ("Opened", f"{incident.opened.when:%Y-%m-%d %H:%M}"),
        ("Closed" if command.closed else "Still open; last entry", f"{figures.ended.when:%Y-%m-%d %H:%M}"),
        ("MCI level", level_name(incident)),
        ("Injuries and hazards", ", ".join(filter(None, [summary.kind_of_injuries(incident), *command.hazards]))),
        ("Command", summary.holders(incident, "command")),
        ("Medical", summary.holders(incident, "medical")),
    )
    paper.y += 6
    _draw_headlines(paper, summary.headlines(figures))
    paper.y += 6
    draw_tally(paper, source)
    _draw_remark(paper, "Still open", summary.still_open(incident) or ["nothing"])
    _draw_remark(paper, "Of note", summary.of_note(figures))

    victims, differences = summary.victims_of_note(incident), summary.differences(incident)
    reserved = (
        SIGNING + (40 if differences else 0) + (_HEADED + _VICTIM_ROW * min(4, len(victims)) + 14 if victims else 0)
    )
    _draw_hospitals(paper, incident, paper.rest.height - reserved)
    _draw_remark(paper, "Counted by color on leaving", differences)
    _draw_victims(paper, incident, victims, paper.rest.height - SIGNING)
    if (lines := int((paper.rest.height - SIGNING - 24) // PENCIL)) > 1:
        paper.heading("Remarks")
        paper.y -= 8
        paper.lines(lines)
    paper.y = paper.bottom - SIGNING + 9
    draw_signatures(paper)


def draw_signatures(paper: Paper) -> None:
    paper.make_room(SIGNING - 9)
    for who in ("Incident commander", "Reviewed by (chief)"):
        fields(paper, (who, "", 2), ("Signature", "", 2.4), ("Date", ""), height=28)


def draw_doubts(paper: Paper, incident: Incident) -> None:
    if open_doubts := doubts(incident):
        paper.sheet("Open Questions")
        paper.text("The count depends on these, and no officer has answered them. Meanwhile it errs on the high side.")
        paper.y += 4
        rows: list[TableRow] = [[Styled(doubt.question, STRONG), doubt.background] for doubt in open_doubts]
        table(paper, [TableColumn("Question", 2), TableColumn("What the record shows", 3)], rows)


def draw_contents(paper: Paper) -> None:
    """In two columns, filled in once every sheet has its page."""
    paper.sheet("Contents", needs=210)
    canvas, area, itself = paper.canvas, paper.take(210), paper.parts[-1]

    def draw() -> None:
        parts = [part for part in paper.parts if part is not itself]
        down = ceil(len(parts) / 2)
        width, height = area.width / 2 - 8, min(17, area.height / down)
        for number, part in enumerate(parts):
            row = Rect(area.x + number // down * (width + 16), area.y + number % down * height, width, height)
            canvas.fit(part.title, row._replace(width=width - 95), BODY if part.vest or part.label else STRONG)
            canvas.fit(part.label, Rect(row.right - 92, row.y, 68, height), BODY)
            canvas.fit(str(part.first + 1), Rect(row.right - 22, row.y, 22, height), STRONG.flush_right)
            canvas.line((row.x, row.bottom), (row.right, row.bottom), color=RULE, weight=0.4)

    paper.later(draw)


def _draw_facts(paper: Paper, *facts: tuple[str, str]) -> None:
    table(
        paper,
        [TableColumn("", max(14, min(len(value), 32))) for _, value in facts],
        [[[fitted(label, 10, LABEL), fitted(value, 14)] for label, value in facts]],
    )


def _draw_headlines(paper: Paper, headlines: Sequence[summary.Headline]) -> None:
    canvas, row = paper.canvas, paper.take(54)
    width = (row.width + 6) / len(headlines)
    for number, (label, figure, detail) in enumerate(headlines):
        tile = Rect(row.x + number * width, row.y, width - 6, row.height)
        canvas.rect(tile, SHADE, None, radius=4)
        line = tile.inset(3)
        canvas.fit(label, line._replace(height=11), Style(8.5, True).centered)
        canvas.fit(figure, line._replace(y=tile.y + 14, height=25), Style(20 if len(figure) < 8 else 17, True).centered)
        canvas.fit(detail, line._replace(y=tile.y + 39, height=12), SMALL.centered)


def _draw_remark(paper: Paper, label: str, phrases: Sequence[str]) -> None:
    """Up to three lines, and past that in smaller type."""
    if phrases:
        text = f"{label}: {'; '.join(phrases)}."
        lines = min(3, len(paper.canvas.wrap(text, BODY, paper.width)))
        paper.y += 4
        paper.canvas.fit(text, paper.take(lines * BODY.leading + 0.1), BODY, middle=False)


def _draw_hospitals(paper: Paper, incident: Incident, height: float) -> None:
    used = sorted((one for one in incident.hospitals if one.sent.total()), key=lambda one: -one.sent.total())
    if not used:
        return
    paper.heading("Sent to hospitals", keep=0)
    fit = max(1, int((height - _HEADED) // _HOSPITAL_ROW))
    groups: list[tuple[str, list[Hospital]]] = [(one.name, [one]) for one in used]
    if len(groups) > fit:
        groups[fit - 1 :] = [(f"{len(used) - fit + 1} hospitals: see Worksheet 5C", used[fit - 1 :])]
    colors = [color for color in incident.colors if color in HOSPITAL_COLORS or any(one.sent[color] for one in used)]
    rows: list[TableRow] = []
    for name, group in groups:
        sent = [sum(one.sent[color] for one in group) for color in colors]
        total = sum(one.sent.total() for one in group)
        rows.append([fitted(name, 12), *(str(count or "") for count in sent), Styled(str(total), STRONG)])
    titles = (*(color.title() for color in colors), "All sent")
    table(paper, [TableColumn("Hospital", 4), *(TableColumn(title, 1, "center") for title in titles)], rows)


def _draw_victims(paper: Paper, incident: Incident, victims: Sequence[Victim], height: float) -> None:
    if not victims:
        return
    shown = victims[: max(0, int((height - _HEADED) // _VICTIM_ROW))]
    more = f": {len(shown)} of {len(victims)}, and all are in the roster" if len(shown) < len(victims) else ""
    paper.heading(f"Victims of note{more}", keep=0)
    titles = {"Tag": 1.3, "Color": 1.1, "Who": 2, "Of note": 4.2, "Where they are": 2.2}
    if shown:
        table(paper, [TableColumn(*title) for title in titles.items()], [_victim(incident, one) for one in shown])


def _victim(incident: Incident, victim: Victim) -> TableRow:
    height = _VICTIM_ROW - 4
    who = ", ".join(
        filter(
            None,
            (cells.disclosure(victim), victim.name, "name unconfirmed" * victim.name_is_unconfirmed, victim.age_sex),
        )
    )
    noted = " · ".join([*care.marks(incident, victim), *care.findings(victim)])
    return [
        fitted(cells.tag(incident, victim).text, height, Style(9, bold=True)),
        chip(victim.color),
        fitted(who, height, SMALL),
        fitted(noted if len(noted) <= _LONGEST else f"{noted[:_LONGEST]}… (see the roster)", height, SMALL),
        fitted(whereabouts(incident, victim).place, height, SMALL),
    ]
