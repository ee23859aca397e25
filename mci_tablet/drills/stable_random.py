"""Random choices that are the same for one seed on every tablet."""

from collections.abc import Sequence
from random import Random
from typing import TypeVar

T = TypeVar("T")


class StableRandom:
    """Built on `random()` alone, the one part of Python's generator that is the same in every version."""

    def __init__(self, seed: int) -> None:
        self._random = Random(seed).random

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self._random() * len(options))]

    def shuffled(self, things: Sequence[T]) -> list[T]:
        return sorted(things, key=lambda _: self._random())
