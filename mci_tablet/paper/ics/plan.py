"""An event's plan as one document: cover, ICS forms, maps and the MCI appendix."""

from collections.abc import Sequence
from dataclasses import replace

from mci_tablet.paper.canvas import INK, RULE, SOFT, STRONG, Rect, Style
from mci_tablet.paper.catalog import draw_sheets, printables, sheet_numbers
from mci_tablet.paper.document import PageProgress, Paper, Pdf, make_pdf
from mci_tablet.paper.ics import PLAN_FORMS
from mci_tablet.paper.ics.blocks import numbered
from mci_tablet.paper.ics.forms import draw_egress, draw_hospitals
from mci_tablet.paper.sheets.organization import draw_planned_organization
from mci_tablet.paper.sheets.plan import draw_levels
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import fields
from mci_tablet.planning.declare import planned_chart
from mci_tablet.planning.plan import Plan


def plan_pdf(plan: Plan, source: Source, only: str | None = None, progress: PageProgress | None = None) -> Pdf:
    """`only` is sheet numbers with commas between. Any that a plan does not fill comes out blank, under its name."""
    numbers = sheet_numbers(source.profile, only.strip(", ").split(",")) if only is not None else []
    head = replace(
        source.letterhead(f"{plan.name}: Incident action plan"),
        date=str(plan.date or ""),
        incident=" / ".join(filter(None, (plan.name, plan.location))),
    )

    def draw(paper: Paper) -> None:
        if numbers:
            _draw_forms(paper, source, plan, numbers)
            return
        paper.bound = True
        _draw_cover(paper, source, plan)
        _draw_forms(paper, source, plan, [number for number in PLAN_FORMS if number != "maps" or plan.maps])
        _draw_appendix(paper, source, plan)

    return make_pdf(head, draw, progress)


def _draw_forms(paper: Paper, source: Source, plan: Plan, numbers: Sequence[str]) -> None:
    for number in numbers:
        if number in PLAN_FORMS:
            PLAN_FORMS[number](paper, source, plan)
        else:
            printables(source.profile)[number].draw(paper, source)


def _draw_cover(paper: Paper, source: Source, plan: Plan) -> None:
    paper.sheet("Cover", bare=True)
    canvas = paper.canvas
    canvas.rect(paper.take(9), INK, None)
    logo = paper.take(70).inset(0, 8)
    if paper.logo:
        canvas.picture(paper.logo, logo)
    canvas.fit(source.settings.agency, paper.take(24), Style(15, color=SOFT).centered)
    canvas.fit(plan.name, paper.take(76), Style(32, True).centered)
    canvas.fit("Incident Action Plan", paper.take(30), Style(20).centered)
    canvas.fit(plan.period, paper.take(26), Style(15, True).centered)
    canvas.fit(plan.location, paper.take(32), Style(12, color=SOFT).centered)
    area = paper.take(paper.rest.height - 80).inset(40, 10)
    fields(paper, ("Prepared by", plan.prepared_by), ("Approved by", plan.approved_by), height=34)

    def contents() -> None:
        parts = paper.parts[1:]
        step = min(20, area.height / len(parts))
        for number, part in enumerate(parts):
            row = Rect(area.x, area.y + number * step, area.width, step)
            canvas.fit(part.label, Rect(row.x + 4, row.y, 80, step - 1), STRONG)
            canvas.fit(part.title, Rect(row.x + 90, row.y, row.width - 140, step - 1))
            canvas.fit(str(part.first + 1), Rect(row.right - 44, row.y, 40, step - 1), STRONG.flush_right)
            canvas.line((row.x, row.bottom), (row.right, row.bottom), color=RULE, weight=0.4)

    paper.later(contents)


def _draw_appendix(paper: Paper, source: Source, plan: Plan) -> None:
    profile = source.profile
    paper.sheet("MCI Contingency", "Appendix")
    fields(paper, ("Staging area", plan.staging_area), ("Helispot", plan.helispot), height=36)
    fields(paper, ("Command post", plan.command_post), ("Ask for units through", profile.dispatch), height=36)
    numbered(paper, "If an MCI is declared", plan.contingency)
    paper.heading(f"Levels ({profile.title})")
    draw_levels(paper, source)
    draw_egress(paper, plan, "Ambulance egress points")
    draw_hospitals(paper, plan, "Hospitals")
    duties = [number for number, sheet in profile.sheets.items() if sheet.kind == "fog"]
    draw_sheets(paper, source, ["plan"])
    draw_planned_organization(paper, source, planned_chart(plan, profile))
    draw_sheets(paper, source, ["methods", "flow", *duties])
