"""Every tab's pages. They are named rather than imported, so that the launch loads only what it shows."""

import importlib
from collections.abc import Callable
from typing import Any

from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.desk import Desk
from mci_tablet.ui.touch import Panel

MORE = "more"
DUTIES, PRINT = "Duties", "Print"

# A vest's own pages. Duties and Print follow them.
PAGES: dict[Vest, dict[str, str]] = {
    Vest.COMMAND: {
        "Board": "vests.command.board:BoardPage",
        "Size-up": "vests.command.size_up:SizeUpPage",
        "Response": "vests.command.response:ResponsePage",
        "Timeline": "vests.command.timeline:TimelinePage",
    },
    Vest.MEDICAL: {
        "Worksheet": "vests.medical:WorksheetPage",
        "Groups": "vests.medical:GroupsPage",
        "Positions": "vests.command.positions:PositionsPage",
    },
    Vest.TRIAGE: {
        "Assess": "vests.triage.assess:AssessPage",
        "Count": "vests.triage.count:CountPage",
        "Victims": "vests.triage.victims:VictimsPage",
        "Site": "vests.triage.site:SitePage",
    },
    Vest.TREATMENT: {
        "Areas": "vests.treatment.areas:AreasPage",
        "Log 4A": "vests.treatment.log:LogPage",
        "Set-up": "vests.treatment.set_up:SetUpPage",
    },
    Vest.TRANSPORT: {
        "Load": "vests.transport.load:LoadPage",
        "Log 5B": "vests.transport.log:LogPage",
        "En route": "vests.transport.log:EnRoutePage",
        "Set-up": "vests.transport.set_up:SetUpPage",
    },
    Vest.MEDCOMM: {"Sheet 5C": "vests.medcomm.sheet:SheetPage", "Calls": "vests.medcomm.calls:CallsPage"},
    Vest.SUPPLY: {"Requests": "vests.supply:RequestsPage", "Stock": "vests.supply:StockPage"},
    Vest.STAGING: {"Units": "vests.staging:UnitsPage", "Log 7A": "vests.staging:LogPage"},
}

# The page that takes a scan made anywhere on its tab.
SCANNED_AT = {Vest.TREATMENT: "Areas", Vest.TRANSPORT: "Load"}


def lazy(route: str) -> Callable[..., Any]:
    """Stands for "module:name" under this package, and imports it when called."""

    def call(*args: Any) -> Any:
        module, name = route.split(":")
        return getattr(importlib.import_module(f"{__package__}.{module}"), name)(*args)

    return call


def page_names(vest: Vest) -> list[str]:
    return [*PAGES[vest], DUTIES, PRINT]


def make_page(desk: Desk, vest: Vest, name: str) -> Panel:
    common = {DUTIES: "checklist:DutiesPage", PRINT: "printing:PrintPage"}
    page: Panel = lazy(common[name])(desk, vest) if name in common else lazy(PAGES[vest][name])(desk)
    return page
