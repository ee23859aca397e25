"""Every setting, by touch. Each is saved as it is changed."""

from mci_tablet.ui.pages.settings.overview import SettingsPage

__all__ = ["SettingsPage"]
