"""Two sheets: all that officers know of who is missing and found, and a bare list that can be handed out."""

from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.finding.telling import NOT_TO_BE_TOLD, who_tells
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import plural
from mci_tablet.normalize import words
from mci_tablet.paper.cells import notes, printed
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import Piece, TableColumn, TableRow, table
from mci_tablet.reports import finding
from mci_tablet.reports.cells import ReportCell
from mci_tablet.reports.whereabouts import whereabouts

_ASKED = [TableColumn("Asked for", 2.4), TableColumn("Age, sex, looks", 2), TableColumn("Who to call", 2.4)]
_SEEN = [TableColumn("Name and tag", 3.4), TableColumn("Age, sex, looks", 3.4), TableColumn("Where they are", 3.4)]
_OFFICERS_ONLY = "For officers only. Do not show it or hand it out: the sheet for that is Still Missing."
_TO_HAND_OUT = "We have no news to give of these people yet. If you know where one of them is, tell an officer."


def draw_finding(paper: Paper, source: Source) -> None:
    missing: list[TableRow] = []
    found: list[TableRow] = []
    unasked: list[TableRow] = []
    if incident := source.incident:
        search = finding.search(incident)
        missing = [_missing(incident, person) for person in sorted(finding.not_found(incident), key=_by_name)]
        found = [_found(incident, person) for person in sorted(search.found, key=_by_name)]
        others: list[Someone] = [*search.not_asked_for, *finding.others_not_asked_for(incident)]
        others += incident.matches.walk_ins_to_check()
        unasked = [_seen(incident, who) for who in sorted(others, key=_by_name)]
        if ribbons := finding.plain_ribbons(incident):
            unasked.append([f"{plural(ribbons, 'more victim')}", "No name, tag or description", ""])
    spare = 2 if incident else 7
    paper.sheet("Missing and Found: Not for Families", counted=bool(incident), note=_OFFICERS_ONLY)
    table(paper, [*_ASKED, TableColumn("So far", 3.4)], missing, spare=spare, title=_title("Still missing", missing))
    table(paper, [*_ASKED, TableColumn("Where they are", 3.4)], found, spare=spare, title=_title("Found", found))
    table(paper, _SEEN, unasked, spare=2, fill=True, title="Not matched to anyone asked for")


def draw_missing(paper: Paper, source: Source) -> None:
    people = sorted(finding.without_news(source.incident), key=_by_name) if source.incident else []
    paper.sheet("Still Missing", counted=bool(source.incident), note=_TO_HAND_OUT)
    rows: list[TableRow] = [[person.name, finding.description(person), ""] for person in people]
    table(paper, [*_ASKED[:2], TableColumn("Seen where, when, and by whom", 4)], rows, height=24, spare=2, fill=True)


def _title(title: str, rows: list[TableRow]) -> str:
    return f"{title}: {len(rows):,}" if rows else title


def _by_name(who: Someone) -> tuple[bool, str]:
    return not who.name, words(who.name)


def _asked(person: Person) -> list[str]:
    return [person.name, finding.description(person), finding.contact(person)]


def _missing(incident: Incident, person: Person) -> TableRow:
    """A suggestion is not printed, or it would be read out as news."""
    waiting = person.listing is Listing.ASKED_FOR and incident.matches.outcome(person).suggested
    return [
        *_asked(person),
        [*notes(f"Asked {person.first.time}", "An officer has a lead to check" if waiting else "")],
    ]


def _found(incident: Incident, person: Person) -> TableRow:
    if not (who := incident.matches.outcome(person).found):
        return [*_asked(person), person.elsewhere]
    return [*_asked(person), [*_where(incident, who), *notes(finding.name_and_tag(who), finding.doubt_about_name(who))]]


def _seen(incident: Incident, who: Someone) -> TableRow:
    named = [finding.name_and_tag(who), *notes(finding.doubt_about_name(who))]
    return [named, finding.description(who), _where(incident, who)]


def _where(incident: Incident, who: Someone) -> list[Piece]:
    if who_tells(incident.people, who):  # Who does tell it would give the reason away.
        return printed(ReportCell(warning=NOT_TO_BE_TOLD.upper(), notes=("Refer the asker to Command",)))
    lead = "May have gone on to a hospital: an officer has a lead to check"
    return [str(whereabouts(incident, who)), *notes(lead if incident.matches.may_have_walked_in_as(who) else "")]
