"""Actions for the handoff: a second barcode for a victim, and the note that rows were exported."""

from typing import Annotated

from msgspec import Meta

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import ActionContext, Correction, Events, Tag
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.corrections import Retag
from mci_tablet.incident.victims.reference import require_victim


class AddSecondTag(Correction, frozen=True, tag="second-tag"):
    """Another barcode that the victim wears, such as a state wristband. Either then finds them."""

    tag: Tag
    new: Tag

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim, wearer = require_victim(incident, self.tag), incident.victims.find(self.new)
        if wearer is victim:
            raise Refusal(f"{victim.label} has that barcode already.")
        if wearer or not victim.tag:  # Retag refuses a tag that is in use, and gives an untagged victim this one.
            return Retag(self.tag, self.new).events(incident, context)
        return [ev.Aliased(incident.victims.key_for(self.new), victim.key)]


class RecordHandoff(Correction, frozen=True, tag="handed-over"):
    """These rows were exported, so the next handoff can be of only the new and the changed."""

    rows: Annotated[dict[str, str], Meta(min_length=1)]

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.HandedOver(self.rows)
