"""The screens that the program must fit."""

from typing import NamedTuple

TASKBAR_AND_TITLE = 80  # Windows scales these too, so they take the same in Qt's pixels at any scaling.


class Room(NamedTuple):
    """A window's size in Qt's pixels, on a screen of that density and scaling."""

    width: int
    height: int
    pixels_per_mm: float | None = None
    scaling: float = 1

    def __str__(self):
        return f"{self.width}×{self.height} at {self.scaling:.0%}"


def room(width, height, inches, scaling=1.0, bars=0):
    pixels_per_mm = (width**2 + height**2) ** 0.5 / (inches * 25.4) / scaling
    return Room(round(width / scaling), round(height / scaling) - bars, pixels_per_mm, scaling)


_UNSCALED = [(1280, 800, 10.1), (1280, 720, 10.1), (1024, 768, 10.4), (800, 1280, 10.1)]
_SCALED = [(1920, 1200, 10.1), (1920, 1080, 11.6), (2160, 1440, 12)]
EVERY_SCREEN = [
    room(*panel, scaling, bars)
    for panels, scalings in ((_UNSCALED, [1]), (_SCALED, [1, 1.25, 1.5, 1.75, 2]))
    for panel in panels
    for scaling in scalings
    for bars in (0, TASKBAR_AND_TITLE)
] + [room(800, 1280, 10.1, bars=102), room(1200, 1920, 10.1, 2, TASKBAR_AND_TITLE)]

# The usual screen, and the tightest of each shape. Every page and panel is checked on these.
SCREENS = [
    room(1280, 800, 10.1),
    room(1280, 720, 10.1),
    room(1024, 768, 10.4, bars=TASKBAR_AND_TITLE),
    room(1920, 1080, 11.6, 2, TASKBAR_AND_TITLE),
    room(1200, 1920, 10.1, 2, TASKBAR_AND_TITLE),
    room(800, 1280, 10.1, bars=102),
]
