"""The briefing for a transfer of command. The screen and the printed page show these same lines."""

from collections.abc import Callable, Iterator, Sequence
from heapq import nsmallest
from typing import NamedTuple, TypeVar

from mci_tablet.incident.alerts import alerts
from mci_tablet.incident.command import response
from mci_tablet.incident.command.dispatch import totals
from mci_tablet.incident.command.duties import progress, sheets_for
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.staging.state import UnitStatus
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, capitalized, plural
from mci_tablet.incident.victims.state import LIVING, longest_waiting
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import SCENE_PLACES, Color, Place, Vest
from mci_tablet.reports import care, cells
from mci_tablet.reports.capability import capability
from mci_tablet.reports.loose_ends import loose_ends
from mci_tablet.reports.radio import units_to_ask
from mci_tablet.reports.summary import kind_of_injuries
from mci_tablet.reports.whereabouts import whereabouts

T = TypeVar("T")
TITLES = ("Situation", "The count", "Still waiting", "Units", "Beds left", "Positions", "Open alerts", "Not yet done")
MOST = 6  # Of any list that can be long. The rest are counted, so that the briefing is always one page.


class BriefingPart(NamedTuple):
    title: str
    lines: list[str]
    urgent: bool = False


def briefing(incident: Incident, now: float) -> list[BriefingPart]:
    """Every part is always there, and says so when it is empty."""
    open_alerts = [alert.text for alert in alerts(incident, now)]
    lines = (
        list(_situation(incident)),
        list(_count(incident)),
        _waiting(incident, now) or ["No living victim is recorded on scene."],
        list(_units(incident)) or ["No unit is logged."],
        _beds(incident) or ["No hospital is listed."],
        _positions(incident),
        open_alerts or ["None."],
        list(_not_done(incident)) or ["Nothing that the record shows."],
    )
    urgent = {"Still waiting": bool(incident.tally[Color.RED].on_scene), "Open alerts": bool(open_alerts)}
    return [BriefingPart(title, part, urgent.get(title, False)) for title, part in zip(TITLES, lines, strict=True)]


def _first_few(items: Sequence[T], words: Callable[[T], str] = str, most: int = MOST) -> list[str]:
    if len(items) <= most + 1:  # "And 1 more" would take the room of the one that it hides.
        return [*map(words, items)]
    return [*map(words, items[:most]), f"and {len(items) - most} more"]


def _joined(*parts: str) -> str:
    return " · ".join(filter(None, parts))


def _situation(incident: Incident) -> Iterator[str]:
    command = incident.command
    level = _joined(response.level_name(incident), kind_of_injuries(incident))
    yield _joined(level, f"opened {incident.opened.time}", command.text("location"))
    wind = command.text("wind") and f"wind: {command.text('wind').lower()}"
    if dangers := _joined(*command.hazards, command.text("agent"), wind):
        yield capitalized(dangers)
    if places := [f"{title}: {command.text(key)}" for key, title in SCENE_PLACES.items() if command.text(key)]:
        yield _joined(*places)


def _count(incident: Incident) -> Iterator[str]:
    counts, tally = totals(incident), incident.tally
    yield f"{plural(sum(counts.values()), 'victim')}: {by_color(counts)}" if counts else "Nobody is counted yet."
    died = sum(bool(care.death(incident, victim)) for victim in incident.victims.at(Color.BLACK, Place.TRANSPORTED))
    refused = care.refusals(incident)
    transported = by_color({color: count.transported for color, count in tally.items()})
    released = by_color({color: count.released for color, count in tally.items()})
    groups = {
        "On scene": by_color({color: count.on_scene for color, count in tally.items()}),
        "Transported": f"{transported} ({died} died after triage)" if died else transported,
        "Released": f"{released} ({refused} refused care)" if refused else released,
        "Responders in the count": sum(victim.responder for victim in incident.victims.watched),
        "Uninjured, counted apart": incident.uninjured,
    }
    yield from (f"{label}: {words}" for label, words in groups.items() if words)
    yield from (f"In doubt: {words}" for words in _first_few(doubts(incident), lambda doubt: doubt.question))


def _waiting(incident: Incident, now: float) -> list[str]:
    """The most urgent first, and of one color those who have waited longest. Those who read alike share a line."""
    alike: dict[str, int] = {}
    for color in sorted(LIVING, key=lambda color: color is Color.GREEN):
        queues = (incident.victims.in_order(color, place, longest_waiting) for place in (Place.SITE, Place.TREATMENT))
        for victim in nsmallest(20, (each for queue in queues for each in queue[:20]), key=longest_waiting):
            line = _waiting_line(incident, victim, now)
            if line not in alike and len(alike) == MOST:
                break
            alike[line] = alike.get(line, 0) + 1
    lines = [line if count == 1 else f"{count} × {line}" for line, count in alike.items()]
    others = sum(incident.tally[color].on_scene for color in LIVING) - sum(alike.values())
    return [*lines, f"and {others} more"] if others else lines


def _waiting_line(incident: Incident, victim: Victim, now: float) -> str:
    name = "" if victim.private else victim.name
    return _joined(
        f"{victim.color.upper()} {victim.tag or name or cells.NO_TAG.lower()}",
        victim.age_sex,
        *care.marks(incident, victim),
        whereabouts(incident, victim).place,
        f"{victim.since.minutes_until(now)} min",
    )


def _units(incident: Incident) -> Iterator[str]:
    groups = {
        UnitStatus.STAGED: "In Staging",
        UnitStatus.ASSIGNED: "Assigned",
        UnitStatus.TRANSPORTING: "Transporting",
        UnitStatus.AT_HOSPITAL: "At a hospital",
        UnitStatus.HANDED_OVER: "Handed their victims over, not back",
        UnitStatus.EXPECTED: "Expected",
        UnitStatus.OUT_OF_SERVICE: "Out of service",
    }
    units = list(incident.units)
    for status, label in groups.items():
        if these := [unit for unit in units if unit.status is status]:
            names = _first_few(
                these, lambda unit: f"{unit.name} ({unit.task})" if unit.task and not unit.stood_down else unit.name
            )
            yield f"{label}: {', '.join(names)}"


def _beds(incident: Incident) -> list[str]:
    def line(hospital: Hospital) -> str:
        row = capability(incident, hospital)
        known = [f"{color} {beds.left_words}" for color, beds in row.beds.items() if beds.left is not None]
        return f"{hospital.name}: {row.divert_words or ', '.join(known) or 'not known'}"

    return _first_few(sorted(incident.hospitals, key=lambda one: not (one.heard or one.sent.total())), line)


def _positions(incident: Incident) -> list[str]:
    positions = incident.command.chart()
    held = _first_few([one for one in positions if one.person], lambda one: f"{one.title}: {one.person}", 2 * MOST)
    unnamed = ", ".join(one.title for one in positions if not one.person)
    return list(filter(None, (_joined(*held), unnamed and f"Nobody recorded: {unnamed}")))


def _not_done(incident: Incident) -> Iterator[str]:
    ends = loose_ends(incident)
    if to_ask := units_to_ask(response.plan(incident)):
        yield f"Ask for: {to_ask}"
    if untold := [notice.title for notice in response.notices(incident) if notice.required and not notice.told]:
        yield f"Notify: {', '.join(untold)}"
    if ends.crews:
        yield f"No answer to roll call: {', '.join(_first_few(ends.crews))}"
    if ends.areas:
        yield f"Not reported clear: {', '.join(_first_few(ends.areas, lambda area: area.name))}"
    duties = [row for sheet in sheets_for(incident, Vest.COMMAND) for row in progress(incident, sheet) if not row.done]
    if duties:
        yield f"Duties not ticked: {'; '.join(_first_few(duties, lambda row: row.duty.order))}"
