from datetime import date

import pytest

from mci_tablet.scanning.licenses import Holder
from mci_tablet.scanning.pictures import BarcodeFinder
from mci_tablet.scanning.scans import read_scan
from tests.barcodes import barcode
from tests.frames import frame, printed_tags, symbol


def found_in(picture, frames=6):
    """With the camera held still for some frames."""
    finder = BarcodeFinder()
    return next(filter(None, (finder.look(picture) for _ in range(frames))), [])


@pytest.mark.parametrize(
    "conditions",
    [
        {"tilt": -45},
        {"tilt": 90, "width": 700},
        {"light": 0.12},
        {"blur": 1.7},
        {"tilt": 12, "light": 0.25, "blur": 1.1},
    ],
    ids=str,
)
def test_a_printed_spare_tag_is_read_tilted_dim_or_blurred(conditions):
    number, tag = next(iter(printed_tags().items()))
    assert found_in(frame(tag, **conditions)) == [number]


def test_a_tag_too_blurred_to_read_gives_nothing():
    assert found_in(frame(next(iter(printed_tags().values())), blur=5), frames=2) == []


def test_two_tags_at_different_angles_are_both_found():
    assert sorted(found_in(frame(*printed_tags().values(), tilt=14, width=560))) == list(printed_tags())


def test_one_frame_alone_decides_nothing():
    finder, (first, second) = BarcodeFinder(), printed_tags().values()
    assert [finder.look(frame(first)), finder.look(frame(second))] == [[], []]


def test_a_license_is_read():
    (text,) = found_in(frame(symbol(barcode(), "PDF417"), tilt=5, light=0.4, blur=0.8, width=900))
    assert read_scan(text, date(2026, 12, 21)) == Holder("Alex Q Sample", 46, "F")


def test_the_barcode_on_a_box_of_gauze_is_ignored():
    assert found_in(frame(symbol("4006381333931", "EAN13"), width=500), frames=2) == []
