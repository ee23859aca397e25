"""A round of triage practice. Nothing in it is recorded in any incident."""

from typing import NamedTuple

from mci_tablet.drills.cases import Case, deck
from mci_tablet.drills.scores import Score, Verdict, judge
from mci_tablet.drills.stable_random import StableRandom
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color


class Attempt(NamedTuple):
    case: Case
    given: Color
    seconds: float

    @property
    def verdict(self) -> Verdict:
        return judge(self.case.color, self.given)


class Round:
    def __init__(self, cases: list[Case]) -> None:
        self.cases = cases
        self.attempts: list[Attempt] = []

    @classmethod
    def dealt(cls, profile: Profile, seed: int, size: int | None = None) -> "Round":
        """The same seed deals the same victims on every tablet. With no size: every branch and limit."""
        return cls(deck(profile, StableRandom(seed))[:size])

    @property
    def case(self) -> Case | None:
        """The victim to triage now."""
        return self.cases[len(self.attempts)] if len(self.attempts) < len(self.cases) else None

    def answer(self, given: Color, seconds: float) -> Attempt:
        self.attempts.append(Attempt(self.cases[len(self.attempts)], given, seconds))
        return self.attempts[-1]

    @property
    def score(self) -> Score:
        return Score(attempt.verdict for attempt in self.attempts)

    @property
    def seconds_each(self) -> float:
        return sum(attempt.seconds for attempt in self.attempts) / max(1, len(self.attempts))

    @property
    def mistakes(self) -> list[Attempt]:
        return [attempt for attempt in self.attempts if attempt.verdict is not Verdict.RIGHT]
