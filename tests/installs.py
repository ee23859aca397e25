"""Installs MCI Tablet in each way that we offer, outside the checkout, and runs it there.

python -m tests.installs [wheel] [git] [frozen] [windows]

It needs the package index and some minutes, so it is no part of the test suite. "git" takes what is committed.
"""

import argparse
import json
import os
import socket
import subprocess
import sys
import tempfile
import tomllib
import venv
import zipfile
from importlib.metadata import PathDistribution
from pathlib import Path

import pypdfium2
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).absolute().parents[1]
SCRIPT = ROOT / "tests" / "scenarios" / "bus-crash.jsonl"
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
WINDOWS = {"os_name": "nt", "sys_platform": "win32", "platform_system": "Windows", "platform_machine": "AMD64"}


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", timeout=1200, **options)
    if done.returncode or "Fault in MCI Tablet" in done.stderr or "Traceback" in done.stderr:
        sys.exit(f"FAILED: {' '.join(map(str, command))}\n{done.stdout}{done.stderr}")
    return done.stdout


def text_of(pdf):
    with pypdfium2.PdfDocument(pdf) as document:
        return " ".join(page.get_textpage().get_text_bounded() for page in document)


def try_out(program, folder):
    """With no display, no Python on the path, and nothing of the checkout's in reach."""
    kept = {name: os.environ[name] for name in ("SYSTEMROOT", "USERPROFILE", "HOME") if name in os.environ}
    own = {"MCI_TABLET_DATA_DIR": str(folder / "data"), "MCI_TABLET_LINK": "loopback", "QT_QPA_PLATFORM": "offscreen"}
    options = {"cwd": folder, "env": kept | own | {"PATH": "", "TMPDIR": str(folder), "TEMP": str(folder)}}

    def mci(*args):
        return run(program, *args, **options)

    mci("demo")
    (packet,) = (path for path in folder.rglob("*.pdf") if "demo" in str(path.relative_to(folder)))
    pictures = list(packet.parent.glob("*.png"))
    assert "DRILL" in text_of(packet)
    assert len(pictures) >= 9

    mci("play", SCRIPT, "-o", "a.mci")
    board = json.loads(mci("export", "a.mci"))
    mci("packet", "a.mci", "-o", "packet.pdf")
    assert board["incident"]["name"] in text_of(folder / "packet.pdf")
    mci("sheets", "-o", "kit.pdf")
    mci("export", "a.mci", "--format", "xlsx", "-o", "roster.xlsx")
    mci("import", "hospitals", ROOT / "tests" / "samples" / "hospitals.csv")

    with socket.create_server(("127.0.0.1", 0)) as free:
        address = f"127.0.0.1:{free.getsockname()[1]}"
    host = [program, "link", "a.mci", "--no-discovery", "--listen", address, "--seconds", "60"]
    with subprocess.Popen(host, stdout=subprocess.PIPE, text=True, **options) as first:
        try:
            code = first.stdout.readline().removeprefix("code:").strip()
            reach = ["--no-discovery", "--connect", address]
            mci("link", "b.mci", "--code", code, *reach, "--seconds", "8")
        finally:
            first.terminate()
    mci("check", "b.mci")
    assert json.loads(mci("export", "b.mci"))["victims"] == board["victims"]
    return f"the demo wrote its packet and {len(pictures)} pictures; packet, sheets, export, import and link ran"


def installed(folder, what):
    venv.create(folder / "venv")
    programs = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    run(*PIP, "--python", programs / ("python.exe" if os.name == "nt" else "python"), "install", what)
    (folder / "work").mkdir()
    return try_out(programs / "mci-tablet", folder / "work")


def wheel(folder):
    run(*PIP, "wheel", "--no-deps", "--wheel-dir", folder, ROOT)
    return installed(folder, *folder.glob("*.whl"))


def git(folder):
    return installed(folder, f"git+{ROOT.as_uri()}")


def frozen(folder):
    built = run(sys.executable, ROOT / "build_spec.py", folder).splitlines()[-1]
    (folder / "work").mkdir()
    return f"{built.rpartition('(')[2].strip(').')}; {try_out(folder / 'mci-tablet' / 'mci-tablet', folder / 'work')}"


def windows(folder):
    """pip judges markers for this system, so what only Windows needs is read from the wheels and asked for too."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for python in PYTHONS:
        wanted, asked = {*project["dependencies"], *project["optional-dependencies"]["freeze"]}, set()
        while wanted != asked:
            asked = set(wanted)
            target = ["--platform", "win_amd64", "--python-version", python, "--only-binary", ":all:"]
            run(*PIP, "download", *target, "--dest", folder, *sorted(asked))
            wanted |= set(_lacking(folder, WINDOWS | {"python_version": python, "extra": ""}))
    return f"{len(_wheels(folder))} packages have 64-bit Windows wheels for Python {', '.join(PYTHONS)}"


def _wheels(folder):
    return {canonicalize_name(path.name.split("-")[0]): path for path in folder.glob("*.whl")}


def _lacking(folder, system):
    wheels = _wheels(folder)
    for path in wheels.values():
        with zipfile.ZipFile(path) as archive:
            about = next(each for each in zipfile.Path(archive).iterdir() if each.name.endswith(".dist-info"))
            needs = [Requirement(line) for line in PathDistribution(about).requires or ()]
        for need in needs:
            if need.marker and need.marker.evaluate(system) and canonicalize_name(need.name) not in wheels:
                yield f"{need.name}{need.specifier}"


def main():
    checks = {check.__name__: check for check in (wheel, git, frozen, windows)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("checks", nargs="*", metavar="CHECK", help="all of them, unless given")
    names = parser.parse_args().checks or list(checks)
    if unknown := set(names) - set(checks):
        parser.error(f"no such check: {', '.join(unknown)}")
    for name in names:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            print(f"{name}: {checks[name](Path(folder))}", flush=True)


if __name__ == "__main__":
    main()
