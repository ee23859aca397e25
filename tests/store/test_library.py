import sys

import pytest

from mci_tablet.errors import Problem
from mci_tablet.incident import actions as do
from mci_tablet.logbook import Logbook
from mci_tablet.store.file import IncidentFile, read_records
from mci_tablet.store.library import IncidentLibrary, IncidentSummary
from tests.store.incidents import as_killed, contents, cut, write
from tests.tablets import START


def listed(tmp_path):
    return IncidentLibrary(tmp_path).listed([tmp_path / "incidents"])


def test_a_file_is_read_once_and_again_only_after_it_changes(path, tmp_path):
    library, (item,) = IncidentLibrary(tmp_path), listed(tmp_path)
    assert not item.is_read
    library.read(item)
    library.save_index()
    assert listed(tmp_path)[0].summary == IncidentSummary("Test", START, drill=False, closed=False, victims=60)
    with Logbook.open(path) as logbook:
        logbook.do(do.CloseIncident())
        assert not listed(tmp_path)[0].is_read
    assert library.read(item).summary.closed


def test_a_damaged_file_and_a_damaged_index_do_not_stop_the_listing(path, tmp_path):
    cut(path, 0.5)
    (tmp_path / "index.json").write_bytes(b"\xff{")
    item = IncidentLibrary(tmp_path).read(listed(tmp_path)[0])
    assert (item.name, item.trouble) == ("Test", "damaged")


def test_archiving_keeps_a_killed_file_with_its_log_and_overwrites_nothing(tmp_path, records):
    library = IncidentLibrary(tmp_path)
    earlier = write(library.archive / "a.mci", records[:2])
    with IncidentFile(write(tmp_path / "live" / "a.mci", records[:1])) as file:
        file.append(records[1:])
        killed = as_killed(file, library.incidents)
    archived = library.move(killed, library.archive)
    assert contents(library.incidents) == {}
    assert (read_records(earlier), read_records(archived)) == (list(records[:2]), list(records))


def test_archiving_a_file_that_is_gone_says_so(tmp_path):
    with pytest.raises(Problem, match="no such file"):
        IncidentLibrary(tmp_path).move(tmp_path / "none.mci", tmp_path / "archive")


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows locks a file that is open")
def test_archiving_a_file_that_is_held_open_leaves_no_stray_copy(path, tmp_path):
    library = IncidentLibrary(tmp_path)
    with path.open("rb"), pytest.raises(Problem, match=r"holds it open\. Nothing was changed"):
        library.move(path, library.archive)
    assert (contents(library.archive), path.exists()) == ({}, True)
