import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.victims.facts import FACTS
from mci_tablet.incident.victims.injuries import Injuries
from mci_tablet.protocol.terms import Color, Place


@pytest.fixture
def on_card(on_scene):
    on_scene.session.do(do.Intake("101", color=Color.YELLOW))
    on_scene.tab("Treatment", "101")
    return on_scene


def victim(officer, tag="101"):
    return officer.incident.victims.find(tag)


def row_of(officer, tag="101"):
    return officer.find(tag)[1].words[1]


def test_injuries_are_tapped_in_and_out_and_typed_words_are_kept(on_card):
    on_card.tap("Injuries", "Left leg", "Fracture", "Bleeding", "Head", "Cut", "Type it")
    assert victim(on_card).injuries == "left leg: fracture, bleeding; head: cut"
    on_card.type(f"{victim(on_card).injuries}; Glass in eye")
    on_card.tap("Cut", "Left leg", "Bleeding", "Done", "Back")
    assert victim(on_card).injuries == "left leg: fracture; Glass in eye"
    assert "left leg: fracture" in row_of(on_card)


@pytest.mark.parametrize("text", ["burn", "head: burn; fell 3 m: onto grass", "chest: stab, bleeding; pain", ""])
def test_reading_and_writing_injuries_loses_no_words(text):
    assert str(Injuries.parse(text)) == text


def test_a_gcs_of_16_is_refused_on_the_keypad_and_the_other_five_signs_are_kept(on_card):
    on_card.tap("Vital signs")
    for number in (88, 20, 120, 80, 97):
        on_card.tap(*str(number), "Next")
    on_card.tap("1", "6", "OK")
    assert "from 3 to 15" in on_card.said
    assert victim(on_card).vitals is None
    on_card.tap("GCS", "1", "5", "OK")
    signs = {"pulse": 88, "rate": 20, "systolic": 120, "diastolic": 80, "spo2": 97, "gcs": 15}
    assert victim(on_card).vitals.event.vitals == signs


def test_a_childs_row_says_so_whatever_letters_their_name_holds(on_scene):
    on_scene.session.do(do.Intake(color=Color.YELLOW))
    (untagged,) = on_scene.incident.victims
    on_scene.session.do(do.DescribeVictim(untagged.key, name="Ana Fairchild", child=True))
    on_scene.tab("Treatment")
    assert "Child" in row_of(on_scene, "Ana Fairchild")


def test_a_note_child_and_responder_show_in_the_list(on_card):
    on_card.tap("Child", "Responder", "Note")
    on_card.type("Speaks Creole")
    on_card.tap("Back")
    assert row_of(on_card) == "Child · Responder · Speaks Creole"


def test_two_are_kept_together_from_either_card_and_parted_again(on_card):
    on_card.session.do(do.Intake("102", color=Color.GREEN))
    on_card.tap("Goes with", "102", "Back")
    assert "Goes with 101" in row_of(on_card, "102")
    on_card.tap("102", "Goes with", "Nobody", "Back")
    assert "Goes with" not in on_card.text()


def test_refused_care_and_died_are_one_tap_each(on_card):
    on_card.tap("Refused care")
    assert victim(on_card).place is Place.RELEASED
    on_card.tap("Undo", "Died")
    assert (victim(on_card).color, victim(on_card).place) == (Color.BLACK, Place.TREATMENT)
    assert "Died on scene" in on_card.text()


def test_a_tourniquet_does_not_hide_another_warning(on_card):
    on_card.tap("Tourniquet", "Left arm", "Ready to go", "Back")
    on_card.session.do(do.SizeUp(hazards=("contamination",)))
    now = on_card.session.logbook.now()
    on_card.session.logbook.now = lambda: now + 20 * 60
    assert row_of(on_card).startswith("needs decon · reassess now · ready to go · tourniquet")


def test_every_declared_fact_has_its_place_on_some_card(on_scene):
    for action in (do.FormTeam("medical"), do.Triage("1", color=Color.RED), do.Intake("2", color=Color.BLACK)):
        on_scene.session.do(action)
    on_scene.session.do(do.DescribeVictim("2", name="Pat Example"))
    titles = {"Contaminated", "Adult", "Area"}  # These are set under Decon, Looks and Place.
    for tag in "12":
        on_scene.session.pages.open_tag(tag)
        on_scene.settle()
        titles |= {tile.title for tile in on_scene.find("Injuries")[0].items}
    assert {fact.label for fact in FACTS.values()} <= titles


def test_a_card_with_long_texts_keeps_the_rules(on_card):
    long = "many words that a crew might write " * 9
    on_card.session.do(do.DescribeVictim("101", injuries=long, note=long, looks=long))
    assert on_card.faults_on_every_screen() == []
    on_card.tap("Back")
    assert on_card.faults_on_every_screen() == []
