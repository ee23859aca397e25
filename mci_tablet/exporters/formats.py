"""The forms in which an incident can be exported."""

import json
from collections.abc import Callable
from typing import Literal

from mci_tablet.exporters.board import board
from mci_tablet.exporters.handoff import handoff_csv
from mci_tablet.exporters.roster import roster_csv
from mci_tablet.incident.privacy import without_names
from mci_tablet.incident.state import Incident
from mci_tablet.reports.handoff import handoff

Format = Literal["json", "csv", "xlsx", "handoff"]


def export(
    incident: Incident, format: Format, names: bool = True, progress: Callable[[int], None] = lambda rows: None
) -> bytes:
    if not names:
        incident = without_names(incident)
    if format == "json":
        return f"{json.dumps(board(incident), ensure_ascii=False, indent=2)}\n".encode()
    if format == "csv":
        return roster_csv(incident)
    if format == "handoff":
        return handoff_csv(handoff(incident))
    from mci_tablet.exporters.workbook import workbook  # Slow to import, and seldom needed.

    return workbook(incident, progress, names)
