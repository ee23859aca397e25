"""A list of units."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from msgspec.structs import replace

from mci_tablet.importers.cells import within
from mci_tablet.importers.directory import Preview, listed_key, pair_namesakes, pair_up
from mci_tablet.importers.table import Headings, Row, read_table
from mci_tablet.normalize import words
from mci_tablet.settings import LONGEST_NAME, ListedUnit

_UNIT = r"(unit|apparatus|vehicle|resource|rig)s?"
HEADINGS = Headings(
    "Unit, Type, Agency",
    {
        "name": (
            rf"{_UNIT}( ?(name|designator))?",
            r"(radio )?(call ?sign|designator)|radio (name|id)",
            rf"{_UNIT} ?(id|number|no|num|identifier)",
            "name",
        ),
        "type": (rf"({_UNIT} ?)?(type|kind)|type of {_UNIT}", r"(service |care )?level( of \w+)?|class|als bls"),
        "agency": (r"(home )?(agency|department|dept|organization|provider|jurisdiction)( ?name)?", "service|owner"),
    },
)
# The first that fits decides: an ALS engine carries nobody to hospital.
_USUAL_WORDS = {
    "air": r"air(?! (and )?light| supply| truck)|helicopter|helo|rotor|medevac|hems",
    "suppression": r"suppression|engine|pumper|ladder|truck|tower|quint|aerial|tanker|tender|brush|squad",
    "bus": r"bus|ambus|coach",
    "other": r"non ?transport\w*",
    "als": r"als\d?|medic|paramedic|advanced|micu",
    "bls": r"bls|basic|emt",
    "ems-supervisor": r"ems supervisor",
    "police": r"police|sheriff|patrol",
}


def preview_units(path: Path, directory: Sequence[ListedUnit], kinds: Mapping[str, str]) -> Preview[ListedUnit]:
    """`kinds` are the profile's types of unit, with their titles."""
    table = read_table(path, HEADINGS)
    preview = Preview[ListedUnit](notes=table.all_notes)
    known = {words(text): kind for kind, title in kinds.items() for text in (title, kind)}
    unknown: dict[str, int] = {}

    def read(row: Row) -> ListedUnit:
        name = within(row.cells["name"], "the name", LONGEST_NAME)
        text = within(row.cells.get("type", ""), "Type", LONGEST_NAME)
        said = words(text)
        usual = (kind for kind, pattern in _USUAL_WORDS.items() if re.search(rf"\b({pattern})\b", said))
        kind = known.get(said) or next(usual, "")
        if text and not kind:
            unknown.setdefault(text, row.number)
        return ListedUnit(name, kind or "other", within(row.cells.get("agency", ""), "Agency", LONGEST_NAME))

    def update(old: ListedUnit, new: ListedUnit) -> ListedUnit:
        return replace(old, type=old.type if new.type == "other" else new.type, agency=new.agency or old.agency)

    preview.take(table.rows, read, _identity)
    for text, number in list(unknown.items())[:10]:
        preview.notes.append(f'Row {number}: the type "{text}" is not known, and was read as Other.')
    pairs = pair_up(directory, preview.rows, [_identity])
    pair_namesakes(directory, preview.rows, pairs, lambda old, new: not (old.agency and new.agency))
    preview.merge(directory, pairs, update, lambda unit: [unit.agency])
    return preview


def _identity(unit: ListedUnit) -> tuple[str, str]:
    """Two agencies may each have an Engine 1."""
    return listed_key(unit), words(unit.agency)
