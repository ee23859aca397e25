"""A list of hospitals: an agency's own, or the public ones from HIFLD and CMS."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from pathlib import Path
from typing import NamedTuple, get_args

from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.importers.cells import minutes, within, yes_or_no
from mci_tablet.importers.directory import Preview, listed_key, pair_namesakes, pair_up
from mci_tablet.importers.table import Headings, Row, read_table
from mci_tablet.normalize import words
from mci_tablet.protocol.terms import Service
from mci_tablet.settings import LONGEST_NAME, LONGEST_TEXT, ListedHospital

MOST_CHOSEN = 60  # A longer list is a state's or the nation's, and no incident should start with all of it.

_HOSPITAL = r"(receiving |destination )?(hospital|facility|hosp|destination)s?"
_TIME = r"(in )?(time|min|mins|minutes|eta)"
_ANY = r"( \w+)*"
_HAS = r"(has |is )?"
_UNIT = r"( (center|centre|ctr|unit|care|capable|capability|level|designation|services?|ed|er))*( y n| yes no)?"
HEADINGS = Headings(
    "Hospital, Minutes, Trauma, Burn, Pediatric, Cardiac, Helipad, Phone, Address",
    {
        "name": (rf"{_HOSPITAL} ?name|name of {_HOSPITAL}", rf"{_HOSPITAL}( {_HOSPITAL})?", "name"),
        "air_minutes": (rf"(air|flight|flying|helicopter){_ANY} ?{_TIME}{_ANY}|{_TIME}{_ANY} air{_ANY}",),
        "minutes": (
            "minutes",
            rf"((avg|average|est|estimated) )?((ground|drive|driving|travel|transport) ?)*{_TIME}"
            rf"( ({_TIME}|away|by|ground|road|drive|travel|to|from|hospital|scene|station))*",
            rf"(distance|ground|drive|travel) {_TIME}",
        ),
        "trauma": (rf"{_HAS}(adult )?trauma{_UNIT}", "trauma(center|level)"),
        "burn": (rf"{_HAS}burns?{_UNIT}", "burn(center|unit)"),
        "children-only": (r"(child|children|childrens|pediatrics?|peds) ?only",),
        "pediatric": (rf"{_HAS}(pa?ediatrics?|peds?|pedi|childrens?){_UNIT}", "(pediatric|peds) trauma"),
        "cardiac": (rf"{_HAS}(cardiac|stemi|pci|cath|heart)( (stemi|pci|cath|lab|receiving))*{_UNIT}",),
        "helipad": (rf"{_HAS}(heli ?pad|heli ?port|helistop|helo( pad)?|helicopter( pad)?|lz|landing \w+){_UNIT}",),
        "phone": (
            r"(ed|er|emergency) (tele)?phone( number| no)?",
            r"((main|contact|hospital) )?(phone|telephone|tel|ph) ?(number|no|num)?",
        ),
        "address": (r"((street|physical|hospital|facility|full) ?)?(address|addr)( 1| line 1)?", "street|location"),
        "directions": (r"(driving )?directions|route",),
        "city": ("city|town|city town",),
        "county": ("county|parish|county parish|county ?name",),
        "state": ("state|province|state province|st",),
        "type": ("(hospital |facility )?type",),
        "status": ("status",),
        "emergency": ("emergency (services?|department|room)",),
    },
)
SERVICES: tuple[Service, ...] = get_args(Service)
_NO_EMERGENCY_ROOM = {"psychiatric", "rehabilitation", "long term care", "long term", "chronic disease", "special"}
_LEVEL = re.compile(r"\b(level|lvl|l ?[1-5]|[1-5]|i{1,3}|iv|v|adult)\b")
_CHILD_LEVEL = re.compile(r"\b(pa?ediatric|peds?)\b")


class County(NamedTuple):
    name: str
    state: str
    rows: int


class HospitalList:
    """A file, read once, from which any part can be previewed."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._table = read_table(path, HEADINGS)
        # A public list leaves out what it does not know. In an agency's own, an empty cell means no.
        self._public = {"county", "state", "type"} <= self._table.fields and "minutes" not in self._table.fields

    def counties(self) -> list[County]:
        rows = Counter((row.cells.get("county", ""), row.cells.get("state", "")) for row in self._table.rows)
        return sorted(County(county, state, count) for (county, state), count in rows.items() if county)

    def preview(
        self, directory: Sequence[ListedHospital], state: str = "", county: str = ""
    ) -> Preview[ListedHospital]:
        preview = Preview[ListedHospital](notes=list(self._table.notes if self._public else self._table.all_notes))
        preview.take(self._rows_in(state, county), self._hospital, _identity)
        chosen = bool(county) or len(preview.rows) <= MOST_CHOSEN
        if not chosen:
            preview.rows = [replace(hospital, chosen=None) for hospital in preview.rows]
            preview.notes.append(
                f"With over {MOST_CHOSEN} hospitals, this list chooses none for new incidents. "
                "Choose yours in Settings, or import your county."
            )
        pairs = pair_up(directory, preview.rows, _SAME_HOSPITAL)
        pair_namesakes(directory, preview.rows, pairs, _may_be if chosen else _may_be_in_long_list)
        preview.merge(directory, pairs, self._updated, _labels)
        return preview

    def _rows_in(self, state: str, county: str) -> list[Row]:
        rows = self._table.rows
        for field, wanted in (("state", state), ("county", county)):
            if not wanted:
                continue
            if field not in self._table.fields:
                raise Problem(f"{self._path} has no {field.title()} column to choose by.")
            names = sorted({row.cells[field] for row in rows} - {""})
            matching = {name for name in names if _place_key(name) == _place_key(wanted)}
            rows = [row for row in rows if row.cells[field] in matching]
            if not rows:
                from difflib import get_close_matches

                close = get_close_matches(wanted.upper(), names) or names[:3]
                raise Problem(f'{self._path} has no {field} "{wanted}". It has {", ".join(close) or "none"}.')
        if county and len(states := sorted({row.cells.get("state", "").upper() for row in rows} - {""})) > 1:
            raise Problem(f'There is a county "{county}" in {", ".join(states)}. Give the state too.')
        return rows

    def _hospital(self, row: Row) -> ListedHospital:
        cell = row.cells.get
        if words(cell("status", "")) == "closed":
            raise Problem("it is closed")
        if words(cell("type", "")) in _NO_EMERGENCY_ROOM:
            raise Problem(f"it is a {cell('type', '').lower()} hospital, with no emergency department")
        if cell("emergency") and yes_or_no(cell("emergency", "")) is False:
            raise Problem("it has no emergency services")
        return ListedHospital(
            name=within(cell("name", ""), "the name", LONGEST_NAME),
            minutes=minutes(cell("minutes", ""), "Minutes"),
            air_minutes=minutes(cell("air_minutes", ""), "Air minutes"),
            has=self._services(row.cells),
            phone=within(cell("phone", ""), "Phone", LONGEST_NAME),
            address=within(cell("address", ""), "Address", LONGEST_TEXT),
            directions=within(cell("directions", ""), "Directions", LONGEST_TEXT),
            city=within(cell("city", ""), "City", LONGEST_NAME),
            county=within(cell("county", ""), "County", LONGEST_NAME),
            state=within(cell("state", ""), "State", LONGEST_NAME),
        )

    def _services(self, cells: dict[str, str]) -> tuple[Service, ...]:
        has: set[Service] = {"children-only"} if cells.get("type", "").lower().startswith("children") else set()
        for service in reversed(SERVICES):  # Trauma last, as it depends on children-only.
            text = cells.get(service, "")
            answer = yes_or_no(text)
            if answer is None and service == "trauma":
                levels = [words(part) for part in re.split(r"[,/;&+]| and ", text.lower())]
                for_children = any(map(_CHILD_LEVEL.search, levels))
                for_adults = any(_LEVEL.search(s) and ("adult" in s or not _CHILD_LEVEL.search(s)) for s in levels)
                if for_children:
                    has.add("pediatric")
                if for_adults or for_children:
                    answer = for_adults or "children-only" in has
            elif answer is None and (_LEVEL.match(words(text)) or words(text) == words(service)):
                answer = True
            if answer is None and not self._public:
                raise Problem(f'{service.capitalize()} is "{text[:40]}", which is neither yes nor no')
            if answer:
                has.add(service)
        if "children-only" in has:
            has.add("pediatric")
        return tuple(service for service in SERVICES if service in has)

    def _updated(self, old: ListedHospital, new: ListedHospital) -> ListedHospital:
        """What the list says stands. What it does not say, such as minutes keyed in by hand, stays."""
        kept = set(old.has) if self._public else set(old.has) - self._table.fields
        texts = ("phone", "address", "directions", "city", "county", "state")
        same_name = listed_key(old) == listed_key(new) and old.listed_as
        return replace(
            old,
            name=old.name if same_name else new.name,
            listed_as=old.listed_as if same_name else "",
            minutes=old.minutes if new.minutes is None else new.minutes,
            air_minutes=old.air_minutes if new.air_minutes is None else new.air_minutes,
            has=tuple(service for service in SERVICES if service in kept or service in new.has),
            chosen=new.chosen if old.chosen is None else old.chosen,
            **{field: text for field in texts if (text := getattr(new, field))},
        )


def _place_key(name: str) -> str:
    """ "St. Lucie County" is "SAINT LUCIE", and "De Soto" is "DESOTO"."""
    return re.sub(r" (county|parish)$", "", re.sub(r"^saint ", "st ", words(name))).replace(" ", "")


def _identity(hospital: ListedHospital) -> Hashable:
    if hospital.address:
        return listed_key(hospital), hospital.address.casefold(), hospital.city.casefold(), hospital.state
    return replace(hospital, name=listed_key(hospital))


def _digits(text: str) -> str:
    return re.sub(r"\D", "", text)[-10:]


def _street(hospital: ListedHospital) -> tuple[str, ...]:
    """Enough of an address to know it again: "636 Del Prado Blvd" is "636 DEL PRADO BOULEVARD"."""
    return tuple(words(hospital.address).split()[:2])


# Surest first. The last finds a hospital that has changed its name.
_SAME_HOSPITAL: tuple[Callable[[ListedHospital], Hashable], ...] = (
    lambda h: (listed_key(h), h.address, h.city, h.state, h.phone),
    lambda h: (listed_key(h), _street(h), words(h.city)) if h.address else None,
    lambda h: (listed_key(h), _digits(h.phone)) if _digits(h.phone) else None,
    lambda h: (listed_key(h), _street(h)) if h.address else None,
    lambda h: (words(h.address), words(h.city), "children-only" in h.has) if h.address and h.city else None,
)


def _may_be(old: ListedHospital, new: ListedHospital) -> bool:
    """Whether two of one name may be one: they are in one town, or one of them has no place."""
    if old.city and new.city:
        return (words(old.city), old.state) == (words(new.city), new.state)
    return not (old.address and new.address)


def _may_be_in_long_list(old: ListedHospital, new: ListedHospital) -> bool:
    """In a long list, a name alone does not show that a hospital is ours."""
    return _may_be(old, new) and bool(old.city) == bool(new.city)


def _labels(hospital: ListedHospital) -> tuple[str, ...]:
    return hospital.city, f"{hospital.city} {hospital.state}".strip(), hospital.address, hospital.phone
