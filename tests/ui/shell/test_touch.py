"""The rules for touch, with real touch, pen and mouse events."""

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QAccessible, QInputMethodQueryEvent, QMouseEvent, QPointingDevice, QTabletEvent
from PySide6.QtTest import QTest

from mci_tablet.incident import actions as do
from mci_tablet.ui.widgets import Field, Rows

LEFT, RIGHT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton, Qt.KeyboardModifier.NoModifier


def mm(length):
    return round(length / 0.17)


@pytest.fixture
def counting(on_scene):
    on_scene.go("triage", "Count")
    on_scene.hand.wait(1)
    return on_scene


@pytest.fixture
def at_timeline(in_drill):
    in_drill.go("command", "Timeline")
    in_drill.session.do(do.AddNote("the newest"))
    in_drill.settle()
    return in_drill


def ribbon(officer, color):
    """The large button, and not the chip in the top bar."""
    return officer.find(color)[0]


def counted(officer):
    return {color.value: count.total for color, count in officer.incident.tally.items() if count.total}


def test_a_resting_thumb_records_nothing_and_blocks_nothing(counting):
    hand = counting.hand
    hand.press(ribbon(counting, "GREEN"), finger=1)
    for _ in range(5):
        hand.wait(0.2)
        hand.tap(ribbon(counting, "RED"), held=0.05)
    hand.lift(finger=1)  # After less than the longest tap.
    assert (counted(counting), counting.said) == ({"red": 5}, "")


def test_two_fingers_that_overlap_both_count(counting):
    hand = counting.hand
    hand.press(ribbon(counting, "RED"))
    hand.wait(0.05)
    hand.press(ribbon(counting, "GREEN"), finger=1)
    hand.wait(0.05)
    hand.lift()
    hand.lift(finger=1)
    assert counted(counting) == {"red": 1, "green": 1}


def test_four_deliberate_taps_a_second_all_count(counting):
    for _ in range(10):
        counting.hand.tap(ribbon(counting, "RED"), held=0.12)
        counting.hand.wait(0.13)
    assert counted(counting) == {"red": 10}


@pytest.mark.parametrize(("held", "reds", "said"), [(1.45, {"red": 1}, ""), (1.55, {}, "Not counted")])
def test_a_press_is_a_tap_for_a_second_and_a_half(counting, held, reds, said):
    counting.hand.tap(ribbon(counting, "RED"), held=held)
    assert (counted(counting), counting.said.partition(":")[0]) == (reds, said)


def test_a_button_looks_pressed_at_once_and_not_under_a_resting_palm(counting, qtbot):
    red = ribbon(counting, "RED")
    before = red.grab().toImage()
    counting.hand.press(red)
    assert red.grab().toImage() != before
    qtbot.waitUntil(lambda: red.grab().toImage() == before)
    counting.hand.lift()


@pytest.mark.parametrize(("after", "keyed"), [(0.06, "3"), (0.08, "33")])
def test_a_bounce_on_a_key_is_no_second_digit(in_drill, after, keyed):
    in_drill.tab("Treatment", "Victim in")
    in_drill.tap("3")
    in_drill.tap("3", after=after)
    assert in_drill.visible(Field)[0].text() == keyed


def test_a_quick_tap_far_from_the_last_is_no_bounce(counting):
    counting.tap("RED")
    counting.tap("GREEN", after=0.02)
    assert counted(counting) == {"red": 1, "green": 1}


@pytest.mark.parametrize(("after", "answered"), [(0.24, False), (0.26, True)])
def test_a_double_tap_does_not_answer_the_question_that_came_under_the_finger(on_scene, after, answered):
    on_scene.tab("Triage", "Adult")
    button, target = on_scene.find("30 or")
    point = button.mapTo(on_scene.window, target.rect.center() + QPoint(mm(5), 0))
    on_scene.touch(button, target)
    next_question = on_scene.text()
    on_scene.hand.wait(after)
    on_scene.hand.tap(on_scene.window, point)
    on_scene.settle()
    assert (on_scene.text() != next_question) == answered


def test_a_second_finger_does_not_answer_a_question_that_it_never_saw(on_scene):
    on_scene.tab("Triage", "Adult")
    hand, none, over = on_scene.hand, on_scene.find("None")[0], on_scene.find("30 or")[0]
    hand.wait(1)
    hand.press(over)
    hand.wait(0.02)
    hand.press(none, finger=1)
    hand.lift()
    on_scene.settle()
    question = on_scene.text()
    hand.lift(finger=1)
    assert (on_scene.text(), counted(on_scene)) == (question, {})


@pytest.mark.parametrize(("slide", "reds"), [(4.5, {"red": 1}), (8, {})])
def test_a_tap_may_slide_off_a_button_by_five_millimeters(counting, slide, reds):
    red = ribbon(counting, "RED")
    counting.hand.drag(red, QPoint(red.width() - 2, 40), QPoint(mm(slide), 0))
    assert counted(counting) == reds


@pytest.mark.parametrize(("slide", "opens"), [(4.5, True), (6, False)])
def test_a_row_is_tapped_until_the_slide_becomes_a_drag(at_timeline, slide, opens):
    (rows,) = at_timeline.visible(Rows)
    at_timeline.hand.drag(rows, rows.targets()[1].rect.center(), QPoint(0, -mm(slide)), steps=3)
    assert rows.isVisible() != opens


def test_a_list_flicks(at_timeline, qtbot):
    (rows,) = at_timeline.visible(Rows)
    at_timeline.hand.drag(rows, QPoint(200, 300), QPoint(0, -280), steps=14)
    assert rows.isVisible()
    qtbot.waitUntil(lambda: "the newest" not in rows.targets()[0].words[0])


def test_a_row_does_not_move_from_under_a_finger(at_timeline):
    (rows,) = at_timeline.visible(Rows)
    at_timeline.hand.press(rows, rows.targets()[0].rect.center())
    at_timeline.session.do(do.AddNote("from elsewhere"))
    assert "the newest" in rows.targets()[0].words[0]
    at_timeline.hand.lift()
    at_timeline.settle()
    assert not rows.isVisible()
    assert "the newest" in at_timeline.text()


def test_a_raindrop_on_a_list_does_not_freeze_it(at_timeline, qtbot):
    (rows,) = at_timeline.visible(Rows)
    at_timeline.hand.press(rows)
    at_timeline.session.do(do.AddNote("from elsewhere"))
    qtbot.waitUntil(lambda: "from elsewhere" in rows.targets()[0].words[0])
    at_timeline.hand.wait(2)
    at_timeline.hand.lift()
    assert rows.isVisible()


def click(widget, button, source=Qt.MouseEventSource.MouseEventNotSynthesized, times=(0, 0)):
    at = QPointF(widget.rect().center())
    kinds = (QEvent.Type.MouseButtonPress, button), (QEvent.Type.MouseButtonRelease, Qt.MouseButton.NoButton)
    for (kind, held), ms in zip(kinds, times, strict=True):
        event = QMouseEvent(kind, at, at, widget.mapToGlobal(at), button, held, NO_KEYS, source)
        event.setTimestamp(ms)
        QCoreApplication.sendEvent(widget, event)


@pytest.mark.parametrize("button", [LEFT, RIGHT])
def test_either_mouse_button_taps(counting, button):
    red = ribbon(counting, "RED")
    QTest.mouseClick(counting.window.windowHandle(), button, pos=red.mapTo(counting.window, red.rect().center()))
    assert counted(counting) == {"red": 1}


@pytest.mark.parametrize("button", [LEFT, RIGHT])
def test_the_click_that_windows_makes_of_a_touch_is_not_a_second_tap(counting, button):
    counting.tap("RED")
    counting.hand.wait(0.5)
    click(ribbon(counting, "RED"), button, Qt.MouseEventSource.MouseEventSynthesizedBySystem)
    assert counted(counting) == {"red": 1}


def test_taps_that_waited_in_the_queue_are_judged_by_their_own_times(counting):
    del counting.window.tap_filter.time_of  # Back to the events' own.
    for times in ((10_000, 10_080), (10_120, 10_150), (10_400, 10_480), (11_000, 13_000)):
        click(ribbon(counting, "RED"), LEFT, times=times)
    assert counted(counting) == {"red": 2}


def test_a_pen_taps(counting):
    red, pen = ribbon(counting, "RED"), QPointingDevice.primaryPointingDevice()
    at = QPointF(red.rect().center())
    for kind in (QEvent.Type.TabletPress, QEvent.Type.TabletRelease):
        event = QTabletEvent(kind, pen, at, red.mapToGlobal(at), 0.5, 0, 0, 0, 0, 0, NO_KEYS, LEFT, LEFT)
        QCoreApplication.sendEvent(red, event)
    assert counted(counting) == {"red": 1}


def test_a_field_never_calls_up_the_systems_keyboard_and_a_touch_places_its_cursor(in_drill):
    in_drill.tab("Treatment", "Victim in")
    in_drill.key("20")
    (field,) = in_drill.visible(Field)
    in_drill.hand.wait(1)
    in_drill.hand.tap(field, QPoint(4, 20))
    in_drill.key("7")
    query = QInputMethodQueryEvent(Qt.InputMethodQuery.ImEnabled)
    QCoreApplication.sendEvent(field, query)
    assert (field.text(), query.value(Qt.InputMethodQuery.ImEnabled)) == ("720", False)


def test_a_screen_reader_finds_each_row_by_name_and_can_press_it(at_timeline):
    (rows,) = at_timeline.visible(Rows)
    QAccessible.setActive(True)
    try:
        if not QAccessible.isActive():
            pytest.skip("this Qt cannot pretend that a screen reader is listening")
        rows.repaint()
        at_timeline.settle()
        face = QAccessible.queryAccessibleInterface(rows)
        named = {face.child(n).text(QAccessible.Text.Name): face.child(n) for n in range(face.childCount())}
    finally:
        QAccessible.setActive(False)
    for target in rows.targets():
        assert any(name.startswith(target.words[0]) for name in named)
    next(row for name, row in named.items() if "the newest" in name).object().click()
    assert not rows.isVisible()
