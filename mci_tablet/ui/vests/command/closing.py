"""Closing: who is unaccounted for, then what follows an incident."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.closing import loose_ends
from mci_tablet.incident.command import CLOSING_STEPS
from mci_tablet.incident.site import Area
from mci_tablet.incident.trips import Trip
from mci_tablet.incident.units import Status
from mci_tablet.incident.victim import Victim
from mci_tablet.ui.desk import Desk, ListPage, Page
from mci_tablet.ui.fields import tick_row
from mci_tablet.ui.routes import lazy
from mci_tablet.ui.touch import GLOVE, KEY, WIDE_GAP, Button, Row, Rows, caption, column, row
from mci_tablet.ui.victim.rows import victim_row


class ClosingPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Close incident")
        self._open = Rows("Unaccounted for", "Everyone is accounted for.", height=KEY)
        self._steps = Rows("Afterwards", height=KEY)
        self._close = Button("", self._flip, tone="primary", size=GLOVE)
        packet = Button("Incident packet", self.opens(lazy("printing:PacketPage")), size=GLOVE)
        lists = [column(caption(each.accessibleName()), each, gap=4) for each in (self._open, self._steps)]
        buttons = row(
            Button("Demobilize units", self.opens(DemobilizePage), size=GLOVE), packet, self._close, gap=WIDE_GAP
        )
        self.add(row(*lists, folds=True), buttons)

    def refresh(self) -> None:
        command, ends = self.incident.command, loose_ends(self.incident)
        self.heading.set(f"Closed at {command.closed.time}" if command.closed else "Close incident")
        every: list[str | Victim | Area | Trip] = [*ends.crews, *ends.victims, *ends.areas, *ends.trips]
        self._open.fill(every, self._row)
        self._steps.fill(
            [
                tick_row(self.desk, title, command.ticked(f"closing/{s}"), partial(do.TickClosing, s))
                for s, title in CLOSING_STEPS.items()
            ]
        )
        left = f"with {ends.number} unaccounted for" if ends.number else "it can be reopened"
        self._close.set(*(("Reopen", "") if command.closed else ("Close it", left)))

    def _row(self, end: str | Victim | Area | Trip) -> Row:
        match end:
            case Victim():
                return victim_row(self.desk, end, where=True)
            case Area():
                return Row(end.name, "Not reported clear", self.opens(lazy("vests.triage.site:AreaPage"), end.name))
            case Trip():
                trip = self.opens(lazy("vests.transport.trip:TripPage"), end.id)
                return Row(end.unit, f"Not reported at {end.hospital}", trip)
        return Row(end, "No answer to roll call", self.opens(lazy("vests.command.safety:RollCallPage")), tone="warn")

    def _flip(self) -> None:
        self.do(do.Reopen() if self.incident.command.closed else do.Close())


class DemobilizePage(ListPage):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Demobilize units", "No unit is logged.", tile=280)

    def rows(self) -> list[Row]:
        rows = []
        for unit in self.incident.units:
            gone = unit.status is Status.DEMOBILIZED
            action = do.Strike(unit.since.id) if gone else do.Demobilize(unit.name)
            rows.append(
                Row(unit.name, f"Left {unit.since.time}" if gone else unit.status.label, self.does(action), tick=gone)
            )
        return rows
