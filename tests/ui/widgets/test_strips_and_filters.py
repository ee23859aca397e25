from mci_tablet.ui.widgets import Panel
from mci_tablet.ui.widgets.filters import FilterBar
from mci_tablet.ui.widgets.strips import NumberStrip


def show(officer, *widgets):
    panel = Panel(officer.window, "Trial")
    panel.add(*widgets)
    officer.window.push(panel)
    officer.settle()


def test_one_tap_on_a_strip_gives_a_number_and_marks_the_one_before(officer):
    heard = []
    strip = NumberStrip(officer.window, "Red", lambda: heard.append(strip.value), tone="red")
    strip.set(3, was=3)
    show(officer, strip)
    assert "was" not in officer.text()
    officer.tap("Red 4")
    assert heard == [4]
    assert officer.find("Red 3")[1].words[2] == "was"


def test_a_number_beyond_the_strip_is_keyed_and_then_shown_on_it(officer):
    strip = NumberStrip(officer.window, "Green", lambda: None, tone="green", numbers=(*range(10), 10, 15, 20))
    show(officer, strip)
    officer.tap("Green more")
    officer.enter(42)
    assert strip.value == 42
    assert officer.find("Green more")[1].words[1] == "42"
    assert officer.faults_on_every_screen() == []


def test_filters_add_up_and_a_second_tap_takes_one_off(officer):
    heard = []
    bar = FilterBar(
        officer.window,
        lambda: heard.append((bar.color, bar["Unit"], bar["Tag"])),
        colors=("red", "yellow", "green", "black"),
        lists={"Unit": lambda: ["Medic 7", "Bus 1"], "Hospital": list},
        keyed="Tag",
    )
    show(officer, bar, None)
    officer.tap("Only red", "By unit", "Bus 1", "By tag")
    officer.enter(12)
    assert officer.faults_on_every_screen() == []
    officer.tap("By unit", "Show all")
    assert heard == [("red", "", ""), ("red", "Bus 1", ""), ("red", "Bus 1", "12"), ("red", "", "12"), ("", "", "")]
    assert not bar.narrowed
