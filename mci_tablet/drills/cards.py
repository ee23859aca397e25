"""A set of victim cards for an exercise. Its number is all that another tablet needs to make the same key."""

import zlib
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from mci_tablet.drills.cases import Case, describe
from mci_tablet.drills.outlines import Outline, outlines
from mci_tablet.drills.stable_random import StableRandom
from mci_tablet.drills.vocabulary import Vocabulary, load_vocabulary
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
    cards = {}
    for number, outline in enumerate(random.shuffled(_pick(profile, count, random, vocabulary)), 1):
        # Practice dwells on the limits. At a real scene few victims are right at one.
        cards[f"{seed}{number:03}"] = describe(outline, profile, vocabulary, keep_limit=outline.seed % 8 == 0)
    return CardSet(seed, cards)


def _pick(profile: Profile, count: int, random: StableRandom, vocabulary: Vocabulary) -> list[Outline]:
    """Colors in the shares of `MIX`. Three in four are for the first method, as that is the one for adults."""
    waiting = outlines(profile, random, vocabulary)
    picked: list[Outline] = []
    for color in islice(_in_turn({one.color for one in waiting}), count):
        while not (fitting := [one for one in waiting if one.color is color]):
            waiting = outlines(profile, random, vocabulary)
        adults = []
        if len(picked) % 4:
            adults = [one for one in fitting if one.method == profile.triage[0]]
            if not adults:
                waiting += (more := outlines(profile, random, vocabulary))
                adults = [one for one in more if one.color is color and one.method == profile.triage[0]]
        picked.append((adults or fitting)[0])
        waiting.remove(picked[-1])
    return picked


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
