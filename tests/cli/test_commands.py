"""What holds for every command, and the demo."""

import subprocess
import sys
from pathlib import Path

import pytest

from mci_tablet import __version__
from mci_tablet.cli import COMMANDS, main
from mci_tablet.protocol.terms import Vest
from mci_tablet.scripting.demo import demo_records
from mci_tablet.store.file import IncidentFile
from tests.paper import reading


@pytest.mark.parametrize("command", [[], *([name] for name in COMMANDS)], ids=str)
@pytest.mark.parametrize(("flag", "says"), [("--help", "usage: mci-tablet"), ("--version", __version__)])
def test_every_command_has_help_and_a_version(command, flag, says, capsys):
    with pytest.raises(SystemExit) as ended:
        main([*command, flag])
    assert (ended.value.code, says in capsys.readouterr().out) == (0, True)


def test_wrong_usage_exits_2(cli):
    assert cli("no-such-command").returncode == cli("play").returncode == 2


def test_the_commands_that_show_no_window_load_no_qt(tmp_path):
    IncidentFile.create(file := tmp_path / "a.mci", demo_records())
    commands = [["export", file], ["check", file], ["merge", file, file], ["packet", file, "-o", tmp_path / "a.pdf"]]
    calls = "".join(f"assert main({list(map(str, command))}) == 0\n" for command in commands)
    code = f"import sys\nfrom mci_tablet.cli import main\n{calls}sys.exit('PySide6' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, check=False).returncode == 0


def test_with_no_display_the_demo_writes_its_packet_and_pictures_apart_from_real_data(
    cli, tmp_path, data_folder, monkeypatch
):
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    done = cli("demo")
    assert done.returncode == 0, done.stderr
    folder = Path(done.stdout.strip().split(" are in ")[1])
    assert {f"{vest}.png" for vest in Vest} < {path.name for path in folder.iterdir()}
    assert "40" in reading.pages((folder / "packet.pdf").read_bytes())[0].split()
    assert not data_folder.exists()


def test_a_folder_that_cannot_be_written_gets_one_message(cli, tmp_path):
    (tmp_path / "file").touch()
    done = cli("demo", "-o", tmp_path / "file" / "inside")
    assert (done.returncode, len(done.stderr.splitlines())) == (1, 1)
    assert "Cannot make the folder" in done.stderr
