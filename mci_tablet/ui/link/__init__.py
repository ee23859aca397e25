"""The pages for working with other tablets. Loaded only when one is opened, or the link was left on."""

from mci_tablet.ui.link.agency_key import AgencyKeyPage
from mci_tablet.ui.link.page import LinkPage
from mci_tablet.ui.link.radio import resume

__all__ = ["AgencyKeyPage", "LinkPage", "resume"]
