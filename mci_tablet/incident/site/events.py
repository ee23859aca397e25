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
    among_others: bool = False  # Other areas had been counted too, so a re-triage made elsewhere may be theirs.


class SceneCounted(Event, frozen=True, tag="scene-counted"):
    """Totals for the whole scene: everyone, wherever they are now."""

    totals: dict[Color, StoredCount]
    number: int  # What the first new ribbon is called.
    seen: VersionVector = {}


class Rechecked(AreaEvent, frozen=True, tag="rechecked"):
    """Someone in a count has changed color. This keeps the area's own account, and never moves the tally."""

    was: Color
    color: Color
    seen: VersionVector = {}
    elsewhere: bool = False  # Whose count they are in is not known. `area` is only where the tablet was, if any.
    ribbon: str = ""  # The very ribbon, if it was picked. `was` is then its first color, and not its last.


class AreaAnswered(AreaEvent, frozen=True, tag="area-answered"):
    """An officer's answer to a doubt about an area's count, or with no area about the whole scene's."""

    doubt: str
    answer: str
    words: str  # The question and the answer, as the officer saw them.
    borrowed: dict[Color, StoredCount] = {}  # The ribbons with no area that are in this area's totals.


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
