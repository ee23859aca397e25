"""A set of victim cards for an exercise. Its number is all that another tablet needs to make the same key."""

import zlib
from collections.abc import Iterator
from typing import NamedTuple

from mci_tablet.drills.cases import Case, StableRandom, deck
from mci_tablet.drills.vocabulary import load_vocabulary
from mci_tablet.errors import Problem
from mci_tablet.incident.command.prepared import KeyCard, SetAnswerKey
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color

SEEDS = range(1000, 10_000)
MOST_CARDS = 500
# Of each twenty cards. Practice dwells on the hard cases; an exercise should load Transport as a real scene does.
MIX = {Color.RED: 5, Color.YELLOW: 6, Color.GREEN: 7, Color.GRAY: 1, Color.BLACK: 2}


class CardSet(NamedTuple):
    seed: int
    cards: dict[str, Case]  # By tag.

    @property
    def number(self) -> str:
        """The seed, the count, and a check on the answers, so that a key never silently differs from the paper."""
        check = zlib.crc32(" ".join(f"{tag} {case.color}" for tag, case in self.cards.items()).encode()) % 1000
        return f"{self.seed}-{len(self.cards):03}-{check:03}"

    def key(self) -> SetAnswerKey:
        return SetAnswerKey(tuple(KeyCard(tag, case.color, case.rule) for tag, case in self.cards.items()), self.number)


def deal(profile: Profile, seed: int, count: int) -> CardSet:
    if not 1 <= count <= MOST_CARDS:
        raise Problem(f"A set has from 1 to {MOST_CARDS} cards.")
    random, vocabulary = StableRandom(seed), load_vocabulary()
    waiting = deck(profile, random, vocabulary)
    colors = _in_turn({case.color for case in waiting})
    cases: list[Case] = []
    for _, color in zip(range(count), colors, strict=False):
        while not (fitting := [case for case in waiting if case.color is color]):
            waiting = deck(profile, random, vocabulary)
        # The first method is the one for adults, and most victims are adults.
        adults = [case for case in fitting if case.method == profile.triage[0]] if len(cases) % 4 else []
        if len(cases) % 4 and not adults:
            waiting += (more := deck(profile, random, vocabulary))
            adults = [case for case in more if case.color is color and case.method == profile.triage[0]]
        cases.append((adults or fitting)[0])
        waiting.remove(cases[-1])
    return CardSet(seed, {f"{seed}{number:03}": case for number, case in enumerate(random.shuffled(cases), 1)})


def set_numbered(profile: Profile, number: str) -> CardSet:
    digits = "".join(filter(str.isdecimal, number))
    if len(digits) != 10 or int(digits[:4]) not in SEEDS or not 1 <= int(digits[4:7]) <= MOST_CARDS:
        raise Problem("A set's number has 10 digits, like 4821-024-172. It is on each card and on the key.")
    cards = deal(profile, int(digits[:4]), int(digits[4:7]))
    if cards.number.replace("-", "") != digits:
        raise Problem(
            f"Set {number} does not check out. Key it again. If it is right, those cards were printed with another "
            "triage method or another release: print new ones."
        )
    return cards


def _in_turn(colors: set[Color]) -> Iterator[Color]:
    """Each color once, then always the one that is furthest behind its share."""
    dealt = {color: 0 for color in MIX if color in colors}
    while dealt:
        color = min(dealt, key=lambda color: dealt[color] / MIX[color])
        dealt[color] += 1
        yield color
