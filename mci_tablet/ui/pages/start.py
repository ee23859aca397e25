"""The start screen. One tap opens an incident: nothing must be typed or set up first."""

from functools import partial

from mci_tablet.clock import SystemClock
from mci_tablet.ui.shell.bars import Bar, Title
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, RIGHT, WIDE_GAP, Box, Button, Label, Row, Rows, caption, column, row
from mci_tablet.ui.widgets.panels import PanelStack, Screen

_SWITCHES = {"drill": "This is a drill", "contamination": "Contamination", "hostile": "Hostile event"}


class StartPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._on: set[str] = set()
        self._laid_out_for: object = None
        self.profile_title = ""
        self._levels = column(gap=WIDE_GAP)
        self._levels.grows = True
        self._switches = {key: Button(title, partial(self._flip, key)) for key, title in _SWITCHES.items()}
        ask = Label("New incident: about how many victims?", font_size=40, bold=True)
        hint = Label("One tap starts the clock. Name, place and hazards can follow.", font_size=18, soft=True)
        new = column(column(ask, hint, gap=0), self._levels, row(*self._switches.values(), gap=WIDE_GAP), gap=WIDE_GAP)
        self._nearby = Rows("Running nearby", height=88)
        self._nearby_box = column(caption("Running nearby"), self._nearby, gap=6)
        elsewhere = {
            "Past incidents": session.pages.open_past_incidents,
            "Planned events": session.pages.open_plans,
            "Drills": session.pages.open_drills,
            "Blank sheets": session.pages.open_blank_sheets,
            "Settings": session.pages.open_settings,
        }
        others = [Button(title, tap, font_size=22, grows=True) for title, tap in elsewhere.items()]
        here = column(caption("On this tablet"), column(others[0], row(*others[1:3]), row(*others[3:])), gap=6)
        self._no_hospitals = Button(
            "No hospitals are listed",
            session.pages.open_settings,
            "Add them in Settings, or on scene.",
            tone="warn",
            font_size=22,
        )
        side = column((self._nearby_box, 2), (here, 3), self._no_hospitals)
        self.add(row((new, 7), (side, 3), gap=24, folds=True))

    def refresh(self) -> None:
        if self._laid_out_for is not self.session.data_folder.settings:
            self._laid_out_for = self.session.data_folder.settings
            self._lay_out_levels()
            self._no_hospitals.setVisible(not self.session.data_folder.starting_hospitals())
        for key, switch in self._switches.items():
            switch.set(hint="ON" if key in self._on else "off", tone="current" if key in self._on else "plain")
        join = Row("Join another tablet", "switch the link on to look", self.session.pages.open_link, tone="plain")
        self._nearby.fill([*self.session.nearby, join._replace(detail=self.session.link_status or join.detail)])

    def _lay_out_levels(self) -> None:
        profile = self.session.profile()
        self.profile_title = profile.title
        big = partial(Button, size=GLOVE, font_size=44, grows=True)
        buttons = [
            big(level.span, partial(self._start, number), f"Level {level.label}", tone="primary")
            for number, level in profile.levels.items()
        ]
        buttons.append(big("Not sure", partial(self._start, None), "or fewer: set it later"))
        across = max(3, (len(buttons) + 1) // 2)
        self._levels.clear()
        self._levels.add(row(*buttons[:across], gap=WIDE_GAP), row(*buttons[across:], gap=WIDE_GAP))

    def _flip(self, key: str) -> None:
        self._on ^= {key}
        self.refresh()

    def _start(self, level: int | None) -> None:
        hazards = tuple(sorted(self._on - {"drill"}))
        if self.session.start(self.session.opening(level=level, drill="drill" in self._on, hazards=hazards)):
            self._on.clear()


class StartScreen(Screen):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._page = StartPage(session)
        self._stack = PanelStack(self._page)
        self._status, bar = Title("", font_size=18, align=RIGHT), Bar()
        self._full = Button("Full screen", session.flip_full_screen, tone="bar", size=64, width=170)
        bar.add(row(Title("MCI Tablet", font_size=28), self._status, (self._full, 0)))
        self.add(bar, Box(self._stack, across=False, margin=12))

    @property
    def stack(self) -> PanelStack:
        return self._stack

    def refresh(self) -> None:
        self._status.set(f"{self._page.profile_title} profile · {SystemClock().wall():%H:%M}")
        self._full.set("Leave full screen" if self.window().isFullScreen() else "Full screen")
