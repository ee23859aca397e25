"""Checks that a map's picture is one that every tablet can show."""

import warnings
from io import BytesIO

from mci_tablet.errors import Refusal

LONGEST_SIDE = 2400  # A Letter page at about 240 dpi.
FORMATS = ("PNG", "JPEG")


def check_picture(picture: bytes) -> None:
    """Raises Refusal. The size is read from the header, so a huge picture is never unpacked."""
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(BytesIO(picture), formats=FORMATS) as image:
            if max(image.size) > LONGEST_SIDE:
                raise Image.DecompressionBombError
            image.draft("L", (1, 1))  # A JPEG is checked far more quickly at an eighth of its size.
            image.load()
    except Image.DecompressionBombError as error:
        raise Refusal(f"The map's picture is too large: the limit is {LONGEST_SIDE:,} pixels a side.") from error
    except Exception as error:  # Pillow's decoders raise many kinds for a damaged picture.
        raise Refusal("The map's picture is not a PNG or a JPEG, or it is damaged.") from error
