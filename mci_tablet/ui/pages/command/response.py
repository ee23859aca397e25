"""The level, its response plan, and whom to notify."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import response
from mci_tablet.incident.text import plural
from mci_tablet.reports import radio
from mci_tablet.ui.pages.command.notify import notification_row
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import ListPage, Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    CENTER,
    GLOVE,
    WIDE_GAP,
    Button,
    Cell,
    Column,
    Grid,
    Menu,
    Notice,
    NumberPrompt,
    Row,
    Rows,
    caption,
    column,
    row,
)

_COLUMNS = [Column("Units", 2.2), *(Column(title, 1, CENTER) for title in ("Due", "Requested", "Arrived"))]


class ResponsePage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._plan = Grid("Response plan", _COLUMNS, "Set a level to see what is due.")
        self._notices = Rows("Whom to notify", height=84)
        self._level = Button("Change level", self.opens(LevelPage), size=GLOVE)
        self._ask = Button("Request the rest", self._read_request, tone="primary", size=GLOVE)
        other = Button("Request more", self._request_other, "any kind of unit", size=GLOVE)
        lists = row((self._plan, 3), (column(caption("Notify"), self._notices, gap=4), 2), folds=True)
        self.add(lists, row(self._level, other, self._ask, gap=WIDE_GAP))

    def refresh(self) -> None:
        lines = response.plan(self.incident)
        self._plan.fill(lines, self._cells)
        self._notices.fill(response.notices(self.incident), partial(notification_row, self.session))
        self._level.set(hint=f"now {response.level_name(self.incident).lower()}")
        lacking = sum(line.to_ask for line in lines)
        nothing = "all are asked for" if self.incident.command.level else "set a level first"
        self._ask.set(hint=f"{lacking} not yet asked for" if lacking else nothing)

    def _cells(self, line: response.PlanLine) -> list[Cell]:
        tap, number = partial(self._set_requested, line.kind), partial(Cell, font_size=28, bold=True)
        requested = number(str(line.requested), tap=tap, tone="warn" if line.to_ask else "card")
        return [Cell(line.title, tap=tap, bold=True), number(str(line.due)), requested, number(str(line.arrived))]

    def _set_requested(self, kind: str) -> None:
        title = f"{self.incident.profile.kind_title(kind)}: how many requested in all?"
        now = self.incident.command.requested(kind)
        self.push(NumberPrompt(self.touch_window, title, lambda n: self.do(do.RequestUnits(kind, n)), now, unknown=""))

    def _request_other(self) -> None:
        rows = [
            Row(title, tap=partial(self._set_requested, kind)) for kind, title in self.incident.profile.kinds.items()
        ]
        self.push(Menu(self.touch_window, "Which kind?", rows, tile=280))

    def _read_request(self) -> None:
        incident, profile = self.incident, self.incident.profile
        if not incident.command.level:
            self.push(LevelPage(self.session))
            return
        request, teams = radio.unit_request(incident), response.teams_spelled_out(profile, incident.command.level)
        lines = [*request] or ["Every unit of the plan is requested, or has arrived."]
        if teams:
            lines += ["", "The whole plan comes as:", *teams]
        actions = [("Requested", self.does(do.RequestUnits()))] if request else []
        self.push(Notice(self.touch_window, f"Ask {profile.dispatch}", lines, *actions))


class LevelPage(ListPage):
    """Each level with what more it would take. The program suggests; only Command changes it."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Change level", tile=500, height=GLOVE)

    def rows(self) -> list[Row]:
        incident, now, rows = self.incident, self.incident.command.level, []
        fits = incident.profile.level_for(len(incident.victims))
        self.heading.set("Change level", f"{plural(len(incident.victims), 'victim')} counted")
        for number, level in incident.profile.levels.items():
            lines = [line for line in response.plan(incident, number) if line.to_ask]
            more = f", and {plural(len(lines) - 3, 'more kind')}" if len(lines) > 3 else ""
            detail = f"Ask for {radio.units_to_ask(lines[:3])}{more}" if lines else "Nothing more to ask for"
            note, tone = "", ""
            if number == now:
                note, tone = "now", "picked"
            elif number == fits:
                note, tone = "fits", "warn"
            rows.append(Row(f"Level {level.label}: {level.span}", detail, partial(self._set, number), note, tone))
        return [
            *rows,
            Row("No level", "Everything still works", partial(self._set, None), tone="" if now else "picked"),
        ]

    def _set(self, level: int | None) -> None:
        if level == self.incident.command.level or self.do(do.SetLevel(level)):
            self.leave()
            if radio.unit_request(self.incident):
                self.session.go(VestPage.RESPONSE)
