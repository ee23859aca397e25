"""Tells a barcode scanner from a typist by the timing of their keys, and a whole scan from part of one.

Every key is held until a pause. The run of keys is then a scan if it came faster than a hand can type. A radio
scanner can stall anywhere in a barcode, so the pause must be longer where more is expected, and a run that may be
the head or the tail of a broken scan is never passed off as a tag.
"""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from mci_tablet.scanning.licenses import is_license, is_whole_license

T = TypeVar("T")

TERMINATORS = "\r\n\t"

# All in milliseconds. Windows stamps keys with a clock that ticks every 15.6, so each limit allows for a tick.
PAUSE = 60  # A longer gap ends a run, or is a stall in one.
_SCANNER_PACE = 44
_SHORT_RUN_PACE = 20  # Fingers can roll over two or three keys at a scanner's pace.
_JOINS_WITHIN = 300  # Nobody types a key and then scans this soon, so the key was the scan's.
_WAIT_FOR_TERMINATOR = 700
_WAIT_AFTER_LICENSE = 250
_WAIT_IN_LICENSE = 2000
_TYPIST_REACHES_SCANNER = 1000
_LONGEST_STALL = 4000
_SHORTEST_UNTERMINATED = 4
_KEYS_TIMED = 40


class Keystroke(NamedTuple, Generic[T]):
    text: str
    ms: float  # When it was finished.
    event: T  # Whatever the caller needs to pass it on.
    took: float = 0  # Of a character sent as Alt and digits, the time that is not a gap.


class TypedKeys(NamedTuple, Generic[T]):
    """Keys to pass on. With `starts_burst`, no typing came just before them."""

    keys: Sequence[Keystroke[T]]
    starts_burst: bool


class WholeScan(NamedTuple):
    """With `takes_back`, its first keys have been passed on as typing, and must be undone."""

    text: str
    takes_back: bool = False


class BrokenScan(NamedTuple):
    """Keys from a scanner that may be only part of a barcode."""


KeyOutcome = TypedKeys[T] | WholeScan | BrokenScan


class ScanAssembler(Generic[T]):
    """Call `add` with each key, and `finish` when no key has come for `wait` milliseconds."""

    def __init__(self) -> None:
        self._held: list[Keystroke[T]] = []
        self._typed: list[Keystroke[T]] = []  # Passed on just before the held ones, with no Enter after them.
        self._in_field = False
        self._unfinished_at: float | None = None  # When a scan stopped that may have had more to come.
        self._sends_terminator = False
        self._doubted = ""

    @property
    def is_holding(self) -> bool:
        return bool(self._held)

    @property
    def wait(self) -> int:
        if not (keys := self._scanned_keys()):
            return PAUSE
        text = _text(keys)
        if _may_be_license(text):
            return _WAIT_AFTER_LICENSE if is_whole_license(text) else _WAIT_IN_LICENSE
        return PAUSE if text[-1] in TERMINATORS else _WAIT_FOR_TERMINATOR

    def add(self, key: Keystroke[T], *, in_field: bool) -> list[KeyOutcome[T]]:
        """`in_field` says whether typing would go into a text field. Returns what came of the run before this key."""
        outcomes = self.finish() if self._held and _gap(self._held[-1], key) > self.wait else []
        if not self._held:
            self._in_field = in_field
            if self._typed and _gap(self._typed[-1], key) > (_TYPIST_REACHES_SCANNER if in_field else _LONGEST_STALL):
                self._typed = []
        self._held.append(key)
        return outcomes

    def finish(self) -> list[KeyOutcome[T]]:
        keys, held, typed = self._scanned_keys(), self._held, self._typed
        self._held, self._typed = [], []
        if not keys:
            if held and held[-1].text not in TERMINATORS:
                self._typed = [*typed, *held][-_KEYS_TIMED:]
            return [TypedKeys(held, starts_burst=not typed)] if held else []
        text, joined = _text(keys), len(keys) > len(held)
        follows_a_break = self._unfinished_at is not None and abs(keys[0].ms - self._unfinished_at) <= _LONGEST_STALL
        if is_license(text):
            self._unfinished_at = None if is_whole_license(text) else keys[-1].ms
            return [WholeScan(text, joined)]
        lines = [line for line in re.split(r"[\x00-\x1c\x1e\x1f]+", text) if line.strip()]
        terminated = text[-1] in TERMINATORS
        is_batch = len({re.sub(r"\d", "0", line) for line in lines}) == 1  # Stored tags, sent all at once.
        self._unfinished_at = None if terminated and is_batch else keys[-1].ms
        lacks_head = (bool(typed) and not joined) or (follows_a_break and (terminated or self._sends_terminator))
        lacks_tail = not terminated and self._sends_terminator
        if not is_batch or ((lacks_head or lacks_tail) and text != self._doubted):  # The same twice is whole.
            self._doubted = text
            return [BrokenScan()]
        self._doubted, self._sends_terminator = "", terminated
        return [WholeScan(line, joined) for line in lines]

    def _scanned_keys(self) -> list[Keystroke[T]]:
        """The held keys, with those just before them that belong to the same scan. Empty if they are typing."""
        held, typed = self._held, self._typed
        if not held:
            return []
        is_typing = self._in_field and len(typed) >= _SHORTEST_UNTERMINATED
        if is_typing and held[-1].text not in TERMINATORS and not _may_be_license(_text(held)):
            return []
        if typed and not is_typing and all(_gap(*pair) <= _JOINS_WITHIN for pair in pairwise([*typed, held[0]])):
            ends = held[-1].text in TERMINATORS
            if _is_scanner_pace(held) or (ends and _is_scanner_pace([*typed, *held])):
                return [*typed, *held]
        return held if _is_scanner_pace(held) else []


def _text(keys: Sequence[Keystroke[T]]) -> str:
    return "".join([key.text for key in keys])


def _gap(earlier: Keystroke[T], later: Keystroke[T]) -> float:
    return abs(later.ms - later.took - earlier.ms)


def _may_be_license(text: str) -> bool:
    return bool(re.match(r"[\r\n\t]*(\]..)?@", text)) or is_license(text)


def _is_scanner_pace(keys: Sequence[Keystroke[T]]) -> bool:
    keys = keys[:_KEYS_TIMED]
    text = _text(keys)
    shortest = 2 if text != text.strip(TERMINATORS) else _SHORTEST_UNTERMINATED
    if len(keys) < shortest or not text.strip(f"{TERMINATORS} \b\x1b\x7f"):
        return False
    gaps = [_gap(*pair) for pair in pairwise(keys)]
    quick = [gap for gap in gaps if gap <= PAUSE]
    if len(gaps) - len(quick) > len(gaps) // 3:
        return False
    return sum(quick) / len(quick) <= (_SCANNER_PACE if len(quick) >= 3 else _SHORT_RUN_PACE)
