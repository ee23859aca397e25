import pytest
from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.incident import actions as do
from mci_tablet.incident.maps.state import Map
from mci_tablet.planning.editor import PlanEditor
from mci_tablet.planning.library import PlanLibrary
from mci_tablet.planning.plan import read_plan, write_plan
from mci_tablet.settings import DataFolder


@pytest.fixture
def library():
    return PlanLibrary(DataFolder())


@pytest.fixture
def editor(library):
    return PlanEditor(library, library.add_sample())


def test_a_later_revision_replaces_ours_and_ours_is_kept_on_disk(editor, tmp_path):
    other, sent = PlanLibrary(DataFolder(tmp_path / "other")), tmp_path / "sent.mciplan"
    write_plan(sent, first := editor.plan)
    other.import_file(sent)
    assert "already" in other.import_file(sent)
    editor.change("weather", weather="Storms")
    write_plan(sent, editor.plan)
    other.import_file(sent)
    assert other.listing().plans == [editor.plan]
    assert [read_plan(path) for path in (other.folder / "removed").iterdir()] == [first]


def test_an_older_revision_never_replaces_a_later_one(library, editor, tmp_path):
    write_plan(tmp_path / "old.mciplan", editor.plan)
    editor.change("weather", weather="Storms")
    assert "later revision" in library.import_file(tmp_path / "old.mciplan")
    ours, older = library.listing().plans
    assert (ours.weather, older.name.endswith("(older copy)")) == ("Storms", True)


def test_a_file_copied_into_the_folder_by_hand_is_one_plan_after_an_edit(library, editor):
    write_plan(library.folder / "parade.mciplan", replace(editor.plan, name="By hand"))
    PlanEditor(library, library.listing().plans[0]).change("weather", weather="Storms")
    assert [(plan.name[:7], plan.weather[:6]) for plan in library.listing().plans] == [
        ("By hand", "Storms"),
        ("Sample ", "Fair, "),
    ]


def test_a_file_with_a_damaged_map_is_not_taken_in(library, editor, tmp_path):
    write_plan(tmp_path / "bad.mciplan", replace(editor.plan.next_year(), maps=(Map("Route", picture=b"no"),)))
    with pytest.raises(Problem, match='"Route" is damaged'):
        library.import_file(tmp_path / "bad.mciplan")
    assert library.listing().plans == [editor.plan]


def test_an_edit_that_could_not_be_read_back_changes_nothing(library, editor):
    before = editor.plan
    with pytest.raises(Problem, match="Not saved"):
        editor.change("name", name=" ")
    assert (editor.plan, library.listing().plans, editor.undoable) == (before, [before], "")


def test_units_follow_their_group_when_it_is_renamed_or_removed(editor):
    editor.put("groups", 1, replace(editor.plan.groups[1], name="Gators"))
    assert [unit.name for unit in editor.plan.units_of(editor.plan.groups[1])] == ["Cart 41", "Cart 42", "Cart 43"]
    editor.put("groups", 1, None)
    assert [unit.group for unit in editor.plan.units_of(None)] == ["", "", ""]


def test_a_pin_is_never_given_the_label_of_another(editor):
    with pytest.raises(Problem, match='"Helispot" already'):
        editor.change_map(do.PlacePin("helispot", 0, 0, map="Parade route", was="Staging"))
    editor.change_map(do.PlacePin("Depot", 0, 0, "staging", "Parade route", was="Staging"))
    (map,) = editor.plan.maps
    assert (len(map.pins), map.pin("Staging"), map.pin("Depot").x) == (12, None, 0)
