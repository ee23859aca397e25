"""The rules for touch, on every page at every screen size."""

from itertools import pairwise
from types import SimpleNamespace

import pytest
from PySide6.QtCore import QSize, QSizeF

from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, Reader, Rows
from mci_tablet.ui.widgets.theme import Display, Theme, themes
from tests.ui.officer import PAGES
from tests.ui.screens import EVERY_SCREEN, SCREENS, room

# The taps that lead from a page of the demo to each panel that opens over it.
PANELS = [
    ("command", "Worksheet", "Read out status"),
    ("command", "Worksheet", "Emergency traffic>Roll call (PAR)"),
    ("command", "Worksheet", "Emergency traffic"),
    ("command", "Worksheet", "Emergency traffic>Collapse>Evacuate"),
    ("command", "Worksheet", "All"),
    ("command", "Worksheet", "All>Change level"),
    ("command", "Worksheet", "All>Ambulances"),
    ("command", "Worksheet", "All>Transports"),
    ("command", "Worksheet", "GREEN"),
    ("command", "Worksheet", "GREEN>Refused care"),
    ("command", "Worksheet", "Northside"),
    ("command", "Worksheet", "Positions"),
    ("command", "Worksheet", "Positions>Transfer command"),
    ("command", "Worksheet", "Medic 12"),
    ("command", "Worksheet", "alerts"),
    ("command", "Size-up", "Name"),
    ("command", "Size-up", "Wind"),
    ("command", "Size-up", "Special needs"),
    ("command", "Size-up", "Zones"),
    ("command", "Response", "Change level>Level 5>Request the rest"),
    ("command", "Response", "Request more"),
    ("command", "Timeline", "Medic 4 arrived"),
    ("command", "Timeline", "Close incident"),
    ("command", "Timeline", "Close incident>Demobilize units"),
    ("command", "Timeline", "Enter from paper"),
    ("medical", "Positions", "Safety officer"),
    ("medical", "Groups", "Medical 1"),
    ("triage", "Assess", "Walks"),
    ("triage", "Assess", "Walks>Add tag"),
    ("triage", "Assess", "Child>Count breaths"),
    ("triage", "Assess", "Child>None>Still none>Pulse"),
    ("triage", "Assess", "Infant>15 to 45>Pulse"),
    ("triage", "Assess", "Set a color"),
    ("triage", "Assess", "Re-check a ribbon>YELLOW"),
    ("triage", "Assess", "Re-check a ribbon>YELLOW>Another yellow>Adult>None"),
    ("triage", "Count", "Totals>A team or room>Bus, rear half"),
    ("triage", "Victims", "Red ribbon"),
    ("triage", "Site", "Grass verge"),
    ("triage", "Site", "Teams"),
    ("triage", "Site", "Trapped"),
    ("triage", "Site", "Black victims"),
    ("triage", "Site", "Uninjured"),
    ("triage", "Site", "Report the count"),
    ("treatment", "Areas", "Victim in"),
    ("treatment", "Areas", "Victim in>1>0>4>3"),
    ("treatment", "Areas", "Ask for supplies"),
    ("treatment", "Areas", "1050"),
    ("treatment", "Areas", "1050>History"),
    ("treatment", "Areas", "1050>Injuries>Left leg>Amputation>Bleeding"),
    ("treatment", "Areas", "1050>Goes with"),
    ("treatment", "Areas", "1050>Correct"),
    ("treatment", "Areas", "1050>Vital signs"),
    ("treatment", "Areas", "1050>Tourniquet"),
    ("transport", "Load", "Take the suggested load"),
    ("transport", "Load", "1050>St. Anne"),
    ("transport", "Load", "R 1"),
    ("transport", "Load", "Busload"),
    ("transport", "Load", "Busload>Green ribbons"),
    ("transport", "Load", "Other vehicle"),
    ("transport", "Load", "1050>Lakeview>Depart"),
    ("transport", "Log 5B", "1055"),
    ("medcomm", "Sheet 5C", "Northside red Can take"),
    ("medcomm", "Sheet 5C", "Northside"),
    ("medcomm", "Sheet 5C", "Poll hospitals"),
    ("supply", "Stock", "Triage tags"),
    ("staging", "Units", "Unit in"),
    ("staging", "Units", "Medic 12"),
]


def faults_on_every_page(officer):
    found = []
    for size in SCREENS:
        officer.resize(*size)
        for tab, page in PAGES:
            officer.go(tab, page)
            found += [f"{size} {tab} {page}: {fault}" for fault in officer.faults()]
    return found


def test_the_start_screen_keeps_the_rules(officer):
    assert officer.faults_on_every_screen() == []


def test_every_empty_page_keeps_the_rules(on_scene):
    assert faults_on_every_page(on_scene) == []


def test_every_full_page_keeps_the_rules(in_drill):
    assert faults_on_every_page(in_drill) == []


@pytest.mark.parametrize("profile", ["florida-salt", "lee", "miami-dade"])
def test_every_page_keeps_the_rules_on_a_bad_night_under_another_profile(officer, profile):
    officer.session.data_folder.change(profile=profile, theme="night")
    officer.tap("This is a drill", "Contamination", "Hostile event", "Over 1000")
    for color in officer.incident.colors:
        officer.session.do(do.CountRibbons(color, 1200))
        officer.session.do(do.Intake(f"{color}1", color))
    officer.session.do(do.Intake("77"))
    assert faults_on_every_page(officer) == []


@pytest.mark.parametrize("tab", sorted({tab for tab, _, _ in PANELS}))
def test_every_panel_keeps_the_rules(in_drill, tab):
    found, records = [], in_drill.session.logbook.store.records()
    for _, page, taps in (panel for panel in PANELS if panel[0] == tab):
        in_drill.session.show(None, None)
        in_drill.session.adopt(records, "Drill")
        in_drill.go(tab, page)
        in_drill.settle()
        in_drill.tap(*taps.split(">"))
        found += [f"{page}>{taps} at {fault}" for fault in in_drill.faults_on_every_screen()]
    assert found == []


@pytest.mark.parametrize("size", SCREENS)
def test_wizard_answers_are_glove_sized_and_apart(on_scene, size):
    on_scene.resize(*size)
    on_scene.tab("Triage")
    on_scene.tap("Child")
    theme = on_scene.window.theme
    answers = [on_scene.find(label)[0].geometry() for label in ("None", "Under 15", "15 to 45", "Over 45")]
    assert all(min(box.width(), box.height()) >= theme.size(GLOVE) for box in answers)
    reach = theme.size(WIDE_GAP)
    assert not any(a.adjusted(0, 0, reach, reach).intersects(b) for a, b in pairwise(answers))


def theme_for(size):
    return Theme.of("sunlight", size.width, size.height, Display(size.pixels_per_mm, size.scaling))


@pytest.mark.parametrize("size", EVERY_SCREEN, ids=str)
def test_a_target_has_its_size_in_millimeters_whatever_the_scaling(size):
    theme = theme_for(size)
    millimeters = theme.size(GLOVE) / size.pixels_per_mm
    room_in_mm = min(size.width, size.height) / size.pixels_per_mm
    # A glove's 20 mm may lose an eighth on a short screen, and shrinks further only in under 122 mm of height.
    assert millimeters >= 17.2 * min(1, room_in_mm / 122.4)
    assert millimeters <= 20.1 or theme.zoom <= 1 / size.scaling


@pytest.mark.parametrize(("millimeters", "zoom"), [(218, 0.74), (280, 0.58), (508, 0.75), (0, 0.75)])
def test_a_screen_that_does_not_know_its_size_is_taken_for_a_tablet(millimeters, zoom):
    screen = SimpleNamespace(
        physicalSize=lambda: QSizeF(millimeters, millimeters / 1.6),
        size=lambda: QSize(960, 600),
        devicePixelRatio=lambda: 2,
    )
    assert Theme.of("sunlight", 960, 600, Display.of(screen)).zoom == zoom


def test_every_screen_fits_the_frame_and_the_most_crowded_pages(in_drill):
    in_drill.tab("Triage", "Child")
    found = []
    for size in EVERY_SCREEN:
        in_drill.resize(*size)
        for tab in ("command", "triage", "transport"):
            in_drill.go(tab)
            found += [f"{size} {tab}: {fault}" for fault in in_drill.faults()]
    assert found == []


def test_a_larger_screen_shows_more_rows_and_a_denser_one_does_not(in_drill):
    def rows_on(*screen):
        in_drill.resize(*room(*screen))
        (rows,) = in_drill.visible(Rows)
        return len(rows.targets())

    in_drill.go("command", "Timeline")
    usual = rows_on(1280, 800, 10.1)
    assert rows_on(1920, 1200, 10.1, 1) == rows_on(1920, 1200, 10.1, 2) == usual
    assert usual < rows_on(2160, 1440, 12, 1.5) < rows_on(1920, 1200, 24)


def test_the_check_finds_a_small_button_and_cut_text(on_scene):
    page = on_scene.window.stack.top.showing
    page.add(Button("Tiny", size=30), Label("word " * 400))
    faults = " ".join(on_scene.faults())
    assert "Tiny is only" in faults
    assert "is cut short" in faults


def luminance(color):
    parts = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in color.getRgbF()[:3]]
    return 0.2126 * parts[0] + 0.7152 * parts[1] + 0.0722 * parts[2]


@pytest.mark.parametrize("theme_name", ["sunlight", "night"])
def test_all_text_has_seven_to_one_contrast(theme_name):
    theme = Theme(theme_name)
    pairs = [(tone, theme.paint(tone).fill, ink) for tone in themes()[theme_name] for ink in theme.paint(tone)[2:]]
    pairs += [(tone, theme.paint(tone).fill, theme.paint("warn").soft) for tone in ("card", "row", "picked")]
    ratios = {(tone, ink.name()): (luminance(fill) + 0.05) / (luminance(ink) + 0.05) for tone, fill, ink in pairs}
    assert {pair: ratio for pair, ratio in ratios.items() if 1 / 7 < ratio < 7} == {}


def test_a_drill_says_so_on_every_tab_and_a_real_incident_never_does(in_drill):
    for tab, page in PAGES:
        in_drill.go(tab, page)
        assert "DRILL" in in_drill.text()
    in_drill.tap("Start screen", "5–10")
    assert "DRILL" not in in_drill.text()


def test_gray_shows_only_where_it_is_used(on_scene):
    on_scene.tab("Triage", "Count")
    assert "GRAY" not in on_scene.text()
    on_scene.session.do(do.Triage("1", color=Color.GRAY))
    assert "GRAY" in on_scene.text()


def test_under_salt_gray_stands_wherever_the_other_colors_do(officer):
    officer.session.data_folder.change(profile="florida-salt")
    officer.tap("5–10", "Duties", "Start triage", "any age · SALT", "Breathes", "Any one fails", "Unlikely")
    officer.tab("Treatment")
    assert {"Gy 1", "GRAY · 0"} <= set(officer.text().split(" | "))
    officer.session.do(do.ListHospital("Northside"))
    officer.session.do(do.StageUnit("Medic 4", "als"))
    officer.tab("Transport", "Gy 1")
    officer.tap("Depart")
    officer.tab("Med Comm")
    assert "also sent 1 gray" in officer.text()


def test_every_call_of_a_drill_says_so_and_none_of_a_real_incident_does(officer):
    def calls():
        for tab, page, *taps in (
            ("command", "Worksheet", "Read out status"),
            ("command", "Worksheet", "Emergency traffic", "Fire"),
            ("command", "Response", "Request the rest"),
            ("triage", "Site", "Report the count"),
            ("treatment", "Set-up", "Report the count"),
            ("medcomm", "Calls"),
        ):
            officer.go(tab, page)
            officer.settle()
            officer.tap(*taps)
            (reader,) = officer.visible(Reader)
            yield reader.paragraphs[0].startswith("This is a drill. ")

    officer.tap("11–20")
    assert not any(calls())
    officer.tab("More", "Start screen")
    officer.tap("This is a drill", "11–20")
    assert all(calls())


def test_words_to_read_never_part_a_count_from_its_color(in_drill):
    in_drill.tap("Read out status")
    (reader,) = in_drill.visible(Reader)
    for width in range(800, 1281, 40):
        in_drill.resize(width, 800)
        assert [line for line in reader.items if line[-1].isdigit()] == []


@pytest.mark.parametrize("size", SCREENS)
def test_the_first_answers_stay_put_from_one_victim_to_the_next(on_scene, size):
    def walks():
        button = on_scene.find("Walks")[0]
        return button.mapTo(on_scene.window, button.rect().center())

    on_scene.resize(*size)
    on_scene.tab("Triage")
    before = walks()
    on_scene.tap("Walks")
    assert walks() == before


def test_a_crowded_day_cuts_no_words_short(on_scene):
    for action in (
        do.ListHospital("County Children's", 25, ("trauma", "pediatric")),
        do.Intake("1050", Color.RED),
        do.DescribeVictim("1050", age=54, sex="M", ready=True, needs=("trauma",)),
        do.SetTourniquet("1050"),
        do.Intake("1051", Color.GREEN),
        do.Release("1051"),
        do.Intake("77"),
    ):
        assert on_scene.session.do(action)
    on_scene.tab("Transport", "1050")
    assert faults_on_every_page(on_scene) == []
    on_scene.tab("Treatment", "Areas")
    on_scene.tap("Victim in", "1", "0")
    assert on_scene.faults_on_every_screen() == []
