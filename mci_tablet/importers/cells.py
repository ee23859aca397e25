"""Reads one cell of a list as yes or no, minutes or a date."""

import re
import unicodedata
from datetime import date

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
_CLOCK = re.compile(r"(\d{1,3}):([0-5]\d)(?::[0-5]\d)?(?: ?[ap]m)?", re.ASCII | re.IGNORECASE)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_TIME_OF_DAY = re.compile(r"[T ]\d{1,2}:\d\d.*")


def yes_or_no(text: str) -> bool | None:
    """None for text that says neither, and for an empty cell."""
    if not text:
        return None
    if text == "☐":
        return False
    if set(text) <= _TICKS or _YES.fullmatch(said := words(text)):
        return True
    return False if _NO.fullmatch(said) else None


def minutes(text: str, column: str) -> int | None:
    """From 12, "12 min", "12,5", "0:12" or "1 h 5 min". Anything else raises Problem."""
    if not text:
        return None
    if clock := _CLOCK.fullmatch(text):
        if int(clock[1]) > 1:
            raise Problem(f'{column} is "{text}", which may be hours and minutes, or minutes and seconds')
        total = int(clock[1]) * 60.0 + int(clock[2])
    elif (match := _DURATION.fullmatch(unicodedata.normalize("NFKC", text).lower())) and any(match.groups()):
        hours, rest = (float(part.replace(",", ".")) for part in match.groups("0"))
        total = hours * 60 + rest
    else:
        raise Problem(f'{column} is "{text[:40]}", which is not a number of minutes')
    if total > MOST_MINUTES:
        raise Problem(f'{column} is "{text}", and the most is {MOST_MINUTES} minutes')
    return int(total + 0.5)


def past_date(text: str, today: date, *, day_first: bool = False) -> date | None:
    """From 2018-04-09, 20180409, 4/9/18, "April 9, 2018" or 09APR18. A two-digit year is never in the future."""
    parts = re.findall(r"[0-9]+|[a-z]{3,}", _TIME_OF_DAY.sub("", text[:40]).lower())
    if len(parts) == 1 and len(digits := parts[0]) == 8:
        is_iso = digits[:2] in ("19", "20")
        parts = [digits[:4], digits[4:6], digits[6:]] if is_iso else [digits[:2], digits[2:4], digits[4:]]
    if len(parts) != 3:
        return None
    if len(parts[0]) == 4 and parts[0].isdigit():
        year, month, day = parts
    elif parts[1].isalpha() or (day_first and parts[0].isdigit()):
        day, month, year = parts
    else:
        month, day, year = parts
    try:
        number = int(month) if month.isdigit() else _MONTHS.index(month[:3]) + 1
        if len(year) != 2:
            found = date(int(year), number, int(day))
        elif (found := date(2000 + int(year), number, int(day))) > today:
            found = found.replace(year=found.year - 100)
    except (ValueError, OverflowError):
        return None
    return found if found <= today and found.year >= 1900 else None


def within(text: str, column: str, longest: int) -> str:
    """The text, unless it is too long."""
    if len(text) > longest:
        raise Problem(f"{column} is longer than {longest} characters")
    return text
