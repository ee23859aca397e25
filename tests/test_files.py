import sys
import threading

import pytest

from mci_tablet.errors import Cause, FileProblem, Problem
from mci_tablet.files import move, read_text, replacing, safe_name, unused, why_not_writable, write_bytes
from tests.drives import small_drive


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


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows locks a file that is open")
def test_a_brief_lock_is_waited_out_and_a_lasting_one_is_named(tmp_path):
    (path := tmp_path / "a").write_text("old")
    with path.open() as scanner:
        with pytest.raises(FileProblem, match="another program holds it open"):
            write_bytes(path, b"new")
        threading.Timer(0.1, scanner.close).start()
        write_bytes(path, b"new")
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("a", "new")]


def test_a_move_to_another_drive_is_whole_or_leaves_no_copy(tmp_path):
    (small := tmp_path / "small").write_bytes(b"x")
    (large := tmp_path / "large").write_bytes(bytes(3_000_000))
    with small_drive(tmp_path / "card") as card:
        move(small, card.path / "small")
        with pytest.raises(OSError, match="No space"):
            move(large, card.path / "large")
        assert [each.name for each in card.path.iterdir()] == ["small"]
    assert (small.exists(), large.exists()) == (False, True)


def test_a_locked_card_is_found_out_by_trying_it(tmp_path):
    with small_drive(tmp_path / "card") as card:
        assert why_not_writable(card.path) is None
        card.make_read_only()
        assert why_not_writable(card.path) is Cause.READ_ONLY
        assert list(card.path.iterdir()) == []
