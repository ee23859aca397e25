"""The alerts in a list, and the place to act on each."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.alerts import Alert, oddities
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.desk import Desk, ListPage
from mci_tablet.ui.fields import joined
from mci_tablet.ui.routes import lazy
from mci_tablet.ui.touch import Notice, Row, Tap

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
    "emergency": "vests.command.safety:EmergencyPage",
    "roll-call": "vests.command.safety:RollCallPage",
    "level-low": "vests.command.response:LevelPage",
    "unreported": "vests.command.board:StatusPage",
    "uncounted": "vests.triage.count:uncounted_notice",
}
_ABOUT_A_VICTIM = {
    "conflict": "victim.disputes:DisputePage",
    "tourniquet": "victim.card:VictimCard",
    "reassess": "victim.card:VictimCard",
}


def act_on(desk: Desk, alert: Alert) -> None:
    if alert.kind in _PAGES:
        desk.go(*_PAGES[alert.kind])
    elif alert.kind in _PANELS:
        desk.stage.push(lazy(_PANELS[alert.kind])(desk))
    elif alert.kind in _ABOUT_A_VICTIM:
        desk.stage.push(lazy(_ABOUT_A_VICTIM[alert.kind])(desk, alert.subject))
    elif odd := next((odd for odd in oddities(desk.incident) if odd.key == alert.subject), None):
        route = "vests.transport.trip:TripPage" if odd.trip else "victim.card:VictimCard"
        actions: list[tuple[str, Tap]] = [
            ("Correct it", lambda: desk.stage.push(lazy(route)(desk, odd.trip or odd.victim))),
            ("It is right", partial(desk.do, do.Acknowledge(odd.key))),
        ]
        desk.stage.push(Notice(desk.stage, "Is this right?", [f"{odd.text}."], *actions))


def alert_row(desk: Desk, alert: Alert) -> Row:
    return Row(alert.text, alert.detail, partial(act_on, desk, alert), "Open", "warn")


class AlertsPage(ListPage):
    """This vest's alerts, then those of the others."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Alerts", "Nothing needs attention.")

    def rows(self) -> list[Row]:
        vest, ours, theirs = self.desk.logbook.vest, [], []
        for alert in self.desk.alerts():
            row = alert_row(self.desk, alert)._replace(tap=partial(self._act, alert))
            if vest in (*alert.vests, Vest.COMMAND, ""):
                ours.append(row)
            else:
                theirs.append(row._replace(tone="", detail=joined(f"For {alert.vests[0].label}", alert.detail)))
        return ours + theirs

    def _act(self, alert: Alert) -> None:
        self.leave()
        act_on(self.desk, alert)
