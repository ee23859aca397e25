import pytest

from mci_tablet.errors import Problem
from mci_tablet.files import read_text, replacing, safe_name, unused


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_text_is_read_as_editors_save_it(tmp_path, encoding):
    (path := tmp_path / "a").write_bytes("Muñoz\r\nCafé".encode(encoding))
    assert read_text(path, 100) == "Muñoz\nCafé"


def test_utf8_with_a_broken_byte_is_refused_rather_than_garbled(tmp_path):
    (path := tmp_path / "a").write_bytes("Muñoz ".encode() + b"\xe9 ")
    with pytest.raises(Problem, match="Save it as UTF-8"):
        read_text(path, 100)


def test_a_write_that_fails_leaves_the_old_file_and_no_draft(tmp_path):
    (path := tmp_path / "a").write_text("old")

    def fail_halfway():
        with replacing(path) as draft:
            draft.write_text("ne")
            raise OSError(28, "No space left on device")

    with pytest.raises(Problem, match="the drive is full"):
        fail_halfway()
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("a", "old")]


@pytest.mark.parametrize(
    ("text", "name"), [('Fire: 5/6 "A" <north>', "Fire 5 6 A north"), ("../..", "Untitled"), ("CON", "_CON")]
)
def test_users_text_makes_a_safe_file_name(text, name):
    assert safe_name(text) == name


def test_a_new_file_never_takes_an_old_ones_name(tmp_path):
    unused(tmp_path, "Crash", ".mci").touch()
    assert unused(tmp_path, "Crash", ".mci").name == "Crash (2).mci"
