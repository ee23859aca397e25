"""Finds, among thousands of names, every one that `name_likeness` could accept, without comparing them all."""

from collections import defaultdict
from collections.abc import Iterator

from rapidfuzz import process
from rapidfuzz.distance import OSA

from mci_tablet.incident.finding.names import (
    CLOSE_SPELLING,
    NameWords,
    forms,
    has_digit,
    joined_readings,
    numbers,
    short_forms,
    word_likeness,
)


class NameIndex:
    def __init__(self) -> None:
        self._names: dict[str, NameWords] = {}
        # These hold the keys of names.
        self._by_word: dict[str, set[str]] = {}
        self._by_spelling: dict[str, set[str]] = defaultdict(set)
        self._by_joined: dict[str, set[str]] = defaultdict(set)
        self._short: set[str] = set()  # One word is enough to fit these.
        self._numbered: set[str] = set()
        # These hold every word that was ever in a name.
        self._spellings: list[str] = []
        self._words_by_sound: dict[str, list[str]] = defaultdict(list)

    def put(self, key: str, name: NameWords) -> None:
        """An empty name takes the key out."""
        for keys in self._places(self._names.pop(key, ())):
            keys.discard(key)
        if name:
            self._names[key] = name
        for keys in self._places(name):
            keys.add(key)

    def near(self, name: NameWords) -> set[str]:
        once: set[str] = set()
        twice: set[str] = set()
        as_one_word = (self._by_spelling.get(spelling, set()) for spelling in joined_readings(name))
        for keys in (*map(self.with_word_like, name), *as_one_word):
            twice |= once & keys
            once |= keys
        near = once if _is_short(name) else twice | (once & self._short)
        if own := numbers(name):
            return (near - self._numbered) | (near & self._by_word.get(min(own), set()))
        return near

    def with_word_like(self, word: str, closeness: float = CLOSE_SPELLING) -> set[str]:
        if len(word) == 1 or has_digit(word):
            return self._by_word.get(word, set())
        spelling, sound = forms(word)
        close = process.extract(
            spelling, self._spellings, scorer=OSA.normalized_similarity, score_cutoff=closeness, limit=None
        )
        sounding = (each for each in self._words_by_sound.get(sound, ()) if sound and word_likeness(word, each))
        return set().union(
            self._by_joined.get(spelling, ()),
            *(self._by_spelling[each] for each, _, _ in close),
            *(self._by_word.get(each, ()) for each in (*sounding, *short_forms().get(word, ()))),
        )

    def _places(self, name: NameWords) -> Iterator[set[str]]:
        """Every set that holds the key of such a name."""
        for word in name:
            spelling, sound = forms(word)
            if word not in self._by_word:
                self._by_word[word] = set()
                self._words_by_sound[sound].append(word)
            yield self._by_word[word]
            if not has_digit(word):
                if spelling not in self._by_spelling:
                    self._spellings.append(spelling)
                yield self._by_spelling[spelling]
        yield from (self._by_joined[spelling] for spelling in joined_readings(name))
        if name and _is_short(name):
            yield self._short
        if numbers(name):
            yield self._numbered


def _is_short(name: NameWords) -> bool:
    return len(name) == 1 or any(len(word) == 1 and word.isalpha() for word in name)
