"""Remembers small choices in session.json, so that the next launch picks up where this one left off."""

from collections.abc import Mapping
from contextlib import suppress
from enum import StrEnum, auto
from pathlib import Path

import msgspec

from mci_tablet.errors import Problem
from mci_tablet.files import make_folder, write_bytes


class Memo(StrEnum):
    """What is remembered. The values are the keys of session.json, and never change."""

    INCIDENT = auto()  # The open incident's file.
    TAB = auto()
    PAGE = auto()
    AREA = auto()  # Where Triage is counting.
    GROUP = auto()  # The medical group that this tablet works for.
    LOAD = auto()  # Transport's half-made load.
    SOURCE = auto()  # Who gives Med Comm the hospitals' beds.
    ASKED_NAME = auto()  # Set once the first officer has been asked for their name.
    LINK = auto()  # The incident that the link was left on for.
    LINK_ADDRESSES = auto()
    SCREEN = auto()  # "full" or "window".
    PRINTER = auto()
    PDF_FOLDER = auto()
    CARDS = auto()  # The number of the last set of exercise cards.


# Forgotten when the incident is put away. Whatever an officer can type belongs here, or it would outlast a delete.
OF_ONE_INCIDENT = (Memo.TAB, Memo.PAGE, Memo.AREA, Memo.GROUP, Memo.LOAD, Memo.SOURCE, Memo.ASKED_NAME)


class Memory:
    """`memory[Memo.AREA]` reads one, "" if it was never set. Setting one saves it."""

    def __init__(self, file: Path) -> None:
        self._file = file
        self._values: dict[str, str] = {}
        self._unsaved = False
        with suppress(OSError, msgspec.DecodeError):
            self._values = msgspec.json.decode(file.read_bytes(), type=dict[str, str])

    def __getitem__(self, memo: Memo) -> str:
        return self._values.get(memo, "")

    def __setitem__(self, memo: Memo, value: str) -> None:
        self.update({memo: value})

    def update(self, values: Mapping[Memo, str], *, save: bool = True) -> None:
        """Set several in one write, or leave that to a later `save`."""
        if any(self[memo] != value for memo, value in values.items()):
            self._values |= {memo.value: str(value) for memo, value in values.items()}
            self._unsaved = True
        if save:
            self.save()

    def save(self) -> None:
        """Failing to save never stops the work."""
        if self._unsaved:
            self._unsaved = False
            with suppress(Problem):
                make_folder(self._file.parent)
                write_bytes(self._file, msgspec.json.encode(self._values))
