"""How alike two names are when one may have come by radio.

Its libraries take time to load, so this file is imported only once there is a name to look for.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import jellyfish
from nicknames import NickNamer
from rapidfuzz.distance import OSA

from mci_tablet.incident.finding.name_words import main_words

NameWords = tuple[str, ...]

# The library's short forms are English.
_SPANISH_SHORT_FORMS = {
    "alejandro": "alex ale", "antonio": "tono", "concepcion": "concha conchita", "dolores": "lola",
    "eduardo": "lalo", "enrique": "quique kike", "francisco": "paco pancho", "guadalupe": "lupe lupita",
    "guillermo": "memo", "ignacio": "nacho", "jesus": "chuy chucho", "jose": "pepe", "manuel": "manolo",
    "roberto": "beto", "alberto": "beto", "rosario": "charo",
}  # fmt: skip
# Spellings of one sound. Metaphone covers these too, but drops the vowels, which tell Lee from Lou.
_RESPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        ("ph", "f"), ("^kn", "n"), ("^wr", "r"), ("sch", "sh"), ("c(?=[eiy])|z", "s"), ("ch(?=[rl])|ck|c(?!h)|q", "k"),
        ("x", "ks"), ("(?<=[aeiou])g?h(?![aeiou])", ""), ("(ey|ie|ee)$|y", "i"), (r"(.)\1+", r"\1"), ("(?<=...)e$", ""),
    )
]  # fmt: skip
CLOSE_SPELLING = 0.5  # The share of letters that must agree. So few are enough only if the age fits too.
_ONE_WORD = 0.88  # How alike a word must be when it is all that there is of a name.
_INITIAL = 0.7


class NameLikeness(NamedTuple):
    score: float  # Up to 1.
    reason: str


class WordForms(NamedTuple):
    spelling: str
    sound: str


@lru_cache(maxsize=20_000)
def forms(word: str) -> WordForms:
    spelling = word
    for pattern, plain in _RESPELLINGS:
        spelling = pattern.sub(plain, spelling)
    return WordForms(spelling, jellyfish.metaphone(word) if word.isascii() and word.isalpha() else "")


@cache
def short_forms() -> dict[str, set[str]]:
    """For each given name its short forms, and for each short form its given names."""
    spanish = {name: set(short.split()) for name, short in _SPANISH_SHORT_FORMS.items()}
    related = defaultdict(set)
    for lookup in (NickNamer().nickname_lookup, spanish):
        for name, shorts in lookup.items():
            for short in shorts:
                related[name].add(short)
                related[short].add(name)
    return dict(related)


@lru_cache(maxsize=10_000)
def word_likeness(one: str, other: str) -> NameLikeness | None:
    if one == other:
        return NameLikeness(1, "same name")
    if has_digit(one) or has_digit(other):
        return None
    if min(len(one), len(other)) == 1:
        return NameLikeness(_INITIAL, "the initial fits") if one[0] == other[0] else None
    ours, theirs = forms(one), forms(other)
    spelling = OSA.normalized_similarity(ours.spelling, theirs.spelling)
    if ours.sound and ours.sound == theirs.sound and spelling >= 0.4:
        heard = NameLikeness(0.62 + 0.34 * spelling, "the name sounds alike")
    elif spelling >= CLOSE_SPELLING:
        heard = NameLikeness(min(max(spelling, 0.56), 0.96), "the name is spelled alike")
    else:
        heard = None
    if other in short_forms().get(one, ()) and (not heard or heard.score < 0.88):
        return NameLikeness(0.88, "a short form of the name")
    return heard


def name_likeness(one: NameWords, other: NameWords) -> NameLikeness | None:
    """Two words must agree, in any order. A name of one word can agree with any word of the other."""
    if one == other and len(one) > 1:
        return NameLikeness(1, "same name")
    if numbers(one) and numbers(other) and numbers(one) != numbers(other):
        return None
    readings = [(ours, theirs) for ours in _readings(one, other) for theirs in _readings(other, one)]
    return max(filter(None, (_compare(ours, theirs) for ours, theirs in readings)), default=None)


def _readings(name: NameWords, other: NameWords) -> Iterator[NameWords]:
    """The name as it stands, and with any of its words joined that the other name has as one."""
    yield main_words(name)
    if joined := joined_readings(name):
        yield from (joined[spelling] for word in other if (spelling := forms(word).spelling) in joined)


@lru_cache(maxsize=10_000)
def joined_readings(name: NameWords) -> dict[str, NameWords]:
    """A radio carries no spaces: "Mary Ann" may be "Maryann". Each such reading, by its joined word's spelling."""
    return {
        forms(word := "".join(name[at : at + count])).spelling: (*name[:at], word, *name[at + count :])
        for count in (2, 3)
        if len(name) > count and not numbers(name)
        for at in range(len(name) - count + 1)
    }


def _compare(one: NameWords, other: NameWords) -> NameLikeness | None:
    pairs = [(found, a, b) for a, x in enumerate(one) for b, y in enumerate(other) if (found := word_likeness(x, y))]
    if min(len(one), len(other)) == 1:
        best = max((found.score for found, _, _ in pairs), default=0)
        return NameLikeness(best - 0.17, "one word of the name fits") if best >= _ONE_WORD else None
    twos = (
        (first.score + second.score, min(first, second), {a, c}, {b, d})
        for first, a, b in pairs
        for second, c, d in pairs
        if a < c and b != d
    )
    best_two = max(twos, key=lambda two: (two[0], 0 in two[2] | two[3], two[1]), default=None)
    if not best_two:
        return None
    total, weaker, ours, theirs = best_two
    if len(one) == len(other) == 2:
        return NameLikeness(total / 2, weaker.reason)
    rest = (found for found, a, b in pairs if a not in ours and b not in theirs and found.score >= _INITIAL)
    if third := max(rest, default=None):
        return NameLikeness((total + third.score) / 3, min(weaker, third).reason)
    reason = "part of the name is the same" if weaker.score == 1 else weaker.reason
    if min(len(one), len(other)) == 2:
        return NameLikeness(total / 2 - 0.02, reason)
    # Each has a word that the other lacks. If those are their given names, they are more likely of one family.
    return NameLikeness(total / 2 - (0.08 if 0 in ours | theirs else 0.26), reason)


def has_digit(word: str) -> bool:
    return not word.isalpha() and any(map(str.isdigit, word))


def numbers(name: NameWords) -> set[str]:
    """A hospital may call people "Trauma Alpha 12". Two such names with different numbers are two people."""
    return set(filter(has_digit, name))
