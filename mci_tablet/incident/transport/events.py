"""Events of trips: departures, arrivals, and calls passed on."""

from mci_tablet.incident.log.event import Event, StoredCount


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
    waived: tuple[str, ...] = ()  # What the override was for.
    diverted: bool = False


class Arrived(TripEvent, frozen=True, tag="arrived"):
    arrived: bool = True


class PassedOn(TripEvent, frozen=True, tag="passed-on"):
    """Medical Control has heard of the trip as it then stood."""

    done: bool = True
