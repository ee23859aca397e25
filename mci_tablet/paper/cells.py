"""The record as table cells. As on paper, a correction leaves what it replaced in view, struck through."""

from collections.abc import Iterable, Iterator

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.privacy import WITHHELD
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim, tag_of
from mci_tablet.paper.canvas import STRONG
from mci_tablet.paper.table import Piece, Styled, note, struck
from mci_tablet.reports.radio import antidotes


def notes(*texts: str | None) -> list[Piece]:
    return [note(text) for text in texts if text]


def time(incident: Incident, stamp: Stamp | None) -> list[Piece]:
    if not stamp:
        return []
    other_day = stamp.when.date() != incident.opened.when.date()
    return [stamp.time, *notes(f"{stamp.when:%Y-%m-%d}" if other_day else "", "entered late" if stamp.late else "")]


def replaced(values: Iterable[object], now: object) -> list[Piece]:
    """The earlier values that differ from the one that stands."""
    old = (value for value in dict.fromkeys(values) if value not in (now, None, "", WITHHELD))
    return [struck(f"{value:g}" if isinstance(value, float) else str(value)) for value in old]


def was(victim: Victim, detail: str) -> list[Piece]:
    said = (logged.event.details.get(detail) for logged in victim.history if isinstance(logged.event, ev.Described))
    return replaced((value for value in said if isinstance(value, str | int | float)), getattr(victim, detail))


def tag(incident: Incident, victim: Victim) -> list[Piece]:
    if len(victim.keys) == 1:
        return [Styled(victim.label, STRONG)]
    tags = incident.victims.tags_of(victim)
    wrong = (tag_of(key) for key in victim.keys if tag_of(key) not in tags)
    others = (f"also {other}" for other in tags if other != victim.tag)
    return [*replaced(wrong, victim.tag), Styled(victim.label, STRONG), *notes(*others)]


def name(victim: Victim) -> list[Piece]:
    return [*was(victim, "name"), victim.name, *notes("Do not disclose" if victim.private else "")]


def age_sex(victim: Victim) -> list[Piece]:
    return [*was(victim, "age"), *was(victim, "sex"), victim.age_sex]


def needs(victim: Victim) -> str:
    return ", ".join([*victim.needs, *(["trauma alert"] if victim.trauma_alert else [])])


def tourniquets(victim: Victim) -> str:
    return ", ".join(f"{logged.event.limb} at {logged.stamp.time}".strip() for logged in victim.tourniquets)


def decon(incident: Incident, victim: Victim) -> str:
    if incident.contaminated(victim):
        return "NOT decontaminated"
    return f"{victim.decon.event.degree} decon at {victim.decon.stamp.time}" if victim.decon else ""


def care(incident: Incident, victim: Victim) -> list[str]:
    """All that a hospital should know of, in a few lines."""
    lines = [
        needs(victim),
        victim.tourniquets and f"tourniquet {tourniquets(victim)}",
        antidotes(victim),
        decon(incident, victim),
        victim.bag and f"clothing bag {victim.bag}",
    ]
    return [line for line in lines if line]


def struck_out(incident: Incident, kind: type[ev.E]) -> Iterator[tuple[Stamp, ev.E, Stamp]]:
    """Events struck as a correction, with when they were made and when struck. An Undo leaves no mark on a log."""
    strikes = {logged.event.entry: logged.stamp for logged in incident.ledger(ev.Struck).of() if not logged.event.undo}
    for id, strike in strikes.items():
        for event in incident.entries[id].events if id in incident.struck else ():
            if isinstance(event, kind):
                yield incident.stamps[id], event, strike
