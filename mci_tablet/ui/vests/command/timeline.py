"""Everything that was entered, newest first, with free notes."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident import wording
from mci_tablet.incident.entry import Stamp
from mci_tablet.incident.state import can_be_struck
from mci_tablet.ui.desk import Desk, Page
from mci_tablet.ui.fields import joined
from mci_tablet.ui.routes import lazy
from mci_tablet.ui.touch import GLOVE, WIDE_GAP, Button, Notice, Row, Rows, Tap, TextPrompt, row

_LONG = 110


def open_entry(desk: Desk, stamp: Stamp) -> None:
    """The entry in full, and the way to take it back."""
    incident, entry = desk.incident, desk.incident.entries[stamp.id]
    lines = [wording.sentence(incident, entry), "", joined(f"{stamp.when:%Y-%m-%d %H:%M:%S}", wording.author(stamp))]
    actions: list[tuple[str, Tap]] = []
    if stamp.id in incident.struck:
        lines.append("This entry was taken back.")
    elif can_be_struck(entry):
        actions.append(("Strike this entry out", partial(desk.do, do.Strike(stamp.id))))
    desk.stage.push(Notice(desk.stage, f"Entry at {stamp.time}", lines, *actions))


def entry_row(desk: Desk, stamp: Stamp) -> Row:
    text = wording.sentence(desk.incident, desk.incident.entries[stamp.id])
    text = text if len(text) <= _LONG else f"{text[:_LONG]}…"
    tap = partial(open_entry, desk, stamp)
    return Row(text, wording.author(stamp), tap, stamp.time, struck=stamp.id in desk.incident.struck)


class TimelinePage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._rows = Rows("Timeline")
        self._close = Button("", self.opens(lazy("vests.command.closing:ClosingPage")), size=GLOVE)
        paper = Button("Enter from paper", partial(lazy("more:ask_true_time"), desk), "with true times", size=GLOVE)
        note = Button("Add a note", self._note, tone="primary", size=GLOVE)
        self.add(self._rows, row(self._close, paper, note, gap=WIDE_GAP))

    def refresh(self) -> None:
        self._close.set("Reopen incident" if self.incident.command.closed else "Close incident")
        self._rows.fill(self.incident.timeline[::-1], partial(entry_row, self.desk))

    def _note(self) -> None:
        self.push(TextPrompt(self.stage, "Note", lambda text: self.do(do.Note(text)), needed=True, most=10_000))
