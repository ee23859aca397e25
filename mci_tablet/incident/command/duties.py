"""Which of a vest's duties are done: ticked by an officer, or proved by the record."""

from functools import partial
from typing import NamedTuple

from mci_tablet.incident.command import signs, ticks
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.protocol.first_edition import corrected
from mci_tablet.protocol.sheets import Duty
from mci_tablet.protocol.terms import Vest


class DutyStatus(NamedTuple):
    duty: Duty
    done: Stamp | None
    by_itself: bool

    @property
    def who(self) -> str:
        if not self.done:
            return ""
        if self.by_itself:
            return "from the record"
        return self.done.by or (Vest(self.done.vest).label if self.done.vest in list(Vest) else self.done.tablet)


def sheets_for(incident: Incident, vest: Vest) -> list[str]:
    """The checklists that a vest works from in this incident."""
    hazards = incident.command.hazards
    sheets = incident.profile.sheets.items()
    return [number for number, sheet in sheets if sheet.duties and (sheet.vest is vest or sheet.hazard in hazards)]


def progress(incident: Incident, sheet: str, *, every: bool = False) -> list[DutyStatus]:
    """A sheet's duties. Those for hazards that this incident lacks are left out unless `every` is set.

    It runs on every tap, so it reads only the signs that prove a duty. `evidence` reads the others.
    """
    rows, profile, hazards = [], incident.profile, incident.command.hazards
    shown = partial(signs.shown, incident)
    for stored in profile.sheets[sheet].duties:
        duty = corrected(profile, sheet, stored)
        if tick := incident.command.last_tick(ticks.duty(sheet, duty.key)):
            rows.append(DutyStatus(duty, tick.stamp if tick.event.done else None, by_itself=False))
        elif not duty.hazard or duty.hazard in hazards:
            proof = signs.last_of_all(map(shown, duty.done_when)) if duty.done_when else None
            rows.append(DutyStatus(duty, proof, by_itself=True))
        elif every:
            rows.append(DutyStatus(duty, None, by_itself=False))
    return rows


def evidence(incident: Incident, status: DutyStatus) -> str:
    """What the record shows toward a duty that is not ticked, such as "So far: first departure 17:34"."""
    if status.done:
        return ""
    bearing = dict.fromkeys((*status.duty.done_when, *status.duty.evidence))
    found = [words for sign in bearing if (words := signs.in_words(incident, sign))]
    more = f", and {len(found) - 1} more" if found[1:] else ""  # A row has room for one.
    return f"So far: {found[0]}{more}" if found else ""
