"""Colors, sizes and type: all that depends on the theme or on the screen."""

import functools
import math
import tomllib
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtGui import QColor, QFont, QFontDatabase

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


@dataclass(frozen=True)
class Theme:
    name: str = "sunlight"
    zoom: float = 1
    short: bool = False  # Under 800 high, so targets shrink by an eighth.
    narrow: bool = False
    portrait: bool = False

    @classmethod
    def of(cls, name: str, width: int, height: int) -> "Theme":
        long_side, short_side = max(width, height), min(width, height)
        zoom = max(1, math.floor(min(long_side / 1280, short_side / 800) * 20) / 20)
        return cls(name, zoom, height < 800, width / zoom < 1200, height > width)

    def size(self, pixels: float) -> int:
        """A target's height, or a gap."""
        return math.ceil(pixels * self.zoom * (7 / 8 if self.short else 1))

    def font_size(self, pixels: float) -> int:
        """Text does not shrink with the targets."""
        return round(pixels * self.zoom)

    def millimeters(self, length: float) -> float:
        return length / PIXEL_MM * self.zoom

    def paint(self, tone: str) -> Paint:
        return _paint(self.name, tone)
