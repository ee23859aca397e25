"""The frame and the kit: undo, bounced taps, lists, messages and picking up where the app was left."""

import sys

import pytest
from PySide6.QtCore import QPoint, QRect

from mci_tablet.incident import actions as do
from mci_tablet.logbook import read_incident
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.pages.command.timeline import TimelinePage
from mci_tablet.ui.shell.top_bar import TallyChip
from mci_tablet.ui.widgets import Button, Field, Label, Panel, Row, Rows
from tests.ui.officer import PAGES
from tests.ui.screens import SCREENS


def test_one_tap_starts_an_incident_with_its_first_arriving_checklist_a_tap_away(officer):
    officer.tap("Hostile event", "Not sure")
    assert officer.incident.command.level == 2
    assert "VICTIMS STILL ON SCENE" in officer.text()
    officer.tap("Duties")
    assert "Establish Command" in officer.text()
    officer.tap("Start triage", "Walks")
    assert len(read_incident(officer.session.path).victims) == 1


def test_undo_says_what_it_takes_back_and_does(on_scene):
    on_scene.tab("Triage", "Count")
    on_scene.tap("RED", "YELLOW")
    assert on_scene.find("Undo")[0].hint == "1 yellow"
    on_scene.tap("Undo")
    assert on_scene.find("Undo")[0].hint == "1 red"
    on_scene.tap("Undo", "Undo")
    assert (len(on_scene.incident.victims), on_scene.said) == (0, "There is nothing to undo.")


def test_a_bounced_tap_never_repeats_a_departure_or_unpicks_a_victim(in_drill):
    in_drill.tab("Transport")
    in_drill.tap("1050")
    in_drill.tap("1050", after=0.1)
    in_drill.tap("Depart")
    in_drill.tap("Depart", after=0.05)
    assert (len(list(in_drill.incident.trips)), in_drill.said) == (5, "")


def test_a_half_made_entry_survives_a_change_of_tab(in_drill):
    in_drill.tab("Treatment", "Victim in")
    in_drill.key("20")
    in_drill.tab("Transport", "1050")
    in_drill.tab("Treatment")
    assert in_drill.visible(Field)[0].text() == "20"
    in_drill.tab("Transport", "Depart")
    assert in_drill.incident.victims.find("1050").trip


def test_a_list_that_was_paged_keeps_its_place_when_rows_arrive(in_drill):
    in_drill.tab("Command", "Timeline")
    in_drill.tap("↓")
    (rows,) = in_drill.visible(Rows)
    before = [target.words[0] for target in rows.targets()]
    in_drill.session.do(do.AddNote("from elsewhere"))
    assert [target.words[0] for target in rows.targets()] == before


def test_the_next_launch_is_on_the_same_page_and_area(launch):
    first = launch()
    first.tap("11–20")
    first.tab("Triage", "Count")
    first.tap("Change area")
    first.enter("Bus")
    first.tap("RED")
    first.window.close()
    second = launch()
    assert "1 in this area" in second.text()
    assert second.find("Undo")[0].hint == "nothing yet"


def test_an_age_of_400_gets_a_message_and_changes_nothing(in_drill):
    in_drill.tab("Treatment", "1050")
    in_drill.tap("Age")
    in_drill.enter(400)
    assert "from 0 to 130" in in_drill.said
    assert in_drill.incident.victims.find("1050").age == 54


def test_markup_in_a_name_is_drawn_as_typed(on_scene):
    def header(name):
        on_scene.session.do(do.SizeUp(name=name))
        return on_scene.window.grab().toImage().copy(0, 0, 300, 40)

    assert header("<b>x</b>") != header("x")
    assert header("<b>x</b>") != header("<i>x</i>")


def test_a_bug_in_one_page_is_reported_and_leaves_the_others_working(on_scene, monkeypatch):
    faults = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, *_: faults.append(kind))
    monkeypatch.setattr(TimelinePage, "__init__", lambda *_: 1 / 0)
    on_scene.tap("Timeline")
    assert faults == [ZeroDivisionError]
    assert "This page has a fault" in on_scene.text()
    on_scene.tab("Triage", "Walks")
    assert len(on_scene.incident.victims) == 1


def test_entries_from_paper_get_their_true_time_until_that_is_ended(on_scene):
    on_scene.tab("More", "Enter from paper")
    on_scene.tap("Anything else")
    on_scene.enter("0001")
    assert "From paper: timed 00:01" in on_scene.text()
    on_scene.tab("Triage", "Walks")
    on_scene.tap("From paper", "Back to now", "Walks")
    late, prompt = (victim.first for victim in on_scene.incident.victims)
    assert (late.late, late.time, prompt.late) == (True, "00:01", False)


def test_a_tablet_gets_the_alerts_of_every_vest_that_no_other_is_wearing(in_drill):
    def counted(tab, elsewhere):
        in_drill.session.vests_elsewhere = elsewhere
        in_drill.tab(tab)
        return int(in_drill.find("alert")[0].title)

    every = len(in_drill.session.alerts())
    assert counted("Triage", ()) == counted("Command", set(Vest)) == every > 2
    assert counted("Supply", set(Vest)) == 1
    assert counted("Triage", set(Vest) - {Vest.SUPPLY}) == counted("Triage", set(Vest)) + 1


def test_a_tab_does_not_reopen_on_panels_that_were_finished_with(in_drill):
    in_drill.tab("Treatment", "1050")
    in_drill.tap("History")
    in_drill.tab("Transport")
    in_drill.tab("Treatment")
    assert in_drill.window.stack.top is in_drill.window.stack.base
    in_drill.tap("1050", "Age", "6")
    in_drill.tab("Transport")
    in_drill.tab("Treatment")
    in_drill.tap("1", "OK", "History")
    assert in_drill.incident.victims.find("1050").age == 61


@pytest.mark.parametrize("size", SCREENS, ids=str)
def test_a_message_is_whole_and_covers_neither_the_tally_nor_the_work(in_drill, size):
    window = in_drill.window
    in_drill.resize(*size)
    kept_clear = [window.stack, *in_drill.visible(TallyChip), in_drill.find("Undo")[0], in_drill.find("alert")[0]]
    kept_clear += [label for label in in_drill.visible(Label) if label.text == "DRILL"]
    for sentences in (1, 3, 8):
        window.show_message("That did not work. Nothing was lost. " * sentences)
        in_drill.settle()
        window.grab()
        assert not window.message.clipped
        for widget in kept_clear:
            assert not window.message.geometry().intersects(QRect(widget.mapTo(window, QPoint()), widget.size()))


def test_only_what_can_be_tapped_has_a_buttons_rounded_corner(on_scene):
    def is_rounded(widget):
        on_scene.settle()
        picture = widget.grab().toImage()
        return picture.pixel(widget.width() - 1, 0) != picture.pixel(widget.width() - 30, 0)

    rows = Rows("Rows", lines=1)
    widgets = Button("Tap", print, tone="red"), Button("Dead", tone="red"), Label("Count", tone="red"), rows
    on_scene.window.push(panel := Panel(on_scene.window))
    panel.add(*widgets)
    rows.fill([Row("Read me", tone="red")])
    assert [is_rounded(widget) for widget in widgets] == [True, False, False, False]
    rows.fill([Row("Tap me", tap=print, tone="red")])
    assert is_rounded(rows)


def test_an_alert_opens_the_place_to_act_and_clears_by_itself(in_drill):
    in_drill.tab("Supply", "alert")
    in_drill.tap("Wanted: 2 × Oxygen", "2 × Oxygen  Sent")
    assert "supplies-asked" not in [alert.kind for alert in in_drill.session.alerts()]


def test_something_odd_is_accepted_named_and_acknowledged(in_drill):
    in_drill.tab("Transport", "En route")
    in_drill.tap("Medic 7  Divert", "Lakeview", "alerts", "Medic 7 is bound for Lakeview", "It is right")
    assert "odd" not in [alert.kind for alert in in_drill.session.alerts()]


def test_warming_up_makes_every_page_and_disturbs_nothing(in_drill, monkeypatch):
    in_drill.tab("Treatment", "Victim in")
    in_drill.key("20")
    (field,) = in_drill.visible(Field)
    entries = len(in_drill.incident.entries)
    in_drill.wait_for_warm_up()
    assert (in_drill.visible(Field), field.text(), in_drill.window.focusWidget()) == ([field], "20", field)
    assert (len(in_drill.incident.entries), in_drill.session.logbook.vest) == (entries, "treatment")
    monkeypatch.setattr(in_drill.session.pages, "make_vest_page", lambda *_: pytest.fail("was not made ahead"))
    for tab, page in PAGES:
        in_drill.go(tab, page)
        assert in_drill.faults() == []
