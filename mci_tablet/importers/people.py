"""Reads a manifest, a class list or a ticket list as people to look for. Of a birth date, only the age is kept."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from msgspec import Struct
from msgspec.structs import asdict

from mci_tablet.errors import Problem
from mci_tablet.importers import person_names
from mci_tablet.importers.cells import past_date, within
from mci_tablet.importers.headings import Headings, ListField
from mci_tablet.importers.person_names import PersonName
from mci_tablet.importers.preview import NO_CHOICES, Candidate, ImportChoices, ImportPreview, ListReader
from mci_tablet.importers.table import ListRow, ListTable
from mci_tablet.incident.actions import AskFor, AskForAll
from mci_tablet.incident.finding.actions import MOST_PEOPLE
from mci_tablet.incident.finding.events import Listing, PersonListed
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import sex_and_age, spaced
from mci_tablet.normalize import words
from mci_tablet.settings import LONGEST_NAME, LONGEST_TEXT

OLDEST = 130
_FROM_A_LIST = "List "  # And the file's name, where the list has nobody to call.
THERE, NOT_THERE = "there", "not-there"

# A heading with any other owner, such as "Buyer First Name" or "Teacher", is not one of these.
_PERSON = (
    r"(student|pupil|child|camper|passenger|pax|traveler|traveller|rider|attendee|guest|participant|player|athlete"
    r"|member|employee|resident|patient|ticket holder|person)s?"
)
_OF = rf"({_PERSON} ?)?(legal )?"
# Likeliest first, so that a name and a phone are taken from the same one of them.
_KIN = [
    rf"(primary )?({kin})( ?s)?( ?1)?"
    for kin in ("guardian|parent|parent (or )?guardian", "emergency contact|next of kin", "mother", "father")
]
_PHONE = r"((home|day|cell|mobile) )?(phone|telephone|tel|cell|mobile)( (number|no))?"
HEADINGS = Headings(
    "Name (or First name and Last name), Age, Sex",
    {
        "first": ListField("First name", rf"{_OF}((first|given) ?names?|first|fname|forename)", "name first"),
        "middle": ListField("Middle name", rf"{_OF}(middle( ?(name|initial))?|mi)"),
        "last": ListField("Last name", rf"{_OF}((last|family) ?name|last|lname|surname)", "name last"),
        "suffix": ListField("Jr., Sr.", rf"{_OF}(name )?suffix"),
        "name": ListField(
            "Whole name",
            rf"{_OF}(full ?)?names?( last first( middle| mi?)?| first last)?|name of {_PERSON}",
            rf"{_OF}(last( name)? ?first( name)?( middle| mi?)?|first (and )?last( name)?)",
            _PERSON,
        ),
        "born": ListField("Birth date", rf"{_OF}(dob|d o b|birth ?(date|day)|date of birth|born)( (mm dd|dd mm) y+)?"),
        "age": ListField("Age", rf"{_OF}age( (in )?(years|yrs))?"),
        "sex": ListField("Sex", rf"{_OF}(sex|gender)( m f)?|m f"),
        "type": ListField(
            "There or not",
            rf"({_PERSON}|attendance|check in|boarding|rsvp) status|attendance|rsvp",
            "((ticket|booking|order|registration|enrollment) )?status",
        ),
        "looks": ListField("Looks", "looks|appearance|clothing"),
        "asker": ListField("Who to call", *(rf"{kin}( (full |first )?name)?" for kin in _KIN)),
        "asker_last": ListField("Their last name", *(rf"{kin} (last name|surname)" for kin in _KIN)),
        "phone": ListField("Their phone", *(rf"{kin} {_PHONE}" for kin in _KIN), f"(contact|emergency) {_PHONE}"),
    },
    name_fields=("name", "first", "last"),
)
_NOT_THERE = re.compile(
    r"\b(not attending|not going|not coming|cancell?ed|refunded|absent|no show|noshow|declined|withdrawn|void(ed)?"
    r"|offloaded|inactive|no)\b"
)
# What gradebooks and reports put in the name column of a row that is no person.
_ROW_LABEL = re.compile(
    r"(due )?date|(max(imum)? )?points( possible)?|(class )?(average|mean|median)|weight|count"
    r"|test student|student test|(grand |sub )?totals?( (students|passengers|pax|attendees|guests|people))?"
)
_SEXES = dict.fromkeys(("m", "male", "boy", "man"), "M") | dict.fromkeys(("f", "female", "girl", "woman"), "F")
_AGE = re.compile(
    r"(?P<number>\d{1,3})(?:[.,]\d+)? ?(?:(?P<unit>y|mo|m|w|d)[a-z/. ]*(?:\d+ ?m[a-z.]*)?)?", re.ASCII | re.IGNORECASE
)


class ListedPerson(Struct, frozen=True):
    """Someone whom a list names, with the fields of an `asked-for` action."""

    name: str
    age: int | None = None
    sex: str = ""
    looks: str = ""
    asker: str = ""
    phone: str = ""

    @property
    def summary(self) -> str:
        to_call = "" if self.asker.startswith(_FROM_A_LIST) else self.asker
        return " · ".join(filter(None, (sex_and_age(self.sex, self.age), to_call)))


def already_asked_for(incident: Incident) -> list[ListedPerson]:
    """As each was first entered, so that a list is known again after a name in it has been corrected."""
    first = (incident.people.ledger.of(person.key)[0].event for person in incident.people.listed(Listing.ASKED_FOR))
    return [ListedPerson(each.name, asker=each.asker) for each in first if isinstance(each, PersonListed)]


def asking_for(people: Sequence[ListedPerson]) -> AskForAll:
    return AskForAll(tuple(AskFor(**asdict(person)) for person in people))


class PeopleList(ListReader[ListedPerson]):
    headings, singular, plural = HEADINGS, "person", "people"
    meanings = {THERE: "May have been there", NOT_THERE: "Was not there"}

    def __init__(self, path: Path, today: date) -> None:
        """Ages are worked out for `today`."""
        super().__init__(path)
        self._today = today
        self._day_first = False
        self._namesakes: set[str] = set()

    def first_choices(self) -> ImportChoices:
        if self.file.headings_found:
            return NO_CHOICES
        # A list of people often has no headings, and its first row must not be lost as one.
        is_one_column = len(self.file.columns({})) == 1
        return ImportChoices(columns={0: "name"} if is_one_column else {}, has_headings=False)

    def usual_meaning(self, word: str) -> str:
        return NOT_THERE if _NOT_THERE.search(word) else THERE

    def prepare(self, table: ListTable, choices: ImportChoices) -> list[ListRow]:
        if len(table.rows) > MOST_PEOPLE:
            raise Problem(f"Cannot import {self.file.path}: a list of people may have at most {MOST_PEOPLE:,} rows.")
        births = (re.match(r"(\d\d?)\D(\d\d?)\D", row.cells.get("born", "")) for row in table.rows)
        pairs = [(int(match[1]), int(match[2])) for match in births if match]
        says_day_first = any(each.field == "born" and "dd mm" in words(each.heading) for each in self.columns(choices))
        self._day_first = says_day_first or sum(first > 12 for first, _ in pairs) > sum(
            second > 12 for _, second in pairs
        )
        counts = Counter(words(name.short) for row in table.rows for name in _names(row))
        self._namesakes = {name for name, count in counts.items() if count > 1}
        return table.rows

    def read_row(self, row: ListRow, meaning: str) -> Iterator[Candidate[ListedPerson]]:
        within(row.name, "the name", LONGEST_NAME)
        if _ROW_LABEL.fullmatch(words(row.name)):
            raise Problem("it is a label or a total, not a person")
        for name in _names(row):
            doubts = [name.doubt] if name.doubt else []
            is_namesake = words(name.short) in self._namesakes
            shown = name.full if is_namesake else name.short
            if is_namesake:
                doubts.append("another row has the same name, and both are kept")
            if row.overflows:
                doubts.append("it has more cells than there are headings, so its cells may be out of place")
            if len(shown.split()) < 2 or re.search(r"[\d@:]", name.short):
                doubts.append("it may not be a whole name")
            person = ListedPerson(
                name=shown or row.name,
                age=self._age(row.cells.get("age", ""), row.cells.get("born") or name.born, doubts),
                sex=_SEXES.get(words(row.cells.get("sex", "")), name.sex),
                looks=row.cells.get("looks", "")[:LONGEST_TEXT],
                asker=self._asker(row, name.full if name.full != shown else ""),
                phone=row.cells.get("phone", "")[:LONGEST_NAME],
            )
            if meaning == NOT_THERE:
                doubts.insert(0, f'the list says "{row.cells["type"][:40]}"')
            yield Candidate(row.number, person, ", and ".join(doubts), taken=meaning != NOT_THERE)

    def _asker(self, row: ListRow, full_name: str) -> str:
        """The list's own spelling of the person goes with it, since a middle name can settle a match."""
        if guardian := spaced(*(row.cells.get(field) for field in ("asker", "asker_last")))[:LONGEST_NAME]:
            return guardian + (f" (for {full_name})" if full_name else "")
        return f"{_FROM_A_LIST}{self.file.source_name}" + (f", as {full_name}" if full_name else "")

    def _age(self, age: str, born: str, doubts: list[str]) -> int | None:
        if (birthday := past_date(born, self._today, day_first=self._day_first)) is not None:
            not_yet_this_year = (self._today.month, self._today.day) < (birthday.month, birthday.day)
            return min(OLDEST, self._today.year - birthday.year - not_yet_this_year)
        if match := _AGE.fullmatch(age):
            per_year = {"m": 12, "mo": 12, "w": 52, "d": 365}.get((match["unit"] or "").lower(), 1)
            if (years := int(match["number"]) // per_year) <= OLDEST:
                return years
        if age or born:
            doubts.append(f"its {'age' if age else 'birth date'} cannot be read")
        return None

    def merge(
        self, preview: ImportPreview[ListedPerson], existing: Sequence[ListedPerson], choices: ImportChoices
    ) -> None:
        """Only a person from an earlier import of this list is skipped. A name alone never makes two people one."""
        imported_before = Counter((words(person.name), person.asker) for person in existing)
        asked_for = {words(person.name) for person in existing}
        new = []
        for candidate in preview.taken:
            key = words(candidate.item.name), candidate.item.asker
            if imported_before[key]:
                imported_before[key] -= 1
                continue
            if key[0] in asked_for and not candidate.doubt:
                candidate.doubt = "someone of that name is already asked for, and both are kept"
            new.append(candidate.item)
        preview.result, preview.added = tuple(new), len(new)
        if any(re.match(r"\d\d?\D\d\d?\D", row.cells.get("born", "")) for row in self.table(choices).rows):
            preview.notes.append(f"Birth dates were read with the {'day' if self._day_first else 'month'} first.")


def _names(row: ListRow) -> list[PersonName]:
    first, middle, last, suffix, whole = (
        row.cells.get(field, "")[:LONGEST_NAME] for field in ("first", "middle", "last", "suffix", "name")
    )
    if first and last:
        return [person_names.from_parts(first, middle, last, suffix)]
    if whole and (part := first or last) and words(part) not in words(whole):  # "Name" beside "Surname"
        return [person_names.from_parts(first or whole, middle, last or whole, suffix)]
    return person_names.from_one_cell(whole or first or last)
