"""The released sealed format, kept as a file."""

from pathlib import Path

SEALED = Path(__file__).parents[1] / "samples" / "sealed-1.mciseal"
CODE = "01EYS-GQ37J-VNV5X"
