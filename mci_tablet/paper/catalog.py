"""Every sheet by its number, and the documents made of them."""

from collections.abc import Iterable, Sequence
from functools import partial

from mci_tablet.errors import Problem
from mci_tablet.incident.state import Incident
from mci_tablet.paper import ics
from mci_tablet.paper.briefing import draw_briefing
from mci_tablet.paper.document import PageProgress, Paper, Pdf, make_pdf
from mci_tablet.paper.sheets.finding import draw_finding, draw_missing
from mci_tablet.paper.sheets.flow import draw_flow
from mci_tablet.paper.sheets.fog import draw_fog
from mci_tablet.paper.sheets.hospitals import draw_capability
from mci_tablet.paper.sheets.logs import draw_log
from mci_tablet.paper.sheets.methods import draw_methods
from mci_tablet.paper.sheets.organization import draw_organization
from mci_tablet.paper.sheets.plan import draw_plan
from mci_tablet.paper.sheets.site import draw_site
from mci_tablet.paper.sheets.worksheet import draw_worksheet
from mci_tablet.paper.slips import draw_slips
from mci_tablet.paper.source import Printable, Source
from mci_tablet.paper.tags import TAGS, draw_tags
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Vest

CHARTS = ("org", "flow", "site")  # They follow the profile's own sheets in the kit.
HANDOUTS = {"slips": "one for each unit that leaves", "tags": f"{TAGS} with barcodes and receipts"}
_ALSO_USED_BY = {"worksheet": (Vest.COMMAND, Vest.MEDICAL), "5C": (Vest.MEDCOMM,)}  # Whoever a profile gives it to.
_DRAW_BY_KIND = {"fog": draw_fog, "log": draw_log, "worksheet": draw_worksheet}


def _plan(paper: Paper, source: Source) -> None:
    paper.sheet("Response Plan", vest=Vest.COMMAND)
    draw_plan(paper, source)


def _methods(paper: Paper, source: Source) -> None:
    paper.sheet("Triage Methods", vest=Vest.TRIAGE)
    draw_methods(paper, source.profile)


def printables(profile: Profile) -> dict[str, Printable]:
    """The profile's sheets in the order of the kit, then all the others."""
    own = {}
    for number, sheet in profile.sheets.items():
        draw = draw_capability if (number, sheet.kind) == ("5C", "worksheet") else _DRAW_BY_KIND[sheet.kind]
        vests = tuple(dict.fromkeys(filter(None, (*_ALSO_USED_BY.get(number, ()), sheet.vest))))
        own[number] = Printable(sheet.label, partial(draw, number=number), vests)
    others = {
        "org": Printable("Organization chart", draw_organization, (Vest.COMMAND, Vest.MEDICAL)),
        "flow": Printable("Patient flow", draw_flow, (Vest.MEDICAL, Vest.TREATMENT)),
        "site": Printable("Site and teams", draw_site, (Vest.TRIAGE,)),
        "briefing": Printable("Transfer of command", draw_briefing, (Vest.COMMAND,)),
        "finding": Printable("Missing and found", draw_finding, (Vest.MEDCOMM,)),
        "missing": Printable("Still missing", draw_missing, (Vest.MEDCOMM,)),
        "plan": Printable("Response plan", _plan),
        "methods": Printable("Triage methods", _methods),
        "slips": Printable("Transport slips", draw_slips, (Vest.TRANSPORT,)),
        "tags": Printable("Spare tags", draw_tags, (Vest.TRIAGE, Vest.TREATMENT, Vest.SUPPLY)),
        **ics.SHEETS,
    }
    return own | {number: printable for number, printable in others.items() if number not in own}


def vest_sheets(incident: Incident, vest: Vest) -> list[str]:
    """A vest's own, and the FOG for each hazard that the incident has."""
    sheets = incident.profile.sheets
    return [
        number
        for number, printable in printables(incident.profile).items()
        if vest in printable.vests or (number in sheets and sheets[number].hazard in incident.command.hazards)
    ]


def sheet_numbers(profile: Profile, asked: Sequence[str]) -> list[str]:
    """Numbers as people type them: "5b", "FOG 1", "#7A", "ics201"."""

    def plain(text: str) -> str:
        return "".join(filter(str.isalnum, text.casefold()))

    known = printables(profile)
    numbers = {plain(name): number for number, sheet in known.items() for name in (sheet.title, number)}
    for name in asked:
        if plain(name) not in numbers:
            raise Problem(f'There is no sheet "{name.strip()}". Choose from: {", ".join(known)}.')
    return [numbers[plain(name)] for name in asked]


def draw_sheets(paper: Paper, source: Source, numbers: Iterable[str]) -> None:
    known = printables(source.profile)
    for number in numbers:
        known[number].draw(paper, source)


def sheets_pdf(source: Source, numbers: Sequence[str], progress: PageProgress | None = None, title: str = "") -> Pdf:
    title = title or (printables(source.profile)[numbers[0]].title if len(numbers) == 1 else "MCI sheets")
    return make_pdf(source.letterhead(title), lambda paper: draw_sheets(paper, source, numbers), progress)


def kit_pdf(source: Source, progress: PageProgress | None = None) -> Pdf:
    """The whole set. Each sheet has an even number of pages, so any two-sided printer puts backs behind fronts."""

    def draw(paper: Paper) -> None:
        paper.paired = True
        for number in [*source.profile.sheets, *CHARTS]:
            draw_sheets(paper, source, [number])
            if paper.pages % 2:
                _draw_back(paper, source, number)

    return make_pdf(source.letterhead("MCI kit"), draw, progress)


def _draw_back(paper: Paper, source: Source, number: str) -> None:
    """A blank log is the same on both sides. Any other sheet gets room for notes."""
    if paper.parts[-1].counted:
        paper.page(f"{paper.parts[-1].title}: Notes")
        paper.lines()
    else:
        draw_sheets(paper, source, [number])
