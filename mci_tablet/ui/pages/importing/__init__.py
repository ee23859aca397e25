"""Importing a list of hospitals, units or people by touch."""

from mci_tablet.ui.pages.importing.flow import ListImport

__all__ = ["ListImport"]
