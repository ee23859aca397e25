"""Practice, exercise cards and replay."""

from mci_tablet.ui.pages.drills.menu import DrillsPage
from mci_tablet.ui.pages.drills.replay import replay_file

__all__ = ["DrillsPage", "replay_file"]
