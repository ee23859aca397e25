"""A cell's text as a value. Each reader raises Problem with the column and the cause."""

import re
import unicodedata

from mci_tablet.errors import Problem
from mci_tablet.normalize import words
from mci_tablet.settings import MOST_MINUTES

_YES = re.compile(r"y|yes|x|t|true|1|1 0|si|oui|vrai|wahr|verdadero|on|checked|yes .*")
_NO = re.compile(r"n|no|f|false|0|0 0|non|none|faux|falsch|falso|off|unchecked|no .*|not .*|non .*")
_TICKS = set("✓✔✅☑☒√×•●*+\ufe0f")
_AMOUNT = r"\d{1,4}(?:[.,]\d{1,2}|\.\d{4,})?(?:e\+\d\d)?"
_DURATION = re.compile(
    rf"(?:~|about|approx\.?)? ?(?:(?P<hours>{_AMOUNT}) ?(?:h|hrs?|hours?)\.? ?)?"
    rf"(?:(?P<minutes>{_AMOUNT}) ?(?:m|mins?|minutes?|')?\.?)?",
    re.ASCII,
)
_CLOCK = re.compile(r"(0?\d):([0-5]\d)(?::[0-5]\d)?", re.ASCII)


def yes_or_no(text: str) -> bool | None:
    """None for text that says neither. An empty cell is no."""
    if not text or text == "☐":
        return False
    if set(text) <= _TICKS or _YES.fullmatch(said := words(text)):
        return True
    return False if _NO.fullmatch(said) else None


def minutes(text: str, column: str) -> int | None:
    """From 12, "12 min", "12,5", "0:12" or "1 h 5 min"."""
    if not text:
        return None
    if clock := _CLOCK.fullmatch(text):
        total = int(clock[1]) * 60.0 + int(clock[2])
    elif (match := _DURATION.fullmatch(unicodedata.normalize("NFKC", text).lower())) and any(match.groups()):
        hours, rest = (float(part.replace(",", ".")) for part in match.groups("0"))
        total = hours * 60 + rest
    else:
        raise Problem(f'{column} is "{text[:40]}", which is not a number of minutes')
    if total > MOST_MINUTES:
        raise Problem(f'{column} is "{text}", and the most is {MOST_MINUTES} minutes')
    return int(total + 0.5)


def within(text: str, column: str, longest: int) -> str:
    if len(text) > longest:
        raise Problem(f"{column} is longer than {longest} characters")
    return text
