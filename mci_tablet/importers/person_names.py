"""Turns a name as a list writes it into the name that someone would say: "SAMPLE/JOHN MR" is John Sample."""

import re
from typing import NamedTuple

from mci_tablet.normalize import words

_SUFFIXES = {"jr", "sr", "ii", "iii", "iv", "2nd", "3rd", "4th", "md", "phd", "esq"}
_SEX_OF_TITLE = {"mr": "M", "mstr": "M", "master": "M", "mrs": "F", "ms": "F", "miss": "F", "dr": "", "prof": ""}
_AGE_MARKS = {"chd", "inf"}  # An airline's marks for a child and an infant.
# Airlines may run the title into the name. "MS" is left alone, since WILLIAMS ends in it too.
_RUN_IN_TITLE = re.compile(r"(?<=[A-Z]{3})(MISS|MSTR|MRS|MR)$")
_AIRLINE_PREFIX = re.compile(r"^(\d+\.)?\d*\s*(I/(?=.+/))?")  # A line number, a party's size, an infant's mark.
_PARTICLES = {"de", "del", "la", "las", "los", "van", "von", "der", "den", "da", "di", "du", "bin", "al", "st"}


class PersonName(NamedTuple):
    given: str
    family: str
    middle: str = ""
    suffix: str = ""
    sex: str = ""  # What a title implies.
    born: str = ""  # The text after an airline's asterisk.
    doubt: str = ""

    @property
    def short(self) -> str:
        return _joined(self.given, self.family)

    @property
    def full(self) -> str:
        return _joined(self.given, self.middle, self.family, self.suffix)


def from_parts(given: str, middle: str, family: str, suffix: str) -> PersonName:
    """From separate columns, whose cells may still hold a title or a suffix."""
    given, given_suffix = _without_suffix(given)
    family, family_suffix = _without_suffix(family)
    given, sex = _without_title(given)
    return PersonName(given, family, middle, suffix or family_suffix or given_suffix, sex)


def from_one_cell(text: str) -> list[PersonName]:
    """From "First Last", "Last, First Middle", or an airline's "LAST/FIRST TITLE", which can name several people."""
    if "/" in text and "," not in text and " / " not in text:
        return _from_airline_name(text)
    text, suffix = _without_suffix(text)
    if "," not in text:  # Nothing shows which words are the family's, so all are kept.
        name, sex = _without_title(text)
        several = re.search(r" (and|&|/) |;", name, re.IGNORECASE)
        return [PersonName(name, "", suffix=suffix, sex=sex, doubt="it may name several people" if several else "")]
    family, given, *rest = (part.strip() for part in text.split(","))
    if rest and words(given) in _SUFFIXES:  # "Testa, Jr., Leo"
        suffix, given, rest = given, rest[0], rest[1:]
    name_parts = from_parts(given, "", family, suffix)
    first, _, middle = name_parts.given.partition(" ")
    if len(words(first)) == 1 or words(middle.partition(" ")[0]) in {"and", ""} | _PARTICLES:
        first, middle = name_parts.given, ""  # "J. Robert", "Maria del Mar" and "Carl & Edna" stay whole.
    doubt = "it may name several people" if re.search(r" (and|&|/) |;", given, re.IGNORECASE) else ""
    return [name_parts._replace(given=first, middle=" ".join([middle, *rest]).strip(), doubt=doubt)]


def _from_airline_name(text: str) -> list[PersonName]:
    names, _, born = _AIRLINE_PREFIX.sub("", text).partition("*")
    family, *party = (part.strip() for part in names.split("/"))
    people = []
    for given in [each for each in party if each] or [""]:
        doubt = f'"{text[:60]}" was read as {len(party)} people' if len(party) > 1 else ""
        given = " ".join(word for word in given.split() if words(word) not in _AGE_MARKS)
        *first, last = given.split() or [""]
        if first and words(last) in _SEX_OF_TITLE:
            given, title = " ".join(first), last
        elif run_in := _RUN_IN_TITLE.search(given):
            given, title = given[: run_in.start()], run_in[0]
            doubt = f'"{title}" at the end of "{last[:40]}" was taken for a title'
        else:
            title = ""
        people.append(PersonName(given, family, sex=_SEX_OF_TITLE.get(words(title), ""), born=born, doubt=doubt))
    return people


def _without_suffix(text: str) -> tuple[str, str]:
    *rest, last = text.replace(",", ", ").split() or [""]
    if rest and words(last).replace(" ", "") in _SUFFIXES:
        return " ".join(rest).rstrip(","), last
    return text, ""


def _without_title(text: str) -> tuple[str, str]:
    """The text with no title before it, and the sex that the title implies."""
    title, _, rest = text.partition(" ")
    if rest and words(title) in _SEX_OF_TITLE and words(rest.partition(" ")[0]) not in ("and", ""):
        return rest, _SEX_OF_TITLE[words(title)]
    return text, ""


def _joined(*parts: str) -> str:
    """A part in one case gets capitals. One in mixed case, such as McDonald, is left as it was written."""
    recased = (part.title() if (part.isupper() or part.islower()) and not _is_numeral(part) else part for part in parts)
    return " ".join(part for part in recased if part)


def _is_numeral(text: str) -> bool:
    return text in ("II", "III", "IV") or text[:1].isdigit()
