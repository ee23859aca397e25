"""The packet's long lists: every victim, and every entry."""

from collections.abc import Iterator

from mci_tablet.incident import timeline
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.table import Band, Styled, TableColumn, TableRow, note, struck, table
from mci_tablet.reports import care
from mci_tablet.reports.cells import ReportCell
from mci_tablet.reports.roster import roster

DENSE = Style(8.5)


def draw_roster(paper: Paper, incident: Incident) -> None:
    paper.sheet("Victim Roster")
    titles = {"Tag": 1.3, "Color": 1.1, "Name, age, sex": 2.3, "Injuries, needs and care": 3, "Where they are": 3}
    rows = (
        _victim(incident, victim, row) for victim, row in sorted(roster(incident), key=lambda pair: _by_tag(pair[0]))
    )
    table(paper, [TableColumn(*title) for title in titles.items()], rows, height=17, style=DENSE)


def _by_tag(victim: Victim) -> tuple[bool, str]:
    """Tags in order, so that one can be looked up. The untagged follow as they were first seen."""
    return not victim.tag, (victim.tag or "").rjust(20)


def _victim(incident: Incident, victim: Victim, row: dict[str, ReportCell]) -> TableRow:
    known = " · ".join(filter(None, (victim.age_sex, "name unconfirmed" * victim.name_is_unconfirmed)))
    who = [*cells.printed(row["Name"]._replace(notes=())), known, *cells.notes(victim.looks)]
    marks = Styled(" · ".join(care.marks(incident, victim)), DENSE._replace(bold=True))
    return [
        cells.printed(row["Tag"], bold=True),
        cells.printed(row["Color"]),
        who,
        [marks, *care.findings(victim), *care.care(incident, victim)],
        cells.printed(row["Whereabouts"]),
    ]


def draw_timeline(paper: Paper, incident: Incident) -> None:
    paper.sheet("Timeline")
    columns = [TableColumn("Time", 0.72), TableColumn("What happened", 7), TableColumn("Entered by", 2.3)]
    table(paper, columns, _entries(incident), height=14, style=DENSE)


def _entries(incident: Incident) -> Iterator[TableRow]:
    day = None
    for stamp in incident.timeline:
        # The offset is part of the heading, as an hour repeats on the night that the clocks go back.
        previous_day, day = day, (stamp.when.date(), stamp.when.utcoffset())
        if day != previous_day:
            yield Band(f"{stamp.when:%A %Y-%m-%d} (UTC{stamp.when.isoformat()[-6:]})")
        words = timeline.sentence(incident, incident.entries[stamp.id])
        yield [
            f"{stamp.when:%H:%M}",
            struck(words) if stamp.id in incident.struck else words,
            note(timeline.author(stamp, incident.has_several_tablets)),
        ]
