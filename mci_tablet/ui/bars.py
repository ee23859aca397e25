"""The frame's top bar, with the live tally, alerts and undo, and the vests' tabs below."""

from functools import partial

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPolygon

from mci_tablet.incident import wording
from mci_tablet.incident.actions import Undo
from mci_tablet.incident.alerts import Alert
from mci_tablet.incident.response import level_name
from mci_tablet.protocol.terms import Color, Vest
from mci_tablet.ui.desk import Desk
from mci_tablet.ui.routes import lazy
from mci_tablet.ui.touch import BUTTON, CENTER, KEY, LEFT, Box, Button, Label, Tap, row
from mci_tablet.ui.touch.drawing import Text, draw_box, draw_text, width_of
from mci_tablet.ui.touch.look import themes


class Bar(Box):
    """A dark strip across the top."""

    def __init__(self) -> None:
        super().__init__(across=True, gap=8, margin=8, folds=True)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), self.look.paint("bar").fill)


class Title(Button):
    """Words on the bar, with no box around them."""

    def __init__(self, title: str, tap: Tap | None = None, *, type: int = 22, align: float = LEFT) -> None:
        super().__init__(title, tap, size=KEY, tone="bar", type=type, align=align)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def draw(self, painter: QPainter) -> None:
        if self.tone != "bar":
            super().draw(painter)
            return
        paint, parts = self.look.paint("bar"), [Text(self.title, self._type, True), Text(self.hint, 18)]
        rect = self.rect().adjusted(4, 0, -4, 0)
        self.clipped = not draw_text(painter, self.look, rect, parts, [paint.text, paint.soft], self._align)


class TallyChip(Button):
    """How many of a color are still on scene, of how many in all."""

    def __init__(self, color: Color, tap: Tap) -> None:
        super().__init__(color.upper(), tap, size=KEY, tone=color)

    def draw(self, painter: QPainter) -> None:
        look, paint = self.look, self.look.paint(self.tone)
        draw_box(painter, look, self.rect(), paint, border=2)
        here, _, total = self.hint.partition(" ")
        box = self.rect().adjusted(look.type(8), 1, -look.type(4), -1)
        head = QRect(box.x(), box.y(), box.width(), look.type(21))
        name = self.title if width_of(self.title, look.type(16), True) <= head.width() else Color(self.tone).letter
        room = box.width() - width_of(f" {total}", look.type(16), True)
        size = next((size for size in (34, 26, 20) if width_of(here, look.type(size), True) <= room), 0)
        if not size:  # Too narrow for both numbers on a line, so the total joins the color's letter.
            name, total, size = f"{Color(self.tone).letter} {total}", "", 28
        size = min(size, 28) if look.short else size
        width = min(box.width(), width_of(here, look.type(size), True) + 1)
        number = QRect(box.x(), head.bottom() - 2, width, box.bottom() - head.bottom() + 3)
        rest = QRect(number.right(), box.bottom() - look.type(26), box.right() - number.right() + 4, look.type(22))
        pieces = ((head, name, 16), (number, here, size), (rest.adjusted(look.type(4), 0, 0, 0), total, 16))
        fitted = [draw_text(painter, look, rect, [Text(text, px, True)], [paint.text]) for rect, text, px in pieces]
        self.clipped = not all(fitted)


class TopBar(Bar):
    def __init__(self, desk: Desk, show_alerts: Tap) -> None:
        super().__init__()
        self._desk = desk
        self._drill = Label("DRILL", type=18, bold=True, tone="drill", width=96, height=KEY, align=CENTER)
        self._title = Title("")
        self._legend = Title("", type=18, align=1)
        self._legend.set(hint="still on\nscene")
        self._legend.setAccessibleName("Still on scene")
        self._chips = {color: TallyChip(color, lambda: desk.go(Vest.TRIAGE, "Victims")) for color in Color}
        self._alerts = Button("", show_alerts, "alerts", tone="bar", size=KEY, width=80)
        self._undo = Button("Undo", lambda: desk.do(Undo()), tone="bar", size=KEY, width=188)
        self._tally = row(*self._chips.values(), gap=8)
        numbers = row(self._tally, (self._alerts, 0), (self._undo, 0), gap=8)
        self.add((row((self._drill, 0), self._title, (self._legend, 0), gap=8), 7), (numbers, 12))

    def _show_link(self) -> None:
        self._desk.stage.push(lazy("link:LinkPage")(self._desk))

    def refresh(self, alerts: list[Alert]) -> None:
        logbook, incident = self._desk.logbook, self._desk.incident
        tally, colors = incident.tally, incident.colors
        for color, chip in self._chips.items():
            chip.setVisible(color in colors)
            chip.set(hint=f"{tally[color].on_scene} of {tally[color].total}")
        closed, minutes = incident.command.closed, incident.opened.minutes_until(logbook.now())
        running = f"{minutes} min" if minutes < 120 else f"{minutes // 60} h {minutes % 60:02}"
        facts = [level_name(incident), f"{logbook.clock.wall():%H:%M}", f"closed {closed.time}" if closed else running]
        if logbook.happened:
            facts = [f"From paper: timed {logbook.happened:%H:%M}"]
        elif self._desk.link_status:
            facts = [*facts[: 2 if self.look.narrow or incident.drill else 3], self._desk.link_status]
        if emergency := next((alert for alert in alerts if alert.kind == "emergency"), None):
            self._title.set(emergency.text, emergency.detail, "warn")
            self._title.tap = lambda: lazy("alerts:act_on")(self._desk, emergency)
        else:
            self._title.set(incident.name, " · ".join(facts), "warn" if logbook.happened else "bar")
            self._title.tap = partial(lazy("more:ask_true_time"), self._desk) if logbook.happened else self._show_link
        self._drill.setVisible(incident.drill)
        self._legend.setVisible(self.look.portrait or not (self.look.narrow or self._desk.link_status))
        self._alerts.set(str(len(alerts)), "alert" if len(alerts) == 1 else "alerts", "warn" if alerts else "bar")
        undoable = logbook.undoable
        self._undo.set(hint=wording.brief(incident, undoable) if undoable else "nothing yet")


class VestTab(Button):
    """A vest's color is only a stripe: solid colors belong to triage."""

    def __init__(self, key: str, title: str, tap: Tap) -> None:
        super().__init__(title, tap, tone="quiet", size=BUTTON, width=KEY, repeats=True)
        self._color, self._striped = QColor(themes()["vests"][key]), key in (Vest.MEDCOMM, Vest.SUPPLY)

    def draw(self, painter: QPainter) -> None:
        look, paint = self.look, self.look.paint(self.tone)
        face, band = self.rect().adjusted(0, 0, -2, 0), look.size(13)
        painter.fillRect(face, paint.fill)
        painter.fillRect(0, 0, face.width(), band, QColor("white") if self._striped else self._color)
        if self._striped:
            painter.setClipRect(face)
            painter.setPen(self._color)
            painter.setBrush(self._color)
            for x in range(-band, face.width(), 2 * band):
                corners = ((band, 0), (2 * band, 0), (band, band - 1), (0, band - 1))
                painter.drawPolygon(QPolygon([QPoint(x + dx, y) for dx, y in corners]))
        painter.fillRect(0, band, face.width(), 1, look.paint("row").border)
        words = [Text(self.title, 21, True)]
        self.clipped = not draw_text(painter, look, face.adjusted(1, band, -1, 0), words, [paint.text], CENTER)
