"""Colors, sizes and type: all that depends on the theme or on the screen."""

import functools
import math
import tomllib
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtGui import QColor, QFont, QFontDatabase, QScreen

from mci_tablet.files import shipped

# Sizes are in the pixels of a 10-inch screen at 1280×800. `Theme` turns them into the real screen's.
PIXEL_MM = 0.17
GLOVE = 118  # Wizard answers and a page's main action.
BUTTON = 88
KEY = 64  # Keys, list rows and the top bar.
GAP = 12
WIDE_GAP = 18  # Between glove-sized buttons.
TEXT = 22
SMALL = 18
SMALLEST = 16

# Pages are drawn for the usual width and height, and with targets an eighth smaller they fit the least.
_USUAL, _LEAST = (1280, 800), (1024, 720)
_USUAL_PORTRAIT, _LEAST_PORTRAIT = (800, 1280), (800, 1152)
_LEAST_ZOOM = 0.3


class Paint(NamedTuple):
    fill: QColor
    border: QColor
    text: QColor
    soft: QColor


@functools.cache
def themes() -> dict[str, Any]:
    return tomllib.loads((shipped("resources") / "theme.toml").read_text("utf-8"))


@functools.cache
def _paint(theme: str, tone: str) -> Paint:
    return Paint(*map(QColor, themes()[theme][tone]))


@functools.cache
def _family() -> str:
    # Found without importing the package, whose registry is slow to load.
    spec = find_spec("fontpkg_lato")
    folder = Path(spec.origin).parent / "files" if spec and spec.origin else Path()
    for weight in ("Regular", "Bold"):
        QFontDatabase.addApplicationFont(str(folder / f"Lato-{weight}.ttf"))
    return "Lato"


@functools.cache
def font(pixels: int, bold: bool = False) -> QFont:
    made = QFont(_family())
    made.setPixelSize(pixels)
    made.setBold(bold)
    return made


class Display(NamedTuple):
    """What is known of the physical screen."""

    pixels_per_mm: float | None = None  # In Qt's pixels, which the system's scaling makes larger than the screen's.
    scaling: float = 1

    @classmethod
    def of(cls, screen: QScreen) -> "Display":
        millimeters = max(screen.physicalSize().width(), screen.physicalSize().height())
        pixels, scaling = max(screen.size().width(), screen.size().height()), screen.devicePixelRatio()
        # Remote desktops report nonsense, and a system that does not know the size makes one up at 96 dots an inch.
        if not 150 <= millimeters <= 2000 or abs(pixels * scaling / millimeters * 25.4 - 96) < 0.5:
            return cls(None, scaling)
        return cls(pixels / millimeters, scaling)


@dataclass(frozen=True)
class Theme:
    name: str = "sunlight"
    zoom: float = 1  # Qt's pixels to one of ours.
    short: bool = False  # Targets shrink by an eighth.
    narrow: bool = False
    portrait: bool = False

    @classmethod
    def of(cls, name: str, width: int, height: int, display: Display) -> "Theme":
        """A target keeps its size in millimeters, so a larger screen shows more. It shrinks only to fit a page in."""
        portrait = height > width
        usual, least = (_USUAL_PORTRAIT, _LEAST_PORTRAIT) if portrait else (_USUAL, _LEAST)
        if display.pixels_per_mm:
            true_size = display.pixels_per_mm * PIXEL_MM
        else:  # Take it for a 10-inch tablet.
            true_size = min(width / usual[0], height / usual[1])
        legible = 1 / display.scaling  # A desk monitor's pixels are coarse, and text needs all of them.
        fitting = min(width / least[0], height / least[1])
        zoom = max(_LEAST_ZOOM, math.floor(min(max(true_size, legible), fitting) * 100 + 1e-6) / 100)
        return cls(name, zoom, height / zoom < usual[1], width / zoom < 1200, portrait)

    def size(self, pixels: float) -> int:
        """A target's height, or a gap."""
        return math.floor(math.ceil(pixels * (7 / 8 if self.short else 1)) * self.zoom + 1e-6)

    def font_size(self, pixels: float) -> int:
        """Text does not shrink with the targets."""
        return round(pixels * self.zoom)

    def millimeters(self, length: float) -> float:
        return length / PIXEL_MM * self.zoom

    def paint(self, tone: str) -> Paint:
        return _paint(self.name, tone)
