"""Touch, pen and mouse, handled in one place: which contacts are taps, which are drags, and which are nothing.

No widget reads pointer events. The window takes them all, and `TapFilter` judges each contact by itself.
"""

import math
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRect, Qt, QTimer
from PySide6.QtGui import QEventPoint, QInputEvent, QMouseEvent, QTabletEvent, QTouchEvent
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from mci_tablet.ui.widgets.layout import Themed
from mci_tablet.ui.widgets.theme import Theme

Tap = Callable[[], object]

LONGEST_TAP = 1.5  # Seconds. Anything longer is a palm, a thumb or a raindrop.
SLIDE_MM = 5  # A gloved finger may slide this far and still be tapping.
BOUNCE_SECONDS, BOUNCE_MM = 0.07, 10  # A contact this soon after a lift, and this near it, is the glove bouncing.
NEW_TARGET_SECONDS = 0.25  # What a tap has just put under the finger cannot be tapped for this long.

_MOUSE, _PEN = -1, -2  # Their contacts' ids. Fingers have their own, from 0 up.
_PRESSES = (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick, QEvent.Type.TabletPress)
_RELEASES = (QEvent.Type.MouseButtonRelease, QEvent.Type.TabletRelease)


class Target(NamedTuple):
    """Something drawn that may be tapped."""

    rect: QRect
    words: tuple[str, ...]
    tap: Tap | None
    meaning: object = None  # Equal for as long as a second tap here would mean what the first did.


@dataclass(eq=False)
class Contact:
    """A finger, pen or mouse button on a widget, from press to lift. Its points are in that widget's pixels."""

    widget: "Touchable"
    target: Target | None  # What a lift would tap.
    began: float
    start: QPointF
    time: float
    point: QPointF
    step: QPointF  # How far it has moved since the widget was last told.
    dragging: bool = False


class Touchable(Themed):
    """Mixed into a widget that can be tapped or dragged."""

    def target_at(self, point: QPointF) -> Target | None:
        return None

    def is_dragged_by(self, slide: QPointF) -> bool:
        """Whether a contact that has slid this far, which is too far for a tap, drags this widget."""
        return False

    def contact_began(self, contact: Contact) -> None:
        """A contact has come down."""

    def contact_dragged(self, contact: Contact) -> None:
        """A dragging contact has moved."""

    def contact_ended(self, contact: Contact) -> None:
        """A contact has lifted, or no longer counts. If it was a tap, that comes next."""

    def run_tap(self, tap: Tap) -> None:
        """For a tap that is made with the keyboard or a screen reader."""
        window = _as_widget(self).window()
        if isinstance(window, TouchSurface):
            window.run_tap(tap)
        else:
            tap()


def _as_widget(touchable: Touchable) -> QWidget:
    assert isinstance(touchable, QWidget)
    return touchable


def _length(line: QPointF) -> float:
    return math.hypot(line.x(), line.y())


class _Lift(NamedTuple):
    time: float
    point: QPointF


class _LastTap(NamedTuple):
    widget: Touchable
    geometry: QRect
    meaning: object
    point: QPointF
    done: float  # When its work ended.


class TapFilter:
    """Turns one window's contacts into taps and drags. Points are in the window's pixels, and times in seconds."""

    def __init__(self, window: "TouchSurface") -> None:
        self._window = window
        self.ticks: Callable[[], float] = time.monotonic
        self._contacts: dict[int, Contact] = {}
        self._lifts = deque[_Lift](maxlen=10)
        self._last_tap: _LastTap | None = None

    def time_of(self, event: QInputEvent) -> float:
        """The system's time of an event is right even when the program was too busy to take it at once."""
        return event.timestamp() / 1000

    def press(self, id: int, point: QPointF, now: float) -> None:
        self._drop(id)  # Its lift never came.
        if self._is_bounce(point, now) or not (widget := self._widget_at(point)):
            return
        local = _as_widget(widget).mapFrom(self._window, point)
        target = widget.target_at(local)
        if target and self._was_just_put_there(widget, target, point, now):
            return
        contact = self._contacts[id] = Contact(
            widget, target, began=now, start=local, time=now, point=local, step=QPointF()
        )
        widget.contact_began(contact)

    def move(self, id: int, point: QPointF, now: float) -> None:
        if not (contact := self._live(id)):
            return
        local = _as_widget(contact.widget).mapFrom(self._window, point)
        contact.time, contact.point, contact.step = now, local, local - contact.point
        if not contact.dragging and self._has_slid(contact) and contact.widget.is_dragged_by(local - contact.start):
            if now - contact.began > LONGEST_TAP:  # A resting palm that shifts.
                self._drop(id)
                return
            contact.dragging, contact.target, contact.step = True, None, local - contact.start
        if contact.dragging:
            contact.widget.contact_dragged(contact)

    def lift(self, id: int, point: QPointF, now: float) -> None:
        self.move(id, point, now)
        self._lifts.append(_Lift(now, point))
        contact = self._live(id)
        self._drop(id)
        if not contact or not (target := contact.target) or not target.tap:
            return
        if now - contact.began > LONGEST_TAP:
            self._window.held_too_long()
        elif target.rect.contains(contact.point.toPoint()) or not self._has_slid(contact):
            self._tap(contact, target.tap, target.meaning, point)

    def cancel(self) -> None:
        for id in list(self._contacts):
            self._drop(id)

    def let_go_of_resting(self) -> None:
        """Stop showing long contacts as pressed. Only the lift's own time decides whether one was a tap."""
        for id in list(self._contacts):
            if (contact := self._live(id)) and not contact.dragging:
                contact.widget.contact_ended(contact)

    def _tap(self, contact: Contact, tap: Tap, meaning: object, point: QPointF) -> None:
        for id, other in list(self._contacts.items()):
            if other.began <= contact.began and not other.dragging:  # It spans this whole tap: a resting thumb.
                self._drop(id)
        started, geometry = self.ticks(), _as_widget(contact.widget).geometry()
        try:
            self._window.run_tap(tap)
        finally:
            done = contact.time + self.ticks() - started
            self._last_tap = _LastTap(contact.widget, geometry, meaning, point, done)
        for id in list(self._contacts):  # A finger that came down meanwhile did not see what the tap put under it.
            if (other_finger := self._live(id)) and other_finger.target:
                there_now = other_finger.widget.target_at(other_finger.start)
                if not there_now or there_now.meaning != other_finger.target.meaning:
                    self._drop(id)

    def _live(self, id: int) -> Contact | None:
        """The contact, unless its widget has gone from the screen."""
        contact = self._contacts.get(id)
        if contact and not (isValid(contact.widget) and _as_widget(contact.widget).isVisible()):
            self._drop(id)
            return None
        return contact

    def _drop(self, id: int) -> None:
        if (contact := self._contacts.pop(id, None)) and isValid(contact.widget):
            contact.widget.contact_ended(contact)

    def _widget_at(self, point: QPointF) -> Touchable | None:
        widget = self._window.childAt(point.toPoint())
        while widget:
            if isinstance(widget, Touchable):
                return widget if widget.isEnabled() else None
            widget = widget.parentWidget()
        return None

    def _has_slid(self, contact: Contact) -> bool:
        return _length(contact.point - contact.start) > self._window.theme.millimeters(SLIDE_MM)

    def _is_near(self, one: QPointF, other: QPointF) -> bool:
        return _length(one - other) <= self._window.theme.millimeters(BOUNCE_MM)

    def _is_bounce(self, point: QPointF, now: float) -> bool:
        return any(0 <= now - lift.time <= BOUNCE_SECONDS and self._is_near(point, lift.point) for lift in self._lifts)

    def _was_just_put_there(self, widget: Touchable, target: Target, point: QPointF, now: float) -> bool:
        last = self._last_tap
        if not last or not -LONGEST_TAP < now - last.done < NEW_TARGET_SECONDS:
            return False
        if widget is last.widget and target.meaning == last.meaning:
            return False
        if target.rect.contains(_as_widget(widget).mapFrom(self._window, last.point).toPoint()):
            return True
        # The last point may now be in a gap. A neighbor is new too, unless what was tapped has stayed as it was.
        tapped = _as_widget(last.widget)
        stayed = isValid(tapped) and tapped.isVisible() and tapped.geometry() == last.geometry
        return not stayed and self._is_near(point, last.point)


class TouchSurface(QWidget):
    """A top-level window that takes the touch, pen and mouse events of all that is in it."""

    def __init__(self, theme: Theme) -> None:
        self.theme = theme
        self._has_real_contacts = False
        self._last_contact = -math.inf
        self._put_off: dict[Tap, None] | None = None
        super().__init__()
        self.tap_filter = TapFilter(self)
        self._resting = QTimer(self, singleShot=True, interval=round(LONGEST_TAP * 1000))
        self._resting.timeout.connect(self.tap_filter.let_go_of_resting)
        self.setAttribute(Qt.WidgetAttribute.WA_AcceptTouchEvents)

    @property
    def idle_seconds(self) -> float:
        """Since a finger, pen or mouse button last did anything."""
        return time.monotonic() - self._last_contact

    def held_too_long(self) -> None:
        """Called when a press was too long to be a tap."""

    def run_tap(self, tap: Tap) -> None:
        """Do a tap's work, and then whatever it put off."""
        outer, self._put_off = self._put_off, {}
        try:
            tap()
        finally:
            put_off, self._put_off = self._put_off, outer
            for step in put_off:
                self.after_tap(step)

    def after_tap(self, step: Tap) -> None:
        """Do this once, at the end of the tap that is under way, however often it is asked. With none, do it now."""
        if self._put_off is None:
            step()
        else:
            self._put_off[step] = None

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QTouchEvent):
            self._has_real_contacts = True
            self._touched(event)
        elif isinstance(event, QTabletEvent):
            self._has_real_contacts = True
            self._pointed(_PEN, event)
        elif isinstance(event, QMouseEvent):
            # Windows follows each touch with a click of its own making, which is a right-click after a firm press.
            if not self._has_real_contacts or event.source() == Qt.MouseEventSource.MouseEventNotSynthesized:
                self._pointed(_MOUSE, event)
        else:
            return super().event(event)
        self._last_contact = time.monotonic()
        event.accept()
        return True

    def _touched(self, event: QTouchEvent) -> None:
        taps, now = self.tap_filter, self.tap_filter.time_of(event)
        if event.type() == QEvent.Type.TouchCancel:  # The system has found a palm, or taken the gesture.
            taps.cancel()
            return
        steps = {
            QEventPoint.State.Pressed: self._press,
            QEventPoint.State.Updated: taps.move,
            QEventPoint.State.Released: taps.lift,
        }
        # All are read before any is acted on, since a tap's work may let Qt reuse the event's points.
        changes = [
            (steps[point.state()], point.id(), point.position()) for point in event.points() if point.state() in steps
        ]
        for step, id, position in changes:
            step(id, position, now)

    def _pointed(self, id: int, event: QMouseEvent | QTabletEvent) -> None:
        taps = self.tap_filter
        point, now = event.position(), taps.time_of(event)
        if event.type() in _PRESSES:
            self._press(id, point, now)
        elif event.type() in _RELEASES:
            taps.lift(id, point, now)
        else:
            taps.move(id, point, now)

    def _press(self, id: int, point: QPointF, now: float) -> None:
        self.tap_filter.press(id, point, now)
        self._resting.start()
