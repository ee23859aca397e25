"""Names the system libraries that Qt needs and cannot find on Linux, with the command that installs them."""

import ctypes
import os
import re
import sys
from importlib.util import find_spec
from pathlib import Path

from mci_tablet.errors import Problem

# Each library's package on Debian and Ubuntu.
_FOR_QT = {
    "libEGL.so.1": "libegl1",
    "libGL.so.1": "libgl1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libfontconfig.so.1": "libfontconfig1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_X11 = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}


def has_display() -> bool:
    if chosen := os.environ.get("QT_QPA_PLATFORM"):
        return not chosen.startswith(("offscreen", "minimal"))
    return sys.platform != "linux" or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def why_no_qt(error: ImportError) -> Problem:
    return Problem(_lacking(str(error)) or f"Qt cannot be loaded: {error}. Install MCI Tablet again.")


def why_no_window() -> str:
    """For when Qt has found no way to show one."""
    spec = find_spec("PySide6")
    if sys.platform == "linux" and spec and spec.origin:
        try:
            ctypes.CDLL(str(Path(spec.origin).parent / "Qt" / "plugins" / "platforms" / "libqxcb.so"))
        except OSError as error:
            if lacking := _lacking(str(error)):
                return lacking
    where = os.environ.get("QT_QPA_PLATFORM") or os.environ.get("WAYLAND_DISPLAY") or os.environ.get("DISPLAY")
    return f"Cannot open a window on the display {where}." if where else "Cannot open a window."


def _lacking(complaint: str) -> str:
    """The loader names only the first library that it missed, so the others are tried too."""
    first = re.search(r"lib[\w.+-]+\.so\.\d+(?=: )", complaint)
    if sys.platform != "linux" or not first:
        return ""
    needed = _FOR_QT | (_FOR_X11 if has_display() else {})
    packages = [package for library, package in needed.items() if library == first[0] or not _loads(library)]
    if not packages:
        return f"Qt needs the system library {first[0]}. Install the package that has it."
    return f"Qt needs the system library {first[0]}. On Debian or Ubuntu: sudo apt-get install {' '.join(packages)}"


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
