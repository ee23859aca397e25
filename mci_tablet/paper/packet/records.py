"""The packet's long lists: every victim, and every entry."""

from collections.abc import Iterator

from mci_tablet.incident import timeline
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.paper import cells
from mci_tablet.paper.canvas import Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.table import Band, Piece, TableColumn, TableRow, chip, note, struck, table

DENSE = Style(8.5)


def draw_roster(paper: Paper, incident: Incident) -> None:
    paper.sheet("Victim Roster")
    columns = [
        TableColumn("Tag", 1.3),
        TableColumn("Color", 1.1),
        TableColumn("Name", 2.1),
        TableColumn("Age / sex", 0.9),
    ]
    columns += [TableColumn("Needs and care", 2.2), TableColumn("Where they are", 3.1)]
    rows = (_victim(incident, victim) for victim in sorted(incident.victims, key=_by_tag))
    table(paper, columns, rows, height=17, style=DENSE)


def _by_tag(victim: Victim) -> tuple[bool, str]:
    """Tags in order, so that one can be looked up. The untagged follow as they were first seen."""
    return not victim.tag, (victim.tag or "").rjust(20)


def _victim(incident: Incident, victim: Victim) -> TableRow:
    first = f"first {victim.first_color}" if victim.first_color is not victim.color else ""
    color = [chip(victim.color), *cells.notes(first, "tablets disagree" if victim.in_conflict else "")]
    care: list[Piece] = [*cells.care(incident, victim)]
    return [
        cells.tag(incident, victim),
        color,
        cells.name(victim),
        victim.age_sex,
        care,
        _whereabouts(incident, victim),
    ]


def _whereabouts(incident: Incident, victim: Victim) -> list[Piece]:
    if victim.boardings:
        trips = filter(None, (incident.trips.get(boarding.trip) for boarding in victim.boardings))
        return [f"{trip.hospital}, by {trip.unit} at {trip.departed.time}" for trip in trips]
    if victim.released:
        return [f"Released at {victim.released.stamp.time}", *cells.notes(victim.released.event.reason)]
    if victim.admitted:
        return ["Temporary morgue" if victim.morgue else f"In Treatment since {victim.admitted.time}"]
    where = ", ".join(filter(None, (victim.area, victim.where)))
    return [f"{'Trapped at' if victim.trapped else 'At'} the site{f': {where}' if where else ''}"]


def draw_timeline(paper: Paper, incident: Incident) -> None:
    paper.sheet("Timeline")
    columns = [TableColumn("Time", 0.72), TableColumn("What happened", 7), TableColumn("Entered by", 2.3)]
    table(paper, columns, _entries(incident), height=14, style=DENSE)


def _entries(incident: Incident) -> Iterator[TableRow]:
    day = None
    for stamp in incident.timeline:
        # The offset is part of the heading, as an hour repeats on the night that the clocks go back.
        if day != (day := (stamp.when.date(), stamp.when.utcoffset())):
            yield Band(f"{stamp.when:%A %Y-%m-%d} (UTC{stamp.when.isoformat()[-6:]})")
        words = timeline.sentence(incident, incident.entries[stamp.id])
        yield [stamp.time, struck(words) if stamp.id in incident.struck else words, note(timeline.author(stamp))]
