"""The alerts in a list, and the place to act on each."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.alerts import Alert, oddities
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.shell.page import ListPage
from mci_tablet.ui.shell.routes import lazy
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Notice, Row, Tap

_PAGES = {
    "red-waiting": (Vest.TRANSPORT, "Load"),
    "over-capacity": (Vest.MEDCOMM, "Sheet 5C"),
    "hospital-silent": (Vest.MEDCOMM, "Sheet 5C"),
    "trauma-alert": (Vest.MEDCOMM, "Calls"),
    "units-asked": (Vest.STAGING, "Units"),
    "supplies-asked": (Vest.SUPPLY, "Requests"),
    "reserve-low": (Vest.COMMAND, "Response"),
    "newer-release": (Vest.COMMAND, "Timeline"),
}
_PANELS = {
    "link": "link:LinkPage",
    "emergency": "command.safety:EmergencyPage",
    "roll-call": "command.safety:RollCallPage",
    "level-low": "command.response:LevelPage",
    "unreported": "command.board:StatusPage",
    "uncounted": "triage.count:uncounted_notice",
}
_ABOUT_A_VICTIM = {
    "conflict": "victim.disputes:DisputePage",
    "tourniquet": "victim.card:VictimCard",
    "reassess": "victim.card:VictimCard",
}


def act_on(session: Session, alert: Alert) -> None:
    if alert.kind in _PAGES:
        session.go(*_PAGES[alert.kind])
    elif alert.kind in _PANELS:
        session.window.push(lazy(_PANELS[alert.kind])(session))
    elif alert.kind in _ABOUT_A_VICTIM:
        session.window.push(lazy(_ABOUT_A_VICTIM[alert.kind])(session, alert.subject))
    elif odd := next((odd for odd in oddities(session.incident) if odd.key == alert.subject), None):
        route = "transport.trip:TripPage" if odd.trip else "victim.card:VictimCard"
        actions: list[tuple[str, Tap]] = [
            ("Correct it", lambda: session.window.push(lazy(route)(session, odd.trip or odd.victim))),
            ("It is right", partial(session.do, do.Acknowledge(odd.key))),
        ]
        session.window.push(Notice(session.window, "Is this right?", [f"{odd.text}."], *actions))


def alert_row(session: Session, alert: Alert) -> Row:
    return Row(alert.text, alert.detail, partial(act_on, session, alert), "Open", "warn")


class AlertsPage(ListPage):
    """This vest's alerts, then those of the others."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Alerts", "Nothing needs attention.")

    def rows(self) -> list[Row]:
        vest, ours, theirs = self.session.logbook.vest, [], []
        for alert in self.session.alerts():
            row = alert_row(self.session, alert)._replace(tap=partial(self._act, alert))
            if vest in (*alert.vests, Vest.COMMAND, ""):
                ours.append(row)
            else:
                theirs.append(row._replace(tone="", detail=joined(f"For {alert.vests[0].label}", alert.detail)))
        return ours + theirs

    def _act(self, alert: Alert) -> None:
        self.leave()
        act_on(self.session, alert)
