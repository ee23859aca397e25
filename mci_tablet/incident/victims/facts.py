"""The facts that an officer can record about a victim, each declared once.

The `details` and `vitals` actions, the keypad's limits, the timeline, the roster and "no names" all follow from here.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from types import NoneType, UnionType
from typing import Annotated, Any, get_args, get_origin

from msgspec import Meta

from mci_tablet.protocol.terms import Need

LONGEST_TEXT = 10_000
SEXES = {"M": "Male", "F": "Female", "X": "Other"}
NAME_SOURCES = {"victim": "The victim", "card": "A card", "person": "Another person"}


def _sex_letter(word: str) -> str:
    letters = {spelling.casefold(): letter for letter, name in SEXES.items() for spelling in (letter, name)}
    letters |= dict.fromkeys(("", "u", "unknown"), "")
    if word.strip().casefold() not in letters:
        raise ValueError("sex must be M, F, X or null")
    return letters[word.strip().casefold()]


def _name_source(word: str) -> str:
    if (source := word.strip().casefold()) not in ("", *NAME_SOURCES):
        raise ValueError(f"name_from must be {', '.join(NAME_SOURCES)} or null")
    return source


@dataclass(frozen=True)
class Fact:
    """One fact's declaration."""

    label: str
    identifies: bool = False  # It could tell who someone is, so "no names" leaves it out.
    limits: tuple[int, int] = (0, LONGEST_TEXT)  # Of a number, or of the length of a text.
    latest_wins: bool = False  # When two records are joined. Otherwise what each of them said is kept.
    opposite: str = ""  # How the timeline says that a flag is off.
    clean: Callable[[str], str] = str.strip  # Raises ValueError for a text that makes no sense.
    key: str = ""  # Its name in scripts and in stored events, where that cannot be the attribute's.
    # These three are read from the attribute that the declaration annotates.
    attribute: str = ""
    type: Any = int
    unknown: Any = None

    @property
    def checked_type(self) -> Any:
        """Its type with its limits, for msgspec to enforce."""
        least, most = self.limits
        if self.type is str:
            return Annotated[str, Meta(max_length=most)]
        whole, fraction = (Annotated[number, Meta(ge=least, le=most)] for number in (int, float))
        if self.type is float:
            return whole | fraction
        return whole if self.type is int else self.type

    def accepts(self, stored: object) -> bool:
        """Whether a stored value has the right type. One from a faulty writer is passed over."""
        return isinstance(stored, self._stored_types)

    @cached_property
    def _stored_types(self) -> Any:
        if get_origin(self.type) is tuple:
            return list | tuple
        return int | float if self.type is float else self.type

    def words(self, value: object) -> str:
        """For the timeline: "age 34", "trapped", "freed"."""
        if isinstance(value, bool):
            return self.label.lower() if value else self.opposite
        shown = ", ".join(map(str, value)) if isinstance(value, list | tuple) else value
        return f"{self.label.lower()} {'not known' if shown in (None, '') else shown}"


@dataclass(slots=True, eq=False, kw_only=True)
class Facts:
    """Every victim has these attributes. A default means that the fact is not known."""

    name: Annotated[str, Fact("Name", identifies=True)] = ""
    age: Annotated[float | None, Fact("Age", limits=(0, 130))] = None
    sex: Annotated[str, Fact("Sex", clean=_sex_letter)] = ""
    needs: Annotated[tuple[Need, ...], Fact("Needs")] = ()
    # While this is None, they are contaminated if the incident is.
    contaminated: Annotated[bool | None, Fact("Contaminated", opposite="not contaminated", latest_wins=True)] = None
    trapped: Annotated[bool, Fact("Trapped", opposite="freed", latest_wins=True)] = False
    ready: Annotated[bool, Fact("Ready to go", opposite="not ready", latest_wins=True)] = False
    trauma_alert: Annotated[bool, Fact("Trauma alert", opposite="no trauma alert")] = False
    private: Annotated[bool, Fact("Do not disclose", opposite="may be disclosed")] = False
    morgue: Annotated[bool, Fact("In the morgue", opposite="not in the morgue", latest_wins=True)] = False
    where: Annotated[str, Fact("Lies at", identifies=True, latest_wins=True)] = ""
    # Where an officer says that they are. They stay in the count of the area that counted them.
    lies_in: Annotated[str, Fact("Area", key="area", latest_wins=True)] = ""
    bag: Annotated[str, Fact("Clothing bag", identifies=True, latest_wins=True)] = ""
    group: Annotated[str, Fact("Medical group", latest_wins=True)] = ""
    # The mark alone, which JumpSTART also sets. `Incident.is_child` weighs it against their age.
    child: Annotated[bool, Fact("Child", opposite="not a child")] = False
    responder: Annotated[bool, Fact("Responder", opposite="not a responder")] = False
    injuries: Annotated[str, Fact("Injuries", identifies=True)] = ""
    looks: Annotated[str, Fact("Looks", identifies=True)] = ""
    note: Annotated[str, Fact("Note", identifies=True)] = ""
    # The other victim's key. `Victims.companions` finds them from either side.
    goes_with: Annotated[str, Fact("Goes with", limits=(0, 100), key="with", latest_wins=True)] = ""
    name_from: Annotated[str, Fact("Name from", clean=_name_source)] = ""
    adult: Annotated[bool, Fact("Adult", opposite="not an adult")] = False  # By sight. It only helps to find them.

    @property
    def name_is_unconfirmed(self) -> bool:
        """A card can be someone else's, and a bystander can be wrong."""
        return bool(self.name) and self.name_from != "victim"


def _declarations() -> dict[str, Fact]:
    found = {}
    for attribute in fields(Facts):
        hint, fact = get_args(attribute.type)
        if isinstance(hint, UnionType):
            (hint,) = (option for option in get_args(hint) if option is not NoneType)
        key = fact.key or attribute.name
        found[key] = replace(fact, key=key, attribute=attribute.name, type=hint, unknown=attribute.default)
    return found


FACTS = _declarations()  # By key.
VITALS = {
    key: Fact(label, limits=limits, key=key, attribute=key)
    for key, label, limits in (
        ("pulse", "Pulse", (0, 300)),
        ("rate", "Breaths", (0, 120)),
        ("systolic", "BP top", (0, 350)),
        ("diastolic", "BP bottom", (0, 250)),
        ("spo2", "SpO2", (0, 100)),
        ("gcs", "GCS", (3, 15)),
    )
}


def set_facts(victim: Facts, stored: Mapping[str, Any]) -> None:
    """Apply a `Described` event's values."""
    if stored.get("name", victim.name) != victim.name and victim.name:
        victim.name_from = ""  # Whoever gave the old name did not give this one.
    for key, value in stored.items():
        if not (fact := FACTS.get(key)):
            continue
        if value is None:
            setattr(victim, fact.attribute, fact.unknown)
        elif fact.accepts(value):
            setattr(victim, fact.attribute, tuple(map(str, value)) if isinstance(value, list) else value)


def vital_signs(vitals: Mapping[str, int]) -> str:
    """Such as "Pulse 120, BP 90/60"."""
    words = {key: f"{VITALS[key].label if key in VITALS else key} {value}" for key, value in vitals.items()}
    if "systolic" in vitals:
        words["systolic"] = f"BP {vitals['systolic']}/{vitals.get('diastolic', '?')}"
        words.pop("diastolic", None)
    return ", ".join(words.values())
