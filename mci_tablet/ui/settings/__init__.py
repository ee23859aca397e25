"""Every setting, by touch. Each is saved as it is changed."""

from mci_tablet.ui.settings.overview import SettingsPage

__all__ = ["SettingsPage"]
