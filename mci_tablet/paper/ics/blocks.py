"""What the ICS forms have in common. Whatever is not known is left as room to write in."""

from collections.abc import Sequence
from typing import NamedTuple

from mci_tablet.paper.canvas import BODY, STRONG, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.table import Styled, TableColumn, TableRow, fields, table
from mci_tablet.planning.plan import Plan


class IcsForm(NamedTuple):
    """Blocks are numbered as on FEMA's forms."""

    title: str
    prepared_by: str  # The heading of that block.
    period: str = "2. Operational period"


FORMS = {
    "ICS 201": IcsForm("Incident Briefing", "6. Prepared by", "3. Date and time initiated"),
    "ICS 202": IcsForm("Incident Objectives", "7. Prepared by"),
    "ICS 203": IcsForm("Organization Assignment List", "9. Prepared by"),
    "ICS 204": IcsForm("Assignment List", "9. Prepared by"),
    "ICS 205": IcsForm("Radio Communications Plan", "6. Prepared by", "3. Operational period"),
    "ICS 206": IcsForm("Medical Plan", "7. Prepared by"),
    "ICS 208": IcsForm("Safety Message", "5. Prepared by"),
    "ICS 211": IcsForm("Check-In List", "17. Prepared by", "4. Incident start"),
    "ICS 214": IcsForm("Activity Log", "8. Prepared by"),
}


def begin(paper: Paper, number: str, plan: Plan, about: str = "", *, landscape: bool = False) -> None:
    """Signatures go at the top, where they can never be left alone on a last page."""
    form = FORMS[number]
    paper.sheet(": ".join(filter(None, (form.title, about))), number, landscape=landscape)
    fields(paper, ("1. Incident name", plan.name), (form.period, plan.period))
    signed(paper, form.prepared_by, plan.prepared_by, f"{plan.revised:%Y-%m-%d %H:%M}" if plan.revised else "")


def signed(paper: Paper, heading: str, name: str, when: str = "") -> None:
    fields(paper, (heading, name, 5), ("Signature", "", 3), ("Date and time", when, 2))


def listed(paper: Paper, title: str, columns: Sequence[TableColumn], rows: Sequence[TableRow], blank: int = 3) -> None:
    table(paper, columns, rows, title=title, height=17, spare=0 if rows else blank)


def numbered(paper: Paper, title: str, items: Sequence[str], blank: int = 4, style: Style = BODY) -> None:
    rows: list[TableRow] = [[Styled(str(number), STRONG), Styled(item, style)] for number, item in enumerate(items, 1)]
    listed(paper, title, [TableColumn(width=1, align="center"), TableColumn(width=19)], rows, blank)


def prose(paper: Paper, title: str, text: str, blank: int = 3) -> None:
    listed(paper, title, [TableColumn()], [[text]] if text else [], blank)


def yes_no(answer: bool | None) -> str:
    return {True: "Yes", False: "No", None: ""}[answer]
