"""The ICS forms that an incident prints from its own record."""

from mci_tablet.paper.source import Listing

SHEETS: dict[str, Listing] = {}
