"""The page behind each method of `Navigator`, imported on first use to keep the launch quick."""

from collections.abc import Callable, Sequence
from pathlib import Path

from mci_tablet.errors import FileProblem, Problem
from mci_tablet.incident.alerts import Alert
from mci_tablet.incident.log.entry import Record
from mci_tablet.logbook import EntryNotSaved
from mci_tablet.protocol.terms import Color, Place, Vest
from mci_tablet.scanning.licenses import Holder
from mci_tablet.ui.shell.navigation import Navigator, VestPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.startup.vest_pages import make_vest_page
from mci_tablet.ui.widgets.panels import Panel, Screen


class Routes(Navigator):
    def __init__(self, session: Session) -> None:
        self._session = session

    def _push(self, page: Panel) -> None:
        self._session.window.push(page)

    def make_start_screen(self) -> Screen:
        from mci_tablet.ui.pages.start import StartScreen

        return StartScreen(self._session)

    def make_more_page(self) -> Panel:
        from mci_tablet.ui.pages.more.menu import MorePage

        return MorePage(self._session)

    def make_vest_page(self, vest: Vest, page: VestPage) -> Panel:
        return make_vest_page(self._session, vest, page)

    def open_agency_key(self) -> None:
        from mci_tablet.ui.pages.link.agency_key import AgencyKeyPage

        self._push(AgencyKeyPage(self._session))

    def open_alerts(self) -> None:
        from mci_tablet.ui.pages.common.alerts import AlertsPage

        self._push(AlertsPage(self._session))

    def open_area(self, name: str) -> None:
        from mci_tablet.ui.pages.triage.site import AreaPage

        self._push(AreaPage(self._session, name))

    def open_beds(self, hospital: str = "") -> None:
        from mci_tablet.ui.pages.medcomm.beds import BedsPage

        self._push(BedsPage(self._session, hospital))

    def open_blank_sheets(self) -> None:
        from mci_tablet.ui.pages.printing.pages import BlankSheetsPage

        self._push(BlankSheetsPage(self._session))

    def open_briefing(self, handed_over: Callable[[], object] = lambda: None) -> None:
        from mci_tablet.ui.pages.command.transfer import TransferPage

        self._push(TransferPage(self._session, handed_over))

    def open_closing(self) -> None:
        from mci_tablet.ui.pages.command.closing import ClosingPage

        self._push(ClosingPage(self._session))

    def open_color(self, color: Color, place: Place | None = None) -> None:
        from mci_tablet.ui.pages.command.one_color import OneColorPage

        self._push(OneColorPage(self._session, color, place))

    def open_dispute(self, victim: str) -> None:
        from mci_tablet.ui.pages.victim.disputes import DisputePage

        self._push(DisputePage(self._session, victim))

    def open_drills(self) -> None:
        from mci_tablet.ui.pages.drills.menu import DrillsPage

        self._push(DrillsPage(self._session))

    def open_emergency(self) -> None:
        from mci_tablet.ui.pages.command.safety import EmergencyPage

        self._push(EmergencyPage(self._session))

    def open_exports(self) -> None:
        from mci_tablet.ui.pages.more.export import ExportsPage

        self._push(ExportsPage(self._session))

    def open_find(self) -> None:
        from mci_tablet.ui.pages.finding.overview import FindPage

        self._push(FindPage(self._session))

    def open_from_paper(self) -> None:
        from mci_tablet.ui.pages.from_paper.page import open_from_paper

        open_from_paper(self._session)

    def open_level(self) -> None:
        from mci_tablet.ui.pages.command.response import LevelPage

        self._push(LevelPage(self._session))

    def open_link(self) -> None:
        from mci_tablet.ui.pages.link.page import LinkPage

        self._push(LinkPage(self._session))

    def open_map(self) -> None:
        from mci_tablet.ui.pages.plans.maps import MapPage

        self._push(MapPage(self._session))

    def open_not_saved(self) -> None:
        from mci_tablet.ui.pages.storage.not_saved import show_not_saved

        show_not_saved(self._session)

    def open_notifications(self) -> None:
        from mci_tablet.ui.pages.command.notify import NotifyPage

        self._push(NotifyPage(self._session))

    def open_overview(self) -> None:
        from mci_tablet.ui.pages.command.overview import OverviewPage

        self._push(OverviewPage(self._session))

    def open_packet(self) -> None:
        from mci_tablet.ui.pages.printing.pages import PacketPage

        self._push(PacketPage(self._session))

    def open_past_incidents(self) -> None:
        from mci_tablet.ui.pages.storage.past import PastIncidentsPage

        self._push(PastIncidentsPage(self._session))

    def open_plans(self) -> None:
        from mci_tablet.ui.pages.plans.library import PlansPage

        self._push(PlansPage(self._session))

    def open_positions(self) -> None:
        from mci_tablet.ui.pages.command.positions import PositionsPage

        self._push(PositionsPage(self._session))

    def open_roll_call(self) -> None:
        from mci_tablet.ui.pages.command.safety import RollCallPage

        self._push(RollCallPage(self._session))

    def open_settings(self) -> None:
        from mci_tablet.ui.pages.settings.overview import SettingsPage

        self._push(SettingsPage(self._session))

    def open_status(self) -> None:
        from mci_tablet.ui.pages.command.status import StatusPage

        self._push(StatusPage(self._session))

    def open_team(self, name: str) -> None:
        from mci_tablet.ui.pages.triage.teams import TeamPage

        self._push(TeamPage(self._session, name))

    def open_teams(self) -> None:
        from mci_tablet.ui.pages.triage.teams import TeamsPage

        self._push(TeamsPage(self._session))

    def open_trip(self, trip: str) -> None:
        from mci_tablet.ui.pages.transport.trip import TripPage

        self._push(TripPage(self._session, trip))

    def open_trip_briefly(self, trip: str) -> None:
        from mci_tablet.ui.pages.transport.trip import TripPage

        self._push(TripPage(self._session, trip, brief=True))

    def open_uncounted(self) -> None:
        from mci_tablet.ui.pages.triage.count import uncounted_notice

        self._push(uncounted_notice(self._session))

    def open_unit(self, name: str) -> None:
        from mci_tablet.ui.pages.staging.units import UnitPage

        self._push(UnitPage(self._session, name))

    def open_unit_in(self) -> None:
        from mci_tablet.ui.pages.staging.call_sign import CallSignPage

        self._push(CallSignPage(self._session))

    def open_victim(self, victim: str) -> None:
        from mci_tablet.ui.pages.victim.card import VictimCard

        self._push(VictimCard(self._session, victim))

    def open_zones(self) -> None:
        from mci_tablet.ui.pages.command.size_up import ZonesPage

        self._push(ZonesPage(self._session))

    def act_on(self, alert: Alert) -> None:
        from mci_tablet.ui.pages.common.alerts import act_on

        act_on(self._session, alert)

    def add_hospital(self) -> None:
        from mci_tablet.ui.pages.medcomm.hospital import add_hospital

        add_hospital(self._session)

    def join_incident(self, code: str) -> None:
        from mci_tablet.ui.pages.link.joining import join

        join(self._session, code)

    def key_totals(self) -> None:
        from mci_tablet.ui.pages.triage.totals import TotalsPage

        self._push(TotalsPage(self._session))

    def key_area_totals(self) -> None:
        from mci_tablet.ui.pages.triage.totals import key_area_totals

        key_area_totals(self._session)

    def look_into_file(self, problem: Problem, path: Path) -> None:
        from mci_tablet.ui.pages.storage.damaged import look_into

        look_into(self._session, problem, path)

    def offer_license(self, holder: Holder) -> None:
        from mci_tablet.ui.pages.victim.license import offer

        offer(self._session, holder)

    def open_tag(self, tag: str) -> None:
        from mci_tablet.ui.pages.victim.card import open_tag

        open_tag(self._session, tag)

    def replay_file(self, path: Path) -> None:
        from mci_tablet.ui.pages.drills.replay import replay_file

        replay_file(self._session, path)

    def send_unit(self, name: str = "") -> None:
        from mci_tablet.ui.pages.transport.load import LoadPage

        self._push(LoadPage(self._session, name, heard=True))

    def show_briefing(self) -> None:
        from mci_tablet.ui.pages.printing.pages import show_briefing

        show_briefing(self._session)

    def show_sheet(self, number: str) -> None:
        from mci_tablet.ui.pages.printing.pages import show_sheet

        show_sheet(self._session, number)

    def show_slip(self, trip: str) -> None:
        from mci_tablet.ui.pages.printing.pages import show_slip

        show_slip(self._session, trip)

    def hold_unsaved(self, failure: EntryNotSaved) -> None:
        from mci_tablet.ui.services.unsaved_queue import UnsavedQueue

        self._session.service(UnsavedQueue).hold(failure)

    def hold_new_incident(self, problem: FileProblem, records: Sequence[Record]) -> None:
        from mci_tablet.ui.services.unsaved_queue import UnsavedQueue

        self._session.service(UnsavedQueue).hold_new_incident(problem, records)

    def renew_damaged_file(self) -> None:
        from mci_tablet.ui.services.unsaved_queue import UnsavedQueue

        self._session.service(UnsavedQueue).renew_file()
