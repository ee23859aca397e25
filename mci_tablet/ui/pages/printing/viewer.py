"""One page of a PDF on screen. A swipe turns it, a tap zooms, and a zoomed page is dragged."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QImage, QKeyEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from mci_tablet.paper.document import Pdf
from mci_tablet.paper.pages import page_picture, page_size
from mci_tablet.ui.widgets.touch import Contact, Target, Touchable

_SWIPE_MM = 15
_ZOOMS = 3  # The whole page, its width, and nearly twice that.


def page_image(data: bytes, number: int, scale: float, upright: bool = False) -> QImage:
    picture = page_picture(data, number, scale, upright)
    pixels = picture.tobytes()
    return QImage(pixels, picture.width, picture.height, 3 * picture.width, QImage.Format.Format_RGB888).copy()


class PageView(QWidget, Touchable):
    grows = True

    def __init__(self, pdf: Pdf, changed: Callable[[], None]) -> None:
        super().__init__()
        self.page = self.zoom = 0
        self._pdf, self._changed = pdf, changed
        self._size = QSizeF(*page_size(pdf.data, 0))
        self._middle = QPointF(self._size.width() / 2, 0)  # The point of the page, in points, to keep in the middle.
        self._drawn: tuple[tuple[int, float], QImage] | None = None
        self.setAccessibleName("Page preview")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.adapt()

    def adapt(self) -> None:
        self.at_least(self.theme.size(200), self.theme.size(200))

    @property
    def closest(self) -> bool:
        return self.zoom == _ZOOMS - 1

    @property
    def page_rect(self) -> QRectF:
        """Where the page lies in this widget. It covers the widget, or is centered in it."""
        scale = self._scale
        width, height = self._size.width() * scale, self._size.height() * scale

        def start(length: float, room: float, middle: float) -> int:
            return round(
                (room - length) / 2 if length <= room else min(0, max(room - length, room / 2 - middle * scale))
            )

        left, top = start(width, self.width(), self._middle.x()), start(height, self.height(), self._middle.y())
        return QRectF(left, top, width, height)

    @property
    def _scale(self) -> float:
        wide = self.width() / self._size.width()
        whole = min(wide, self.height() / self._size.height())
        near = wide if wide > 1.25 * whole else 1.5 * whole
        return (whole, near, 1.7 * near)[self.zoom]

    def show_page(self, page: int) -> None:
        self.page = min(max(0, page), self._pdf.pages - 1)
        self._size = QSizeF(*page_size(self._pdf.data, self.page))
        self._middle.setY(0)
        self._moved()

    def turn(self, pages: int) -> None:
        self.show_page(self.page + pages)

    def next_zoom(self) -> None:
        self.zoom = (self.zoom + 1) % _ZOOMS
        self._moved()

    def _moved(self) -> None:
        self.update()
        self._changed()

    def _on_page(self, point: QPointF) -> QPointF:
        return (point - self.page_rect.topLeft()) / self._scale

    def _pan(self, by: QPointF) -> None:
        self._middle = self._on_page(QRectF(self.rect()).center() - by)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        wanted = (self.page, self._scale * self.devicePixelRatioF())
        if not self._drawn or self._drawn[0] != wanted:
            self._drawn = wanted, page_image(self._pdf.data, *wanted)
            self._drawn[1].setDevicePixelRatio(self.devicePixelRatioF())
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), self.theme.paint("quiet").fill)
            painter.drawImage(self.page_rect.topLeft(), self._drawn[1])
            painter.setPen(self.theme.paint("page").soft)
            painter.drawRect(self.page_rect.intersected(QRectF(self.rect())).adjusted(0, 0, -1, -1))

    def target_at(self, point: QPointF) -> Target:
        return Target(self.rect(), (self.accessibleName(),), lambda: self._zoom_on(point), self.zoom)

    def is_dragged_by(self, slide: QPointF) -> bool:
        return True

    def contact_dragged(self, contact: Contact) -> None:
        self._pan(contact.step)

    def contact_ended(self, contact: Contact) -> None:
        moved = contact.point - contact.start
        swiped = contact.dragging and abs(moved.x()) > max(self.theme.millimeters(_SWIPE_MM), abs(moved.y()))
        if swiped and self.page_rect.width() <= self.width() + 1:
            self.turn(-1 if moved.x() > 0 else 1)

    def _zoom_on(self, point: QPointF) -> None:
        self._middle = self._on_page(point)
        self.next_zoom()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._pan(QPointF(event.angleDelta()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self.turn(1 if event.key() == Qt.Key.Key_Right else -1)
        elif event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._pan(QPointF(0, 120 if event.key() == Qt.Key.Key_Up else -120))
        else:
            event.ignore()
