"""The pages for working with other tablets. Loaded only when one is opened, or the link was left on."""

from mci_tablet.ui.pages.link.agency_key import AgencyKeyPage
from mci_tablet.ui.pages.link.controller import resume
from mci_tablet.ui.pages.link.page import LinkPage

__all__ = ["AgencyKeyPage", "LinkPage", "resume"]
