"""One cell of a log or of the roster, and the cells that several of them have."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.privacy import WITHHELD
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim, tag_of
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.finding import doubt_about_dead_name

DO_NOT_DISCLOSE = "DO NOT DISCLOSE"
NO_TAG = "No tag"
SpreadsheetValue = str | float | datetime | None


class ReportCell(NamedTuple):
    """What a cell says. The screen, a PDF and a spreadsheet each decide how that looks."""

    text: str = ""
    notes: tuple[str, ...] = ()
    replaced: tuple[str, ...] = ()  # What it said before each correction.
    warning: str = ""  # Must be shown wherever the text is.
    color: Color | None = None
    value: SpreadsheetValue = None  # For a spreadsheet, where that is not the text.

    @property
    def for_spreadsheet(self) -> SpreadsheetValue:
        return self.text if self.value is None else self.value

    def with_notes(self, *notes: str | None) -> "ReportCell":
        """Empty ones are left out."""
        return self._replace(notes=(*self.notes, *filter(None, notes)))


def replaced(values: Iterable[object], now: object) -> tuple[str, ...]:
    """The earlier values that differ from the one that stands."""
    earlier = (value for value in dict.fromkeys(values) if value not in (now, None, "") and WITHHELD not in str(value))
    return tuple(f"{value:g}" if isinstance(value, float) else str(value) for value in earlier)


def corrected(now: str, values: Iterable[object]) -> ReportCell:
    return ReportCell(now, replaced=replaced(values, now))


def time(stamp: Stamp | None) -> ReportCell:
    if not stamp:
        return ReportCell()
    return ReportCell(stamp.time, ("entered late",) if stamp.late else (), value=stamp.when)


def color(shown: Color) -> ReportCell:
    return ReportCell(shown.upper(), color=shown, value=shown.value)


def color_now(victim: Victim) -> ReportCell:
    changed = victim.first_color not in (victim.color, Color.UNKNOWN)
    return color(victim.color).with_notes(f"first {victim.first_color}" if changed else "")


def tag(incident: Incident, victim: Victim) -> ReportCell:
    """With the tags that were keyed for them in error, and any other that they wear."""
    cell = ReportCell(victim.tag or NO_TAG, value=victim.tag or "")
    if len(victim.keys) == 1:
        return cell
    worn = incident.victims.tags_of(victim)
    in_error = (tag_of(key) for key in victim.keys if tag_of(key) not in worn)
    cell = cell._replace(replaced=replaced(in_error, victim.tag))
    return cell.with_notes(*(f"also {other}" for other in worn if other != victim.tag))


def disclosure(victim: Victim) -> str:
    return DO_NOT_DISCLOSE if victim.private else ""


def person(incident: Incident, victim: Victim) -> dict[str, ReportCell]:
    """The cells that say who a row is about, by column key."""
    ages, sexes = _earlier(victim, "age"), _earlier(victim, "sex")
    name = ReportCell(victim.name, replaced=_earlier(victim, "name"), warning=disclosure(victim))
    return {
        "tag": tag(incident, victim),
        "name": name.with_notes(doubt_about_dead_name(victim)),
        "disclosure": ReportCell(disclosure(victim)),
        "age": ReportCell(replaced=ages, value=victim.age),
        "sex": ReportCell(victim.sex, replaced=sexes),
        "age_sex": ReportCell(victim.age_sex.removeprefix("age "), replaced=ages + sexes),
    }


def _earlier(victim: Victim, fact: str) -> tuple[str, ...]:
    said = (logged.event.details.get(fact) for logged in victim.history if isinstance(logged.event, ev.Described))
    return replaced((value for value in said if isinstance(value, str | int | float)), getattr(victim, fact))
