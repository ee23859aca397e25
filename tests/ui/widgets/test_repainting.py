"""A list repaints only part of itself, and what stays on the screen must be what a whole repaint would draw."""

from mci_tablet.protocol.terms import Color
from mci_tablet.ui.widgets import Panel, Row, Rows


def pushed(officer, rows):
    (panel := Panel(officer.window)).add(rows)
    officer.window.push(panel)
    officer.settle()
    return rows


def test_the_screen_is_never_behind_a_list_that_grows_shrinks_changes_or_is_paged(officer):
    window, rows = officer.window, pushed(officer, Rows("Things", "None"))

    def shows(words):
        officer.settle()
        on_screen = window.backingStore().paintDevice().copy()
        rows.hide()
        rows.show()  # It is rendered afresh.
        return words in officer.text() and on_screen == window.grab().toImage()

    items = []  # Changed in place, as the incident's own lists are.
    for count, words in ((30, "more"), (31, "more"), (2, "Thing 1"), (0, "None"), (30, "more")):
        for name in ("Other", "Thing"):
            items[:] = [Row(f"{name} {n}", tap=print) for n in range(count)]
            rows.fill(items)
            officer.settle()
        assert shows(words)
        assert ("more" in officer.text()) == (count > 2)
    rows.page(100)
    assert shows("Thing 29")
    items.insert(0, Row("New", tap=print))
    rows.fill(items)
    assert shows("Thing 28")


class Counted(Rows):
    paints = 0

    def paintEvent(self, event):
        self.paints += 1
        super().paintEvent(event)


CHANGES = {
    "title": "Other",
    "detail": "Other",
    "tap": None,
    "note": "5 min",
    "tone": "warn",
    "chip": Color.RED,
    "tick": True,
    "urgent": True,
    "meter": 0.5,
    "indent": 1,
    "struck": True,
    "labeled": True,
    "extras": ["Other"],
}


def test_a_list_is_repainted_for_a_change_to_any_part_of_a_row_and_not_without_one(officer):
    rows, usual = pushed(officer, Counted("Things")), Row("Thing", "Detail", print)

    def paints_after(row):
        rows.paints = 0
        rows.fill([usual, row])
        officer.settle()
        return rows.paints

    assert CHANGES.keys() == set(Row._fields)
    for name, value in CHANGES.items():
        assert (paints_after(usual), paints_after(usual._replace(**{name: value}))) == (1, 1), name
    paints_after(usual)
    assert paints_after(usual._replace(tap=lambda: officer.window.show_message("The new tap"))) == 0
    officer.touch(rows, rows.targets()[1])
    assert officer.said == "The new tap"


def test_a_list_that_was_out_of_sight_is_rendered_again(officer):
    rows, minutes = pushed(officer, Rows("Things")), [1]
    rows.fill(["Thing"], lambda name: Row(name, f"{minutes[0]} min"))
    officer.settle()
    before = officer.window.grab().toImage()
    officer.window.push(Panel(officer.window))
    minutes[0] = 2
    officer.tap("Back")
    assert officer.window.backingStore().paintDevice() != before
