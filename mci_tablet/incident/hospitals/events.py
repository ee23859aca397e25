"""Events of hospitals: listed, polled for beds, or reached by walk-ins."""

from mci_tablet.incident.log.event import Event, VersionVector, name_key
from mci_tablet.protocol.terms import Color


class HospitalEvent(Event, frozen=True):
    hospital: str

    @property
    def subject(self) -> str:
        return name_key(self.hospital)


class HospitalListed(HospitalEvent, frozen=True, tag="hospital-listed"):
    """A field that is None stays as it was."""

    minutes: int | None = None
    air_minutes: int | None = None
    has: tuple[str, ...] | None = None
    phone: str | None = None
    address: str | None = None
    directions: str | None = None
    listed: bool = True
    unknown: tuple[str, ...] | None = None  # The services that `has` does not answer for. It says no to the others.
    unconfirmed: tuple[str, ...] = ()
    trauma_level: str | None = None


class CapacityHeard(HospitalEvent, frozen=True, tag="capacity-heard"):
    can_take: dict[Color, int | None] = {}
    divert: bool | None = None
    source: str = ""
    # What was heard as "so many more". `can_take` then holds the totals as that tablet worked them out.
    more: dict[Color, int] = {}
    seen: VersionVector = {}  # With `more`, each other writer's last departure or diversion that the tablet knew of.


class WalkedIn(HospitalEvent, frozen=True, tag="walked-in"):
    color: Color
    count: int
