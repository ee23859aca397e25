"""The page behind each button on a vest's tab, imported on first use to keep the launch quick."""

from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets.panels import Panel


def make_vest_page(session: Session, vest: Vest, page: VestPage) -> Panel:
    match page:  # mypy reports a missing return if a page is left out.
        case VestPage.WORKSHEET | VestPage.MEDICAL_WORKSHEET:
            from mci_tablet.ui.pages.command.worksheet import WorksheetPage

            return WorksheetPage(session)
        case VestPage.SIZE_UP:
            from mci_tablet.ui.pages.command.size_up import SizeUpPage

            return SizeUpPage(session)
        case VestPage.RESPONSE:
            from mci_tablet.ui.pages.command.response import ResponsePage

            return ResponsePage(session)
        case VestPage.TIMELINE:
            from mci_tablet.ui.pages.command.timeline import TimelinePage

            return TimelinePage(session)
        case VestPage.GROUPS:
            from mci_tablet.ui.pages.medical.groups import GroupsPage

            return GroupsPage(session)
        case VestPage.POSITIONS:
            from mci_tablet.ui.pages.command.positions import PositionsPage

            return PositionsPage(session)
        case VestPage.ASSESS:
            from mci_tablet.ui.pages.triage.assess import AssessPage

            return AssessPage(session)
        case VestPage.COUNT:
            from mci_tablet.ui.pages.triage.count import CountPage

            return CountPage(session)
        case VestPage.VICTIMS:
            from mci_tablet.ui.pages.triage.victims import VictimsPage

            return VictimsPage(session)
        case VestPage.SITE:
            from mci_tablet.ui.pages.triage.site import SitePage

            return SitePage(session)
        case VestPage.AREAS:
            from mci_tablet.ui.pages.treatment.areas import AreasPage

            return AreasPage(session)
        case VestPage.LOG_4A:
            from mci_tablet.ui.pages.treatment.log import TreatmentLogPage

            return TreatmentLogPage(session)
        case VestPage.TREATMENT_SET_UP:
            from mci_tablet.ui.pages.treatment.set_up import TreatmentSetUpPage

            return TreatmentSetUpPage(session)
        case VestPage.LOAD:
            from mci_tablet.ui.pages.transport.load import LoadPage

            return LoadPage(session)
        case VestPage.LOG_5B:
            from mci_tablet.ui.pages.transport.log import TransportLogPage

            return TransportLogPage(session)
        case VestPage.EN_ROUTE:
            from mci_tablet.ui.pages.transport.log import EnRoutePage

            return EnRoutePage(session)
        case VestPage.TRANSPORT_SET_UP:
            from mci_tablet.ui.pages.transport.set_up import TransportSetUpPage

            return TransportSetUpPage(session)
        case VestPage.SHEET_5C:
            from mci_tablet.ui.pages.medcomm.sheet import SheetPage

            return SheetPage(session)
        case VestPage.CALLS:
            from mci_tablet.ui.pages.medcomm.calls import CallsPage

            return CallsPage(session)
        case VestPage.REQUESTS:
            from mci_tablet.ui.pages.supply.requests import RequestsPage

            return RequestsPage(session)
        case VestPage.STOCK:
            from mci_tablet.ui.pages.supply.stock import StockPage

            return StockPage(session)
        case VestPage.UNITS:
            from mci_tablet.ui.pages.staging.units import UnitsPage

            return UnitsPage(session)
        case VestPage.LOG_7A:
            from mci_tablet.ui.pages.staging.log import StagingLogPage

            return StagingLogPage(session)
        case VestPage.DUTIES:
            from mci_tablet.ui.pages.common.duties import DutiesPage

            return DutiesPage(session, vest)
        case VestPage.PRINT:
            from mci_tablet.ui.pages.printing.pages import PrintPage

            return PrintPage(session, vest)
