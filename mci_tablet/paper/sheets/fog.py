"""A field operations guide: a vest's duties as a checklist, with its back."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from mci_tablet.incident.command.duties import DutyStatus, evidence, progress
from mci_tablet.incident.events import name_key
from mci_tablet.incident.state import Incident
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import SMALL, STRONG, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.sheets.methods import draw_methods
from mci_tablet.paper.sheets.plan import draw_levels, draw_plan
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import (
    PENCIL,
    Band,
    Piece,
    Styled,
    TableColumn,
    TableRow,
    fitted,
    note,
    table,
    table_height,
    tick,
)
from mci_tablet.protocol.sheets import Sheet

_COMPACT_COLUMNS = (TableColumn("Done", 1.1, "center"), TableColumn("Duty", 10.9), TableColumn("Time, by whom", 6))
_SIZES = (13, 12, 11, 10.5, 10)  # Of a duty's detail, in points. Its order is a little larger.
_CRAMPED_SIZES = (9.5, 9)
_EVACUATION_HEIGHT = 112
_HAZARDS = {"contamination": "no contamination recorded", "hostile": "no hostile event recorded"}


class _Layout(NamedTuple):
    size: float
    room: float  # The height that the duties may take.
    cramped: bool = False

    @property
    def row_height(self) -> float:
        return 18 if self.cramped else PENCIL

    @property
    def columns(self) -> list[TableColumn]:
        time = 2 if self.cramped else 2.9
        return [TableColumn("Done", 1.1, "center"), TableColumn("Duty", 16.9 - time), TableColumn("Time, by", time)]


def draw_fog(paper: Paper, source: Source, number: str) -> None:
    sheet, incident = source.profile.sheets[number], source.incident
    paper.sheet(sheet.title, sheet.label, sheet.vest, note=sheet.note)
    if incident and paper.compact:
        _draw_record(paper, source, incident, number)
        return
    if "levels" in sheet.extras:
        draw_levels(paper, source)
        paper.y += 8
    duties = progress(incident, number, every=True) if incident else [DutyStatus(d, None, False) for d in sheet.duties]
    _draw_duties(paper, source, sheet, duties)
    if "evacuation" in sheet.extras:
        _draw_evacuation(paper, source)
    if "kit" in sheet.extras:
        _draw_inventory(paper, source)
    if paper.rest.height > 24 + 2 * PENCIL:
        paper.heading("Notes", keep=0)
        paper.y -= 8
        paper.lines()
    # A bound document has each back once, as a sheet of its own.
    if sheet.back == "response-plan" and not paper.bound:
        paper.page("Response Plan")
        draw_plan(paper, source)
    elif sheet.back == "triage-methods" and not paper.bound:
        paper.page("Triage Methods")
        draw_methods(paper, source.profile)


def _draw_duties(paper: Paper, source: Source, sheet: Sheet, duties: list[DutyStatus]) -> None:
    """In the largest type that fits, so that it reads in the rain.

    Too many for one side run onto the back, if that is free. Otherwise the rows and the margin for times give way.
    """
    front = paper.rest.height
    if "evacuation" in sheet.extras:
        front -= _EVACUATION_HEIGHT
    if "kit" in sheet.extras:
        front -= 45 + PENCIL * len(source.profile.kit)
    layouts = [_Layout(size, front) for size in _SIZES]
    if sheet.back:
        layouts += [_Layout(size, front, cramped=True) for size in (_SIZES[-1], *_CRAMPED_SIZES)]
    else:
        both_sides = front + paper.bottom - paper.top - 3 * PENCIL
        layouts += [_Layout(size, both_sides) for size in (*_SIZES, *_CRAMPED_SIZES)]
    for layout in layouts:
        rows = list(_in_sections(duties, partial(_duty, source.incident, layout)))
        if table_height(paper, layout.columns, rows, layout.row_height) <= layout.room:
            break
    table(paper, layout.columns, rows, height=layout.row_height)


def _draw_record(paper: Paper, source: Source, incident: Incident, number: str) -> None:
    """For the packet: each duty that applied and what became of it, without the details of how it is done."""

    def row(status: DutyStatus) -> TableRow:
        done = status.done
        words = (
            f"{done.time} {status.who}{', entered late' if done.late else ''}" if done else evidence(incident, status)
        )
        return [tick(bool(done)), status.duty.order, note(words)]

    table(paper, _COMPACT_COLUMNS, _in_sections(progress(incident, number), row))
    if "kit" in source.profile.sheets[number].extras:
        _draw_inventory(paper, source)


def _in_sections(duties: list[DutyStatus], row: Callable[[DutyStatus], TableRow]) -> Iterator[TableRow]:
    section = ""
    for status in duties:
        if status.duty.section and status.duty.section != section:
            section = status.duty.section
            yield Band(section)
        yield row(status)


def _duty(incident: Incident | None, layout: _Layout, status: DutyStatus) -> TableRow:
    duty, size, outcome = status.duty, layout.size, list[Piece]()
    if layout.cramped:
        outcome = [fitted(f"{status.done.time} {status.who}", 20, SMALL)] if status.done else []
    elif incident and status.done:
        outcome = [*cells.time(incident, status.done), *cells.notes(status.who)]
    elif incident and duty.hazard and duty.hazard not in incident.command.hazards:
        outcome = [note(_HAZARDS[duty.hazard])]
    elif incident:
        outcome = [note(evidence(incident, status))]
    words: list[Piece] = [Styled(duty.order, Style(size * 1.06, bold=True)), Styled(duty.detail, Style(size))]
    return [tick(bool(status.done)), words, outcome]


def _draw_evacuation(paper: Paper, source: Source) -> None:
    paper.heading("Emergency evacuation")
    steps = (
        f'Clear the radio with the words "Emergency traffic". {source.profile.dispatch} sounds an alert tone, and then '
        "names the kind of emergency in plain words.",
        f"To evacuate, Command names the vehicles that give the signal. {source.profile.evacuation}.",
        "Command then calls the roll: a personnel accountability report (PAR).",
    )
    for number, step in enumerate(steps, 1):
        paper.text(f"{number}.  {step}", Style(10))


def _draw_inventory(paper: Paper, source: Source) -> None:
    kit, incident = source.profile.kit, source.incident
    paper.heading("MCI kit and inventory")
    numbers = ("In one bag", "On hand", "Sent out", "Counted at")
    columns = [TableColumn("Item", 3.2), *(TableColumn(title, 1.1, "center") for title in numbers)]
    if not incident:
        table(paper, columns, ([item, str(count)] for item, count in kit.items()), height=PENCIL, fill=True)
        return
    rows: list[TableRow] = []
    for item, on_hand, issued, counted in incident.supplies.stock(kit):
        recorded = issued or incident.supplies.stock_ledger.of(name_key(item))
        if recorded or not paper.compact:
            held = Styled(str(on_hand), STRONG) if counted else note(f"about {on_hand}" if recorded else "not counted")
            rows.append([item, str(kit.get(item, "")), held, str(issued or ""), cells.time(incident, counted)])
    table(paper, columns, rows, spare=1)
    if rows:
        paper.text('"About" is worked out from one full bag, since nobody has counted that item.', SMALL)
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
