"""The widget that draws a map and its pins, and takes taps and drags on it."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QPen, QPixmap
from PySide6.QtWidgets import QWidget

from mci_tablet.incident.maps.state import Map, Pin
from mci_tablet.planning.labels import BLANK_SHAPE, Bounds, place_labels
from mci_tablet.planning.pictures import open_picture
from mci_tablet.ui.widgets import CENTER, KEY
from mci_tablet.ui.widgets.drawing import Text, draw_box, draw_text, width_of
from mci_tablet.ui.widgets.touch import Contact, Target, Touchable

ZOOMS = (1, 2, 4)
_PIN = 20  # Its radius as drawn. It is tapped within a key's width.


class MapView(QWidget, Touchable):
    """`tapped` gets the place, from 0 to 1 each way, and the pin there if any. A drag pans, and never moves a pin."""

    grows = True

    def __init__(self, tapped: Callable[[float, float, Pin | None], object]) -> None:
        super().__init__()
        self.map, self.picked, self.zoom = Map(""), "", 1
        self.damaged = False
        self._tapped = tapped
        self._picture, self._scaled = QPixmap(), QPixmap()
        self._center = QPointF(0.5, 0.5)
        self.setAccessibleName("Map")
        self.adapt()

    def adapt(self) -> None:
        self.at_least(self.theme.size(300), self.theme.size(240))

    def show_map(self, map: Map, picked: str) -> None:
        if map.picture != self.map.picture:
            image = open_picture(map.picture) if map.picture else None
            self.damaged, self._picture, self._scaled = bool(map.picture) and not image, QPixmap(), QPixmap()
            if image:
                pixels = image.tobytes()
                self._picture = QPixmap.fromImage(
                    QImage(pixels, image.width, image.height, 3 * image.width, QImage.Format.Format_RGB888)
                )
        if map.name != self.map.name:
            self.zoom = 1
        self.map, self.picked = map, picked
        self.update()

    def next_zoom(self) -> None:
        self.zoom = ZOOMS[(ZOOMS.index(self.zoom) + 1) % len(ZOOMS)]
        pin = self.map.pin(self.picked)
        self.look_at(*((pin.x, pin.y) if pin else (self._center.x(), self._center.y())))

    def look_at(self, x: float, y: float) -> None:
        self._center = QPointF(x, y)
        self.update()

    def point(self, x: float, y: float) -> QPointF:
        extent = self._extent()
        return QPointF(extent.x() + x * extent.width(), extent.y() + y * extent.height())

    def _extent(self) -> QRectF:
        """Where the whole map is, in view or not."""
        edge = self.theme.font_size(_PIN + 2)  # So that a pin at the very edge is whole.
        room = QRectF(self.rect()).adjusted(edge, edge, -edge, -edge)
        width, height = BLANK_SHAPE if self._picture.isNull() else (self._picture.width(), self._picture.height())
        scale = self.zoom * min(room.width() / width, room.height() / height)

        def start(center: float, size: float, seen: float) -> float:
            return (seen - size) / 2 if size <= seen else min(0, max(seen - size, seen / 2 - center * size))

        x = start(self._center.x(), width * scale, room.width())
        y = start(self._center.y(), height * scale, room.height())
        return QRectF(edge + x, edge + y, width * scale, height * scale)

    def _fraction(self, at: QPointF) -> QPointF:
        extent = self._extent()
        return QPointF((at.x() - extent.x()) / extent.width(), (at.y() - extent.y()) / extent.height())

    def target_at(self, point: QPointF) -> Target:
        meaning = (self.picked, len(self.map.pins))
        return Target(self.rect(), (self.accessibleName(),), lambda: self._tap(point), meaning)

    def is_dragged_by(self, slide: QPointF) -> bool:
        return True

    def contact_dragged(self, contact: Contact) -> None:
        self._center = self._fraction(QRectF(self.rect()).center() - contact.step)
        self.update()

    def _tap(self, at: QPointF) -> None:
        def distance(pin: Pin) -> float:
            apart = self.point(pin.x, pin.y) - at
            return float((apart.x() ** 2 + apart.y() ** 2) ** 0.5)

        near = min(
            (p for p in self.map.pins if distance(p) <= self.theme.font_size(KEY) / 2), key=distance, default=None
        )
        place = self._fraction(at)
        if near or (0 <= place.x() <= 1 and 0 <= place.y() <= 1):
            x, y = (round(min(1.0, max(0.0, each)), 4) for each in (place.x(), place.y()))
            self._tapped(x, y, near)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            draw_box(painter, self.theme, self.rect(), self.theme.paint("quiet"))
            painter.setClipRect(self.rect().adjusted(3, 3, -3, -3))
            self._draw_ground(painter, self._extent())
            self._draw_pins(painter)

    def _draw_ground(self, painter: QPainter, extent: QRectF) -> None:
        paint = self.theme.paint("card")
        if self._picture.isNull():
            painter.fillRect(extent, paint.fill)
            for n in range(9):
                painter.fillRect(
                    QRectF(extent.x() + extent.width() * n / 8, extent.y(), 1, extent.height()), paint.border
                )
            for n in range(7):
                painter.fillRect(
                    QRectF(extent.x(), extent.y() + extent.height() * n / 6, extent.width(), 1), paint.border
                )
            return
        # The painter's own smoothing drops thin lines when it shrinks a picture, so that is done once, beforehand.
        width = max(1, min(self._picture.width(), round(extent.width() * self.devicePixelRatioF())))
        if self._scaled.width() != width:
            self._scaled = self._picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.drawPixmap(extent, self._scaled, QRectF(self._scaled.rect()))

    def _draw_pins(self, painter: QPainter) -> None:
        theme, pins, radius = self.theme, self.map.pins, self.theme.font_size(_PIN)
        centers = [self.point(pin.x, pin.y) for pin in pins]
        spots = [Bounds(at.x() - radius, at.y() - radius, 2 * radius, 2 * radius) for at in centers]
        widths = [width_of(pin.label, theme.font_size(16), True) + theme.font_size(14) for pin in pins]
        labels = place_labels(spots, widths, theme.font_size(28), Bounds(3, 3, self.width() - 6, self.height() - 6))
        for pin, mark, center, spot, label in zip(pins, self.map.marks(), centers, spots, labels, strict=True):
            picked = pin.label == self.picked
            head, tag = theme.paint("primary" if picked else "bar"), theme.paint("picked" if picked else "plain")
            if label:
                draw_box(painter, theme, _rect(label), tag, 3 if picked else 1, radius=5)
                draw_text(painter, theme, _rect(label), [Text(pin.label, 16, True)], [tag.text], CENTER)
            painter.setPen(QPen(head.text, theme.font_size(2)))
            painter.setBrush(head.fill)
            painter.drawEllipse(center, radius * (1.25 if picked else 1), radius * (1.25 if picked else 1))
            draw_text(painter, theme, _rect(spot), [Text(mark, 18, True)], [head.text], CENTER)


def _rect(area: Bounds) -> QRect:
    return QRect(round(area.x), round(area.y), round(area.width), round(area.height))
