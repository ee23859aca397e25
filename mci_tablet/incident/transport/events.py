"""Events of trips: departures, arrivals, and calls passed on."""

from mci_tablet.incident.log.event import Event, StoredCount
from mci_tablet.protocol.terms import Color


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
    minutes: StoredCount | None = None
    override: str = ""
    waived: tuple[str, ...] = ()  # The objections that the override was for.
    diverted: bool = False
    # The fields that a correction changes, so that it does not cancel a diversion that is entered late.
    # None, as the first release stored it, is all of them.
    corrects: tuple[str, ...] | None = None
    took_all_from: str = ""  # The trip whose passengers were all said to have changed to this one.


class Arrived(TripEvent, frozen=True, tag="arrived"):
    arrived: bool = True


class PassedOn(TripEvent, frozen=True, tag="passed-on"):
    """Medical Control has heard of the trip. The other fields hold what was said, with victims by their keys."""

    done: bool = True
    aboard: dict[str, Color] | None = None  # None in the first release's entries, which hold nothing more.
    unit: str = ""
    hospital: str = ""
    agent: str = ""
    contaminated: tuple[str, ...] = ()
    decontaminated: tuple[str, ...] = ()
    antidotes: dict[str, int] = {}  # The number of doses.
