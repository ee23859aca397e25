"""The alerts in a list, and the place to act on each."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.alerts import Alert, AlertKind
from mci_tablet.incident.oddities import oddities
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.pages.common.doubts import DoubtPage
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import ListPage, Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Notice, Row, Tap


def act_on(session: Session, alert: Alert) -> None:
    """Open the page on which the alert can be dealt with."""
    _way_to(session, alert)()
    if isinstance(page := session.window.stack.top.showing, Page):
        page.opened_for(alert)


def visit(session: Session, page: VestPage) -> None:
    """Turn to a vest's page. From a tab with the worksheet it opens on top, so that Back returns there."""
    if page.vest and page.vest != session.logbook.vest and _on_worksheet_tab(session):
        panel = session.pages.make_vest_page(page.vest, page)
        panel.heading.set(f"{page.vest.label}: {page.title}")
        session.window.push(panel)
    else:
        session.go(page)


def _on_worksheet_tab(session: Session) -> bool:
    return session.logbook.vest in (Vest.COMMAND, Vest.MEDICAL)


def _way_to(session: Session, alert: Alert) -> Tap:
    pages = session.pages
    match alert.kind:  # mypy reports a missing return if a kind is left out.
        case AlertKind.EMERGENCY:
            return pages.open_emergency
        case AlertKind.ROLL_CALL:
            return pages.open_roll_call
        case AlertKind.CONFLICT:
            return partial(pages.open_dispute, alert.subject)
        case AlertKind.DOUBT:
            return lambda: session.window.push(DoubtPage(session))
        case AlertKind.RED_WAITING:
            return pages.send_unit if _on_worksheet_tab(session) else partial(session.go, VestPage.LOAD)
        case AlertKind.TOURNIQUET | AlertKind.REASSESS:
            return partial(pages.open_victim, alert.subject)
        case AlertKind.OVER_CAPACITY | AlertKind.HOSPITAL_SILENT:
            return partial(visit, session, VestPage.SHEET_5C)
        case AlertKind.LEVEL_LOW:
            return pages.open_level
        case AlertKind.ODD:
            return partial(_ask_about_oddity, session, alert.subject)
        case AlertKind.TRAUMA_ALERT | AlertKind.CALL_AGAIN:
            return partial(visit, session, VestPage.CALLS)
        case AlertKind.MATCH:
            return pages.open_find
        case AlertKind.UNITS_ASKED:
            return partial(visit, session, VestPage.UNITS)
        case AlertKind.SUPPLIES_ASKED:
            return partial(visit, session, VestPage.REQUESTS)
        case AlertKind.RESERVE_LOW:
            return partial(visit, session, VestPage.RESPONSE)
        case AlertKind.UNCOUNTED:
            return pages.open_uncounted
        case AlertKind.UNREPORTED:
            return pages.open_status
        case AlertKind.UNNOTIFIED:
            return pages.open_notifications
        case AlertKind.NEWER_RELEASE:
            return partial(visit, session, VestPage.TIMELINE)
        case AlertKind.BATTERY:
            return partial(session.turn_to, Vest(session.logbook.vest or Vest.COMMAND), VestPage.PRINT)
        case AlertKind.LINK:
            return pages.open_link


def _ask_about_oddity(session: Session, key: str) -> None:
    if not (odd := next((odd for odd in oddities(session.incident) if odd.key == key), None)):
        return
    correct = partial(session.pages.open_trip, odd.trip) if odd.trip else partial(session.pages.open_victim, odd.victim)
    accept = partial(session.do, do.Acknowledge(odd.key))
    if odd.done:
        notice = Notice(session.window, "On its way", [odd.text], ("Open the trip", correct), (odd.done, accept))
    else:
        answers = ("Correct it", correct), ("It is right", accept)
        notice = Notice(session.window, "Is this right?", [f"{odd.text}."], *answers)
    session.window.push(notice)


def alert_row(session: Session, alert: Alert) -> Row:
    return Row(alert.text, alert.detail, partial(act_on, session, alert), "Open", "warn")


class AlertsPage(ListPage):
    """This tablet's alerts, then those of vests that other tablets are wearing."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Alerts", "Nothing needs attention.")

    def rows(self) -> list[Row]:
        ours, theirs = [], []
        for alert in self.session.alerts():
            row = alert_row(self.session, alert)._replace(tap=partial(self._act, alert))
            if self.session.is_for_this_tablet(alert):
                ours.append(row)
            else:
                theirs.append(row._replace(tone="", detail=joined(f"For {alert.vests[0].label}", alert.detail)))
        return ours + theirs

    def _act(self, alert: Alert) -> None:
        self.leave()
        act_on(self.session, alert)
