""" "No names": a copy of an incident without what could identify a victim, to print or export from.

It keeps only what is declared safe here. So the text of a new event or field is withheld until it is added to `SAFE`.
"""

from collections.abc import Mapping
from enum import Enum
from typing import Any, get_args

from msgspec import Struct
from msgspec.structs import asdict, replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.choices import EVERY_CHOICE
from mci_tablet.incident.command import ticks
from mci_tablet.incident.log.entry import Entry
from mci_tablet.incident.nested import texts_in
from mci_tablet.incident.staging.state import CARRIERS, LOADING
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.actions import OVERRIDE_REASONS
from mci_tablet.incident.victims.actions import RELEASE_REASONS
from mci_tablet.incident.victims.facts import FACTS, NAME_SOURCES, SEXES
from mci_tablet.protocol.terms import Need

WITHHELD = "withheld"

# Fields that are kept as they are, in an event of this kind or of one derived from it. They are tags; the names of the
# incident, units, agencies, hospitals, areas and teams; and the program's own keys and words.
SAFE: dict[type[Struct], tuple[str, ...]] = {
    ev.Opened: ("profile", "name", "location", "hazards"),
    ev.SizedUp: ("field",),
    ev.Ticked: ("item",),
    ev.RollCalled: ("units",),
    ev.United: ("incidents",),
    ev.Struck: ("entry",),
    ev.Unknown: ("kind",),
    ev.AreaEvent: ("area",),
    ev.RibbonUncounted: ("ribbon",),
    ev.Rechecked: ("ribbon",),
    ev.AreaMarked: ("status", "team"),
    ev.TeamFormed: ("name", "kind", "area"),
    ev.VictimEvent: ("victim",),
    ev.Ribboned: ("area",),
    ev.Claimed: ("record",),
    ev.Triaged: ("method", "reasons"),
    ev.Assessed: ("vitals",),
    ev.Decontaminated: ("degree",),
    ev.Aliased: ("into",),
    ev.Unsure: ("others",),
    ev.Reassigned: ("to", "others"),
    ev.AreaAnswered: ("doubt", "answer", "words"),
    ev.TwinAnswered: ("doubt", "words"),
    ev.VictimAnswered: ("doubt", "answer", "words"),
    ev.TagSpelled: ("key", "spelling"),
    ev.TripEvent: ("trip",),
    ev.Departed: ("unit", "hospital", "waived", "corrects"),
    ev.HospitalEvent: ("hospital",),
    ev.HospitalListed: ("has", "unknown", "unconfirmed"),
    ev.UnitEvent: ("unit",),
    ev.UnitDescribed: ("agency", "call_sign"),
    ev.Asked: ("request", "of", "status"),
    ev.PersonEvent: ("person",),
    ev.PersonListed: ("place",),
    ev.MatchAnswered: ("other",),
}
_SAFE_IN_AN_ENTRY = ("incident", "writer", "action", "tablet", "device", "vest")
_OF_A_PERSON = ("name", "looks", "asker", "phone")
_SAFE_SIZE_UP = ("name", "location", "number", "hazards")
_OWN_WORDS = (
    *EVERY_CHOICE,
    *RELEASE_REASONS,
    *OVERRIDE_REASONS,
    *CARRIERS,
    LOADING,
    *SEXES,
    *get_args(Need),
    *NAME_SOURCES,
)


def without_names(incident: Incident) -> Incident:
    redactor = _Redactor(incident)
    copy = Incident(map(redactor.entry, incident.entries.values()))
    # What is known of a ribbon decides whether a claim takes it, so these are blanked only once the count is made.
    identifying = [fact for fact in FACTS.values() if fact.identifies]
    for victim in copy.victims:
        for fact in identifying:
            setattr(victim, fact.attribute, fact.unknown)
    copy.entries = {
        id: replace(entry, events=tuple(map(_nameless, entry.events))) for id, entry in copy.entries.items()
    }
    return copy


def _nameless(event: ev.Event) -> ev.Event:
    """A name's stand-in would show in the timeline who shares a surname."""
    if isinstance(event, ev.Described) and event.details.get("name"):
        return replace(event, details=event.details | {"name": WITHHELD})
    return event


class _Redactor:
    """Replaces each text with a stand-in, unless the whole of it is a safe one from elsewhere in the incident.

    The same text always gets the same stand-in, so that an item or a position is still one thing in the copy.
    """

    def __init__(self, incident: Incident) -> None:
        safe = {*_OWN_WORDS, *incident.entries, *incident.profile.antidotes}
        safe.update(dose for doses in incident.profile.antidotes.values() for dose in doses)
        for entry in incident.entries.values():
            safe.add(entry.writer)
            for event in entry.events:
                safe.update(texts_in([getattr(event, name) for name in _safe_fields(event)]))
        self._safe = set(map(ev.name_key, safe))
        self._stand_ins: dict[str, str] = {}
        self._words: dict[str, int] = {}

    def entry(self, entry: Entry) -> Entry:
        others = {name: value for name, value in asdict(entry).items() if name not in (*_SAFE_IN_AN_ENTRY, "events")}
        changes = {name: self._value(value) for name, value in others.items()} | {"by": ""}
        return replace(entry, **changes, events=tuple(map(self._value, entry.events)))

    def _value(self, value: Any) -> Any:
        match value:
            case Enum():
                return value
            case str():
                return self._text(value)
            case bytes():
                return b""
            case list() | tuple():
                return type(value)(map(self._value, value))
            case dict():
                return {self._value(key): self._value(each) for key, each in value.items()}
            case ev.Described():
                return replace(self._struct(replace(value, details={})), details=self._facts(value.details))
            case ev.PersonListed() | ev.PersonChanged():  # Stand-ins would all be alike, and so be matched.
                return self._struct(replace(value, **{name: "" for name in _OF_A_PERSON if getattr(value, name)}))
            case Struct():
                return self._struct(value)
        return value

    def _struct(self, struct: Struct) -> Any:
        safe = _safe_fields(struct)
        return replace(struct, **{name: self._value(each) for name, each in asdict(struct).items() if name not in safe})

    def _facts(self, facts: Mapping[str, Any]) -> dict[str, Any]:
        return {key: self._fact(key, value) for key, value in facts.items()}

    def _fact(self, key: str, value: Any) -> Any:
        if not (value and key in FACTS and FACTS[key].identifies):
            return self._value(value)
        if key != "name":
            return WITHHELD
        # Word for word, so that two names under one tag still raise their doubt if they have no word in common.
        words = str(value).casefold().replace(",", " ").split()
        return " ".join(f"{WITHHELD}{self._words.setdefault(word, len(self._words))}" for word in words) or WITHHELD

    def _text(self, text: str) -> str:
        key = ev.name_key(text)
        if not key or key in self._safe:
            return text
        return self._stand_ins.setdefault(key, f"{WITHHELD} {len(self._stand_ins) + 1}")


def _safe_fields(struct: Struct) -> list[str]:
    fields = [name for kind in type(struct).__mro__ for name in SAFE.get(kind, ())]
    if isinstance(struct, ev.SizedUp) and struct.field in _SAFE_SIZE_UP:
        fields.append("value")
    if isinstance(struct, ev.Ticked) and ticks.names_no_victim(struct.item):
        fields.append("label")
    return fields
