"""Units into and out of Staging."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident import choices
from mci_tablet.incident.command.response import reserve_short
from mci_tablet.incident.staging.state import LOADING, OUT, Unit
from mci_tablet.ui.pages.command.timeline import entry_row
from mci_tablet.ui.pages.common.fields import joined, minutes, place_field, position_fields, text_field
from mci_tablet.ui.pages.supply.requests import request_row
from mci_tablet.ui.shell.page import ListPage, Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    BUTTON,
    GLOVE,
    Button,
    Label,
    Menu,
    Row,
    Rows,
    caption,
    choose,
    column,
    field,
    row,
)


class UnitsPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._reserve = Label(detail=" ", bold=True, tone="card", height=GLOVE)
        self._units = Rows("In Staging", 'Nobody is in Staging. Tap "Unit in" as each arrives.', tile=340)
        self._side = Rows("Asked for, and where", tile=370)
        top = row(
            Button("Unit in", session.pages.open_unit_in, tone="primary", size=GLOVE, font_size=34), (self._reserve, 2)
        )
        lists = [column(caption(each.accessibleName()), each, gap=4) for each in (self._units, self._side)]
        self.add(top, row((lists[0], 2), (lists[1], 1), folds=True))

    def refresh(self) -> None:
        session, incident = self.session, self.incident
        kinds = {kind: n for n, kind in enumerate(incident.profile.kinds)}
        staged = sorted(incident.units.staged(), key=lambda unit: (kinds.get(unit.type, len(kinds)), unit.type))
        next_up = {unit.type: unit for unit in reversed(staged)}
        self._units.fill(staged, lambda unit: self._row(unit, next_up[unit.type] is unit))
        short, reserve = reserve_short(incident), f"The reserve is {incident.profile.reserve.words}."
        title = f"Under the reserve: {short}" if short else "The reserve is met"
        self._reserve.set(title, f"{reserve} Tell Command." if short else reserve, "warn" if short else "card")
        asked = [request_row(session, r) for r in incident.supplies.requests("units") if r.now.status == "asked"]
        places = [place_field(session, place) for place in ("loading_area", "loading_route", "staging_area")]
        self._side.fill([*asked, *places, *position_fields(session, "staging")])

    def _row(self, unit: Unit, next_up: bool) -> Row:
        detail = joined(self.incident.profile.kind_title(unit.type), "next up" if next_up else "")
        tap = self.opens(UnitPage, unit.name)
        return Row(unit.name, detail, tap, minutes(self.session, unit.since), "picked" if next_up else "")


class UnitPage(ListPage):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name, "This unit is no longer logged.", tile=370, height=BUTTON)
        unit = session.incident.units.get(name)
        self._key = unit.key if unit else ""  # Its name changes if another unit comes with the same call sign.
        self._name = name
        self.offer(
            ("Demobilize", lambda: self._leave_with(do.Demobilize(self._name))),
            ("Assign elsewhere", self._ask_task),
            ("To the loading area", partial(self._assign, LOADING)),
        )

    def rows(self) -> list[Row]:
        if not (unit := self.incident.units.by_key(self._key)):
            return []
        self._name = unit.name
        session, change = self.session, partial(do.DescribeUnit, unit.name)
        status = f"{unit.status.label} since {unit.since.time}".capitalize()
        self.heading.set(unit.name, status if unit.stood_down else joined(status, unit.task))
        out_of_service = do.Demobilize(unit.name, out_of_service=True)
        flip_separate = self.does(change(separate=not unit.separate))
        back = Row("Back in Staging", "free to be sent", partial(self._leave_with, do.StageUnit(unit.name)))
        return [
            *([back] if unit.status in OUT else []),
            field("Kind", self.incident.profile.kind_title(unit.type), self._ask_kind),
            text_field(session, "Officer in charge", unit.officer, lambda name: change(officer=name), capitals="words"),
            text_field(session, "Agency", unit.agency, lambda name: change(agency=name), capitals="words"),
            Row("Fire assignment", "not part of the MCI plan", flip_separate, tick=unit.separate),
            Row("Out of service", "until it is logged in again", partial(self._leave_with, out_of_service)),
            Row("Entries", "to strike out a wrong one", self._show_entries),
        ]

    def _ask_kind(self) -> None:
        kinds = self.incident.profile.kinds.items()
        rows = [Row(title, tap=self.does(do.DescribeUnit(self._name, kind))) for kind, title in kinds]
        self.push(Menu(self.touch_window, f"What is {self._name}?", rows, tile=240))

    def _ask_task(self) -> None:
        choose(self.touch_window, f"Assign {self._name} to", choices.TASKS, self._assign, unknown="Not known")

    def _show_entries(self) -> None:
        stamps = {logged.stamp.id: logged.stamp for logged in self.incident.units.ledger.of(self._key)}
        rows = [entry_row(self.session, stamp) for stamp in reversed(stamps.values())]
        self.push(Menu(self.touch_window, self._name, rows, tile=0))

    def _assign(self, task: str) -> None:
        self._leave_with(do.AssignUnit(self._name, task))

    def _leave_with(self, action: do.Action) -> None:
        if self.do(action):
            self.leave()
