"""Every tab's pages. They are named rather than imported, so that the launch loads only what it shows."""

import importlib
from collections.abc import Callable
from typing import Any

from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Panel

MORE = "more"
DUTIES, PRINT = "Duties", "Print"

# A vest's own pages. Duties and Print follow them.
PAGES: dict[Vest, dict[str, str]] = {
    Vest.COMMAND: {
        "Board": "command.board:BoardPage",
        "Size-up": "command.size_up:SizeUpPage",
        "Response": "command.response:ResponsePage",
        "Timeline": "command.timeline:TimelinePage",
    },
    Vest.MEDICAL: {
        "Worksheet": "medical.worksheet:WorksheetPage",
        "Groups": "medical.groups:GroupsPage",
        "Positions": "command.positions:PositionsPage",
    },
    Vest.TRIAGE: {
        "Assess": "triage.assess:AssessPage",
        "Count": "triage.count:CountPage",
        "Victims": "triage.victims:VictimsPage",
        "Site": "triage.site:SitePage",
    },
    Vest.TREATMENT: {
        "Areas": "treatment.areas:AreasPage",
        "Log 4A": "treatment.log:LogPage",
        "Set-up": "treatment.set_up:SetUpPage",
    },
    Vest.TRANSPORT: {
        "Load": "transport.load:LoadPage",
        "Log 5B": "transport.log:LogPage",
        "En route": "transport.log:EnRoutePage",
        "Set-up": "transport.set_up:SetUpPage",
    },
    Vest.MEDCOMM: {"Sheet 5C": "medcomm.sheet:SheetPage", "Calls": "medcomm.calls:CallsPage"},
    Vest.SUPPLY: {"Requests": "supply.requests:RequestsPage", "Stock": "supply.stock:StockPage"},
    Vest.STAGING: {"Units": "staging.units:UnitsPage", "Log 7A": "staging.log:LogPage"},
}

# The page that takes a scan made anywhere on its tab.
SCANNED_AT = {Vest.TREATMENT: "Areas", Vest.TRANSPORT: "Load"}


def lazy(route: str) -> Callable[..., Any]:
    """Stands for "module:name" under this package, and imports it when called."""

    def call(*args: Any) -> Any:
        module, name = route.split(":")
        return getattr(importlib.import_module(f"mci_tablet.ui.pages.{module}"), name)(*args)

    return call


def page_names(vest: Vest) -> list[str]:
    return [*PAGES[vest], DUTIES, PRINT]


def make_page(session: Session, vest: Vest, name: str) -> Panel:
    common = {DUTIES: "common.duties:DutiesPage", PRINT: "printing:PrintPage"}
    page: Panel = lazy(common[name])(session, vest) if name in common else lazy(PAGES[vest][name])(session)
    return page
