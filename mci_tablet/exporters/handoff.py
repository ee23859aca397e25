"""The handoff as a CSV file."""

from collections.abc import Iterable

from mci_tablet.exporters.csv_file import csv_file
from mci_tablet.reports.handoff import HEADINGS, HandoffRow


def handoff_csv(rows: Iterable[HandoffRow]) -> bytes:
    """Without the marks for Excel, which another program would take for part of a heading or a tag."""
    return csv_file(HEADINGS, (row.values for row in rows), for_excel=False)
