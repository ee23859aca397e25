import pytest
from PIL import Image
from PySide6.QtCore import QPoint

from mci_tablet.incident import actions as do
from mci_tablet.incident.maps.state import maps_of
from mci_tablet.ui.pages.plans.map_view import MapView
from tests.ui.planner import pin, touch_map


@pytest.fixture
def at_map(on_scene):
    on_scene.tab("More", "Map")
    return on_scene


def pins(officer):
    return [(one.label, round(one.x, 2), round(one.y, 2)) for map in maps_of(officer.incident) for one in map.pins]


def test_a_pin_takes_two_taps_and_needs_no_picture(at_map):
    assert at_map.faults_on_every_screen() == []
    before = at_map.taps
    pin(at_map, 0.25, 0.75, "Egress")
    assert (pins(at_map), at_map.taps - before) == ([("Egress", 0.25, 0.75)], 2)


def test_a_pin_is_moved_labeled_removed_and_brought_back(at_map):
    pin(at_map, 0.2, 0.2, "Closure")
    at_map.tap("Move")
    touch_map(at_map, 0.6, 0.4)
    at_map.tap("Label")
    at_map.enter("Bridge")
    assert pins(at_map) == [("Bridge", 0.6, 0.4)]
    at_map.tap("Remove")
    assert pins(at_map) == []
    at_map.tap("Undo")
    assert pins(at_map) == [("Bridge", 0.6, 0.4)]


def test_a_tap_near_a_pin_picks_it_and_adds_none(at_map):
    at_map.session.do(do.PlacePin("Staging", 0.5, 0.5, "staging"))
    touch_map(at_map, 0.52, 0.52)
    assert "Move" in at_map.text()
    assert len(pins(at_map)) == 1


def test_a_drag_pans_a_zoomed_map_and_places_nothing(at_map):
    (canvas,) = at_map.visible(MapView)
    at_map.tap("Zoom in", "Zoom in")
    at_map.hand.wait(1)
    middle, before = canvas.rect().center(), canvas.point(0.5, 0.5)
    at_map.hand.drag(canvas, middle, QPoint(100, 60))
    assert (canvas.point(0.5, 0.5) - before).toPoint() == QPoint(100, 60)
    pin(at_map, 0.45, 0.45, "Hazard")
    assert pins(at_map) == [("Hazard", 0.45, 0.45)]


def test_a_page_of_a_pdf_is_shown_under_the_pins(at_map, tmp_path):
    first, second = (Image.new("RGB", (400, 300), color) for color in ("red", "blue"))
    first.save(tmp_path / "maps.pdf", save_all=True, append_images=[second])
    pin(at_map, 0.1, 0.1, "Staging")
    at_map.tap("Maps", "Choose a picture")
    at_map.pick(tmp_path / "maps.pdf")
    at_map.tap("Just 2")
    at_map.wait_for_jobs()
    (canvas,) = at_map.visible(MapView)
    shown = canvas.grab().toImage().pixelColor(canvas.rect().center())
    assert (shown.blue() > 240, shown.red() < 15, len(pins(at_map))) == (True, True, 1)


def test_a_damaged_picture_is_refused_and_nothing_is_recorded(at_map, tmp_path):
    (tmp_path / "map.png").write_bytes(b"\x89PNG\r\n\x1a\n and no more")
    entries = len(at_map.incident.entries)
    at_map.tap("Maps", "Choose a picture")
    at_map.pick(tmp_path / "map.png")
    assert "damaged" in at_map.said
    assert len(at_map.incident.entries) == entries


def test_a_damaged_picture_from_another_tablet_leaves_the_pins_usable(at_map):
    at_map.session.do(do.SetMap("Scene", b"not a picture"))
    pin(at_map, 0.5, 0.5, "Helispot")
    assert "Its picture is damaged." in at_map.text()
    assert pins(at_map) == [("Helispot", 0.5, 0.5)]
