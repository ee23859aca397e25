"""Reads a list of units."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path

from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.importers.cells import within
from mci_tablet.importers.directory import drop_repeats, listed_key, merge_into, pair_namesakes, pair_up
from mci_tablet.importers.headings import Headings, ListField
from mci_tablet.importers.preview import OVERFLOW, Candidate, ImportChoices, ImportPreview, ListReader
from mci_tablet.importers.table import ListRow
from mci_tablet.normalize import words
from mci_tablet.settings import LONGEST_NAME, ListedUnit

UNCLEAR = "unclear"
_MOST_TYPE_NOTES = 30

_UNIT = r"(unit|apparatus|vehicle|resource|rig|company)s?"
HEADINGS = Headings(
    "Unit, Type, Agency",
    {
        "name": ListField(
            "Name",
            r"(unit|apparatus|vehicle|resource|rig)s?( ?(name|designator|designation))?",
            r"(ems )?(unit |radio )?(call ?sign|designator)|radio (name|id)|cad (id|name|unit|designation( 1)?)",
            rf"{_UNIT} ?(id|number|no|num|identifier|code)",
            "name",
        ),
        "type": ListField(
            "Type",
            rf"({_UNIT} ?)?(type|kind)( name| desc| description)?|type of {_UNIT}",
            rf"({_UNIT} )?(class|category|description)",
            r"(service |care )?level( of \w+)?|als bls",
        ),
        "level": ListField("ALS or BLS", r"(service |care |license )?level( of \w+)?|als bls"),
        "agency": ListField(
            "Agency",
            r"(home |fire |ems )?(agency|department|dept|organization|provider|jurisdiction)( ?name)?",
            "service( name)?|owner",
        ),
        "status": ListField("In or out of service", rf"({_UNIT} )?status"),
    },
)
_AMBULANCE = r"ambulance|amb|ambo|transport"
_ALS = r"als\d?|medic|paramedic|advanced|micu|cct|critical care"
# The first that fits decides: an ALS engine carries nobody to hospital, and an air truck carries air bottles.
# The short forms are those of NERIS, the national fire reporting system.
_USUAL_WORDS = (
    (r"(light|lighting) (and )?air|air (and )?(light|supply|truck|cascade|utility|van|trailer|bottles?)", "other"),
    (r"(mobile|breathing) air|scba|cascade|air (tanker|attack|recon|boat)|fixed wing|drone|uas|light tower", "other"),
    (r"helo (fire|general)|(fire|police|sheriff\w*) (helicopter|helo)", UNCLEAR),
    (r"helicopter|helo|rotor|rotorcraft|medevac|hems|air (ambulance|medical|ems|rescue|evac|care)|life ?flight", "air"),
    (r"air|aviation|aircraft", UNCLEAR),
    (
        r"ems (supervisor|supv|captain|lieutenant)|(paramedic|medic|ambulance) supervisor|rescue captain",
        "ems-supervisor",
    ),
    (r"ems chief|medical chief", "ems-chief"),
    (r"battalion|district chief|shift commander|^chief( officer)?$", "shift-supervisor"),
    (r"(mobile )?command (post|vehicle|unit|bus|truck|trailer)|mobile (icp|command)", "command-vehicle"),
    (r"mci (trailer|unit|truck)|mass casualty (trailer|unit)|supply (truck|unit)", "supply-trailer"),
    (r"mobile comms|communications", "communications-trailer"),
    (r"boat|fireboat|marine|atv|utv|bike|cart|utility|pickup|hazmat|rehab|decon|crew trans\w*|wheelchair", "other"),
    (
        r"suppression|engine|pumper|ladder|truck|tower|quint|aerial|tanker|tender|brush|squad|platform|tiller",
        "suppression",
    ),
    (r"bus|ambus|ambubus|coach|mab", "bus"),
    (r"non? ?trans\w*|qrv|fly ?car|chase|sprint|first respon\w+|quick response|intercept|suv|supervisor", "other"),
    (_ALS, "als"),
    (rf"bls|basic|emt|aid (car|unit)|{_AMBULANCE}", "bls"),
    (r"police|sheriff|trooper", "police"),
    (r"patrol|^rescue( unit)?$", UNCLEAR),  # An ambulance in one county, and a truck of tools in the next.
    (r"pov", "private"),
)
_OUT_OF_SERVICE = re.compile(r"out of service|oos|retired|inactive|sold|surplus|disposed|decommissioned")


class UnitList(ListReader[ListedUnit]):
    headings, singular, plural = HEADINGS, "unit", "units"

    def __init__(self, path: Path, kinds: Mapping[str, str]) -> None:
        """`kinds` are the profile's types of unit, with their titles."""
        super().__init__(path)
        self.meanings = {"other": "Other", **kinds, UNCLEAR: "Unclear: ask for each"}
        self._exact = {words(text): kind for kind, title in kinds.items() for text in (title, kind)}

    def usual_meaning(self, word: str) -> str:
        kind = self._exact.get(word) or _usual_kind(word) or "other"
        return kind if kind in self.meanings else "other"

    def read_row(self, row: ListRow, meaning: str) -> Iterator[Candidate[ListedUnit]]:
        if row.overflows:
            raise Problem(OVERFLOW)
        name = within(row.name, "the name", LONGEST_NAME)
        agency = within(row.cells.get("agency", ""), "Agency", LONGEST_NAME)
        type_text, status = within(row.cells.get("type", ""), "Type", LONGEST_NAME), row.cells.get("status", "")
        kind, doubt = meaning or "other", ""
        if meaning == UNCLEAR:
            kind, doubt = "other", f'its type "{type_text}" can mean several kinds of unit'
        elif meaning == "bls" and re.search(rf"\b({_ALS})\b", words(row.cells.get("level", ""))):
            kind = "als"
        if _OUT_OF_SERVICE.match(words(status)):
            doubt = f'its status is "{status[:40]}"'
        yield Candidate(row.number, ListedUnit(name, kind, agency), doubt, taken=not doubt)

    def merge(self, preview: ImportPreview[ListedUnit], existing: Sequence[ListedUnit], choices: ImportChoices) -> None:
        drop_repeats(preview, _identity)
        guessed = [
            word
            for word in preview.type_words
            if word.meaning != UNCLEAR and words(word.text) not in self._exact and words(word.text) not in choices.types
        ]
        for word in guessed[:_MOST_TYPE_NOTES]:
            preview.notes.append(f'The type "{word.text[:60]}" was read as {self.meanings[word.meaning]}.')
        if len(guessed) > _MOST_TYPE_NOTES:
            preview.notes.append(f"{len(guessed) - _MOST_TYPE_NOTES:,} more types were read by their words.")
        rows = [candidate.item for candidate in preview.candidates]
        pairs = pair_up(existing, rows, [_identity])
        pair_namesakes(existing, rows, pairs, lambda old, new: not (old.agency and new.agency))
        # A word that is merely unknown must not undo a type that was set by hand.
        is_other = {
            row.name
            for row in self.table(choices).rows
            if self._says_other(words(row.cells.get("type", "")[:LONGEST_NAME]), choices)
        }

        def update(old: ListedUnit, new: ListedUnit) -> ListedUnit:
            kind = old.type if new.type == "other" and new.name not in is_other else new.type
            return replace(old, type=kind, agency=new.agency or old.agency)

        merge_into(
            existing, preview, pairs=pairs, update=update, describe=self._type_change, labels=lambda unit: [unit.agency]
        )

    def _says_other(self, word: str, choices: ImportChoices) -> bool:
        """Whether a type word is known to mean none of the profile's kinds."""
        if word in choices.types:
            return choices.types[word] == "other"
        return _usual_kind(word) == "other"

    def _type_change(self, old: ListedUnit, new: ListedUnit) -> str:
        before, after = (self.meanings.get(unit.type, unit.type) for unit in (old, new))
        return "" if old.type == new.type else f"its type was {before}, and becomes {after}"


@lru_cache(maxsize=256)
def _usual_kind(word: str) -> str | None:
    return next((kind for pattern, kind in _USUAL_WORDS if re.search(rf"\b({pattern})\b", word)), None)


def _identity(unit: ListedUnit) -> tuple[str, str]:
    """Two agencies may each have an Engine 1."""
    return listed_key(unit), words(unit.agency)
