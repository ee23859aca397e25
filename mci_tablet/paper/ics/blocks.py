"""What the ICS forms have in common. Whatever is not known is left as room to write in."""

from collections.abc import Sequence

from mci_tablet.paper.canvas import BODY, STRONG, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.table import Styled, TableColumn, TableRow, fields, table
from mci_tablet.planning.plan import Plan

TITLES = {
    "ICS 201": "Incident Briefing",
    "ICS 202": "Incident Objectives",
    "ICS 203": "Organization Assignment List",
    "ICS 204": "Assignment List",
    "ICS 205": "Radio Communications Plan",
    "ICS 206": "Medical Plan",
    "ICS 208": "Safety Message",
    "ICS 211": "Check-In List",
    "ICS 214": "Activity Log",
}
_SIGNED = ("Signature", "", 2.6)


def begin(paper: Paper, form: str, plan: Plan, about: str = "", approval: str = "") -> None:
    """Signatures go at the top, where they can never be left alone on a last page."""
    paper.sheet(": ".join(filter(None, (TITLES[form], about))), form)
    revised = ("Date and time prepared", f"{plan.revised:%Y-%m-%d %H:%M}" if plan.revised else "", 2)
    fields(paper, ("Operational period", plan.period, 3.4), revised, ("Prepared by", plan.prepared_by, 3), _SIGNED)
    if approval:
        fields(paper, (approval, plan.approved_by, 8.4), _SIGNED)


def listed(paper: Paper, title: str, columns: Sequence[TableColumn], rows: Sequence[TableRow], blank: int = 3) -> None:
    paper.heading(title)
    table(paper, columns, rows, height=17, spare=0 if rows else blank)


def numbered(paper: Paper, title: str, items: Sequence[str], blank: int = 4, style: Style = BODY) -> None:
    rows: list[TableRow] = [[Styled(str(number), STRONG), Styled(item, style)] for number, item in enumerate(items, 1)]
    listed(paper, title, [TableColumn(width=1, align="center"), TableColumn(width=19)], rows, blank)


def prose(paper: Paper, title: str, text: str, blank: int = 3) -> None:
    listed(paper, title, [TableColumn()], [[text]] if text else [], blank)


def yes_no(true: bool) -> str:
    return "Yes" if true else "No"
