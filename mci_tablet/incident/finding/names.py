"""How alike two names are when one may have come by radio, and an index that finds the alike among thousands.

Its libraries take time to load, so this file is imported only once there is a name to look for.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

import jellyfish
from nicknames import NickNamer
from rapidfuzz import process
from rapidfuzz.distance import OSA

from mci_tablet.incident.finding.name_words import main_words

Name = tuple[str, ...]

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
_CLOSE_SPELLING = 0.66  # The share of letters that must agree.
_ONE_WORD = 0.88  # How alike a word must be when it is all that there is of a name.
_INITIAL = 0.7


class NameLikeness(NamedTuple):
    score: float  # Up to 1.
    reason: str


class _Forms(NamedTuple):
    spelling: str
    sound: str


@lru_cache(maxsize=50_000)
def _forms(word: str) -> _Forms:
    spelling = word
    for pattern, plain in _RESPELLINGS:
        spelling = pattern.sub(plain, spelling)
    return _Forms(spelling, jellyfish.metaphone(word) if word.isascii() and word.isalpha() else "")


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


def word_likeness(one: str, other: str) -> NameLikeness | None:
    if one == other:
        return NameLikeness(1, "same name")
    if _has_digit(one) or _has_digit(other):
        return None
    if min(len(one), len(other)) == 1:
        return NameLikeness(_INITIAL, "the initial fits") if one[0] == other[0] else None
    ours, theirs = _forms(one), _forms(other)
    spelling = OSA.normalized_similarity(ours.spelling, theirs.spelling)
    if ours.sound and ours.sound == theirs.sound and spelling >= 0.4:
        heard = NameLikeness(0.62 + 0.34 * spelling, "the name sounds alike")
    elif spelling >= _CLOSE_SPELLING:
        heard = NameLikeness(min(spelling, 0.96), "the name is spelled alike")
    else:
        heard = None
    if other in short_forms().get(one, ()) and (not heard or heard.score < 0.88):
        return NameLikeness(0.88, "a short form of the name")
    return heard


def name_likeness(one: Name, other: Name) -> NameLikeness | None:
    """Two words must agree, in any order. A name of one word can agree with any word of the other."""
    if one == other and len(one) > 1:
        return NameLikeness(1, "same name")
    if _numbers(one) and _numbers(other) and _numbers(one) != _numbers(other):
        return None
    best = None
    for ours in _readings(one):
        for theirs in _readings(other):
            is_plain = len(ours) > 1 and len(theirs) > 1
            if (is_plain or min(len(one), len(other)) == 1) and (found := _compare(ours, theirs)):
                best = max(best or found, found)
    return best


@lru_cache(maxsize=50_000)
def _readings(name: Name) -> tuple[Name, ...]:
    """A radio does not carry spaces: "Mary Ann" may be "Maryann", and "de la Cruz" may be "Delacruz"."""
    joined = (
        (*name[:start], "".join(name[start : start + count]), *name[start + count :])
        for count in (2, 3)
        if len(name) > count and not _numbers(name)
        for start in range(len(name) - count + 1)
    )
    return tuple(dict.fromkeys((main_words(name), *joined)))


def _compare(one: Name, other: Name) -> NameLikeness | None:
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
    if len(one) == len(other) == 2 or len(pairs) >= len(one) == len(other):
        return NameLikeness(total / 2, weaker.reason)
    reason = "part of the name is the same" if weaker.score == 1 else weaker.reason
    if len(pairs) >= min(len(one), len(other)):
        return NameLikeness(total / 2 - 0.02, reason)
    # Each has a word that the other lacks. If those are their given names, they are more likely of one family.
    return NameLikeness(total / 2 - (0.08 if 0 in ours | theirs else 0.25), reason)


class NameIndex:
    """Names by key. It finds every name that `name_likeness` could accept, without comparing them all."""

    def __init__(self) -> None:
        self._names: dict[str, Name] = {}
        self._keys: dict[str, set[str]] = {}  # By word. A word stays once it is known, so the lists below only grow.
        self._words: list[str] = []
        self._spellings: list[str] = []
        self._by_sound: dict[str, list[str]] = defaultdict(list)
        self._short: set[str] = set()  # The keys of names that one word can fit.
        self._numbered: set[str] = set()

    def put(self, key: str, name: Name) -> None:
        """An empty name takes the key out."""
        for word in _all_words(self._names.pop(key, ())):
            self._keys[word].discard(key)
        self._short.discard(key)
        self._numbered.discard(key)
        if not name:
            return
        self._names[key] = name
        if _is_short(name):
            self._short.add(key)
        if _numbers(name):
            self._numbered.add(key)
        for word in _all_words(name):
            if word not in self._keys and not _has_digit(word):
                self._words.append(word)
                self._spellings.append(_forms(word).spelling)
                self._by_sound[_forms(word).sound].append(word)
            self._keys.setdefault(word, set()).add(key)

    def near(self, name: Name) -> set[str]:
        once: set[str] = set()
        twice: set[str] = set()
        for keys in map(self.with_word_like, _all_words(name)):
            twice |= once & keys
            once |= keys
        near = once if _is_short(name) else twice | (once & self._short)
        if numbers := _numbers(name):
            return (near - self._numbered) | (near & self._keys.get(min(numbers), set()))
        return near

    def with_word_like(self, word: str) -> set[str]:
        return set().union(*(self._keys.get(each, ()) for each in self._words_like(word)))

    def _words_like(self, word: str) -> Iterator[str]:
        if _has_digit(word):
            yield word
            return
        forms = _forms(word)
        close = process.extract(
            forms.spelling, self._spellings, scorer=OSA.normalized_similarity, score_cutoff=_CLOSE_SPELLING, limit=None
        )
        yield from (self._words[at] for _, _, at in close)
        yield from (each for each in self._by_sound.get(forms.sound or "-", ()) if word_likeness(word, each))
        yield from short_forms().get(word, ())


def _all_words(name: Name) -> set[str]:
    return {word for reading in _readings(name) for word in reading if len(word) > 1 or word.isdigit()}


def _is_short(name: Name) -> bool:
    return len(name) == 1 or any(len(word) == 1 and word.isalpha() for word in name)


def _has_digit(word: str) -> bool:
    return not word.isalpha() and any(map(str.isdigit, word))


def _numbers(name: Name) -> set[str]:
    """A hospital may call people "Trauma Alpha 12". Two such names with different numbers are two people."""
    return set(filter(_has_digit, name))
