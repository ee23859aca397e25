"""Frames such as a camera would take of our own printed spare tags, and of other barcodes."""

import random
import re
from functools import cache
from unittest.mock import patch

import zxingcpp
from PIL import Image, ImageChops, ImageFilter

from mci_tablet.paper.catalog import sheets_pdf
from mci_tablet.paper.pages import page_picture
from tests.paper import reading
from tests.paper.incidents import source

SIZE = (1280, 720)


@cache
def printed_tags():
    """The top halves of the first page's two upper tags, by their numbers."""
    with patch("secrets.choice", random.Random(1).choice):
        pdf = sheets_pdf(source(), ["tags"]).data
    page = page_picture(pdf, 0, 3).convert("L")
    numbers = sorted(set(re.findall(r"\b\w{8}-0[12]\b", reading.pages(pdf)[0])))
    half = page.width // 2
    return {number: page.crop((at * half, 0, (at + 1) * half, page.height // 4)) for at, number in enumerate(numbers)}


def symbol(text, format):
    barcode = zxingcpp.create_barcode(text, getattr(zxingcpp.BarcodeFormat, format))
    pixels = memoryview(zxingcpp.write_barcode_to_image(barcode, scale=3))
    return Image.frombytes("L", pixels.shape[::-1], pixels.tobytes())


def frame(*things, tilt=0, light=1.0, blur=0.0, width=800):
    """Things side by side on a gray ground, each `width` pixels wide. Every second one leans the other way."""
    view = Image.new("L", SIZE, 110)
    for at, thing in enumerate(things):
        thing = thing.resize((width, width * thing.height // thing.width), Image.Resampling.LANCZOS)
        thing = thing.rotate(tilt * (-1) ** at, Image.Resampling.BICUBIC, expand=True, fillcolor=110)
        middle = SIZE[0] * (2 * at + 1) // (2 * len(things))
        view.paste(thing, (middle - thing.width // 2, (SIZE[1] - thing.height) // 2))
    view = view.filter(ImageFilter.GaussianBlur(blur)).point(lambda value: value * light)
    noise = Image.frombytes("L", SIZE, random.Random(1).randbytes(SIZE[0] * SIZE[1])).point(lambda value: value // 40)
    return ImageChops.add(view, noise)
