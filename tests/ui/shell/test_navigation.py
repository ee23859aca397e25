"""Every destination leads to a page that opens."""

import inspect

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.alerts import Alert, AlertKind
from mci_tablet.incident.oddities import oddities
from mci_tablet.protocol.terms import Color, Vest
from mci_tablet.ui.shell.memory import Memo, Memory
from mci_tablet.ui.shell.navigation import Navigator
from mci_tablet.ui.widgets import Field, NumbersPrompt, Slot, TextPrompt

PLAIN_DESTINATIONS = [
    name
    for name, method in vars(Navigator).items()
    if name.startswith("open_") and list(inspect.signature(method).parameters) == ["self"]
]


def test_every_kind_of_alert_opens_a_page(in_drill):
    in_drill.session.do(do.Intake("9001", Color.RED))
    in_drill.session.do(do.Release("9001"))
    for kind in AlertKind:
        in_drill.go("more")
        more = in_drill.window.stack.top
        subject = oddities(in_drill.incident)[0].key if kind is AlertKind.ODD else "1050"
        in_drill.session.pages.act_on(Alert(kind, "", "", (Vest.COMMAND,), subject))
        in_drill.settle()
        assert in_drill.window.stack.top is not more, kind
        in_drill.window.stack.unwind()


def test_every_destination_opens_a_page(in_drill):
    assert len(PLAIN_DESTINATIONS) > 15
    for name in PLAIN_DESTINATIONS:
        getattr(in_drill.session.pages, name)()
        in_drill.settle()
        assert in_drill.window.stack.top is not in_drill.window.stack.base, name
        in_drill.window.stack.unwind()


@pytest.mark.parametrize(("most", "why"), [(15, "from 0 to 15"), (99, "15")], ids=["by the keypad", "by the rules"])
def test_one_refused_number_loses_none_of_the_others(on_scene, most, why):
    session = on_scene.session
    session.do(do.Intake("1050", Color.RED))
    slots = [Slot("pulse", "Pulse"), Slot("gcs", "GCS", most=most)]
    on_scene.window.push(
        NumbersPrompt(on_scene.window, "Vital signs", slots, lambda signs: session.do(do.RecordVitals("1050", **signs)))
    )
    on_scene.settle()
    on_scene.tap("8", "8", "Next", "1", "6", "OK")
    assert why in on_scene.said
    on_scene.tap("GCS", "1", "4", "OK")
    assert on_scene.incident.victims.get("1050").vitals.event.vitals == {"pulse": 88, "gcs": 14}
    assert on_scene.window.stack.top is on_scene.window.stack.base


def test_refused_text_is_not_thrown_away(on_scene):
    session = on_scene.session
    on_scene.window.push(TextPrompt(on_scene.window, "Tag", lambda tag: session.do(do.Release(tag))))
    on_scene.enter("404")
    assert on_scene.said
    assert on_scene.visible(Field)[0].text() == "404"


def test_choices_remembered_by_the_first_release_are_read(tmp_path):
    (file := tmp_path / "session.json").write_text('{"tab": "transport", "page": "Log 5B", "pdf_folder": "E:/"}')
    memory = Memory(file)
    assert (memory[Memo.TAB], memory[Memo.PDF_FOLDER], memory[Memo.AREA]) == ("transport", "E:/", "")
