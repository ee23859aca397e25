"""The errors that are not bugs. Each carries one plain message, fit to show an officer."""

import re
from collections.abc import Collection
from enum import StrEnum
from pathlib import Path


class Cause(StrEnum):
    """Why a file could not be read or written. Each value is worded to end a sentence."""

    FULL = "the drive is full"
    READ_ONLY = "the drive or the file is read-only"
    DRIVE_FAILED = "the drive failed, or was taken out"
    UNREACHABLE = "the drive is read-only or gone, or permission is denied"
    GONE = "the file is gone, or its drive was taken out"
    NOT_FOUND = "there is no such file or folder"
    NO_FOLDER = "there is no such folder"
    IS_FOLDER = "it is a folder"
    DENIED = "permission is denied, or another program holds it open"
    IN_USE = "another program holds it open"
    CORRUPT = "part of the file cannot be read"


class Objection(StrEnum):
    """Why a departure needs an override. The values are stored with the trip."""

    DIVERT = "divert"
    CONTAMINATED = "contaminated"
    BLACK = "black"
    TRANSPORTED = "transported"


class Problem(Exception):
    """Input or surroundings that the program cannot use."""


class Refusal(Problem):
    """A well-formed action that a rule turns down."""


class NeedsOverride(Refusal):
    """A departure that may go ahead once the officer gives a reason."""

    def __init__(self, message: str, objections: Collection[Objection]) -> None:
        super().__init__(message)
        self.objections = objections


class FileProblem(Problem):
    """A file or folder could not be read or written. A cause that has no Cause is in the system's own words."""

    def __init__(self, message: str, cause: Cause | str) -> None:
        super().__init__(message)
        self.cause = cause


class NotSaved(FileProblem):
    """The disk did not take an entry."""


class Damaged(Problem):
    """Stored or received entries that cannot be trusted."""


class DamagedFile(Damaged):
    """Damage in a known file. `fault` is what follows the file's name in the message, such as "is empty."."""

    def __init__(self, path: Path, fault: str) -> None:
        super().__init__(f"{path} {fault}")
        self.path, self.fault = path, fault


_PLAIN = {
    "`int`": "a whole number",
    "`float`": "a number",
    "`str`": "text",
    "`bool`": "true or false",
    "`array`": "a list",
    "`object`": "an object",
    "Object missing required field": "missing",
    "Object contains unknown field": "unknown field",
    "Invalid enum value": "unknown value",
    "Invalid value": "unknown value",
    "Expected": "expected",
    " of length <=": " of length at most",
    " of length >=": " of length at least",
    " <=": " of at most",
    " >=": " of at least",
}


def explain(error: Exception) -> str:
    """Reword a msgspec error: "Expected `int` <= 130 - at `$.age`" becomes "age: expected a whole number of…"."""
    text, _, place = str(error).partition(" - at `$")
    text = re.sub(r"`(\w+)(?: \| \w+)+`", r"`\1`", text)
    text = re.sub(r"`str` matching regex .*", "text that is not blank", text)
    for theirs, ours in _PLAIN.items():
        text = text.replace(theirs, ours)
    place = place.strip(".`")
    return f"{place}: {text}".replace("`", '"') if place else text.replace("`", '"')
