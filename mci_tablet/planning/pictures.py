"""An agency's PNG, JPEG or PDF page, made into a map's picture: upright, and small enough to send.

PDFium is not thread-safe: where there are threads, hold `paper.pages.PDFIUM` around a read.
"""

import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mci_tablet.errors import Problem
from mci_tablet.files import MEGABYTE, read_bytes
from mci_tablet.incident.maps.picture import FORMATS, LONGEST_SIDE
from mci_tablet.incident.maps.state import LARGEST_PICTURE

if TYPE_CHECKING:
    from PIL.Image import Image

LARGEST_FILE = 50 * MEGABYTE
MOST_PIXELS = 100_000_000
SUFFIXES = (".png", ".jpg", ".jpeg", ".pdf")


def count_pages(path: Path) -> int:
    """A picture has one."""
    data = read_bytes(path, LARGEST_FILE)
    if not _is_pdf(data):
        return 1
    with _pdf(data, path) as document:
        return len(document)


def read_picture(path: Path, page: int = 1) -> bytes:
    """Nothing but the pixels is kept, so a photo's GPS position does not travel with it."""
    data = read_bytes(path, LARGEST_FILE)
    return _packed(_pdf_page(data, path, page) if _is_pdf(data) else _upright(data, path))


def open_picture(picture: bytes) -> "Image | None":
    """A stored picture, or None if it is not one that `read_picture` could have made. It may come from anywhere."""
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"), Image.open(BytesIO(picture), formats=FORMATS) as image:
            return image.convert("RGB") if max(image.size) <= LONGEST_SIDE else None
    except Exception:  # Pillow's decoders raise many kinds for a damaged picture.
        return None


def _is_pdf(data: bytes) -> bool:
    return b"%PDF-" in data[:1024] and not data.startswith((b"\x89PNG", b"\xff\xd8"))


def _upright(data: bytes, path: Path) -> "Image":
    from PIL import Image, ImageOps

    if data[4:10] == b"ftyphe":
        raise Problem(f"{path} is a HEIC photo, which cannot be read. Save it as a JPEG on the phone.")
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(BytesIO(data), formats=FORMATS) as opened:
            if opened.width * opened.height > MOST_PIXELS:  # Known from the header, before any pixel is decoded.
                raise Image.DecompressionBombError
            image: Image.Image = opened
            if image.mode.startswith("I"):  # 16-bit gray, which a plain conversion would clip to white.
                image = image.point(lambda value: value / 257).convert("L")
            elif image.mode in ("1", "P"):  # These shrink without smoothing, and thin streets would vanish.
                opaque = "L" if image.mode == "1" else "RGB"
                image = image.convert("RGBA" if image.has_transparency_data else opaque)
            image.thumbnail((LONGEST_SIDE, LONGEST_SIDE), reducing_gap=1.5)
            image = ImageOps.exif_transpose(image).convert("RGBA")
    except Image.DecompressionBombError as error:
        raise Problem(f"{path} is too large: the limit is {MOST_PIXELS // 10**6} megapixels.") from error
    except Exception as error:  # Pillow's decoders raise many kinds for a damaged picture.
        raise Problem(f"{path} is not a PNG, a JPEG or a PDF, or it is damaged.") from error
    white = Image.new("RGB", image.size, "white")
    white.paste(image, mask=image)
    return white


@contextmanager
def _pdf(data: bytes, path: Path) -> Iterator[Any]:
    import pypdfium2

    try:
        with closing(pypdfium2.PdfDocument(data)) as document:
            yield document
    except pypdfium2.PdfiumError as error:
        why = "is locked with a password" if error.err_code == pypdfium2.raw.FPDF_ERR_PASSWORD else "is a damaged PDF"
        raise Problem(f"{path} {why}.") from error


def _pdf_page(data: bytes, path: Path, number: int) -> "Image":
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    with _pdf(data, path) as document:
        if not 1 <= number <= len(document):
            raise Problem(f"{path} has no page {number}. Its last page is {len(document)}.")
        with closing(document[number - 1]) as page:
            sizes = (picture.get_px_size() for picture in page.get_objects([FPDF_PAGEOBJ_IMAGE]))
            if any(width * height > MOST_PIXELS for width, height in sizes):
                raise Problem(f"{path} holds too large a picture: the limit is {MOST_PIXELS // 10**6} megapixels.")
            with closing(page.render((LONGEST_SIDE - 1) / max(page.get_size()), rev_byteorder=True)) as bitmap:
                image: Image = bitmap.to_pil().convert("RGB")
    return image


def _packed(image: "Image") -> bytes:
    """A drawing of few colors stays sharp as a PNG. Anything else is a JPEG, made smaller until it fits."""
    image.info.clear()
    if image.getcolors(4096) and len(drawing := _saved(image.quantize(), "PNG")) <= LARGEST_PICTURE:
        return drawing
    quality = 85
    while len(photo := _saved(image, "JPEG", quality=quality)) > LARGEST_PICTURE:
        if quality == 60:
            shrink = min(0.9, (LARGEST_PICTURE / len(photo)) ** 0.5)
            image = image.resize((max(1, int(image.width * shrink)), max(1, int(image.height * shrink))))
        quality = 60
    return photo


def _saved(image: "Image", format: str, **options: Any) -> bytes:
    file = BytesIO()
    image.save(file, format, **options)
    return file.getvalue()
