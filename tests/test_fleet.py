import io
import json
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace
from PIL import Image

from mci_tablet.errors import Problem
from mci_tablet.fleet import load_fleet, read_fleet, save_fleet
from mci_tablet.importers.logo import read_logo
from mci_tablet.protocol.terms import Vest
from mci_tablet.settings import DataFolder

SAMPLE = Path(__file__).parents[0] / "samples" / "fleet-1.mcifleet"


def test_the_fleet_gets_everything_but_the_tablets_name_and_vest(tmp_path):
    first, second = DataFolder(tmp_path / "1"), DataFolder(tmp_path / "2")
    load_fleet(first, read_fleet(SAMPLE))
    first.change(tablet="Chief's tablet", vest=Vest.STAGING, theme="night")
    second.change(tablet="Medic 7", vest=Vest.TRIAGE)
    save_fleet(first, tmp_path / "fleet")
    load_fleet(second, read_fleet(tmp_path / "fleet"))
    assert DataFolder(tmp_path / "2").settings == replace(first.settings, tablet="Medic 7", vest=Vest.TRIAGE)
    assert (second.settings.agency, second.profile().timers.red_waiting) == ("Sampleton Fire Rescue", 7)
    assert second.settings.agency_key == json.loads(SAMPLE.read_bytes())["settings"]["agency_key"] != ""
    assert b"Chief's tablet" not in (tmp_path / "fleet").read_bytes()


def test_a_profile_that_the_fleet_replaces_is_kept_beside_it(tmp_path):
    home = DataFolder(tmp_path)
    home.profiles.mkdir()
    (home.profiles / "sampleton.toml").write_text("# My edits")
    for _ in range(2):
        load_fleet(home, read_fleet(SAMPLE))
    assert [path.read_text() for path in home.profiles.glob("*.old")] == ["# My edits"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 2}, "newer release"),
        ({"format": "other"}, "format"),
        ({"profiles": {}}, 'no profile "sampleton"'),
        ({"profiles": {"sampleton": "based_on = "}}, "sampleton.toml"),
        ({"profiles": {"../outside": ""}}, "cannot be a file name"),
        ({"settings": {"logo": "AAAA"}}, "logo"),
    ],
)
def test_a_fleet_file_that_would_not_work_is_refused(tmp_path, change, cause):
    (tmp_path / "fleet").write_text(json.dumps(json.loads(SAMPLE.read_bytes()) | change))
    with pytest.raises(Problem, match=cause):
        read_fleet(tmp_path / "fleet")


def test_a_photograph_becomes_a_small_logo(tmp_path):
    Image.new("CMYK", (3000, 1500)).save(tmp_path / "logo.jpg")
    with Image.open(io.BytesIO(read_logo(tmp_path / "logo.jpg"))) as logo:
        assert (logo.format, logo.size) == ("PNG", (600, 300))


values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(), inner, max_size=3),
    max_leaves=5,
)
WHOLE = json.loads(SAMPLE.read_bytes())
any_fleet = st.one_of(
    st.binary(),
    st.builds(
        lambda at, patch: (b := SAMPLE.read_bytes())[:at] + patch + b[at + 1 :], st.integers(0, 999), st.binary()
    ),
    st.one_of(
        st.builds(lambda key, value: {key: value}, st.sampled_from(list(WHOLE)), values),
        st.builds(lambda key, value: {"settings": {key: value}}, st.sampled_from(list(WHOLE["settings"])), values),
        st.builds(lambda name, text: {"profiles": {name: text}}, st.just("sampleton") | st.text(), st.text()),
    ).map(lambda change: json.dumps(WHOLE | change).encode()),
)


@settings(max_examples=120)
@given(any_fleet)
def test_any_fleet_file_leaves_a_working_tablet_or_is_refused(tmp_path_factory, data):
    folder = tmp_path_factory.mktemp("fleet")
    (folder / "fleet").write_bytes(data)
    try:
        load_fleet(DataFolder(folder), read_fleet(folder / "fleet"))
    except Problem:
        assert [path.name for path in folder.iterdir()] == ["fleet"]
    else:
        assert DataFolder(folder).profile().levels
