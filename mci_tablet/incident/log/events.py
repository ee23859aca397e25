"""Events about the log itself: an entry taken back, two incidents united, a clock corrected."""

from typing import Annotated

from msgspec import Meta

from mci_tablet.incident.log.event import Event


class United(Event, frozen=True, tag="united"):
    incidents: tuple[str, ...]


class Struck(Event, frozen=True, tag="struck"):
    """Takes an entry back: at once by Undo, or later as a correction."""

    entry: str
    undo: bool = False


class ClockCorrected(Event, frozen=True, tag="clock-corrected"):
    writer: str
    ahead: Annotated[int, Meta(ge=-(2**31), le=2**31)]  # Seconds.

    @property
    def subject(self) -> str:
        return self.writer


class TwinAnswered(Event, frozen=True, tag="twin-answered"):
    """Whether what two united incidents each called by one name is the same."""

    doubt: str
    same: bool
    words: str

    @property
    def subject(self) -> str:
        return self.doubt


class RulesUsed(Event, frozen=True, tag="rules-used"):
    """A tablet on the first release cannot read this, and so warns that it may count the incident differently."""

    version: int
