"""A fleet is upgraded one tablet at a time, so this release must work beside release 1, taken from the git history."""

import json
import random
import shutil
from collections import Counter
from pathlib import Path

import pytest
from msgspec.structs import replace

from mci_tablet.cli import main
from mci_tablet.encryption.codes import new_agency_key
from mci_tablet.exporters.board import board
from mci_tablet.fleet import save_fleet
from mci_tablet.incident import actions as do
from mci_tablet.incident.events import RulesUsed
from mci_tablet.incident.state import Incident
from mci_tablet.logbook import Logbook, read_incident
from mci_tablet.paper.catalog import sheets_pdf
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.paper.source import Source
from mci_tablet.planning.plan import read_plan, write_plan
from mci_tablet.protocol.loading import toml_files
from mci_tablet.protocol.terms import Color
from mci_tablet.scripting.demo import demo_records
from mci_tablet.settings import DataFolder
from mci_tablet.store.backups import Backups
from mci_tablet.store.damage import examine
from mci_tablet.store.file import IncidentFile, read_records
from tests.chance import act
from tests.link.processes import Processes, code_of, enter, free_address, new_file, tags_in, until
from tests.paper import reading
from tests.paper.incidents import SETTINGS
from tests.release_1 import ROOT, unpack_release_1
from tests.store.incidents import alter, holds, some_records, write
from tests.tablets import START, tablet

SAMPLES = ROOT / "tests" / "samples"


@pytest.fixture(scope="module")
def release_1(tmp_path_factory):
    return unpack_release_1(tmp_path_factory.mktemp("release-1")) or pytest.skip("the git history is not here")


@pytest.fixture
def theirs(release_1, tmp_path):
    release_1.run("play", "tests/scenarios/bus-crash.jsonl", "-o", tmp_path / "theirs.mci")
    return tmp_path / "theirs.mci"


def tags(found):
    return sorted(victim["tag"] for victim in found["victims"] if victim["tag"])


def people(found):
    return Counter((victim["tag"], victim["color"], victim["place"], victim["name"]) for victim in found["victims"])


def warns(found):
    return "newer-release" in [alert["kind"] for alert in found["alerts"]]


def test_every_incident_that_it_stored_opens_whole_here(release_1, tmp_path):
    scripts = [path for path in (release_1.folder / "tests" / "scenarios").glob("*.jsonl") if "." not in path.stem]
    files = [tmp_path / f"{script.stem}.mci" for script in scripts]
    release_1.run_each(["play", script, "-o", file] for script, file in zip(scripts, files, strict=True))
    assert len(files) > 10
    for file, before in zip(files, release_1.boards(files), strict=True):
        report, ours = examine(file), board(read_incident(file))
        assert (report.damage, report.from_newer_release, len(report.sound)) == ("", 0, len(read_records(file)))
        assert (people(ours), warns(before), warns(ours)) == (people(before), False, False), file.stem


def test_its_sealed_copy_opens_whole_here(release_1, theirs, tmp_path):
    code = release_1.run("seal", theirs, "-o", sealed := tmp_path / "theirs.mciseal").split()[1]
    assert main(["merge", str(tmp_path / "here.mci"), str(sealed), "--join", "--code", code]) == 0
    assert read_records(tmp_path / "here.mci") == read_records(theirs)


def test_it_opens_an_incident_of_ours_and_warns_that_it_is_behind(release_1, tmp_path):
    IncidentFile.create(path := tmp_path / "ours.mci", demo_records())
    found = release_1.board(path)
    assert warns(found)
    assert tags(found) == tags(board(read_incident(path)))


def test_it_opens_each_of_our_profiles_and_warns_from_the_opening_entry_on(release_1, tmp_path):
    names = list(toml_files(ROOT / "resources" / "profiles"))
    for name in names:
        (logbook := tablet()).do(do.OpenIncident(profile=name))
        IncidentFile.create(tmp_path / f"{name}.mci", logbook.store.records())
    assert [warns(found) for found in release_1.boards(tmp_path.glob("*.mci"))] == [True] * len(names)


def test_it_warns_of_any_one_entry_that_we_add_to_its_incident(release_1, theirs, tmp_path):
    """Entries can reach it without those before them, as when a link drops."""
    chance, logbook, earlier = random.Random(1), tablet(), read_records(theirs)
    logbook.receive(earlier)
    for _ in range(30):
        act(chance, logbook)
    files = []
    for record in logbook.store.records()[len(earlier) :]:
        files.append(tmp_path / f"{record.seq}.mci")
        IncidentFile.create(files[-1], [*earlier, record])
    assert len(files) > 15
    assert all(map(warns, release_1.boards(files)))


def test_the_warning_that_each_entry_carries_for_it_shows_nowhere_here(theirs):
    chance, logbook = random.Random(2), tablet()
    logbook.receive(read_records(theirs))
    for _ in range(60):
        act(chance, logbook)
    logbook.vest = "treatment"
    logbook.do(do.DescribeVictim(next(iter(logbook.incident.victims)).key, age=30))
    entries = logbook.incident.entries.values()
    bare = Incident(replace(e, events=tuple(v for v in e.events if not isinstance(v, RulesUsed))) for e in entries)

    def printed(incident):
        pdfs = packet_pdf(incident, SETTINGS), sheets_pdf(Source(incident.profile, SETTINGS, incident), ["ICS-214"])
        return [reading.text(pdf.data) for pdf in pdfs]

    assert printed(logbook.incident) == printed(bare)


def test_it_still_warns_after_it_strikes_out_our_first_entry(release_1, theirs, tmp_path):
    with Logbook.open(theirs) as logbook:
        first = logbook.do(do.Intake("MISTAKE", color=Color.RED))
        logbook.do(do.Intake("NEW", color=Color.RED))
    (script := tmp_path / "strike.jsonl").write_text(json.dumps({"do": "strike", "entry": first.id}))
    release_1.run("play", script, "-o", theirs)
    found = release_1.board(theirs)
    assert ({"MISTAKE", "NEW"} & set(tags(found)), warns(found)) == ({"NEW"}, True)


def test_it_warns_of_an_incident_of_ours_that_was_recovered_without_its_opening(release_1, tmp_path):
    alter(path := write(tmp_path / "ours.mci", some_records(3)), b'"opened"', b'"OPENED"')
    recovered = tmp_path / "recovered.mci"
    assert main(["check", str(path), "--recover", str(recovered)]) == 0
    assert warns(release_1.board(recovered))


def test_it_merges_our_sealed_backup_of_its_own_incident_and_then_warns(release_1, theirs, tmp_path):
    DataFolder().change(agency_key=(key := new_agency_key()))
    enter(ours := Path(shutil.copy(theirs, tmp_path / "ours.mci")), do.Intake("NEW", color=Color.RED))
    assert not Backups(tmp_path / "data", str(tmp_path), [key]).make(ours, read_incident(ours).id, START)
    release_1.run("merge", theirs, next(tmp_path.rglob("*.mciseal")))
    found = release_1.board(theirs)
    assert ("NEW" in tags(found), warns(found)) == (True, True)
    assert read_records(theirs) == read_records(ours)


def test_it_joins_from_our_sealed_copy(release_1, tmp_path, capsys):
    IncidentFile.create(ours := tmp_path / "ours.mci", demo_records())
    sealed, there = tmp_path / "ours.mciseal", tmp_path / "there.mci"
    assert main(["seal", str(ours), "-o", str(sealed)]) == 0
    release_1.run("merge", there, sealed, "--join", "--code", capsys.readouterr().out.split()[1])
    assert (set(read_records(there)), warns(release_1.board(there))) == (set(read_records(ours)), True)


def test_it_reads_our_settings_and_fleet_file_rightly(release_1, tmp_path):
    data_folder = DataFolder()
    for key in (new_agency_key(), new_agency_key()):
        data_folder.change(agency_key=key)
    for kind in ("hospitals", "units"):
        assert main(["import", kind, str(SAMPLES / f"{kind}.csv")]) == 0
    save_fleet(data_folder, fleet := tmp_path / "ours.mcifleet")
    ours = json.loads((data_folder.folder / "settings.json").read_bytes())
    assert (ours["agency_key"], bool(ours["hospitals"]), bool(ours["units"])) == (key, True, True)
    for found in (release_1.read("Home().settings"), release_1.read("read_fleet(path).settings", fleet)):
        assert (len(found["hospitals"]), holds(ours, found)) == (len(ours["hospitals"]), True)


def test_it_refuses_a_fleet_file_whose_profile_it_cannot_follow(release_1, tmp_path):
    data_folder = DataFolder()
    data_folder.profiles.mkdir(parents=True)
    shutil.copy(ROOT / "resources" / "profiles" / "florida.toml", data_folder.profiles / "ours.toml")
    data_folder.change(profile="ours")
    save_fleet(data_folder, fleet := tmp_path / "ours.mcifleet")
    assert f"The profile in {fleet} cannot be used" in release_1.read("read_fleet(path)", fleet)


def test_it_refuses_our_plan_and_asks_for_the_upgrade(release_1, tmp_path):
    write_plan(plan := tmp_path / "ours.mciplan", read_plan(SAMPLES / "plan-1.mciplan"))
    assert "is from a newer release of MCI Tablet. Update this tablet" in release_1.read("read_plan(path)", plan)


@pytest.mark.parametrize("host", ["release 1", "this release"])
def test_either_joins_the_other_and_entries_pass_both_ways(release_1, tmp_path, host):
    old, new, address = tmp_path / "old.mci", tmp_path / "new.mci", free_address()
    script = tmp_path / "script.jsonl"
    with Processes() as processes:

        def link_old(*args):
            process = release_1.start("-m", "mci_tablet", "link", old, "--no-discovery", "--seconds", 100, *args)
            processes.enter_context(process)
            processes.callback(process.kill)
            return process

        if host == "release 1":
            script.write_text('{"do": "open"}')
            release_1.run("play", script, "-o", old)
            processes.link(new, "--code", code_of(link_old("--listen", address)), "--connect", address)
        else:
            link_old("--code", code_of(processes.link(new_file(new), "--listen", address)), "--connect", address)
        until(lambda: tags_in(old) == tags_in(new) == [])
        script.write_text('{"do": "intake", "tag": "OLD", "color": "red"}')
        release_1.run("play", script, "-o", old)
        enter(new, do.Intake("NEW", color=Color.YELLOW))
        until(lambda: tags_in(old) == tags_in(new) == ["NEW", "OLD"])
    found = release_1.board(old)
    assert (tags(found), warns(found)) == (["NEW", "OLD"], True)
