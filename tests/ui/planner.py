"""Taps that the tests of plans and maps share."""

from PySide6.QtCore import QRect

from mci_tablet.planning.shelf import Shelf
from mci_tablet.ui.plans.canvas import Canvas
from mci_tablet.ui.touch.flick import Target


def plans_of(officer):
    """As the disk has them."""
    return Shelf(officer.desk.home).listing().plans


def open_sample(officer):
    officer.tap("Planned events", "Sample plan")


def touch_map(officer, x, y):
    (canvas,) = officer.visible(Canvas)
    at = canvas.point(x, y).toPoint()
    officer.touch(canvas, Target(QRect(at, at), (), None))


def pin(officer, x, y, kind):
    touch_map(officer, x, y)
    officer.tap(kind)
