import subprocess
import sys

import pytest
from PySide6.QtCore import QRect

from mci_tablet.drills.scores import answer_key
from mci_tablet.incident import actions as do
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.common.tally import TallyTable
from mci_tablet.ui.widgets.touch import Target
from tests.paper import incidents, reading


def triage_rightly(officer, seconds=1.0):
    """Work the wizard from what the victim's card says."""
    case = officer.window.stack.top.round.case
    assert all(sign in officer.text() for sign in case.signs)
    method = officer.session.profile().methods[case.method]
    if case.findings.get("walks"):
        officer.tap("Walks", after=seconds)
        return
    door = [door for door in method.doors if door.findings.items() <= case.findings.items()][-1]
    labels = [door.label]
    while not (walk := method.walk(door.findings, labels[1:])).color:
        labels.append([answer for answer in walk.question.answers if answer.fits(case.findings)][-1].label)
    officer.tap(*labels, after=seconds / len(labels))


@pytest.mark.parametrize("profile", ["florida", "florida-salt"])
def test_every_victim_of_a_full_round_can_be_got_right_on_the_real_wizard(officer, profile):
    officer.session.data_folder.change(profile=profile)
    officer.tap("Drills", "Class round", "Just 1")
    dealt = officer.window.stack.top.round
    while case := dealt.case:
        triage_rightly(officer, seconds=6)
        assert "Right | in 6 s" in officer.text()
        assert case.rule in officer.text()
        officer.tap("Next victim" if dealt.case else "See the result", after=60)
    assert f"100% | Right\n{len(dealt.cases)} of {len(dealt.cases)}" in officer.text()
    assert "6.0 | Seconds" in officer.text()
    assert not officer.session.has_incident


def test_a_wrong_answer_shows_the_rule_and_counts_in_the_result(on_scene):
    entries = len(on_scene.incident.entries)
    on_scene.tab("More")
    on_scene.tap("Drills")
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("Class round", "Just 2")
    dealt = on_scene.window.stack.top.round
    assert on_scene.faults_on_every_screen() == []
    while (case := dealt.case).color is not Color.RED:
        triage_rightly(on_scene)
        on_scene.tap("Next victim")
    on_scene.tap("Child")
    assert on_scene.faults_on_every_screen() == []
    on_scene.touch(*[pair for pair in on_scene.targets() if pair[1].words[0] == "Back"][-1])
    on_scene.tap("Walks")
    assert "Wrong | Under-triage: you gave GREEN | This is RED" in on_scene.text()
    assert case.rule in on_scene.text()
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("Back")
    assert f"Under-triage\n1 of {len(dealt.attempts)}" in on_scene.text()
    assert on_scene.faults_on_every_screen() == []
    assert len(on_scene.incident.entries) == entries


def test_cards_printed_on_one_tablet_score_a_drill_run_on_another(launch, tmp_path):
    office, field = launch(tmp_path / "office"), launch(tmp_path / "field")
    office.tap("Drills", "Victim cards", "New set", "Just 8")
    assert office.faults_on_every_screen() == []
    cards = office.window.stack.top.cards
    office.tap("Print cards")
    office.wait_for_jobs()
    assert cards.number in reading.text(office.window.stack.top.pdf.data)

    field.tap("Drills", "Victim cards", "Earlier set")
    field.enter(cards.number.replace("-", ""))
    field.tap("Start the drill")
    wrong = next(tag for tag, case in cards.cards.items() if case.color is Color.RED)
    for tag, case in cards.cards.items():
        field.session.do(do.Intake(tag, color=Color.GREEN if tag == wrong else case.color))
    field.tab("More")
    field.tap("Drills")
    assert field.faults_on_every_screen() == []
    field.tap("Score")
    assert f"{wrong}: red, and was given green" in field.text()
    assert field.faults_on_every_screen() == []
    assert "88% 7 of 8 0% 0 of 8 12% 1 of 8" in reading.text(packet_pdf(field.incident, incidents.SETTINGS).data)


def test_the_last_set_of_cards_is_still_there_at_the_next_launch(launch):
    first = launch()
    first.tap("Drills", "Victim cards", "Print key")
    first.wait_for_jobs()
    first.tap("Back")
    second = launch()
    second.tap("Drills", "Victim cards")
    assert first.window.stack.top.cards.number in second.text()


def test_a_key_can_be_given_to_an_open_drill(in_drill):
    in_drill.tab("More")
    in_drill.tap("Drills", "Victim cards")
    assert in_drill.faults_on_every_screen() == []
    in_drill.tap("Use here")
    assert len(answer_key(in_drill.incident).cards) == 24


def test_a_drill_asks_before_it_takes_the_screen_from_a_real_incident(on_scene):
    on_scene.tab("More")
    on_scene.tap("Drills", "Victim cards", "Start the drill")
    assert not on_scene.incident.drill
    on_scene.tap("Leave it for the drill")
    assert on_scene.incident.drill


def reds(officer):
    """The board's first row: at the site, in treatment, transported, total."""
    (table,) = officer.visible(TallyTable)
    return [target.words[0] for target in table.targets()[1:5]]


def test_the_slider_moves_a_past_incident_through_time_and_changes_nothing(officer):
    officer.session.adopt(incidents.usual().store.records(), "Bus")
    path = officer.session.path
    officer.session.show(None, None)
    before = path.read_bytes()
    officer.tap("Drills", "Replay")
    officer.wait_for_jobs()
    officer.tap("I-75 bus crash")
    officer.wait_for_jobs()
    page = officer.window.stack.top

    def slide_to(minutes):
        at = QRect(page.slider.x_of(minutes * 60 / page.replay.length), 40, 1, 1)
        officer.touch(page.slider, Target(at, (), None))
        return reds(officer)

    assert reds(officer) == ["0", "0", "0", "0"]
    assert slide_to(13) == ["1", "2", "1", "4"]
    assert officer.faults_on_every_screen() == []
    officer.tap("Entries")
    assert "Harbor Trauma | Sent 1 red, 1 yellow" in officer.text()
    officer.tap("Hospitals")
    assert "ALS transport | 3 of 8" in officer.text()
    assert slide_to(3) == ["3", "0", "0", "3"]
    entry = page.replay.count
    officer.tap("Later", "Later", "Earlier")
    assert f"entry {entry + 1} of" in officer.text()
    assert path.read_bytes() == before


def test_play_runs_the_open_incident_to_its_end(on_scene, qtbot):
    on_scene.session.do(do.CountRibbons(Color.RED, 2))
    on_scene.tab("More")
    on_scene.tap("Drills", "Replay")
    on_scene.wait_for_jobs()
    on_scene.tap("The open incident")
    on_scene.wait_for_jobs()
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("Play")
    qtbot.waitUntil(lambda: reds(on_scene) == ["2", "0", "0", "2"] and "Pause" not in on_scene.text())


def test_the_launch_loads_nothing_of_plans_or_drills():
    code = (
        "import sys; from PySide6.QtWidgets import QApplication; app = QApplication([]);"
        "from mci_tablet.settings import DataFolder; from mci_tablet.ui.startup.app import make_window;"
        "window = make_window(DataFolder()); window.show(); app.processEvents(); print(*sys.modules); window.close()"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "mci_tablet.ui.pages.start" in loaded
    assert [name for name in loaded if {"planning", "plans", "drills", "PIL"} & set(name.split("."))] == []
