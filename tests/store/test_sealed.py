from pathlib import Path

import msgspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mci_tablet.encryption.codes import new_agency_key, new_code
from mci_tablet.errors import Damaged, Problem
from mci_tablet.exporters.board import board
from mci_tablet.link.copies import Copy
from mci_tablet.logbook import read_incident
from mci_tablet.store.sealed import LARGEST_COPY, Locked, open_sealed, read_sealed, write_sealed
from tests.link.samples import CODE, SEALED

DATA = SEALED.read_bytes()


def test_a_sealed_copy_of_format_1_still_opens(tmp_path):
    Copy.of_file(SEALED, [CODE]).save_as(tmp_path / "a.mci")
    found = board(read_incident(tmp_path / "a.mci"))
    assert found["incident"]["name"] == "Sealed sample"
    assert [(victim["tag"], victim["name"]) for victim in found["victims"]] == [("1042", "Alex Sample")]


def test_a_sealed_copy_shows_no_name_title_or_code():
    assert not [word for word in (b"Alex", b"Sealed sample", b"florida", CODE.encode()) if word in DATA]


def test_any_of_the_incidents_codes_opens_it_and_so_does_the_agency_key(tmp_path, logbook):
    path, codes, key = tmp_path / "copy", (CODE, new_code()), new_agency_key()
    write_sealed(path, logbook.store.records(), codes, key)
    assert read_sealed(path, [codes[1]]).codes == read_sealed(path, ["", key]).codes == codes
    with pytest.raises(Locked):
        read_sealed(path, [new_code()])


@given(
    st.integers(0, 100) | st.integers(0, len(DATA) - 1), st.integers(1, 255), st.sampled_from(["flip", "cut", "add"])
)
def test_a_copy_that_was_cut_or_altered_anywhere_is_refused(at, byte, harm):
    rest = {"flip": bytes([DATA[at] ^ byte]) + DATA[at + 1 :], "cut": b"", "add": bytes([byte]) + DATA[at:]}[harm]
    with pytest.raises(Problem, match=r"^copy "):
        open_sealed(DATA[:at] + rest, [CODE], Path("copy"))


@given(st.binary(max_size=300))
def test_nonsense_after_the_header_is_refused(data):
    with pytest.raises(Problem):
        open_sealed(DATA[:8] + data, [CODE], Path("copy"))


def test_a_copy_sealed_around_an_altered_entry_is_refused(tmp_path, logbook):
    (record,) = logbook.store.records()
    write_sealed(tmp_path / "copy", [msgspec.structs.replace(record, body=record.body + b" ")], [CODE])
    with pytest.raises(Damaged):
        Copy.of_file(tmp_path / "copy", [CODE])


def test_a_copy_from_a_newer_release_says_so():
    with pytest.raises(Problem, match="newer MCI Tablet"):
        open_sealed(DATA[:7] + b"\x02" + DATA[8:], [CODE], Path("copy"))


def test_an_oversized_copy_is_refused_unread(tmp_path):
    with (tmp_path / "copy").open("wb") as file:
        file.truncate(LARGEST_COPY + 1)
    with pytest.raises(Problem, match="too large"):
        read_sealed(tmp_path / "copy", [CODE])
