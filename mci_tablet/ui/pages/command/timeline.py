"""Everything that was entered, newest first, with free notes."""

from collections.abc import Callable, Iterable
from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident import timeline
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.entry_log import can_be_struck
from mci_tablet.reports.timeline import ENTRY_KINDS, newest_first
from mci_tablet.ui.pages.camera.button import camera_tools
from mci_tablet.ui.pages.common.fields import joined, ribbon_colors, shortened
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import KEY, WIDE_GAP, Button, Notice, Row, Rows, Tap, TextPrompt, row
from mci_tablet.ui.widgets.filters import FilterBar

_LONG = 110


def open_entry(session: Session, stamp: Stamp) -> None:
    """The entry in full, and the way to take it back."""
    incident, entry = session.incident, session.incident.entries[stamp.id]
    lines = [timeline.sentence(incident, entry), "", joined(f"{stamp.when:%Y-%m-%d %H:%M:%S}", timeline.author(stamp))]
    actions: list[tuple[str, Tap]] = []
    if stamp.id in incident.struck:
        lines.append("This entry was taken back.")
    elif can_be_struck(entry):
        actions.append(("Strike this entry out", partial(session.do, do.Strike(stamp.id))))
    session.window.push(Notice(session.window, f"Entry at {stamp.time}", lines, *actions))


def entry_row(session: Session, stamp: Stamp) -> Row:
    text = timeline.sentence(session.incident, session.incident.entries[stamp.id])
    tap = partial(open_entry, session, stamp)
    return Row(
        shortened(text, _LONG),
        timeline.author(stamp, session.incident.has_several_tablets),
        tap,
        stamp.time,
        struck=stamp.id in session.incident.struck,
    )


class TimelinePage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._rows = Rows("Timeline", 'No entry fits. Tap "All" to see them again.', height=KEY, portrait_height=84)
        self._listed_for: int | None = None  # How many entries there were when the list was made.
        lists: dict[str, Callable[[], Iterable[str]]] = {
            "Unit": lambda: [unit.name for unit in self.incident.units],
            "Hospital": lambda: [hospital.name for hospital in self.incident.hospitals],
            "Kind": ENTRY_KINDS.keys,
        }
        self._filters = FilterBar(
            session.window,
            self._narrow,
            colors=ribbon_colors(session),
            lists=lists,
            keyed="Tag",
            keyed_tools=partial(camera_tools, session),
        )
        self._close = Button("", self.session.pages.open_closing)
        paper = Button("Enter from paper", session.pages.open_from_paper, "with true times")
        self.add(self._filters, self._rows, row(self._close, paper, Button("Add a note", self._note), gap=WIDE_GAP))

    def refresh(self) -> None:
        self._close.set("Reopen incident" if self.incident.command.closed else "Close incident")
        # Narrowing reads every entry, so it is not done again for a mere tick of the clock.
        if self._listed_for != len(self.incident.timeline):
            self._listed_for, bar = len(self.incident.timeline), self._filters
            stamps = newest_first(
                self.incident,
                tag=bar["Tag"],
                color=bar.color,
                unit=bar["Unit"],
                hospital=bar["Hospital"],
                kind=bar["Kind"],
            )
            self._rows.fill(stamps, partial(entry_row, self.session))

    def scanned(self, tag: str) -> bool:
        self._filters.pick("Tag", tag)
        return True

    def _narrow(self) -> None:
        self._listed_for = None
        self.refresh()
        self._rows.reveal(0)

    def _note(self) -> None:
        self.push(
            TextPrompt(self.touch_window, "Note", lambda text: self.do(do.AddNote(text)), needed=True, most=10_000)
        )
