"""The rows of Worksheet 5C: what each hospital can take, and what it has been sent."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.reports import cells


class BedCount(NamedTuple):
    """One color at one hospital."""

    can_take: int | None  # None: it has not said.
    sent: int
    walk_ins: int
    left: int | None
    replaced: tuple[str, ...]  # What it had said before.

    @property
    def can_take_words(self) -> str:
        return "?" if self.can_take is None else str(self.can_take)

    @property
    def left_words(self) -> str:
        if self.left is None:
            return ""
        if self.left == 0:
            return "full"
        return f"{self.left} left" if self.left > 0 else f"{-self.left} over"


class CapabilityRow(NamedTuple):
    hospital: Hospital
    beds: dict[Color, BedCount]
    others_sent: dict[Color, int]  # In the colors that hospitals are not asked about.

    @property
    def heard_words(self) -> str:
        return f"heard {self.hospital.heard.time}" if self.hospital.heard else "not heard from"

    @property
    def divert_words(self) -> str:
        return f"On divert since {self.hospital.on_divert.time}" if self.hospital.on_divert else ""

    @property
    def others_words(self) -> str:
        return f"also sent {by_color(self.others_sent)}" if self.others_sent else ""


def capability(incident: Incident, hospital: Hospital) -> CapabilityRow:
    history = incident.hospitals.ledger.of(ev.name_key(hospital.name))
    polls = [logged.event.can_take for logged in history if isinstance(logged.event, ev.CapacityHeard)]
    beds = {
        color: BedCount(
            can_take=hospital.can_take(color),
            sent=hospital.sent[color],
            walk_ins=hospital.walk_ins[color],
            left=hospital.left(color),
            replaced=cells.replaced((poll.get(color) for poll in polls), hospital.can_take(color)),
        )
        for color in HOSPITAL_COLORS
    }
    others = {color: count for color, count in hospital.sent.items() if count and color not in HOSPITAL_COLORS}
    return CapabilityRow(hospital, beds, others)


def first_tally(incident: Incident) -> tuple[Mapping[Color, int], str]:
    """The count at the head of the worksheet, and where it comes from."""
    if told := next((logged for logged in incident.command.reports.of() if logged.event.counts), None):
        return told.event.counts, f"As reported at {told.stamp.time}"
    return Counter(victim.first_color for victim in incident.victims), "By first triage color"
