"""Finds the barcodes in a camera's frames. Needs zxing-cpp, which is optional, so import this only to use it."""

from collections.abc import Iterable
from itertools import cycle

import zxingcpp
from PIL import Image, ImageFilter, ImageOps

_Barcode = zxingcpp.BarcodeFormat
# Not the codes on goods, which are all over an ambulance, nor ITF, part of which can read as a whole number.
_LINEAR = (_Barcode.Code128, _Barcode.Code39, _Barcode.Code93, _Barcode.Codabar)
_FORMATS = [*_LINEAR, _Barcode.PDF417, _Barcode.QRCode, _Barcode.DataMatrix, _Barcode.Aztec]
# A barcode is read along the rows and columns of pixels, and a long, low one only within a few degrees of them.
_TILTS = (8, -8, 16, -16, 24, -24, 32, -32, 41, -41)
_TILTS_PER_FRAME = 2
_LONGEST_SIDE = 1920
_LONGEST_SIDE_TO_TURN = 1280  # Turning a picture takes longer than reading it.


class BarcodeFinder:
    """Give it one frame after another. It keeps no picture."""

    def __init__(self) -> None:
        self._tilts = cycle(_TILTS)
        self._last_seen: list[str] = []
        self._last_tilt = 0

    def look(self, frame: Image.Image) -> list[str]:
        """Every barcode in view, once two frames running agree on one. A single frame can be misread."""
        picture = _enhanced(frame)
        tilts = dict.fromkeys((0, self._last_tilt, *(next(self._tilts) for _ in range(_TILTS_PER_FRAME))))
        seen: list[str] = []
        for tilt in tilts:
            if seen := _read(picture, [tilt]):
                self._last_tilt = tilt
                break
        before, self._last_seen = self._last_seen, seen
        if not set(seen) & set(before):
            return []
        # A neighbor's tag may lie at another angle, and then the officer must say which is meant.
        return list(dict.fromkeys([*seen, *before, *_read(picture, (0, *_TILTS))]))


def _enhanced(frame: Image.Image) -> Image.Image:
    """In gray, with its contrast stretched, its grain smoothed, and then its edges sharpened."""
    picture = frame.convert("L")
    picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    smooth = ImageOps.autocontrast(picture, cutoff=0.5).filter(ImageFilter.GaussianBlur(0.7))
    return smooth.filter(ImageFilter.UnsharpMask(2.5, 150, 0))


def _read(picture: Image.Image, tilts: Iterable[int]) -> list[str]:
    found: list[str] = []
    formats = zxingcpp.BarcodeFormats(_FORMATS)
    smaller = picture.copy()
    smaller.thumbnail((_LONGEST_SIDE_TO_TURN, _LONGEST_SIDE_TO_TURN), Image.Resampling.BILINEAR)
    for tilt in tilts:
        level = smaller.rotate(tilt, Image.Resampling.BILINEAR, expand=True, fillcolor=255) if tilt else picture
        barcodes = zxingcpp.read_barcodes(level, formats, try_invert=False, text_mode=zxingcpp.TextMode.Plain)
        found += (barcode.text for barcode in barcodes)
    return list(dict.fromkeys(found))
