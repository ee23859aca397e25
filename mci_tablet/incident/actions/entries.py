"""Actions on the record itself: taking entries back, uniting incidents, correcting a clock."""

from typing import Annotated, ClassVar

from msgspec import Meta

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.actions.base import Action, Events, Name, Pen
from mci_tablet.incident.actions.records import Correction
from mci_tablet.incident.alerts import oddities
from mci_tablet.incident.state import Incident, can_be_struck


class Undo(Correction, frozen=True, tag="undo"):
    can_be_undone: ClassVar[bool] = False

    def events(self, incident: Incident, pen: Pen) -> Events:
        if not pen.undoable:
            raise Refusal("There is nothing to undo.")
        yield ev.Struck(pen.undoable, undo=True)


class Strike(Correction, frozen=True, tag="strike"):
    """Takes back any entry, from any tablet or launch. Later entries stand."""

    entry: Name

    def events(self, incident: Incident, pen: Pen) -> Events:
        if self.entry not in incident.entries or self.entry in incident.struck:
            raise Refusal("No such entry stands.")
        if not can_be_struck(incident.entries[self.entry]):
            raise Refusal("Opening or joining an incident cannot be taken back.")
        yield ev.Struck(self.entry)


class Acknowledge(Correction, frozen=True, tag="acknowledge"):
    """Something odd was looked at, and is right as recorded. With no key: all of them."""

    key: str | None = None

    def events(self, incident: Incident, pen: Pen) -> Events:
        if odd := [each for each in oddities(incident) if self.key in (None, each.key)]:
            return [ev.Ticked(f"seen/{each.key}", f"Checked: {each.text}") for each in odd]
        raise Refusal("There is nothing odd to acknowledge.")


class Unite(Correction, frozen=True, tag="unite"):
    can_be_undone: ClassVar[bool] = False

    incident: Name

    def events(self, incident: Incident, pen: Pen) -> Events:
        yield ev.United(tuple(sorted({*incident.ids, self.incident})))


class CorrectClock(Correction, frozen=True, tag="correct-clock"):
    """Says by how many seconds a writer's steady time is fast. Its entries are then shown and timed without that."""

    writer: Name
    ahead: Annotated[int, Meta(ge=-(2**31), le=2**31)]

    def events(self, incident: Incident, pen: Pen) -> Events:
        yield ev.ClockCorrected(self.writer, self.ahead)


def verbs(base: type[Action] = Action) -> dict[str, type[Action]]:
    """Every action by its name in a script. Those that only serve as bases keep their class's name as a tag."""
    found = {kind.verb(): kind for kind in base.__subclasses__() if kind.verb().islower()}
    for kind in base.__subclasses__():
        found |= verbs(kind)
    return found
