"""Closing: who is unaccounted for, then what follows an incident."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.alerts import Alert
from mci_tablet.incident.command import ticks
from mci_tablet.incident.command.state import CLOSING_STEPS
from mci_tablet.incident.doubts.doubt import Doubt
from mci_tablet.incident.finding.people import Person
from mci_tablet.incident.site.area import Area
from mci_tablet.incident.staging.state import UnitStatus
from mci_tablet.incident.text import plural
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports.finding import lists_anyone
from mci_tablet.reports.loose_ends import lasting_alerts, loose_ends
from mci_tablet.ui.pages.common.alerts import alert_row
from mci_tablet.ui.pages.common.doubts import DoubtPage
from mci_tablet.ui.pages.common.fields import joined, tick_row
from mci_tablet.ui.pages.finding.person import PersonPage
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.shell.page import ListPage, Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, WIDE_GAP, Button, Row, Rows, caption, column, row

_LooseEnd = Row | str | Doubt | Victim | Area | Trip | Person | Alert
_Key = tuple[type, str]


def _key(end: _LooseEnd) -> _Key:
    match end:
        case Victim():  # First, since there may be thousands.
            return Victim, end.key
        case Row():
            return Row, end.title
        case Alert():
            return Alert, end.kind
        case Area():
            return Area, end.name
        case Trip():
            return Trip, end.id
        case str():
            return str, end
    return type(end), end.key


class ClosingPage(Page):
    """What is settled keeps its row, ticked, so that no other row moves under the finger."""

    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Close incident")
        self._listed: dict[_Key, _LooseEnd] = {}
        self._open = Rows("Still open", "Nothing.", height=KEY)
        self._steps = Rows("Afterwards", height=KEY)
        self._close = Button("", self._flip, tone="primary", size=GLOVE)
        packet = Button("Incident packet", self.session.pages.open_packet, size=GLOVE)
        lists = [column(caption(each.accessibleName()), each, gap=4) for each in (self._open, self._steps)]
        buttons = row(
            Button("Demobilize units", self.opens(DemobilizePage), size=GLOVE), packet, self._close, gap=WIDE_GAP
        )
        self.add(row(*lists, folds=True), buttons)

    def refresh(self) -> None:
        command, ends = self.incident.command, loose_ends(self.incident)
        alerts = lasting_alerts(self.incident)
        summary = joined(*ends.summary or ["Everyone is accounted for"], plural(len(alerts), "alert") if alerts else "")
        self.heading.set(f"Closed at {command.closed.time}" if command.closed else "Close incident", summary)
        tell = self.does(do.Notify(ticks.EXAMINER))
        examiner = [Row("Medical examiner told", "Tap once it is done", tell, tick=False)] if ends.dead else []
        every: list[_LooseEnd] = [
            *ends.crews,
            *ends.doubts,
            *ends.victims,
            *examiner,
            *ends.dead,
            *ends.areas,
            *ends.trips,
            *ends.asked_for,
            *alerts,
        ]
        still_open = {_key(end): end for end in every}
        self._listed |= still_open
        self._open.fill(
            list(self._listed), lambda key: self._row(still_open[key]) if key in still_open else self._settled_row(key)
        )
        steps = [
            tick_row(self.session, title, command.ticked(ticks.closing(s)), partial(do.TickClosing, s))
            for s, title in CLOSING_STEPS.items()
        ]
        find = Row("Missing and found", "and whom nobody has asked for", self.session.pages.open_find)
        self._steps.fill([find, *steps] if lists_anyone(self.incident) else steps)
        if command.closed:
            self._close.set("Reopen", "")
        else:
            self._close.set("Close it", "with these still open" if every else "it can be reopened")

    def _settled_row(self, key: _Key) -> Row:
        return Row(self._row(self._listed[key]).title, "Settled", tone="quiet", tick=True)

    def _row(self, end: _LooseEnd) -> Row:
        match end:
            case Row():
                return end
            case Alert():
                return alert_row(self.session, end)._replace(note="")
            case Victim():
                return victim_row(self.session, end, where=True)
            case Doubt():
                return Row("The count is in doubt", end.question, self.opens(DoubtPage, [end.key]), tone="warn")
            case Person():
                return Row(end.label, "Asked for, and not found", self.opens(PersonPage, end.key))
            case Area():
                return Row(end.name, "Not reported clear", partial(self.session.pages.open_area, end.name))
            case Trip():
                arrive = self.does(do.Arrive(trip=end.id))
                return Row(f"{end.unit} arrived", f"Tap once it is at {end.hospital}", arrive, tick=False)
        return Row(end, "No answer to roll call", self.session.pages.open_roll_call, tone="warn")

    def _flip(self) -> None:
        self.do(do.ReopenIncident() if self.incident.command.closed else do.CloseIncident())


class DemobilizePage(ListPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Demobilize units", "No unit is logged.", tile=280)

    def rows(self) -> list[Row]:
        rows = []
        for unit in self.incident.units:
            gone = unit.status is UnitStatus.DEMOBILIZED
            action = do.Strike(unit.since.id) if gone else do.Demobilize(unit.name)
            rows.append(
                Row(unit.name, f"Left {unit.since.time}" if gone else unit.status.label, self.does(action), tick=gone)
            )
        return rows
