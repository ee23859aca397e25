"""Installs the Windows build under Wine, works it in a real window at three scalings, upgrades it and removes it.

python -m tests.windows_install BUILD [PICTURES]

`.ci/wine` builds BUILD and then runs this. The installed program cannot say where its buttons are, so a twin of it
runs here with no display, on a screen of the same size. Each tap on the twin is repeated as a click in the real window.
"""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath

from PIL import ImageChops, ImageGrab

from mci_tablet import __version__
from mci_tablet.settings import DataFolder
from mci_tablet.ui.startup import launch
from mci_tablet.ui.startup.app import make_window
from mci_tablet.ui.widgets import slow_list
from tests.installs import text_of
from tests.ui.monkey import only_place
from tests.ui.officer import Officer

WINE = Path(__file__).absolute().parents[1] / ".ci" / "wine"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
DRIVE_C = Path(os.environ.get("MCI_WINDOWS_DIR") or CACHE / "mci-tablet-windows") / "prefix" / "drive_c"
PROGRAM = DRIVE_C / "Program Files" / "MCI Tablet"
SHORTCUT = DRIVE_C / "ProgramData/Microsoft/Windows/Start Menu/Programs/MCI Tablet.lnk"
USER = DRIVE_C / "users" / "root"
DATA = USER / "AppData" / "Local" / "MCI Tablet"
UNINSTALL_KEY = r"HKLM\Software\Microsoft\Windows\CurrentVersion\Uninstall\MCI Tablet"
SCREEN, SCALINGS = "1920x1200x24", (1, 1.5, 2)
MEASURE_SCREEN = """
from mci_tablet.ui.startup.launch import application
from mci_tablet.ui.widgets.theme import Display
screen = application().primaryScreen()
print(screen.size().width(), screen.size().height(), *(each or 0 for each in Display.of(screen)))
"""


def window_env():
    """Only the twin is off screen."""
    return {name: value for name, value in os.environ.items() if name != "QT_QPA_PLATFORM"}


def wine(*args, status=0, debug="-all"):
    env = window_env() | {"WINEDEBUG": debug}
    with tempfile.TemporaryFile("w+", errors="replace") as output:  # Wine's services would hold a pipe open.
        command = [WINE, *map(str, args)]
        done = subprocess.run(command, env=env, stdin=subprocess.DEVNULL, stdout=output, stderr=output, timeout=600)
        output.seek(0)
        text = output.read()
    assert done.returncode == status, f"{args} gave {done.returncode}: {text}"
    return text


def run(*args, **options):
    return wine("--run", *args, **options)


def on_drive_c(path):
    return str(PureWindowsPath("C:/", path.relative_to(DRIVE_C)))


def until(condition, seconds=120):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, "it did not come about in time"
        time.sleep(0.2)


def picture():
    return ImageGrab.grab(xdisplay=os.environ["DISPLAY"])


def wait_until_still(seconds):
    before, since = picture(), time.monotonic()
    while time.monotonic() < since + seconds:
        time.sleep(0.15)
        now = picture()
        changed = ImageChops.difference(before, now).getbbox()
        if changed and changed[2] - changed[0] > 8:  # Wider than a blinking cursor.
            before, since = now, time.monotonic()


class Twin(Officer):
    """Repeats each tap in the real window."""

    scaling = 1

    def touch(self, widget, target, after=1.0):
        point = widget.mapTo(self.window, target.rect.center()) * self.scaling
        before = picture()
        subprocess.run(["xdotool", "mousemove", str(point.x()), str(point.y()), "click", "1"], check=True)
        super().touch(widget, target, after)
        until(lambda: picture() != before)
        wait_until_still(1.2)

    def wait_for_jobs(self, seconds=60):
        super().wait_for_jobs(seconds)
        wait_until_still(10)


@contextmanager
def own_screen():
    with subprocess.Popen(
        ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", SCREEN], stdout=subprocess.PIPE
    ) as server:
        try:
            os.environ["DISPLAY"] = f":{int(server.stdout.readline())}"
            yield
        finally:
            server.terminate()


@contextmanager
def real_window(*command):
    """Full screen, as on a tablet."""
    DATA.mkdir(parents=True, exist_ok=True)
    (DATA / "session.json").write_text('{"screen": "full"}')
    with subprocess.Popen([WINE, "--run", *command], env=window_env(), stdin=subprocess.DEVNULL) as app:
        try:
            until(lambda: picture().convert("L").getextrema()[1] > 200)
            wait_until_still(3)
            yield app
            subprocess.run(["xdotool", "key", "alt+F4"], check=True)
            assert app.wait(60) == 0
        finally:
            app.kill()


def set_scaling(scaling):
    run(
        "reg",
        "add",
        r"HKCU\Control Panel\Desktop",
        "/v",
        "LogPixels",
        "/t",
        "REG_DWORD",
        "/d",
        round(96 * scaling),
        "/f",
    )
    time.sleep(8)  # Wine stops a few seconds after its last program, and reads the setting when it next starts.


def work_an_incident(officer, look):
    look("start")
    officer.tap("11–20")
    look("command")
    officer.tab("Treatment")
    for tag, color in (("101", "RED"), ("102", "YELLOW")):
        officer.tap("Victim in")
        officer.key(tag)
        officer.tap(color)
    look("treatment")
    officer.tab("Staging")
    officer.tap("Unit in", "Medic", "4", "In")
    officer.tab("Transport")
    officer.tap("101")
    look("transport")
    officer.tap("Depart")
    officer.tab("More", "Incident packet")
    officer.tap("Make the packet")
    officer.wait_for_jobs()
    look("packet")
    officer.tap("Save", "Save here")
    officer.wait_for_jobs()
    look("saved")


def run_at(scaling, work, pictures):
    set_scaling(scaling)
    width, height, pixels_per_mm, found = map(float, wine("-c", MEASURE_SCREEN).split()[-4:])
    assert found == scaling
    shutil.rmtree(DATA, ignore_errors=True)
    for folder in (DATA, work):
        DataFolder(folder).change(tablet="Test", hospitals=[{"name": "Harbor Trauma", "minutes": 9, "has": ["trauma"]}])
    earlier = set((USER / "Documents").glob("*.pdf"))
    window = make_window(DataFolder(work))
    window.show()
    twin = Twin(window)
    twin.scaling = scaling
    twin.resize(int(width), int(height), pixels_per_mm or None, scaling)
    with only_place(work), real_window(PROGRAM / "MCI Tablet.exe"):
        work_an_incident(twin, lambda page: picture().save(pictures / f"{scaling:.0%} {page}.png"))
    window.close()

    (incident,) = (DATA / "incidents").iterdir()
    run(PROGRAM / "mci-tablet.exe", "export", f"Z:{incident}", "-o", f"Z:{work}/board.json")
    victims = json.loads((work / "board.json").read_bytes())["victims"]
    assert sorted((victim["tag"], victim["color"]) for victim in victims) == [("101", "red"), ("102", "yellow")]
    (packet,) = set((USER / "Documents").glob("*.pdf")) - earlier
    assert "Harbor Trauma Medic 4 RED 101" in " ".join(text_of(packet).split())
    packet.unlink()
    assert not (DATA / "logs" / "mci-tablet.log").exists(), "a fault was logged"
    print(
        f"At {scaling:.0%}: {twin.taps} clicks ran an incident from the start screen to its saved packet.", flush=True
    )
    return incident


def install(setup):
    calls = run(setup, "/S", debug="-all,+process")
    # Wine has no firewall, so all that can be seen is that netsh was asked.
    rules = {line.rpartition("\\\\")[2].partition(".exe")[0] for line in calls.splitlines() if "add rule" in line}
    assert rules == {"MCI Tablet", "mci-tablet"}
    assert SHORTCUT.exists()
    assert __version__ in run("reg", "query", UNINSTALL_KEY, "/v", "DisplayVersion")
    assert __version__ in run(PROGRAM / "mci-tablet.exe", "--version")
    print("Installed silently, with a Start-menu entry, and asked for the firewall rules.", flush=True)


def run_demo(folder):
    """The demo has a little of everything, so it finds a library or a data file that the build left out."""
    said = run(PROGRAM / "mci-tablet.exe", "demo", "-o", f"Z:{folder}")
    assert not [word for word in ("Warning", "Traceback", "Fault") if word in said], said
    assert "DRILL" in text_of(folder / "packet.pdf")
    print("The demo wrote its packet and its pictures.", flush=True)


def open_and_upgrade(setup, incident):
    (stale := PROGRAM / "_internal" / "from an older version.dll").touch()
    with real_window("start", "/wait", f"Z:{incident}"):
        assert incident.name in json.loads((DATA / "session.json").read_bytes())["incident"]
        run(setup, "/S", status=1618 % 256)
        assert stale.exists()
    run(setup, "/S")
    assert not stale.exists()
    assert "is sound" in run(PROGRAM / "mci-tablet.exe", "check", f"Z:{incident}")
    print("A .mci file opened the app. An upgrade waited until that was closed, and then replaced it.", flush=True)


def start_behind_a_hung_copy(pictures):
    with real_window(PROGRAM / "MCI Tablet.exe") as first:
        first.send_signal(signal.SIGSTOP)
        frozen = picture()
        try:
            run("start", on_drive_c(SHORTCUT))  # As from the Start menu, so with no standard error.
            until(lambda: picture() != frozen)
            wait_until_still(2)
            (with_box := picture()).save(pictures / "cannot start.png")
            left, top, right, bottom = ImageChops.difference(frozen, with_box).getbbox()
            assert right - left < frozen.width / 2, "a second window opened"
            subprocess.run(["xdotool", "mousemove", str((left + right) // 2), str((top + bottom) // 2)], check=True)
            subprocess.run(["xdotool", "key", "Return"], check=True)
            until(lambda: picture() != with_box)
        finally:
            first.send_signal(signal.SIGCONT)
        subprocess.run(["xdotool", "mousemove", "5", "5", "click", "1"], check=True)
        wait_until_still(2)
    print("Started from the Start menu behind a hung copy, it showed a message box.", flush=True)


def uninstall(incident):
    run(PROGRAM / "uninstall.exe", "/S")
    until(lambda: not PROGRAM.exists() and not SHORTCUT.exists())  # It goes on in a copy of itself.
    time.sleep(2)
    run("reg", "query", UNINSTALL_KEY, status=1)
    run("reg", "query", r"HKLM\Software\Classes\.mci", status=1)
    assert incident.exists()
    print("Removed silently, and the data stayed.", flush=True)


def main():
    (setup,) = Path(sys.argv[1]).absolute().glob("*-setup.exe")
    pictures = Path(sys.argv[2]) if len(sys.argv) > 2 else setup.parent / "pictures"
    pictures.mkdir(exist_ok=True)
    os.environ["QT_QPA_PLATFORM"], slow_list.PATIENCE = "offscreen", 30
    launch.application()
    with own_screen(), tempfile.TemporaryDirectory() as work:
        try:
            install(setup)
            run_demo(Path(work, "demo"))
            for scaling in SCALINGS:
                incident = run_at(scaling, Path(work, str(scaling)), pictures)
            open_and_upgrade(setup, incident)
            start_behind_a_hung_copy(pictures)
            uninstall(incident)
        except BaseException:
            picture().save(pictures / "failure.png")
            raise
        finally:
            set_scaling(1)
    print(f"Pictures of the real window are in {pictures}")


if __name__ == "__main__":
    main()
