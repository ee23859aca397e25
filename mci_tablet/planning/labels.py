"""Where pins' labels go, on screen and on paper alike."""

from collections.abc import Sequence
from typing import NamedTuple

BLANK = (4, 3)  # The shape of a map with no picture.


class Area(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    def meets(self, other: "Area") -> bool:
        across = self.x < other.x + other.width and other.x < self.x + self.width
        return across and self.y < other.y + other.height and other.y < self.y + self.height

    def holds(self, other: "Area") -> bool:
        across = self.x <= other.x and other.x + other.width <= self.x + self.width
        return across and self.y <= other.y and other.y + other.height <= self.y + self.height


def place_labels(pins: Sequence[Area], widths: Sequence[float], height: float, within: Area) -> list[Area | None]:
    """Beside, under or over each pin, wherever it covers no pin and no other label. None where there is no room."""
    taken, placed = list(pins), list[Area | None]()
    for pin, width in zip(pins, widths, strict=True):
        level = pin.y + (pin.height - height) / 2
        centered = max(within.x, min(pin.x + (pin.width - width) / 2, within.x + within.width - width - 0.01))
        corners = (
            (pin.x + pin.width + 1, level),
            (pin.x - width - 1, level),
            (centered, pin.y + pin.height + 1),
            (centered, pin.y - height - 1),
        )
        options = (Area(x, y, width, height) for x, y in corners)
        fitting = (one for one in options if within.holds(one) and not any(map(one.meets, taken)))
        free = next(fitting, None) if within.meets(pin) else None  # Alone, a label would pass for its pin.
        placed.append(free)
        taken += [free] if free else []
    return placed
