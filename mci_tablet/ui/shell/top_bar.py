"""The bar over an open incident: its name and clock, the live tally, the alerts and Undo."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QPainter, QResizeEvent

from mci_tablet.incident.actions import Undo
from mci_tablet.incident.alerts import Alert, AlertKind
from mci_tablet.incident.command.response import level_name
from mci_tablet.incident.undo_words import undo_words
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.shell.bars import Bar, Title
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.shell.true_time import ask_true_time
from mci_tablet.ui.widgets import CENTER, KEY, RIGHT, Button, Label, Tap, row
from mci_tablet.ui.widgets.drawing import Text, draw_box, draw_text, pressed, width_of
from mci_tablet.ui.widgets.theme import SMALLEST


class _ChipWords(NamedTuple):
    heading: str
    on_scene: str
    size: int  # Of `on_scene`. The rest is as small as text may be.
    total: str


class TallyChip(Button):
    """How many of a color are still on scene, of how many in all."""

    def __init__(self, color: Color, tap: Tap) -> None:
        super().__init__(color.upper(), tap, size=KEY, tone=color)
        self._letter, self._on_scene, self._total = color.letter, "", ""

    def show_count(self, on_scene: int, total: int) -> None:
        self._on_scene, self._total = str(on_scene), f"of {total}"
        self.set(hint=f"{self._on_scene} {self._total}")

    def draw(self, painter: QPainter) -> None:
        theme, paint, px = self.theme, self.theme.paint(self.tone), self.theme.font_size
        draw_box(painter, theme, self.rect(), pressed(paint) if self.is_pressed else paint, border=2)
        box = self.rect().adjusted(px(8 if self.width() > px(90) else 4), 1, -px(4), -1)
        words = self._words_for(box.width())
        heading = QRect(box.x(), box.y(), box.width(), px(21))
        number = box.adjusted(0, heading.height() - 2, 0, 0)
        number.setWidth(min(box.width(), self._width_of(words.on_scene, words.size) + 1))
        total = QRect(number.right() + px(5), box.bottom() - px(26), box.width() - number.width(), px(22))
        pieces = (
            (heading, words.heading, SMALLEST),
            (number, words.on_scene, words.size),
            (total, words.total, SMALLEST),
        )
        fitted = [
            draw_text(painter, theme, rect, [Text(text, size, True)], [paint.text]) for rect, text, size in pieces
        ]
        self.clipped = not all(fitted)

    def _words_for(self, room: int) -> _ChipWords:
        """The fullest wording that fits: the total goes into the heading, and then is left out."""
        sizes = (28, 22) if self.theme.short else (34, 26, 20)
        layouts = (
            (self.title, self._total),
            (self._letter, self._total),
            (f"{self._letter} {self._total}", ""),
            (self.title, ""),
            (self._letter, ""),
        )
        for (heading, total), size in product(layouts, sizes):
            words = _ChipWords(heading, self._on_scene, size, total)
            if self._room_for(words) <= room:
                break
        return words

    def _room_for(self, words: _ChipWords) -> int:
        total = self._width_of(f" {words.total}") if words.total else 0
        return max(self._width_of(words.heading), self._width_of(words.on_scene, words.size) + total)

    def _width_of(self, text: str, size: int = SMALLEST) -> int:
        return width_of(text, self.theme.font_size(size), True)


class _StatusTitle(Title):
    """The incident's name, over as many short facts as fit on a line."""

    def __init__(self) -> None:
        super().__init__("")
        self._facts: Sequence[str] = ()
        self._spare: Sequence[str] = ()

    def show_facts(self, facts: Sequence[str], spare: Sequence[str] = ()) -> None:
        """While the line is too long, the facts in `spare` are left out, from the first on."""
        self._facts, self._spare = facts, spare
        shown, size = [fact for fact in facts if fact], self.theme.font_size(SMALLEST + 1)
        for fact in spare:
            if width_of(" · ".join(shown), size) > self.width() - self.theme.font_size(8):
                shown.remove(fact)
        self.set(hint=" · ".join(shown))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_facts(self._facts, self._spare)


class TopBar(Bar):
    def __init__(self, session: Session, open_panel: Callable[[Tap], object]) -> None:
        """`open_panel` is given the tap that opens the alerts, or the victims of one color."""
        super().__init__()
        self._session, pages = session, session.pages
        self._in_emergency = False
        self._drill = Label("DRILL", font_size=18, bold=True, tone="drill", width=80, height=KEY, align=CENTER)
        self._title = _StatusTitle()
        self._legend = Title("", font_size=18, align=RIGHT, width=76)
        self._legend.set(hint="still on\nscene")
        self._legend.setAccessibleName("Still on scene")
        self._chips = {
            color: TallyChip(color, partial(open_panel, partial(pages.open_color, color))) for color in Color
        }
        self._alerts = Button("", partial(open_panel, pages.open_alerts), "alerts", tone="bar", size=KEY, width=80)
        self._undo = Button("Undo", lambda: session.do(Undo()), tone="bar", size=KEY, width=188)
        self._words = row((self._drill, 0), self._title, (self._legend, 0), gap=8)
        numbers = row(row(*self._chips.values(), gap=8), (self._alerts, 0), (self._undo, 0), gap=8)
        self.add((self._words, 7), (numbers, 12))

    def message_place(self) -> QRect | None:
        """Over the name and clock, unless an emergency is shown there. DRILL and the tally stay in view."""
        if self._in_emergency:
            return None
        corner, spare = self._title.mapTo(self.window(), QPoint()), self.theme.size(5)
        return QRect(
            corner.x(), corner.y() - spare, self._words.width() - self._title.x(), self._title.height() + 2 * spare
        )

    def refresh(self, alerts: Sequence[Alert]) -> None:
        session, incident = self._session, self._session.incident
        tally, colors = incident.tally, incident.colors
        for color, chip in self._chips.items():
            chip.setVisible(color in colors)
            chip.show_count(tally[color].on_scene, tally[color].total)
        self._drill.setVisible(incident.drill)
        crowded = self.theme.narrow or session.link_status or (session.battery_status and incident.drill)
        self._legend.setVisible(self.theme.portrait or not crowded)
        self._show_title(next((alert for alert in alerts if alert.kind is AlertKind.EMERGENCY), None))
        self._alerts.set(str(len(alerts)), "alert" if len(alerts) == 1 else "alerts", "warn" if alerts else "bar")
        undoable = session.logbook.undoable
        self._undo.set(hint=undo_words(incident, undoable) if undoable else "nothing yet")

    def _show_title(self, emergency: Alert | None) -> None:
        session, logbook, incident, title = self._session, self._session.logbook, self._session.incident, self._title
        self._in_emergency = emergency is not None
        if emergency:
            title.set(emergency.text, tone="warn")
            title.show_facts([] if self.theme.narrow else [emergency.detail])
            title.tap = partial(session.pages.act_on, emergency)
        elif logbook.happened:
            title.set(incident.name, tone="warn")
            title.show_facts([f"From paper: timed {incident.calendar.time(logbook.happened)}"])
            title.tap = partial(ask_true_time, session)
        else:
            now = logbook.time_of_day()
            level, time, running = level_name(incident), f"{now.hour:02}:{now.minute:02}", self._running()
            title.set(incident.name, tone="bar")
            facts = [level, time, running, session.link_status, session.battery_status]
            title.show_facts(facts, spare=[level, running, time] if incident.command.closed else [running, level, time])
            title.tap = session.pages.open_link

    def _running(self) -> str:
        incident = self._session.incident
        if closed := incident.command.closed:
            return f"closed {closed.time}"
        minutes = incident.opened.minutes_until(self._session.logbook.now())
        return f"{minutes} min" if minutes < 120 else f"{minutes // 60} h {minutes % 60:02}"
