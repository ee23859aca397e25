"""Draws text, shapes, barcodes and pictures on a PDF page. Distances are in points, from the top left corner."""

from collections.abc import Sequence
from functools import lru_cache
from io import BytesIO
from math import copysign
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Self

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfgen.canvas import Canvas as PdfWriter
from reportlab.pdfgen.pathobject import PDFPathObject

from mci_tablet.paper import fonts
from mci_tablet.protocol.terms import Color

if TYPE_CHECKING:
    from PIL.Image import Image

MM = 72 / 25.4
INK, SOFT, RULE, SHADE, WHITE = "#111827", "#252D3B", "#8A93A3", "#E9ECF2", "#FFFFFF"
FILLS = {
    Color.RED: "#B00020",
    Color.YELLOW: "#FFE600",
    Color.GREEN: "#2FBF7F",
    Color.GRAY: "#C3C8D0",
    Color.BLACK: "#000000",
    Color.UNKNOWN: WHITE,
}
Point = tuple[float, float]


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def center(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2

    def inset(self, across: float, down: float | None = None) -> "Rect":
        down = across if down is None else down
        return Rect(self.x + across, self.y + down, self.width - 2 * across, self.height - 2 * down)


class Style(NamedTuple):
    size: float = 9.5
    bold: bool = False
    color: str = INK
    align: Literal["left", "center", "right"] = "left"
    struck: bool = False

    @property
    def leading(self) -> float:
        return self.size * fonts.LEADING

    @property
    def centered(self) -> Self:
        return self._replace(align="center")

    @property
    def flush_right(self) -> Self:
        return self._replace(align="right")


BODY = Style()
STRONG = Style(bold=True)
SMALL = Style(9)
LABEL = Style(8, bold=True, color=SOFT)


def style_on(color: Color, size: float = 8) -> Style:
    """The style of a word written on a triage color."""
    return Style(size, True, WHITE if color in (Color.RED, Color.BLACK) else INK, "center")


class Canvas:
    """Text is only ever drawn as text: nothing here reads markup."""

    def __init__(self, pdf: PdfWriter) -> None:
        self.pdf = pdf
        self.page_height = 0.0
        self.missing: set[str] = set()  # Letters that no font had.
        self._fill = ""
        self._stroke: tuple[str, float] | None = None

    def reset(self) -> None:
        """Forget the colors last set: on a new page, or after drawing on `pdf` directly."""
        self._fill, self._stroke = "", None

    def wrap(self, text: str, style: Style, width: float) -> list[str]:
        return fonts.wrap(self._printable(text), style.bold, width / style.size)

    def measure(self, text: str, style: Style) -> float:
        return fonts.measure(self._printable(text), style.bold) * style.size

    def write(self, line: str, x: float, y: float, style: Style = BODY, width: float = 0) -> None:
        """One line whose top is at `y`, aligned within `width`. It is not wrapped: use `fit` for users' text."""
        if not line:
            return
        plain = fonts.is_plain(line)
        line = line if plain else fonts.printable(line, self.missing).replace("\n", " ")
        if style.align != "left":
            x += (width - self.measure(line, style)) / (2 if style.align == "center" else 1)
        base = self.page_height - y - style.size * 0.96
        self._set_fill(style.color)
        if plain:
            self._draw(line, x, base, style)
        else:
            self._draw_runs(line, x, base, style)
        if style.struck:
            # It overshoots, or a struck 4 would look like any other.
            self.rect(Rect(x - 2.5, y + style.size * 0.58, self.measure(line, style) + 5, 0.7), fill=INK, stroke=None)

    def fit(self, text: str, box: Rect, style: Style = BODY, middle: bool = True) -> None:
        """Wrap text into a fixed box, in smaller type if need be, so that all of it is there."""
        size, lines = fonts.shrink(self._printable(text), style.bold, style.size, box.width, box.height)
        style = style._replace(size=size)
        top = box.y + ((box.height - len(lines) * style.leading) / 2 if middle else 0)
        for number, line in enumerate(lines):
            self.write(line, box.x, top + number * style.leading, style, box.width)

    def rect(
        self, box: Rect, fill: str | None = None, stroke: str | None = INK, weight: float = 0.6, radius: float = 0
    ) -> None:
        self._set(fill, stroke, weight)
        paint = "B" if fill and stroke else "f" if fill else "S"
        outline = _outline(round(box.width, 2), round(box.height, 2), radius)
        self.pdf.addLiteral(f"q 1 0 0 1 {box.x:.2f} {self.page_height - box.bottom:.2f} cm {outline} {paint} Q")

    def line(self, *points: Point, color: str = INK, weight: float = 0.6, dash: Sequence[float] = ()) -> None:
        if dash:
            self.pdf.setDash(list(dash))
        self._set(None, color, weight)
        self.pdf.addLiteral(f"{self._path(points)} S")
        if dash:
            self.pdf.setDash([])

    def shape(self, *points: Point, fill: str = INK) -> None:
        self._set_fill(fill)
        self.pdf.addLiteral(f"{self._path(points)} f")

    def circle(self, center: Point, radius: float, fill: str | None = None, stroke: str | None = INK) -> None:
        self._set(fill, stroke, 0.8)
        self.pdf.circle(center[0], self.page_height - center[1], radius, stroke=bool(stroke), fill=bool(fill))

    def arrow(self, *points: Point) -> None:
        """A line of square turns that ends in a head."""
        (from_x, from_y), (x, y) = points[-2:]
        across, down = _sign(x - from_x), _sign(y - from_y)
        back = (x - 5 * across, y - 5 * down)
        self.line(*points[:-1], back, weight=0.9)
        self.shape((x, y), *((back[0] + side * down, back[1] + side * across) for side in (2.6, -2.6)))

    def chip(self, color: Color, box: Rect, word: str = "", size: float = 8) -> None:
        """A triage color with its word on it, so that it reads in black and white."""
        self.rect(box, FILLS[color], INK, 0.5, radius=2)
        self.fit(word or color.upper(), box.inset(1.5, 0.5), style_on(color, size))

    def checkbox(self, x: float, y: float, ticked: bool = False, side: float = 11) -> None:
        self.rect(Rect(x, y, side, side), WHITE, INK, 0.9, radius=1.5)
        if ticked:
            stops = ((0.2, 0.52), (0.42, 0.76), (0.84, 0.22))
            self.line(*((x + side * across, y + side * down) for across, down in stops), weight=1.7)

    def barcode(self, text: str, box: Rect) -> None:
        """Code 128 of ASCII text, centered in `box` with its quiet zones."""
        from reportlab.graphics.barcode.code128 import Code128

        modules = Code128(text, barWidth=1, quiet=False).width
        # A bar of whole dots at 300 dpi prints cleanly.
        bar = min(1.44, max(1, box.width / (modules + 20) // 0.24) * 0.24)
        self._set_fill("#000000")
        code = Code128(text, barWidth=bar, barHeight=box.height, quiet=False)
        code.drawOn(self.pdf, box.center[0] - modules * bar / 2, self.page_height - box.bottom)

    def picture(self, picture: "bytes | Image", box: Rect) -> Rect:
        """Draw a PNG, a JPEG or a Pillow image as large as fits, and return where it lies."""
        from reportlab.lib.utils import ImageReader

        image = ImageReader(BytesIO(picture) if isinstance(picture, bytes) else picture)
        width, height = image.getSize()
        scale = min(box.width / width, box.height / height)
        lies = box.inset((box.width - width * scale) / 2, (box.height - height * scale) / 2)
        self.pdf.drawImage(image, lies.x, self.page_height - lies.bottom, lies.width, lies.height, mask="auto")
        return lies

    def _printable(self, text: str) -> str:
        return text if fonts.is_plain(text) else fonts.printable(text, self.missing)

    def _draw(self, text: str, x: float, base: float, style: Style) -> None:
        """ReportLab's own text calls spend most of a packet's time spelling out numbers, so these go round them."""
        font: Any = pdfmetrics.getFont(fonts.lato(style.bold))
        document = self.pdf._doc  # type: ignore[attr-defined]
        shown = "".join(
            f"{font.getSubsetInternalName(subset, document)} {style.size:.2f} Tf <{codes.hex()}> Tj "
            for subset, codes in font.splitString(text, document)
        )
        self.pdf.addLiteral(f"BT {x:.2f} {base:.2f} Td {shown}ET")

    def _draw_runs(self, line: str, x: float, base: float, style: Style) -> None:
        for run in fonts.runs(line, style.bold):
            # Joined letters have no code of their own, so the typed text goes along for search and copy.
            respelled = run.glyphs != run.text or max(run.text) > "\uffff"
            if respelled:
                self.pdf.addLiteral(f"/Span <</ActualText <FEFF{run.text.encode('utf-16-be').hex()}>>> BDC")
            self.pdf.setFont(run.font, style.size)
            self.pdf.drawString(x, base, run.glyphs)
            if respelled:
                self.pdf.addLiteral("EMC")
            x += run.width * style.size

    def _path(self, points: Sequence[Point]) -> str:
        return " ".join(
            f"{x:.2f} {self.page_height - y:.2f} {'l' if number else 'm'}" for number, (x, y) in enumerate(points)
        )

    def _set(self, fill: str | None, stroke: str | None, weight: float) -> None:
        if fill:
            self._set_fill(fill)
        if stroke and self._stroke != (stroke, weight):
            self._stroke = (stroke, weight)
            self.pdf.addLiteral(f"{_rgb(stroke)} RG {weight:g} w")

    def _set_fill(self, color: str) -> None:
        if self._fill != color:
            self._fill = color
            self.pdf.addLiteral(f"{_rgb(color)} rg")


def _sign(distance: float) -> float:
    return copysign(1, distance) if distance else 0


@lru_cache(maxsize=64)
def _rgb(color: str) -> str:
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(color[1:]))


@lru_cache(maxsize=256)
def _outline(width: float, height: float, radius: float) -> str:
    """A rectangle's path. A log has thousands of the same few."""
    path: Any = PDFPathObject()
    if radius:
        path.roundRect(0, 0, width, height, radius)
    else:
        path.rect(0, 0, width, height)
    return str(path.getCode())
