"""The More tab: all that belongs to no vest."""

from datetime import timedelta

from mci_tablet.errors import Problem
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.routes import lazy
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, WIDE_GAP, Button, NumberPrompt, Row, Rows, row

_ELSEWHERE = (
    ("Export", "roster and logs for a spreadsheet", "more.export:ExportsPage"),
    ("Other tablets", "link, join code, USB copy", "link:LinkPage"),
    ("Map", "pins, with or without a picture", "plans:MapPage"),
    ("Past incidents", "open, archive, delete", "storage:PastIncidentsPage"),
    ("Planned events", "action plans", "plans:PlansPage"),
    ("Drills", "practice, cards, replay", "drills:DrillsPage"),
    ("Blank sheets", "the paper kit, spare tags", "printing:BlankSheetsPage"),
    ("Settings", "agency, hospitals, units, theme", "settings:SettingsPage"),
)


def flip_full_screen(session: Session) -> None:
    full = session.window.isFullScreen()
    (session.window.showMaximized if full else session.window.showFullScreen)()
    session.remember(screen="window" if full else "full")
    session.changed.emit()


class MorePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._rows = Rows("More", height=BUTTON, tile=320)
        packet = self.opens(lazy("printing:PacketPage"))
        first = row(
            Button("Incident packet", packet, "the whole record as a PDF", tone="primary", size=GLOVE),
            Button("Find a person", self.opens(lazy("more.find:FindPage")), "by name, tag, sex or age", size=GLOVE),
            gap=WIDE_GAP,
        )
        self.add(first, self._rows)

    def refresh(self) -> None:
        session, happened = self.session, self.session.logbook.happened
        late = Row("Enter from paper", "entries get their true time", lambda: ask_true_time(session))
        if happened:
            late = late._replace(detail=f"entries are timed {happened:%H:%M}", tone="warn")
        night = session.data_folder.settings.theme == "night"
        full = "Leave full screen" if self.touch_window.isFullScreen() else "Full screen"
        closing = "Reopen incident" if self.incident.command.closed else "Close incident"
        self._rows.fill(
            [
                late,
                *(Row(title, detail, self.opens(lazy(route))) for title, detail, route in _ELSEWHERE),
                Row("Sunlight screen" if night else "Night screen", tap=lambda: self._theme(night)),
                Row(full, tap=lambda: flip_full_screen(session)),
                Row(closing, "who is unaccounted for", self.opens(lazy("command.closing:ClosingPage"))),
                Row("Start screen", "this incident is kept", lambda: session.show(None, None)),
            ]
        )

    def _theme(self, night: bool) -> None:
        try:
            self.session.data_folder.change(theme="sunlight" if night else "night")
        except Problem as problem:
            self.show_message(str(problem))
        self.session.changed.emit()


def ask_true_time(session: Session) -> None:
    """Until it is set back to now, every entry carries the time keyed here."""

    def keyed(number: int | None) -> None:
        now = session.logbook.clock.wall()
        if number is not None and number % 100 > 59:
            session.window.show_message(f"{number:04} is not a time. Key hours and minutes, such as 1432.")
            return
        at = None if number is None else now.replace(hour=number // 100, minute=number % 100, second=0, microsecond=0)
        session.logbook.happened = at - timedelta(days=1) if at and at > now else at
        session.changed.emit()

    detail = "24-hour, such as 1432. It holds for every entry until you change it."
    session.window.push(
        NumberPrompt(session.window, "Time on the paper?", keyed, most=2359, unknown="Back to now", detail=detail)
    )
