"""Taps that the tests of plans and maps share."""

from PySide6.QtCore import QRect

from mci_tablet.planning.library import PlanLibrary
from mci_tablet.ui.pages.plans.map_view import MapView
from mci_tablet.ui.widgets.touch import Target


def plans_of(officer):
    """As the disk has them."""
    return PlanLibrary(officer.session.data_folder).listing().plans


def open_sample(officer):
    officer.tap("Planned events", "Sample plan")


def touch_map(officer, x, y):
    (canvas,) = officer.visible(MapView)
    at = canvas.point(x, y).toPoint()
    officer.touch(canvas, Target(QRect(at, at), (), None))


def pin(officer, x, y, kind):
    touch_map(officer, x, y)
    officer.tap(kind)
