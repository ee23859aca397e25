"""The workbook's sheets: the rows of reports/, under a spreadsheet's headings."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from mci_tablet.exporters.roster import roster_values
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.finding.telling import is_private
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import aside, capitalized, spaced
from mci_tablet.incident.timeline import author, sentence
from mci_tablet.protocol.terms import HOSPITAL_COLORS
from mci_tablet.reports import finding, roster, summary
from mci_tablet.reports.analysis import analysis
from mci_tablet.reports.capability import capability
from mci_tablet.reports.cells import DO_NOT_DISCLOSE, ReportCell, SpreadsheetValue
from mci_tablet.reports.figures import Figures
from mci_tablet.reports.logs import LOGS
from mci_tablet.reports.whereabouts import whereabouts

SpreadsheetRows = Iterator[Sequence[SpreadsheetValue]]

# Each log's headings, by the key of the cell that goes under them.
_PERSON = {"tag": "Tag", "name": "Name", "disclosure": "Do not disclose", "age": "Age", "sex": "Sex"}
_TREATMENT = {"time_in": "Time in", "color": "Color", **_PERSON}
_TRANSPORT = {
    "time_out": "Time out",
    "unit": "Unit",
    "hospital": "Hospital",
    "color": "Color",
    **_PERSON,
    "arrived": "Arrived",
    "override": "Override",
}
_STAGING = {
    "unit": "Unit",
    "type": "Type",
    "agency": "Agency",
    "officer": "Officer in charge",
    "arrived": "Time arrived",
    "assigned": "Time assigned",
    "assigned_to": "Assigned to",
}


class WorkbookSheet(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Iterable[Sequence[SpreadsheetValue]]


def workbook_sheets(incident: Incident, names: bool = True) -> list[WorkbookSheet]:
    beds = [f"{color.title()} {what}" for color in HOSPITAL_COLORS for what in ("can take", "sent", "walk-ins")]
    hospital = ("Hospital", "Status", "Minutes", *beds, "Others sent", "Last heard")
    figures = Figures(incident)
    return [
        WorkbookSheet("Roster", roster.HEADINGS, roster_values(incident)),
        _log(incident, "Treatment", "4A", _TREATMENT),
        _log(incident, "Transport", "5B", _TRANSPORT),
        WorkbookSheet("Hospitals 5C", hospital, _hospitals(incident)),
        _log(incident, "Staging", "7A", _STAGING),
        WorkbookSheet("Timeline", ("Time", "UTC offset", "Entry", "By", "Correction"), _timeline(incident)),
        WorkbookSheet("Summary", ("Item", "Value", "Detail"), _summary(figures)),
        WorkbookSheet("Analysis", ("Table", "Row", "Figure", "Value"), _analysis(figures)),
        *(_people(incident) if names else ()),
    ]


def _log(incident: Incident, vest: str, number: str, headings: dict[str, str]) -> WorkbookSheet:
    """A spreadsheet strikes nothing through, so a last column says what was corrected."""

    def rows() -> SpreadsheetRows:
        for row in LOGS[number](incident):
            known = row.cells(incident)
            shown = {heading: known.get(key, ReportCell()) for key, heading in headings.items()}
            changes = (f"{heading} was {', '.join(cell.replaced)}" for heading, cell in shown.items() if cell.replaced)
            doubt = capitalized(finding.doubt_about_dead_name(row.victim)) if row.victim else ""
            remarks = "; ".join(filter(None, (*changes, doubt)))
            yield *(cell.for_spreadsheet for cell in shown.values()), row.void.upper() or remarks

    return WorkbookSheet(f"{vest} {number}", (*headings.values(), "Correction"), rows())


def _people(incident: Incident) -> Iterator[WorkbookSheet]:
    """Those who are not in the tally. A sheet with nobody on it is left out."""
    known, seen = ("Name", "Age", "Sex", "Looks"), ("Color", "Whereabouts", "Do not disclose")
    if asked := incident.people.listed(Listing.ASKED_FOR):
        headings = (*known, "Who to call", "Phone", "Asked at", "Status", "Found as", *seen)
        yield WorkbookSheet("Asked for", headings, (_asked_for(incident, person) for person in asked))
    if walk_ins := finding.walk_ins_outside_the_tally(incident):
        yield WorkbookSheet("Walk-ins", (*known, *seen), ((*_known(each), *_seen(incident, each)) for each in walk_ins))


def _known(person: Person) -> Sequence[SpreadsheetValue]:
    return person.name, person.age, person.sex, person.looks


def _seen(incident: Incident, who: Someone) -> Sequence[SpreadsheetValue]:
    disclosure = DO_NOT_DISCLOSE if is_private(incident.people, who) else ""
    return who.color.value if who.color else "", str(whereabouts(incident, who)), disclosure


def _asked_for(incident: Incident, person: Person) -> Sequence[SpreadsheetValue]:
    outcome = incident.matches.outcome(person)
    asked = *_known(person), person.asker, person.phone, person.first.when, outcome.standing.value
    if not (who := outcome.found):
        return *asked, "", "", person.elsewhere, ""
    return *asked, spaced(finding.name_and_tag(who), aside(finding.doubt_about_name(who))), *_seen(incident, who)


def _hospitals(incident: Incident) -> SpreadsheetRows:
    for hospital in incident.hospitals:
        row = capability(incident, hospital)
        beds = (number for count in row.beds.values() for number in (count.can_take, count.sent, count.walk_ins))
        status = "divert" if hospital.on_divert else "open" if hospital.heard else "not asked"
        heard = hospital.heard.when if hospital.heard else None
        yield hospital.name, status, hospital.minutes, *beds, sum(row.others_sent.values()), heard


def _timeline(incident: Incident) -> SpreadsheetRows:
    for stamp in incident.timeline:
        mark = "TAKEN BACK" if stamp.id in incident.struck else "entered late" if stamp.late else ""
        yield stamp.when, f"{stamp.when:%z}", sentence(incident, incident.entries[stamp.id]), author(stamp), mark


def _summary(figures: Figures) -> SpreadsheetRows:
    yield from summary.headlines(figures)
    yield from (("Still open", words, "") for words in summary.still_open(figures.incident))
    yield from (("In doubt", doubt.question, doubt.background) for doubt in doubts(figures.incident))
    yield from (("Of note", words, "") for words in summary.of_note(figures))
    yield from (("Sent to hospitals", words, "") for words in summary.differences(figures.incident))


def _analysis(figures: Figures) -> SpreadsheetRows:
    """One figure to a row, since the tables have different columns."""
    for table in analysis(figures):
        for first, *others in table.rows:
            for heading, cell in zip(list(table.columns)[1:], others, strict=True):
                yield table.title, first.text, heading, cell.for_spreadsheet
