"""Events of hospitals, units and trips."""

from mci_tablet.incident.events.base import Count, Event, name_key
from mci_tablet.protocol.terms import Color

# Hospitals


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


class CapacityHeard(HospitalEvent, frozen=True, tag="capacity-heard"):
    can_take: dict[Color, int | None] = {}
    divert: bool | None = None
    source: str = ""


class WalkedIn(HospitalEvent, frozen=True, tag="walked-in"):
    color: Color
    count: int


# Units


class UnitEvent(Event, frozen=True):
    unit: str

    @property
    def subject(self) -> str:
        return name_key(self.unit)


class UnitDescribed(UnitEvent, frozen=True, tag="unit-described"):
    """A field that is None stays as it was."""

    type: str | None = None
    agency: str | None = None
    officer: str | None = None
    separate: bool | None = None


class UnitStaged(UnitEvent, frozen=True, tag="unit-staged"):
    pass


class UnitAssigned(UnitEvent, frozen=True, tag="unit-assigned"):
    to: str = ""


class UnitDemobilized(UnitEvent, frozen=True, tag="unit-demobilized"):
    pass


# Trips


class TripEvent(Event, frozen=True):
    trip: str

    @property
    def subject(self) -> str:
        return self.trip


class Departed(TripEvent, frozen=True, tag="departed"):
    """A trip's first one is the departure. A later one corrects it, or diverts it."""

    unit: str
    hospital: str
    air: bool = False
    minutes: Count | None = None
    override: str = ""
    waived: tuple[str, ...] = ()  # What the override was for.
    diverted: bool = False


class Arrived(TripEvent, frozen=True, tag="arrived"):
    arrived: bool = True


class PassedOn(TripEvent, frozen=True, tag="passed-on"):
    """Medical Control has heard of the trip as it then stood."""

    done: bool = True
