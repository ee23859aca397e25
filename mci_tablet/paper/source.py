"""The data that a document is drawn from: a profile, the tablet's settings, and an incident if there is one."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import TYPE_CHECKING, NamedTuple

from mci_tablet.paper.document import Letterhead, Paper
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color, Vest
from mci_tablet.settings import Settings

if TYPE_CHECKING:
    from mci_tablet.incident.state import Incident


@dataclass(frozen=True)
class Source:
    """With no incident, sheets come out blank."""

    profile: Profile
    settings: Settings
    incident: "Incident | None" = None
    made: datetime = field(default_factory=lambda: datetime.now().astimezone())
    now: float | None = None  # The tablet's steady time, for waits. Without it, that of the last entry.

    def letterhead(self, title: str) -> Letterhead:
        settings = self.settings
        made = f"Made {self.made:%Y-%m-%d %H:%M}" + (f" on tablet {settings.tablet}" if settings.tablet else "")
        foot = f"MCI Tablet · {self.profile.title} profile · {made}"
        head = Letterhead(title, settings.paper, settings.agency, settings.logo, foot=foot)
        if not (incident := self.incident):
            return head
        return replace(
            head,
            title=f"{title}, {incident.name}",
            date=incident.calendar.dates,
            number=incident.command.text("number"),
            incident=" / ".join(filter(None, (incident.name, incident.command.text("location")))),
            drill=incident.drill,
        )

    @property
    def colors(self) -> list[Color]:
        if self.incident:
            return self.incident.colors
        return [*self.profile.living_colors, Color.BLACK]


class Printable(NamedTuple):
    """A sheet that can be asked for by its number."""

    title: str  # On its button.
    draw: Callable[[Paper, Source], None]
    vests: tuple[Vest, ...] = ()  # Whose Print page offers it.
