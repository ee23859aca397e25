"""A field operations guide: a vest's duties as a checklist, with its back."""

from collections.abc import Iterator

from mci_tablet.incident.command.duties import DutyStatus, evidence, progress
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import BODY, SMALL, STRONG, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.sheets.methods import draw_methods
from mci_tablet.paper.sheets.plan import draw_levels, draw_plan
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Band, Styled, TableColumn, TableRow, note, table, tick

ORDER = Style(10, bold=True)


def draw_fog(paper: Paper, source: Source, number: str) -> None:
    sheet, incident = source.profile.sheets[number], source.incident
    paper.sheet(sheet.title, sheet.label, sheet.vest)
    if "levels" in sheet.extras:
        draw_levels(paper, source)
        paper.y += 8
    duties = progress(incident, number, every=True) if incident else [DutyStatus(d, None, False) for d in sheet.duties]
    columns = [TableColumn("Done", 1, "center"), TableColumn("Duty", 14.3), TableColumn("Time, by whom", 2.7)]
    table(paper, columns, _duties(source, duties), height=PENCIL)
    if "evacuation" in sheet.extras:
        _draw_evacuation(paper, source)
    if "kit" in sheet.extras:
        _draw_inventory(paper, source)
    if paper.rest.height > 24 + 2 * PENCIL:
        paper.heading("Notes", keep=0)
        paper.y -= 8
        paper.lines()
    # A packet has each back once, as a sheet of its own.
    if sheet.back == "response-plan" and not paper.bound:
        paper.page("Response Plan")
        draw_plan(paper, source)
    elif sheet.back == "triage-methods" and not paper.bound:
        paper.page("Triage Methods")
        draw_methods(paper, source.profile)


def _duties(source: Source, duties: list[DutyStatus]) -> Iterator[TableRow]:
    section, incident = "", source.incident
    for row in duties:
        duty = row.duty
        if duty.section and duty.section != section:
            section = duty.section
            yield Band(section)
        done = [*cells.time(incident, row.done), *cells.notes(row.who)] if incident else []
        if incident and not row.done and duty.hazard and duty.hazard not in incident.command.hazards:
            done = [note("does not apply")]
        elif incident and not row.done:
            done = [note(evidence(incident, row))]
        yield [tick(bool(row.done)), [Styled(duty.order, ORDER), note(duty.detail)], done]


def _draw_evacuation(paper: Paper, source: Source) -> None:
    paper.heading("Emergency evacuation")
    steps = (
        f'Clear the radio with the words "Emergency traffic". {source.profile.dispatch} sounds a tone and says why.',
        f"To evacuate, Command names the vehicles that give the signal. {source.profile.evacuation}.",
        "Then call the roll (PAR).",
    )
    for number, step in enumerate(steps, 1):
        paper.text(f"{number}.  {step}", BODY)


def _draw_inventory(paper: Paper, source: Source) -> None:
    kit, incident = source.profile.kit, source.incident
    paper.heading("MCI kit and inventory")
    columns = [
        TableColumn("Item", 3.2),
        *(TableColumn(title, 1, "center") for title in ("In one bag", "On hand", "Sent out")),
    ]
    columns.append(TableColumn("Counted at", 1, "center"))
    if not incident:
        table(paper, columns, ([item, str(count)] for item, count in kit.items()), height=PENCIL, fill=True)
        return
    rows: list[TableRow] = [
        [item, str(kit.get(item, "")), Styled(str(on_hand), STRONG), str(issued or ""), cells.time(incident, counted)]
        for item, on_hand, issued, counted in incident.supplies.stock(kit)
    ]
    table(paper, columns, rows, spare=0 if paper.bound else 1)
    paper.text("An item that nobody has counted starts from one bag.", SMALL)
    paper.heading("Requests")
    columns = [
        TableColumn("Asked"),
        TableColumn("Item", 3),
        TableColumn("Number", 1, "center"),
        TableColumn("For", 2),
        TableColumn("Status", 2),
    ]
    rows = [
        [
            cells.time(incident, asked),
            source.profile.kind_title(now.item),
            str(now.count),
            now.to,
            f"{now.status.capitalize()} {changed.time}",
        ]
        for now, asked, changed in incident.supplies.requests("supplies", "trailer")
    ]
    table(paper, columns, rows, fill=True)
