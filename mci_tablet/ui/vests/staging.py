"""The Staging vest's pages: units in and out, and Log 7A."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.events import name_key
from mci_tablet.incident.response import reserve_short
from mci_tablet.incident.units import LOADING, Status, Unit, Visit
from mci_tablet.ui.desk import Desk, ListPage, Page
from mci_tablet.ui.fields import joined, log_columns, minutes, place_field, seat_fields, text_field
from mci_tablet.ui.touch import (
    BUTTON,
    GLOVE,
    Button,
    Cell,
    Grid,
    Label,
    Menu,
    Row,
    Rows,
    TextPrompt,
    caption,
    choose,
    column,
    field,
    row,
)
from mci_tablet.ui.vests.command.timeline import entry_row
from mci_tablet.ui.vests.supply import request_row

_TASKS = ("Triage", "Treatment", "Litter bearers", "Extrication", "Decon", "Landing zone", "Rescue task force", "Rehab")


def _pick_kind(desk: Desk, name: str, action: type[do.DescribeUnit]) -> None:
    kinds = desk.incident.profile.kinds.items()
    rows = [Row(title, tap=partial(desk.do, action(name, kind))) for kind, title in kinds]
    desk.stage.push(Menu(desk.stage, f"What is {name}?", rows, tile=240))


class UnitsPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._reserve = Label(detail=" ", bold=True, tone="card", height=GLOVE)
        self._units = Rows("In Staging", 'Nobody is in Staging. Tap "Unit in" as each arrives.', tile=340)
        self._side = Rows("Asked for, and where", tile=370)
        top = row(Button("Unit in", self._unit_in, tone="primary", size=GLOVE, type=34), (self._reserve, 2))
        lists = [column(caption(each.accessibleName()), each, gap=4) for each in (self._units, self._side)]
        self.add(top, row((lists[0], 2), (lists[1], 1), folds=True))

    def refresh(self) -> None:
        desk, incident = self.desk, self.incident
        kinds = {kind: n for n, kind in enumerate(incident.profile.kinds)}
        staged = sorted(incident.units.staged(), key=lambda unit: (kinds.get(unit.type, len(kinds)), unit.type))
        next_up = {unit.type: unit for unit in reversed(staged)}
        self._units.fill(staged, lambda unit: self._row(unit, next_up[unit.type] is unit))
        short, reserve = reserve_short(incident), f"The reserve is {incident.profile.reserve.words}."
        title = f"Under the reserve: {short}" if short else "The reserve is met"
        self._reserve.set(title, f"{reserve} Tell Command." if short else reserve, "warn" if short else "card")
        asked = [request_row(desk, r) for r in incident.supplies.requests("units") if r.now.status == "asked"]
        places = [place_field(desk, place) for place in ("loading_area", "loading_route", "staging_area")]
        self._side.fill([*asked, *places, *seat_fields(desk, "staging")])

    def _row(self, unit: Unit, next_up: bool) -> Row:
        detail = joined(self.incident.profile.kind_title(unit.type), "next up" if next_up else "")
        tap = self.opens(UnitPage, unit.name)
        return Row(unit.name, detail, tap, minutes(self.desk, unit.since), "picked" if next_up else "")

    def _unit_in(self) -> None:
        incident, title = self.incident, self.incident.profile.kind_title
        away = [unit for unit in incident.units if unit.status is not Status.STAGED]
        rows = [Row(u.name, joined(title(u.type), u.status.label), self.does(do.Stage(u.name))) for u in away]
        listed = {name_key(each.unit): each for each in self.desk.home.settings.units}
        rows += [
            Row(
                each.unit, joined(title(each.type), each.agency), self.does(do.Stage(each.unit, each.type, each.agency))
            )
            for each in listed.values()
            if not incident.units.get(each.unit)
        ]

        def named(name: str) -> None:
            if incident.units.get(name):
                self.do(do.Stage(name))
            elif each := listed.get(name_key(name)):
                self.do(do.Stage(each.unit, each.type, each.agency))
            elif name:
                _pick_kind(self.desk, name, do.Stage)

        def type_it() -> None:
            menu.leave()
            names = [each.title for each in rows]
            self.push(TextPrompt(self.stage, "Which unit?", named, suggestions=names, capitals="words"))

        menu = Menu(self.stage, "Which unit?", rows, tile=240)
        menu.tools.append(Button("Other unit", type_it, "type it"))
        self.push(menu)
        if not rows:
            type_it()


class UnitPage(ListPage):
    def __init__(self, desk: Desk, name: str) -> None:
        super().__init__(desk, name, "This unit is no longer logged.", tile=370, height=BUTTON)
        self._name = name
        elsewhere = partial(choose, self.stage, f"Assign {name} to", _TASKS, self._assign, unknown="Not known")
        self.offer(
            ("Demobilize", partial(self._leave_with, do.Demobilize(name))),
            ("Assign elsewhere", elsewhere),
            ("To the loading area", partial(self._assign, LOADING)),
        )

    def rows(self) -> list[Row]:
        if not (unit := self.incident.units.get(self._name)):
            return []
        desk, change, kind = self.desk, partial(do.DescribeUnit, unit.name), self.incident.profile.kind_title(unit.type)
        self.heading.set(unit.name, joined(f"{unit.status.label} since {unit.since.time}".capitalize(), unit.task))
        return [
            field("Kind", kind, partial(_pick_kind, desk, unit.name, do.DescribeUnit)),
            text_field(desk, "Officer in charge", unit.officer, lambda name: change(officer=name), capitals="words"),
            text_field(desk, "Agency", unit.agency, lambda name: change(agency=name), capitals="words"),
            Row(
                "Fire assignment",
                "not part of the MCI plan",
                self.does(change(separate=not unit.separate)),
                tick=unit.separate,
            ),
            Row("Entries", "to strike out a wrong one", self._entries),
        ]

    def _entries(self) -> None:
        stamps = {fact.stamp.id: fact.stamp for fact in self.incident.units.ledger.of(name_key(self._name))}
        self.push(Menu(self.stage, self._name, [entry_row(self.desk, s) for s in reversed(stamps.values())], tile=0))

    def _assign(self, task: str) -> None:
        self._leave_with(do.Assign(self._name, task))

    def _leave_with(self, action: do.Action) -> None:
        if self.do(action):
            self.leave()


class LogPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._sheet = desk.incident.profile.sheets["7A"]
        self._grid = Grid("Log 7A", log_columns(self._sheet), 'No unit is logged. Tap "Unit in" under Units.')
        self.add(self._grid)

    def refresh(self) -> None:
        self._grid.fill(self.incident.units.visits[::-1], self._cells)

    def _cells(self, visit: Visit) -> list[Cell]:
        unit = visit.unit
        cells = {
            "unit": Cell(unit.name, bold=True),
            "agency": Cell(unit.agency),
            "officer": Cell(unit.officer),
            "type": Cell(self.incident.profile.kind_title(unit.type)),
            "arrived": Cell(visit.arrived.time),
            "assigned": Cell(visit.assigned.time if visit.assigned else "", visit.to),
        }
        tap = self.opens(UnitPage, unit.name)
        return [cells.get(column.key, Cell())._replace(tap=tap) for column in self._sheet.columns]
