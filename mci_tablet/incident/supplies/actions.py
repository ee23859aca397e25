"""Supply's actions: counting stock, and requests between vests."""

from typing import Literal

from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Count, Events, FreeText, Name, PositiveCount, tidy
from mci_tablet.incident.state import Incident
from mci_tablet.incident.supplies.state import Request

RequestStatus = Literal["asked", "sent", "delivered", "cancelled"]


class CountStock(Action, frozen=True, tag="stock"):
    """What is on hand, or with `added`, what has just come in."""

    item: Name
    count: Count
    added: bool = False

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.Stocked(tidy(self.item), self.count, self.added)


class MakeRequest(Action, frozen=True, tag="ask"):
    """Treatment asks Supply for an item, Transport asks Staging for a kind of unit, Supply asks for a trailer."""

    of: Literal["supplies", "units", "trailer"]
    item: Name
    count: PositiveCount = 1
    to: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.Asked(context.id, self.of, tidy(self.item), self.count, to=tidy(self.to))


class UpdateRequest(Action, frozen=True, tag="fill"):
    """Moves a request on: the one with that id, or else the oldest open one for that item."""

    status: RequestStatus = "delivered"
    item: Name | None = None
    request: str | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        for request in incident.supplies.requests():
            if self._is_about(request):
                return [replace(request.now, status=self.status)]
        raise Refusal(f"There is no open request for {self.item or 'that'}.")

    def _is_about(self, request: Request) -> bool:
        if self.request:
            return request.now.request == self.request
        same_item = ev.name_key(request.now.item) == ev.name_key(self.item or "")
        return same_item and request.is_open and request.now.status != self.status
