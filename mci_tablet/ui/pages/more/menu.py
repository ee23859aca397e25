"""The More tab's menu, which leads to the pages that belong to no vest."""

from mci_tablet.errors import Problem
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, WIDE_GAP, Button, Row, Rows, row


class MorePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._rows = Rows("More", height=BUTTON, tile=320)
        packet = self.session.pages.open_packet
        first = row(
            Button("Incident packet", packet, "the whole record as a PDF", tone="primary", size=GLOVE),
            Button("Find a person", self.session.pages.open_find, "who is missing, who is found", size=GLOVE),
            gap=WIDE_GAP,
        )
        self.add(first, self._rows)

    def refresh(self) -> None:
        session, happened = self.session, self.session.logbook.happened
        late = Row("Enter from paper", "logs kept by pencil", session.pages.open_from_paper)
        if happened:
            late = late._replace(detail=f"entries are timed {self.incident.calendar.time(happened)}", tone="warn")
        night = session.data_folder.settings.theme == "night"
        full = "Leave full screen" if self.touch_window.isFullScreen() else "Full screen"
        closing = "Reopen incident" if self.incident.command.closed else "Close incident"
        self._rows.fill(
            [
                late,
                Row("Export", "roster and logs for a spreadsheet", session.pages.open_exports),
                Row("Other tablets", "link, join code, USB copy", session.pages.open_link),
                Row("Map", "pins, with or without a picture", session.pages.open_map),
                Row("Past incidents", "open, archive, delete", session.pages.open_past_incidents),
                Row("Planned events", "action plans", session.pages.open_plans),
                Row("Drills", "practice, cards, replay", session.pages.open_drills),
                Row("Blank sheets", "the paper kit, spare tags", session.pages.open_blank_sheets),
                Row("Settings", "agency, hospitals, units, theme", session.pages.open_settings),
                Row("Sunlight screen" if night else "Night screen", tap=lambda: self._theme(night)),
                Row(full, tap=session.flip_full_screen),
                Row(closing, "who is unaccounted for", self.session.pages.open_closing),
                Row("Start screen", "this incident is kept", lambda: session.show(None, None)),
            ]
        )

    def _theme(self, night: bool) -> None:
        try:
            self.session.data_folder.change(theme="sunlight" if night else "night")
        except Problem as problem:
            self.show_message(str(problem))
        self.session.changed.emit()
