"""A list repaints only part of itself, and what stays on the screen must be what a whole repaint would draw."""

from mci_tablet.ui.widgets import Panel, Row, Rows


def test_the_screen_is_never_behind_a_list_that_grows_shrinks_changes_or_is_paged(officer):
    window, rows = officer.window, Rows("Things", "None")
    (panel := Panel(window)).add(rows)
    window.push(panel)

    def shows(words):
        officer.settle()
        return words in officer.text() and window.backingStore().paintDevice() == window.grab().toImage()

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
