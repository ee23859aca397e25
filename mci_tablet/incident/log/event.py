"""The base class of events, and the key by which names are matched."""

from typing import Annotated, TypeVar

from msgspec import Meta, Struct

# What a tablet had seen: for each writer, the number of the last entry that it held.
# The first release counted only the entries that held a claim.
VersionVector = dict[str, int]
StoredCount = Annotated[int, Meta(ge=0, le=100_000)]


def name_key(name: str) -> str:
    """Units, hospitals and areas match whatever the case or spacing."""
    return "".join(name.casefold().split())


class Event(Struct, frozen=True, tag_field="is", omit_defaults=True):
    @property
    def subject(self) -> str:
        return ""


E = TypeVar("E", bound=Event)


class Unknown(Event, frozen=True, tag="unknown"):
    """Stands in memory for an event from a newer release. The file keeps the original."""

    kind: str


def stored_kinds(base: type[Event] = Event) -> list[type[Event]]:
    """The kinds that a file may hold: those that nothing else is derived from."""
    kinds = [kind for child in base.__subclasses__() for kind in stored_kinds(child)]
    return kinds or ([] if base is Unknown else [base])
