"""Where pins' labels go, on screen and on paper alike."""

from collections.abc import Sequence
from typing import NamedTuple

BLANK_SHAPE = (4, 3)  # The shape of a map with no picture.


class Bounds(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    def overlaps(self, other: "Bounds") -> bool:
        across = self.x < other.x + other.width and other.x < self.x + self.width
        return across and self.y < other.y + other.height and other.y < self.y + self.height

    def contains(self, other: "Bounds") -> bool:
        across = self.x <= other.x and other.x + other.width <= self.x + self.width
        return across and self.y <= other.y and other.y + other.height <= self.y + self.height


def place_labels(pins: Sequence[Bounds], widths: Sequence[float], height: float, within: Bounds) -> list[Bounds | None]:
    """Beside, under or over each pin, wherever it covers no pin and no other label. None where there is no room."""
    taken, placed = list(pins), list[Bounds | None]()
    for pin, width in zip(pins, widths, strict=True):
        level = pin.y + (pin.height - height) / 2
        centered = max(within.x, min(pin.x + (pin.width - width) / 2, within.x + within.width - width - 0.01))
        corners = (
            (pin.x + pin.width + 1, level),
            (pin.x - width - 1, level),
            (centered, pin.y + pin.height + 1),
            (centered, pin.y - height - 1),
        )
        options = (Bounds(x, y, width, height) for x, y in corners)
        fitting = (one for one in options if within.contains(one) and not any(map(one.overlaps, taken)))
        # A label whose pin is out of view would be mistaken for the pin.
        free = next(fitting, None) if within.overlaps(pin) else None
        placed.append(free)
        taken += [free] if free else []
    return placed
