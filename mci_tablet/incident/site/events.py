"""Events of the site: its areas, their counts, and the teams that work them."""

from mci_tablet.incident.log.event import Event, StoredCount, VersionVector, name_key
from mci_tablet.protocol.terms import Color


class AreaEvent(Event, frozen=True):
    area: str

    @property
    def subject(self) -> str:
        return name_key(self.area)


class RibbonsCounted(AreaEvent, frozen=True, tag="ribbons-counted"):
    color: Color
    count: StoredCount
    number: int  # What the first new ribbon is called.
    total: bool = False
    moved: StoredCount = 0
    seen: VersionVector = {}


class RibbonUncounted(AreaEvent, frozen=True, tag="ribbon-uncounted"):
    ribbon: str


class AreaMarked(AreaEvent, frozen=True, tag="area-marked"):
    status: str  # "open", "searching" or "clear".
    team: str = ""


class UninjuredCounted(AreaEvent, frozen=True, tag="uninjured-counted"):
    count: int


class TeamFormed(Event, frozen=True, tag="team-formed"):
    name: str
    kind: str  # "triage", "litter", "rtf", "treatment" or "medical".
    members: str = ""
    area: str = ""
    active: bool = True

    @property
    def subject(self) -> str:
        return name_key(self.name)
