"""Scores the triage colors given in a drill against the right ones."""

from collections import Counter
from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import URGENCY, Color


class Verdict(StrEnum):
    RIGHT = "Right"
    OVER = "Over-triage"
    UNDER = "Under-triage"
    MISSED = "Not triaged"


def judge(right: Color, given: Color) -> Verdict:
    """By urgency: a living victim called black is under-triage, and a dead one called red is over-triage."""
    if given is Color.UNKNOWN:
        return Verdict.MISSED
    if given is right:
        return Verdict.RIGHT
    return Verdict.OVER if URGENCY[given] < URGENCY[right] else Verdict.UNDER


class Score:
    def __init__(self, verdicts: Iterable[Verdict]) -> None:
        self.counts = Counter(verdicts)
        self.total = self.counts.total()

    def percent(self, verdict: Verdict) -> str:
        """Of all victims. Rounding never makes a mistake vanish."""
        count = self.counts[verdict]
        exact = round(100 * count / self.total) if count else 0
        return f"{min(99, max(1, exact)) if 0 < count < self.total else exact}%"


class ScoredCard(NamedTuple):
    """An exercise card, and what the drill made of it."""

    tag: str
    right: Color
    rule: str
    victim: Victim | None

    @property
    def given(self) -> Color:
        """The first color. A later re-triage is shown, but the patient had already waited under this one."""
        return self.victim.first_color if self.victim else Color.UNKNOWN

    @property
    def verdict(self) -> Verdict:
        return judge(self.right, self.given)


def answer_key(incident: Incident) -> ev.KeySet | None:
    logged = incident.ledger(ev.KeySet).latest()
    return logged.event if logged else None


def score_cards(incident: Incident) -> list[ScoredCard]:
    """Empty unless the incident has an answer key."""
    key = answer_key(incident)
    return [ScoredCard(tag, *answer, incident.victims.find(tag)) for tag, answer in (key.cards if key else {}).items()]


def victims_without_card(incident: Incident) -> int:
    """How many victims the drill counted that match no card: ribbons never tagged, or someone counted twice."""
    return len(incident.victims) - len({card.victim.key for card in score_cards(incident) if card.victim})
