"""Compares the names of states and counties, however a list spells them."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path

from mci_tablet.errors import Problem
from mci_tablet.importers.table import ListRow, ListTable
from mci_tablet.normalize import words

_STATES = """AL Alabama, AK Alaska, AZ Arizona, AR Arkansas, CA California, CO Colorado, CT Connecticut, DE Delaware,
DC District of Columbia, FL Florida, GA Georgia, HI Hawaii, ID Idaho, IL Illinois, IN Indiana, IA Iowa, KS Kansas,
KY Kentucky, LA Louisiana, ME Maine, MD Maryland, MA Massachusetts, MI Michigan, MN Minnesota, MS Mississippi,
MO Missouri, MT Montana, NE Nebraska, NV Nevada, NH New Hampshire, NJ New Jersey, NM New Mexico, NY New York,
NC North Carolina, ND North Dakota, OH Ohio, OK Oklahoma, OR Oregon, PA Pennsylvania, RI Rhode Island,
SC South Carolina, SD South Dakota, TN Tennessee, TX Texas, UT Utah, VT Vermont, VA Virginia, WA Washington,
WV West Virginia, WI Wisconsin, WY Wyoming, AS American Samoa, GU Guam, MP Northern Mariana Islands, PR Puerto Rico,
VI Virgin Islands"""
_CODES = {name.casefold(): code for code, name in (state.split(maxsplit=1) for state in _STATES.split(","))}


def state_code(state: str) -> str:
    """The postal code for a state's name or code. Other text is only put in capitals."""
    return _CODES.get(state.casefold(), state.upper())


def county_key(county: str) -> str:
    """The same for "St. Lucie County" and "SAINT LUCIE", and for "De Soto" and "DESOTO"."""
    name = re.sub(r"^saint ", "st ", words(county))
    return re.sub(r" (county|parish|borough)$", "", name).replace(" ", "")


def rows_in(table: ListTable, path: Path, state: str, county: str) -> list[ListRow]:
    """The rows of one state, one county, or both. A name that is not in the list raises Problem."""
    rows = table.rows
    for field, wanted, key in (("state", state, state_code), ("county", county, county_key)):
        if not wanted:
            continue
        if field not in table.fields:
            raise Problem(f"{path} has no {field.title()} column to choose by.")
        names = sorted({row.cells[field] for row in rows} - {""})
        matching = {name for name in names if key(name) == key(wanted)}
        if not matching:
            raise Problem(f'{path} has no {field} "{wanted}". It has {_nearest(wanted, names)}.')
        rows = [row for row in rows if row.cells[field] in matching]
    if county and len(states := sorted({state_code(row.cells.get("state", "")) for row in rows} - {""})) > 1:
        raise Problem(f'There is a county "{county}" in {", ".join(states)}. Give the state too.')
    return rows


def _nearest(wanted: str, names: Sequence[str]) -> str:
    by_capitals = {name.upper(): name for name in names}
    close = [by_capitals[name] for name in get_close_matches(wanted.upper(), by_capitals)]
    return ", ".join(close or names[:3]) or "none"
