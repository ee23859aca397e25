"""An agency's own profile: what it can change, and how its mistakes are reported."""

import re

import msgspec
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mci_tablet.errors import Problem
from mci_tablet.protocol.loading import load_profile, profile_names
from mci_tablet.protocol.starter import copy_profile

BASE = 'based_on = "florida"\n'


@pytest.fixture
def own(tmp_path):
    def load(text, name="ours"):
        (tmp_path / f"{name}.toml").write_text(BASE + text, "utf-8")
        return load_profile(name, tmp_path)

    return load


def keys(profile, number):
    return [duty.key for duty in profile.sheets[number].duties]


def test_a_profile_changes_only_what_it_states(own):
    profile = own("[timers]\nred_waiting = 7\n[levels.1.plan]\nals = 3\nsuppression = false\n[reserve]\ntransport = 1")
    assert (profile.timers.red_waiting, profile.timers.tourniquet) == (7, 60)
    assert profile.due(1) == {"als": 3, "ems-supervisor": 1, "shift-supervisor": 1}
    assert profile.sheets["7"].duties[-1].order == "Keep at least 1 transport unit in reserve"


def test_duties_can_be_added_moved_reworded_and_removed(own):
    profile = own("""
        [sheets.6.duties]
        oxygen = { after = "vest", order = "Tell {dispatch} about oxygen" }
        trailer = { after = "", order = "Get the trailer" }
        equipment = false
    """)
    assert keys(profile, "6") == ["trailer", "vest", "oxygen", "treatment", "inventory"]
    trailer, _, oxygen, *_ = profile.sheets["6"].duties
    assert (trailer.order, trailer.done_when) == ("Get the trailer", ("trailer-asked",))
    assert oxygen.order == "Tell Communication Center about oxygen"


def test_a_table_can_be_replaced_and_a_sheet_removed(own):
    profile = own("[kit]\nreplace = true\nTarps = 3\n[sheets]\n9 = false")
    assert profile.kit == {"Tarps": 3}
    assert "9" not in profile.sheets


def test_antidotes_and_call_signs_are_changed_one_at_a_time(own):
    profile = own("[antidotes]\nNaloxone = false\nGlucagon = ['1 mg']\n[call_signs]\nRescue = 'bls'\nBus = false")
    assert list(profile.antidotes)[-2:] == ["Hydroxocobalamin", "Glucagon"]
    assert list(profile.call_sign_kinds.items())[:2] == [("Medic", "als"), ("Rescue", "bls")]
    assert "Bus" not in profile.call_sign_kinds


def test_a_call_sign_outlives_the_kind_that_an_agency_removes(own):
    profile = own("[kinds]\nbus = false\n[levels]\n4.plan.bus = false\n5.plan.bus = false")
    assert profile.call_sign_kinds["Bus"] == "other"


def test_a_file_written_for_the_first_release_still_loads(own):
    profile = own("""
        [positions]
        fire-liaison = false
        [parties]
        emergency-management = false
        [levels]
        3.notify = []
        4.notify = []
        5.notify = []
        [sheets.3.duties]
        unsafe.hazard = false
        doors.done_when = false
        [sheets.9.duties]
        warning-point = false
        [sheets.5.duties.loads]
        done_when = ["departure"]
    """)
    assert next(duty.done_when for duty in profile.sheets["5"].duties if duty.key == "loads") == ("departure",)


def test_salt_is_one_line(own):
    assert own('triage = ["salt"]').uses_gray


def test_a_file_may_take_a_shipped_name_without_changing_the_other_profiles(own, tmp_path):
    assert own("[timers]\ntourniquet = 45", name="florida").timers.tourniquet == 45
    assert load_profile("lee", tmp_path).timers.tourniquet == 60


AIRWAY = "[methods.start.questions.airway]\nanswers = [{ label = 'a', all = [{ finding = 'x' }], color = 'red' }, "
MISTAKES = {
    "[timers]\nred_wating = 3": 'timers.red_wating: unknown key "red_wating". Did you mean "red_waiting"?',
    "[timers]\nred_waiting = 0": "timers.red_waiting: expected a whole number of at least 1",
    "[levels.2.plan]\nals = 'six'": "levels.2.plan.als: expected a whole number",
    "[levels.2.plan]\nalss = 6": 'levels.2.plan.alss: unknown kind of unit or team "alss"',
    "[levels.2.plan]\nbus = false": "levels.2.plan.bus: there is no such entry to remove",
    "[levels.2]\nmost = 25": "levels.2.most: expected 20, as the next level starts at 21",
    "[levels.2]\nmost = 3": "levels.2: most (3) is below least (11)",
    "[levels.2]\nnotify = ['mayor']": 'levels.2.notify: unknown party "mayor"',
    "[levels.two]\nlabel = '2'": "levels.two: expected a number",
    "[levels]\n2 = false": "levels: levels must be numbered",
    "[levels]\n5 = false": "levels.4.most: the top level has no upper limit",
    "[call_signs]\nMarine = 'boat'": 'call_signs.Marine: unknown kind of unit "boat"',
    "[sheets.1.duties.post]\nevidence = ['position:mayor']": 'post.evidence: unknown position "mayor"',
    "[levels.2.notified_by]\nmayor = 'Us'": 'levels.2.notified_by.mayor: unknown party "mayor"',
    "[charts.ours]\ntitle = 'x'\nboxes = { A = 'B', B = 'A' }": 'charts.ours.boxes.A: "B" must be listed before',
    "hostile_level = 9": 'hostile_level: unknown level "9"',
    "[sheets]\n4A = false": "sheets.4A: a tab shows this log",
    "[kinds]\nals = false": "kinds.als: the rules need this kind",
    "[teams.task-force.units]\nboat = 1": 'teams.task-force.units.boat: unknown kind of unit "boat"',
    "triage = ['strat']": 'triage: unknown triage method "strat". Did you mean "start"?',
    "[positions.command]\nreports_to = 'triage'": "circle: command → triage → medical → command",
    "[positions.safety]\nreports_to = 'chief'": 'positions.safety.reports_to: unknown position "chief"',
    "[positions]\nsupply = false": 'sheets.2.duties.supply.done_when: unknown position "supply"',
    "[sheets.1.duties.post]\ndone_when = ['ribons']": 'sheets.1.duties.post.done_when: unknown sign "ribons"',
    "[sheets.1.duties.post]\ndone_when = ['place:moon']": 'unknown place "moon"',
    "[sheets.1.duties.post]\nordr = 'x'": 'sheets.1.duties.post.ordr: unknown key "ordr"',
    "[sheets.1.duties.post]\norder = 'Call {dispach}'": 'sheets.1.duties.post.order: unknown word "dispach"',
    "[sheets.1.duties.new]\ndetail = 'x'": 'sheets.1.duties.new: missing "order"',
    "[sheets.1.duties.new]\nafter = 'nothing'": 'sheets.1.duties.new.after: there is no "nothing" to follow',
    "[sheets.1.duties]\nnothing = false": "sheets.1.duties.nothing: there is no such entry to remove",
    "[[sheets.1.duties]]\norder = 'x'": "sheets.1.duties: write each one as a table of its own",
    "[sheets.4A.columns]\nage = { title = 'Age' }": 'sheets.4A.columns.age: unknown column "age"',
    AIRWAY + "{ label = 'b', all = [{ finding = 'x' }] }]": "airway.answers.2: an answer needs either",
    AIRWAY + "{ label = 'b', all = [{ finding = 'x' }], next = 'rate' }]": "loop: rate → airway → rate",
    AIRWAY + "{ label = 'b', all = [{ finding = 'x' }], next = 'gone' }]": 'unknown question "gone"',
    "[methods.start]\nstart = 'rate'": "methods.start.questions.walks: no answer leads to this question",
    "title = Ours": "at line 2",
    "title = “Ours”": "Use straight quotes",
}


@pytest.mark.parametrize(("text", "message"), MISTAKES.items(), ids=range(len(MISTAKES)))
def test_a_mistake_is_reported_with_its_file_and_place(own, text, message):
    with pytest.raises(Problem, match=rf"ours\.toml: .*{re.escape(message)}"):
        own(text)


def test_a_mistake_is_charged_to_the_file_that_made_it(tmp_path):
    (tmp_path / "county.toml").write_text(BASE + "[timers]\ntourniquet = -1")
    (tmp_path / "city.toml").write_text('based_on = "county"')
    with pytest.raises(Problem, match=r"county\.toml: timers\.tourniquet"):
        load_profile("city", tmp_path)
    assert load_profile("florida", tmp_path).title == "Florida"


@pytest.mark.parametrize(
    ("first_line", "message"),
    [('based_on = "b"', "circle: a → b → a"), ('based_on = "x"', 'no profile "x"'), ("", "based_on is missing")],
)
def test_a_bad_based_on_is_named(tmp_path, first_line, message):
    (tmp_path / "a.toml").write_text(first_line)
    (tmp_path / "b.toml").write_text('based_on = "a"')
    with pytest.raises(Problem, match=message):
        load_profile("a", tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_saved_from_notepad_reads_the_same(tmp_path, encoding):
    (tmp_path / "ours.toml.txt").write_bytes('based_on = "lee"\r\ntitle = "Peñón"\r\n'.encode(encoding))
    assert load_profile("ours", tmp_path).title == "Peñón"


@pytest.mark.parametrize("name", profile_names())
def test_a_copy_is_its_original_as_written_and_with_every_value_switched_on(tmp_path, name):
    path = copy_profile(name, 'Sample "City"', tmp_path)
    twin = msgspec.structs.replace(load_profile(name), name="sample-city", title='Sample "City"')
    assert load_profile(path.stem, tmp_path) == twin
    path.write_text(re.sub(r"(?m)^# ", "", path.read_text("utf-8-sig")), "utf-8")
    assert load_profile(path.stem, tmp_path) == twin


@pytest.mark.parametrize("name", ["Lee", "../..", " "])
def test_a_copy_never_overwrites_and_needs_a_name(tmp_path, name):
    with pytest.raises(Problem):
        copy_profile("florida", name, tmp_path)
    assert list(tmp_path.iterdir()) == []


PLACES = "title triage levels levels.1 levels.1.plan levels.5.most levels.6 kinds teams.task-force.units reserve"
PLACES += " positions.command sheets sheets.1 sheets.1.duties sheets.1.duties.post sheets.1.duties.post.done_when"
PLACES += " sheets.4A.columns.tag.width sheets.1.after methods methods.start.doors methods.start.questions.rate replace"
VALUES = ["false", "true", "-1", "3", "nan", "''", "'x'", "[]", "[1]", "[{}]", "{}", "{ a = 1 }", "2026-01-01"]


@settings(max_examples=80, derandomize=True, database=None, deadline=None)
@given(st.dictionaries(st.sampled_from(PLACES.split()), st.sampled_from(VALUES), min_size=1, max_size=2))
def test_any_value_in_any_place_loads_or_names_the_file(tmp_path_factory, changes):
    folder = tmp_path_factory.mktemp("profiles")
    (folder / "ours.toml").write_text(BASE + "\n".join(f"{place} = {value}" for place, value in changes.items()))
    try:
        outcome = load_profile("ours", folder).name + ".toml: "
    except Problem as problem:
        outcome = str(problem)
    assert "ours.toml: " in outcome
