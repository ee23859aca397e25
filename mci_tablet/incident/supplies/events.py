"""Events of stock, and of requests between vests."""

from mci_tablet.incident.log.event import Event, name_key


class Stocked(Event, frozen=True, tag="stocked"):
    item: str
    count: int
    added: bool = False

    @property
    def subject(self) -> str:
        return name_key(self.item)


class Asked(Event, frozen=True, tag="asked"):
    """A request as it now stands."""

    request: str
    of: str  # "supplies", "units" or "trailer".
    item: str
    count: int
    status: str = "asked"  # Then "sent", "delivered" or "cancelled".
    to: str = ""

    @property
    def subject(self) -> str:
        return self.request
