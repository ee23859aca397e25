"""The frame's top bar, with the live tally, alerts and undo, and the vests' tabs below."""

from functools import partial

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPolygon

from mci_tablet.incident import timeline
from mci_tablet.incident.actions import Undo
from mci_tablet.incident.alerts import Alert
from mci_tablet.incident.command.response import level_name
from mci_tablet.protocol.terms import Color, Vest
from mci_tablet.ui.shell.navigation import Tab, VestPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.shell.true_time import ask_true_time
from mci_tablet.ui.widgets import BUTTON, CENTER, KEY, LEFT, Box, Button, Label, Tap, row
from mci_tablet.ui.widgets.drawing import Text, draw_box, draw_text, width_of
from mci_tablet.ui.widgets.theme import themes


class Bar(Box):
    """A dark strip across the top."""

    def __init__(self) -> None:
        super().__init__(across=True, gap=8, margin=8, folds=True)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), self.theme.paint("bar").fill)


class Title(Button):
    """Words on the bar, with no box around them."""

    def __init__(self, title: str, tap: Tap | None = None, *, font_size: int = 22, align: float = LEFT) -> None:
        super().__init__(title, tap, size=KEY, tone="bar", font_size=font_size, align=align)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def draw(self, painter: QPainter) -> None:
        if self.tone != "bar":
            super().draw(painter)
            return
        paint, parts = self.theme.paint("bar"), [Text(self.title, self._font_size, True), Text(self.hint, 18)]
        rect = self.rect().adjusted(4, 0, -4, 0)
        self.clipped = not draw_text(painter, self.theme, rect, parts, [paint.text, paint.soft], self._align)


class TallyChip(Button):
    """How many of a color are still on scene, of how many in all."""

    def __init__(self, color: Color, tap: Tap) -> None:
        super().__init__(color.upper(), tap, size=KEY, tone=color)

    def draw(self, painter: QPainter) -> None:
        theme, paint = self.theme, self.theme.paint(self.tone)
        draw_box(painter, theme, self.rect(), paint, border=2)
        box = self.rect().adjusted(
            theme.font_size(8 if self.width() > theme.font_size(90) else 4), 1, -theme.font_size(4), -1
        )
        (name, here, size, total), head = self._wording(box.width()), theme.font_size(21)
        width = min(box.width(), width_of(here, theme.font_size(size), True) + 1)
        rest = QRect(
            box.x() + width + theme.font_size(4),
            box.bottom() - theme.font_size(26),
            box.width() - width,
            theme.font_size(22),
        )
        pieces = (
            (QRect(box.x(), box.y(), box.width(), head), name, 16),
            (QRect(box.x(), box.y() + head - 2, width, box.height() - head + 2), here, size),
            (rest, total, 16),
        )
        fitted = [draw_text(painter, theme, rect, [Text(text, px, True)], [paint.text]) for rect, text, px in pieces]
        self.clipped = not all(fitted)

    def _wording(self, room: int) -> tuple[str, str, int, str]:
        """The fullest heading, number, size of number and total that there is room for."""
        here, _, total = self.hint.partition(" ")
        letter, sizes = Color(self.tone).letter, (28, 22) if self.theme.short else (34, 26, 20)
        options = [(name, here, size, total) for name in (self.title, letter) for size in sizes]
        options += [(name, here, size, "") for name in (f"{letter} {total}", self.title, letter) for size in sizes]

        def width(text: str, size: int = 16) -> int:
            return width_of(text, self.theme.font_size(size), True)

        fitting = (o for o in options if max(width(o[0]), width(here, o[2]) + width(o[3] and f" {o[3]}")) <= room)
        return next(fitting, options[-1])


class TopBar(Bar):
    def __init__(self, session: Session, show_alerts: Tap) -> None:
        super().__init__()
        self._session = session
        self._drill = Label("DRILL", font_size=18, bold=True, tone="drill", width=96, height=KEY, align=CENTER)
        self._title = Title("")
        self._legend = Title("", font_size=18, align=1)
        self._legend.set(hint="still on\nscene")
        self._legend.setAccessibleName("Still on scene")
        self._chips = {color: TallyChip(color, lambda: session.go(VestPage.VICTIMS)) for color in Color}
        self._alerts = Button("", show_alerts, "alerts", tone="bar", size=KEY, width=80)
        self._undo = Button("Undo", lambda: session.do(Undo()), tone="bar", size=KEY, width=188)
        self._tally = row(*self._chips.values(), gap=8)
        numbers = row(self._tally, (self._alerts, 0), (self._undo, 0), gap=8)
        self.add((row((self._drill, 0), self._title, (self._legend, 0), gap=8), 7), (numbers, 12))

    def refresh(self, alerts: list[Alert]) -> None:
        logbook, incident = self._session.logbook, self._session.incident
        tally, colors = incident.tally, incident.colors
        for color, chip in self._chips.items():
            chip.setVisible(color in colors)
            chip.set(hint=f"{tally[color].on_scene} of {tally[color].total}")
        closed, minutes = incident.command.closed, incident.opened.minutes_until(logbook.now())
        running = f"{minutes} min" if minutes < 120 else f"{minutes // 60} h {minutes % 60:02}"
        facts = [level_name(incident), f"{logbook.time_of_day():%H:%M}", f"closed {closed.time}" if closed else running]
        if logbook.happened:
            facts = [f"From paper: timed {logbook.happened:%H:%M}"]
        elif self._session.link_status:
            facts = [*facts[: 2 if self.theme.narrow or incident.drill else 3], self._session.link_status]
        if emergency := next((alert for alert in alerts if alert.kind == "emergency"), None):
            self._title.set(emergency.text, emergency.detail, "warn")
            self._title.tap = partial(self._session.pages.act_on, emergency)
        else:
            self._title.set(incident.name, " · ".join(facts), "warn" if logbook.happened else "bar")
            self._title.tap = (
                partial(ask_true_time, self._session) if logbook.happened else self._session.pages.open_link
            )
        self._drill.setVisible(incident.drill)
        self._legend.setVisible(self.theme.portrait or not (self.theme.narrow or self._session.link_status))
        self._alerts.set(str(len(alerts)), "alert" if len(alerts) == 1 else "alerts", "warn" if alerts else "bar")
        undoable = logbook.undoable
        self._undo.set(hint=timeline.brief(incident, undoable) if undoable else "nothing yet")


class VestTab(Button):
    """A vest's color is only a stripe: solid colors belong to triage."""

    def __init__(self, tab: Tab, tap: Tap) -> None:
        super().__init__(tab.label if isinstance(tab, Vest) else "More", tap, tone="quiet", repeats=True)
        self._color, self._striped = QColor(themes()["vests"][tab]), tab in (Vest.MEDCOMM, Vest.SUPPLY)

    @property
    def _lettering(self) -> int:
        return 19 if self.theme.portrait else 21

    def adapt(self) -> None:
        """On a narrow screen a long name takes room from the short ones, so that all are lettered alike."""
        name = width_of(self.title, self.theme.font_size(self._lettering), True) + self.theme.size(12)
        self.at_least(max(self.theme.size(KEY), name), self.theme.size(BUTTON))

    def draw(self, painter: QPainter) -> None:
        theme, paint = self.theme, self.theme.paint(self.tone)
        face, band = self.rect().adjusted(0, 0, -2, 0), theme.size(13)
        painter.fillRect(face, paint.fill)
        painter.fillRect(0, 0, face.width(), band, QColor("white") if self._striped else self._color)
        if self._striped:
            painter.setClipRect(face)
            painter.setPen(self._color)
            painter.setBrush(self._color)
            for x in range(-band, face.width(), 2 * band):
                corners = ((band, 0), (2 * band, 0), (band, band - 1), (0, band - 1))
                painter.drawPolygon(QPolygon([QPoint(x + dx, y) for dx, y in corners]))
        painter.fillRect(0, band, face.width(), 1, theme.paint("row").border)
        words = [Text(self.title, self._lettering, True)]
        self.clipped = not draw_text(painter, theme, face.adjusted(1, band, -1, 0), words, [paint.text], CENTER)
