"""Events of people who are not in the tally, and officers' answers on who is whom."""

from enum import StrEnum

from msgspec import UNSET, UnsetType

from mci_tablet.incident.log.event import Event
from mci_tablet.protocol.terms import Color


class Listing(StrEnum):
    """Why a person who is no victim is in the record."""

    ASKED_FOR = "asked-for"
    WALK_IN = "walk-in"
    UNINJURED = "uninjured"


class PersonEvent(Event, frozen=True):
    person: str

    @property
    def subject(self) -> str:
        return self.person


class PersonListed(PersonEvent, frozen=True, tag="person-listed"):
    listing: Listing
    name: str = ""
    age: float | None = None
    sex: str = ""
    looks: str = ""
    asker: str = ""
    phone: str = ""
    place: str = ""  # A walk-in's hospital, or the area of someone uninjured.
    color: Color | None = None


class PersonChanged(PersonEvent, frozen=True, tag="person-changed"):
    """A field that is left out stays as it was, so two tablets can each change their own."""

    name: str | UnsetType = UNSET
    age: float | UnsetType | None = UNSET
    sex: str | UnsetType = UNSET
    looks: str | UnsetType = UNSET
    asker: str | UnsetType = UNSET
    phone: str | UnsetType = UNSET
    private: bool | UnsetType = UNSET
    elsewhere: str | UnsetType = UNSET
    removed: bool | UnsetType = UNSET


class MatchAnswered(PersonEvent, frozen=True, tag="match-answered"):
    """Whether this person is `other`, who is a victim, a walk-in or someone uninjured."""

    other: str
    same: bool
    replaces: tuple[str, ...] = ()  # The entries of the answers that the officer had before them.
