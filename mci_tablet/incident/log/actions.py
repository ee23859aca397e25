"""Undo, striking out any entry, uniting two incidents, and correcting a tablet's clock."""

from typing import Annotated, ClassVar

from msgspec import Meta

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import ActionContext, Correction, Events, Name
from mci_tablet.incident.log.entry_log import can_be_struck
from mci_tablet.incident.state import Incident


class Undo(Correction, frozen=True, tag="undo"):
    can_be_undone: ClassVar[bool] = False

    def events(self, incident: Incident, context: ActionContext) -> Events:
        if not context.undoable:
            raise Refusal("There is nothing to undo.")
        yield ev.Struck(context.undoable, undo=True)


class Strike(Correction, frozen=True, tag="strike"):
    """Takes back any entry, from any tablet or launch. Later entries stand."""

    entry: Name

    def events(self, incident: Incident, context: ActionContext) -> Events:
        if self.entry not in incident.entries or self.entry in incident.struck:
            raise Refusal("No such entry stands.")
        if not can_be_struck(incident.entries[self.entry]):
            raise Refusal("Opening or joining an incident cannot be taken back.")
        yield ev.Struck(self.entry)


class Unite(Correction, frozen=True, tag="unite"):
    can_be_undone: ClassVar[bool] = False

    incident: Name

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.United(tuple(sorted({*incident.ids, self.incident})))


class CorrectClock(Correction, frozen=True, tag="correct-clock"):
    """Says by how many seconds a writer's steady time is fast. Its entries are then shown and timed without that."""

    writer: Name
    ahead: Annotated[int, Meta(ge=-(2**31), le=2**31)]

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.ClockCorrected(self.writer, self.ahead)
