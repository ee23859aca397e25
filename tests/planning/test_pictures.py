import random
import struct
import zlib
from io import BytesIO

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from mci_tablet.errors import Problem
from mci_tablet.incident.maps.picture import LONGEST_SIDE
from mci_tablet.incident.maps.state import LARGEST_PICTURE
from mci_tablet.planning.pictures import count_pages, open_picture, read_picture


def saved(image, format, **options):
    file = BytesIO()
    image.save(file, format, **options)
    return file.getvalue()


@pytest.fixture
def read(tmp_path):
    def read(data, page=1):
        (tmp_path / "map").write_bytes(data)
        return open_picture(read_picture(tmp_path / "map", page))

    return read


def noise(width, height):
    return Image.frombytes("RGB", (width, height), random.Random(1).randbytes(width * height * 3))


@pytest.mark.parametrize(
    ("orientation", "size", "corner"),
    [(1, (80, 40), (5, 5)), (3, (80, 40), (75, 35)), (6, (40, 80), (35, 5)), (8, (40, 80), (5, 75))],
)
@pytest.mark.parametrize("format", ["JPEG", "PNG"])
def test_a_phones_photo_is_turned_the_right_way_up(read, format, orientation, size, corner):
    photo, exif = Image.new("RGB", (80, 40), "white"), Image.Exif()
    photo.paste("black", (0, 0, 16, 16))
    exif[0x0112] = orientation
    upright = read(saved(photo, format, exif=exif))
    assert (upright.size, max(upright.getpixel(corner)) < 30) == (size, True)


def test_the_least_compressible_photo_is_made_small_enough_and_loses_its_metadata(tmp_path):
    exif = Image.Exif()
    exif[0x010F] = "Sample Phone"
    (tmp_path / "photo.jpg").write_bytes(saved(noise(2600, 1800), "JPEG", exif=exif, comment="Sample Phone"))
    picture = read_picture(tmp_path / "photo.jpg")
    assert LARGEST_PICTURE / 2 < len(picture) <= LARGEST_PICTURE
    assert b"Sample Phone" not in picture


@pytest.mark.parametrize(
    ("mode", "fill", "format", "shown"),
    [
        ("RGBA", (0, 0, 0, 0), "PNG", 255),
        ("I;16", 32896, "PNG", 128),
        ("1", 0, "PNG", 0),
        ("CMYK", (0, 0, 0, 255), "JPEG", 0),
    ],
)
def test_every_kind_of_pixel_is_shown_as_a_viewer_shows_it(read, mode, fill, format, shown):
    assert read(saved(Image.new(mode, (9, 9), fill), format)).getpixel((4, 4)) == pytest.approx((shown,) * 3, abs=2)


def test_a_long_thin_picture_is_scaled_to_the_longest_side(read):
    assert read(saved(Image.new("P", (9000, 1)), "PNG")).size == (LONGEST_SIDE, 1)


def test_a_picture_over_100_megapixels_is_refused_from_its_header(read):
    data = bytearray(saved(Image.new("L", (1, 1)), "PNG"))
    data[16:24] = struct.pack(">II", 10_001, 10_000)
    data[29:33] = struct.pack(">I", zlib.crc32(data[12:29]))
    with pytest.raises(Problem, match="the limit is 100 megapixels"):
        read(data)


def test_a_file_over_50_megabytes_is_refused(tmp_path):
    with (tmp_path / "big.png").open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(Problem, match="the limit is 50 MB"):
        read_picture(tmp_path / "big.png")


@pytest.mark.parametrize("format", ["PNG", "JPEG", "PDF", "GIF"])
def test_half_a_file_is_refused_as_damaged(read, format):
    data = saved(noise(200, 200), format)
    with pytest.raises(Problem, match="damaged"):
        read(data[: len(data) // 2])


def test_a_phones_heic_photo_is_refused_with_what_to_do(read):
    with pytest.raises(Problem, match="Save it as a JPEG"):
        read(b"\0\0\0\x18ftypheic" + bytes(40))


def pdf(**options):
    canvas = Canvas(BytesIO(), (300, 200), **options)
    canvas.showPage()
    canvas.rect(0, 0, 300, 200, fill=True)
    canvas.showPage()
    return canvas.getpdfdata()


def test_any_page_of_a_pdf_is_read(read, tmp_path):
    assert [read(pdf(), page).getpixel((99, 99)) for page in (1, 2)] == [(255, 255, 255), (0, 0, 0)]
    assert count_pages(tmp_path / "map") == 2
    with pytest.raises(Problem, match="no page 3"):
        read(pdf(), 3)


def test_a_locked_pdf_is_refused_as_locked(read):
    with pytest.raises(Problem, match="locked with a password"):
        read(pdf(encrypt="sample"))


def test_a_pdf_that_holds_a_picture_over_100_megapixels_is_refused(read):
    data = saved(Image.new("RGB", (100, 100)), "PDF")
    with pytest.raises(Problem, match="100 megapixels"):
        read(data.replace(b"/Width 100", b"/Width 20000").replace(b"/Height 100", b"/Height 20000"))
