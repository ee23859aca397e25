"""What a document is drawn from."""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING, NamedTuple

from mci_tablet.paper.document import Letterhead, Paper
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Vest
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

    def letterhead(self, title: str) -> Letterhead:
        settings = self.settings
        made = f"Made {self.made:%Y-%m-%d %H:%M}" + (f" on tablet {settings.tablet}" if settings.tablet else "")
        foot = f"MCI Tablet · {self.profile.title} profile · {made}"
        return Letterhead(title, settings.paper, settings.agency, settings.logo, foot=foot)


class Listing(NamedTuple):
    """A sheet that can be asked for by its number."""

    title: str  # On its button.
    draw: Callable[[Paper, Source], None]
    vests: tuple[Vest, ...] = ()  # Whose Print page offers it.
