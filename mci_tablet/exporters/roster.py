"""The roster as a CSV file."""

from collections.abc import Iterator

from mci_tablet.exporters.csv_file import csv_file
from mci_tablet.incident.state import Incident
from mci_tablet.reports.cells import SpreadsheetValue
from mci_tablet.reports.roster import HEADINGS, roster


def roster_values(incident: Incident) -> Iterator[list[SpreadsheetValue]]:
    return ([row[heading].for_spreadsheet for heading in HEADINGS] for _, row in roster(incident))


def roster_csv(incident: Incident) -> bytes:
    return csv_file(HEADINGS, roster_values(incident), for_excel=True)
