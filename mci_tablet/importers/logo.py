"""Reads the agency's logo, and shrinks it to keep in the settings and print on every page."""

import io
import warnings
from pathlib import Path

from PIL import Image, ImageOps

from mci_tablet.errors import Problem
from mci_tablet.files import MEGABYTE, read_bytes

LARGEST_FILE = 20 * MEGABYTE
MOST_PIXELS = 50_000_000
LONGEST_SIDE = 600
FORMATS = ("PNG", "JPEG", "GIF", "BMP")


def read_logo(path: Path) -> bytes:
    return as_logo(read_bytes(path, LARGEST_FILE), str(path))


def as_logo(picture: bytes, source: str) -> bytes:
    """The picture as an upright PNG of at most 600 px a side."""
    logo = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(io.BytesIO(picture), formats=FORMATS) as image:
            if image.width * image.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            image.thumbnail((LONGEST_SIDE * 2,) * 2)
            upright = ImageOps.exif_transpose(image).convert("RGBA")
            upright.thumbnail((LONGEST_SIDE,) * 2)
            upright.save(logo, "PNG")
    except Image.DecompressionBombError as error:
        raise Problem(f"{source} is too large: the limit is {MOST_PIXELS // 10**6} megapixels.") from error
    except Exception as error:  # Pillow's decoders raise many kinds for a damaged picture.
        raise Problem(f"{source} is not a PNG, JPEG, GIF or BMP picture, or is damaged.") from error
    return logo.getvalue()
