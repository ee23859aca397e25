"""Events for the handoff: how a tag was spelled, and which rows have been exported."""

from mci_tablet.incident.log.event import Event


class TagSpelled(Event, frozen=True, tag="tag-spelled"):
    """Here a tag is the same in either case, and is shown in capitals. Another system may tell the two apart."""

    key: str
    spelling: str

    @property
    def subject(self) -> str:
        return self.key


class HandedOver(Event, frozen=True, tag="handed-over"):
    rows: dict[str, str]  # For each victim's or walk-in's key, a checksum of the row that was exported.
