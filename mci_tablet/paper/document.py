"""A PDF as a run of sheets, each with its own head, foot and "page x of y"."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from io import BytesIO
from typing import TYPE_CHECKING, Any

from reportlab import rl_config
from reportlab.lib.pagesizes import A4, LETTER
from reportlab.pdfgen.canvas import Canvas as PdfWriter

from mci_tablet.paper import fonts
from mci_tablet.paper.canvas import BODY, INK, LABEL, MM, RULE, SMALL, SOFT, STRONG, WHITE, Canvas, Rect, Style
from mci_tablet.protocol.terms import Vest

if TYPE_CHECKING:
    from PIL.Image import Image

MARGIN = 12.7 * MM
HEAD_LETTERS = 600  # More could not be read in a page's head. The tactical worksheet has it in full.
_SHORT_HEAD = 50
VESTS = {
    Vest.COMMAND: ("White", WHITE),
    Vest.MEDICAL: ("Blue", "#1F5FD0"),
    Vest.TRIAGE: ("Yellow", "#FFE600"),
    Vest.TREATMENT: ("Red", "#B00020"),
    Vest.TRANSPORT: ("Green", "#2FBF7F"),
    Vest.MEDCOMM: ("Green striped", "#2FBF7F"),
    Vest.SUPPLY: ("Blue striped", "#1F5FD0"),
    Vest.STAGING: ("Orange", "#FF8A00"),
}

# Told each page's number and sheet as it is begun. It cancels the work by raising.
PageProgress = Callable[[int, str], None]

rl_config.useA85 = 0  # Spelling each page out in ASCII only makes the file larger and slower.
_one_at_a_time = threading.Lock()  # ReportLab's fonts are shared by the process, and are not thread-safe.


@dataclass(frozen=True)
class Letterhead:
    """What every page says. With no date and no incident, their boxes are left to be filled by hand."""

    title: str  # Of the PDF.
    paper: str = "letter"
    agency: str = ""
    logo: bytes = b""
    date: str = ""
    incident: str = ""
    number: str = ""  # Dispatch's incident number.
    drill: bool = False
    foot: str = ""


@dataclass(frozen=True)
class Pdf:
    title: str
    data: bytes
    pages: int
    fronts: tuple[int, ...]  # Pages, from 0, that must not be printed on the back of another.
    warnings: tuple[str, ...]
    contents: tuple[tuple[str, int], ...]  # Each sheet's name and first page.
    single_use: bool

    def two_sided(self) -> list[int | None]:
        """The pages in order, with None for each blank back that keeps a sheet off the back of another."""
        order, fronts = list[int | None](), set(self.fronts)
        for page in range(self.pages):
            order += [None, page] if page in fronts and len(order) % 2 else [page]
        return order + [None] * (len(order) % 2)


@dataclass
class SheetPages:
    """One sheet of a document."""

    title: str
    label: str
    vest: Vest | None
    first: int
    landscape: bool
    counted: bool
    bare: bool
    pages: int = 0

    @property
    def name(self) -> str:
        return f"{self.label}: {self.title}" if self.label else self.title

    def counter(self, page: int) -> str:
        return f"Page {page} of {self.pages}" if self.counted else "Page ____ of ____"


class Paper:
    """Start each sheet with `sheet`, then flow things down the page from `y`, or draw with `canvas`."""

    def __init__(self, head: Letterhead, progress: PageProgress | None = None) -> None:
        self.head = head
        self.parts: list[SheetPages] = []
        self.pages = 0
        self.bound = False  # One document with running page numbers, rather than loose sheets.
        self.compact = False  # A record, with no room left for a pencil. Short sheets share a page.
        self.paired = False  # Its pages are already in pairs of front and back.
        self.single_use = False  # It holds numbers that must be printed only once, on one side.
        self.left = MARGIN
        self.width = self.top = self.bottom = self.y = 0.0
        self.warnings: list[str] = []
        self._progress = progress
        self._late: list[tuple[str, tuple[float, float], Callable[[], None]]] = []
        self._size = A4 if head.paper == "a4" else LETTER
        self.logo = self._open_logo()
        font: Any = fonts.lato(False)  # Or every page would name Helvetica, which is not embedded.
        pdf = PdfWriter(BytesIO(), self._size, pageCompression=1, initialFontName=font, lang="en-US")
        pdf.setTitle(head.title)
        pdf.setAuthor(head.agency)
        pdf.setSubject("")
        pdf.setCreator("MCI Tablet")
        self.canvas = Canvas(pdf)

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def rest(self) -> Rect:
        """What is left of this page."""
        return Rect(self.left, self.y, self.width, self.bottom - self.y)

    def sheet(
        self,
        title: str,
        label: str = "",
        vest: Vest | None = None,
        *,
        landscape: bool = False,
        counted: bool = True,
        bare: bool = False,
        needs: float = 110,
        note: str = "",
    ) -> None:
        """Begin a sheet. One not `counted` has its page numbers filled by hand; a `bare` one has only a foot.

        In a compact document it begins under the last one, if the height that it `needs` is left on that page.
        The `note` is for whoever works from the sheet, so a compact document leaves it out.
        """
        label = "" if label.casefold() == title.casefold() else label
        same_shape = bool(self.parts) and self.parts[-1].landscape == landscape and not bare
        runs_on = self.compact and same_shape and self.rest.height >= _SHORT_HEAD + needs
        first = self.pages - 1 if runs_on else self.pages
        part = SheetPages(title, label, vest, first=first, landscape=landscape, counted=counted, bare=bare)
        self.parts.append(part)
        top = self.y if runs_on else 0
        if runs_on:
            part.pages = 1
            self._draw_short_head(part)
        else:
            self.page()
        bookmark = f"sheet{len(self.parts)}"
        self.canvas.pdf.bookmarkPage(bookmark, fit="XYZ", top=self.canvas.page_height - top)
        if len(self.parts) == 1 or self.parts[-2].name != part.name:
            self.canvas.pdf.addOutlineEntry(part.name, bookmark)
        if note and not self.compact:
            self.y -= 4
            self.text(note, Style(9))
            self.y += 3

    def page(self, title: str = "") -> None:
        """Go on to this sheet's next page, under another `title` if it is the sheet's back."""
        part = self.parts[-1]
        if self._progress:
            self._progress(self.pages + 1, part.name)
        if self.pages:
            self.canvas.pdf.showPage()
        self.pages += 1
        part.pages += 1
        width, height = self._size[::-1] if part.landscape else self._size
        self.canvas.pdf.setPageSize((width, height))
        self.canvas.page_height = height
        self.canvas.reset()
        self.width, self.y, self.bottom = width - 2 * MARGIN, MARGIN, height - MARGIN - 14
        if not part.bare:
            self._draw_head(part, title or part.title)
        self._draw_foot(part)
        self.top = self.y

    def end_page(self) -> None:
        """Leave the rest of this page empty."""
        self.y = self.bottom

    def make_room(self, height: float) -> None:
        """Turn the page unless `height` is left on it."""
        if self.y + height > self.bottom and self.y > self.top:
            self.page()

    def take(self, height: float) -> Rect:
        """The next `height` of the page, to draw in."""
        self.make_room(height)
        self.y += height
        return Rect(self.left, self.y - height, self.width, height)

    def heading(self, text: str, keep: float = 50) -> None:
        """A heading, on the same page as the `keep` points that follow it."""
        self.make_room(24 + keep)
        self.y += 9 if self.y > self.top else 0
        self.text(text, Style(11, bold=True))
        self.y += 2.5

    def text(self, text: str, style: Style = BODY) -> None:
        """A paragraph, over as many pages as it takes."""
        for line in self.canvas.wrap(text, style, self.width):
            self.canvas.write(line, self.left, self.take(style.leading).y, style, self.width)

    def lines(self, count: int | None = None) -> None:
        """Ruled lines to write on: that many, or to the foot of the page."""
        for _ in range(int(self.rest.height // (9 * MM)) if count is None else count):
            y = self.take(9 * MM).bottom
            self.canvas.line((self.left, y), (self.right, y), color=RULE, weight=0.5)

    def later(self, draw: Callable[[], None]) -> None:
        """Draw on this page once the whole document is laid out, and its page numbers are known."""
        name = f"late{len(self._late)}"
        self.canvas.pdf.doForm(name)
        self._late.append((name, (self.width + 2 * MARGIN, self.canvas.page_height), draw))

    def finish(self) -> Pdf:
        pdf: Any = self.canvas.pdf
        pdf.showPage()
        for name, (width, height), draw in self._late:
            pdf.beginForm(name, 0, 0, width, height)
            self.canvas.page_height = height
            self.canvas.reset()
            draw()
            pdf.endForm()
        if self.bound:
            pdf.showOutline()
        if missing := sorted(self.canvas.missing):
            codes = ", ".join(f"[U+{ord(letter):04X}]" for letter in missing[:5]) + ("…" if missing[5:] else "")
            self.warnings.append(f"No font on this tablet has some letters. Each is printed as its code: {codes}")
        fronts = () if self.bound or self.paired else tuple(part.first for part in self.parts)
        contents = tuple((part.name, part.first) for part in self.parts)
        data = pdf.getpdfdata()
        return Pdf(self.head.title, data, self.pages, fronts, tuple(self.warnings), contents, self.single_use)

    def _draw_head(self, part: SheetPages, title: str) -> None:
        canvas, head, left, right = self.canvas, self.head, self.left, self.right
        self._draw_stripe(Rect(left, self.y, self.width, 9), part.vest)
        row = Rect(left, self.y + 14, self.width, 36)
        if self.logo:
            width = min(90, row.height * self.logo.width / self.logo.height)
            canvas.picture(self.logo, row._replace(width=width))
            left += width + 8
        for words, fill in ((part.label, INK), ("DRILL" if head.drill else "", WHITE)):
            if words:
                style = Style(15, True, WHITE if fill == INK else INK, "center")
                width = min(150, canvas.measure(words, style) + 20)
                badge = Rect(right - width, row.y + 4, width, 28)
                canvas.rect(badge, fill, INK, 1.5, radius=4)
                canvas.fit(words, badge.inset(6, 2), style)
                right = badge.x - 8
        vest = f"{VESTS[part.vest][0]} vest" if part.vest else ""
        canvas.fit(title, Rect(left, row.y - 1, right - left, 25), Style(20, bold=True))
        canvas.fit(" · ".join(filter(None, (head.agency, vest))), Rect(left, row.y + 24, right - left, 12), SMALL)

        # The incident's name grows its box by up to three lines. Past that, the type shrinks.
        name = " ".join(head.incident[:HEAD_LETTERS].split()) + ("…" if head.incident[HEAD_LETTERS:] else "")
        date_width = max(70, canvas.measure(head.date, STRONG) + 10)
        name_width = self.width - date_width - 100 - 86
        lines = len(canvas.wrap(name, STRONG, name_width - 8))
        strip = Rect(self.left, row.bottom + 5, self.width, max(9 * MM, 14.5 + min(lines, 4) * STRONG.leading))
        date = strip._replace(width=date_width)
        incident = strip._replace(x=date.right, width=name_width)
        reference = strip._replace(x=incident.right, width=100)
        counter = strip._replace(x=reference.right, width=86)
        boxes = (
            (date, "Date", head.date),
            (incident, "Incident / location", name),
            (reference, "Incident number", head.number[:100]),
        )
        for box, label, value in boxes:
            canvas.rect(box, stroke=RULE)
            canvas.write(label, box.x + 4, box.y + 2, LABEL)
            canvas.fit(value, Rect(box.x + 4, box.y + 11.5, box.width - 8, box.height - 13), STRONG, middle=False)
        canvas.rect(counter, stroke=RULE)
        number = part.pages
        self.later(lambda: canvas.fit(part.counter(number), counter.inset(3), STRONG.centered))
        self.y = strip.bottom + 8

    def _draw_short_head(self, part: SheetPages) -> None:
        """For a sheet that shares its page, whose own head has the date and the incident."""
        canvas, area = self.canvas, self.take(_SHORT_HEAD)
        self._draw_stripe(Rect(area.x, area.y + 15, area.width, 5), part.vest)
        row = Rect(area.x, area.y + 24, area.width, 21)
        canvas.fit(part.title, row._replace(width=row.width - 190), Style(15, bold=True))
        counter = Rect(row.right - 80, row.y, 80, row.height)
        self.later(lambda: canvas.fit(part.counter(1), counter, STRONG.flush_right))
        if part.label:
            badge = Rect(counter.x - 104, row.y + 1, 104, 19)
            canvas.rect(badge, INK, INK, radius=4)
            canvas.fit(part.label, badge.inset(4, 1), Style(12, True, WHITE, "center"))

    def _draw_stripe(self, box: Rect, vest: Vest | None) -> None:
        name, color = VESTS[vest] if vest else ("", INK)
        self.canvas.rect(box, color, None)
        if "striped" in name:
            for x in range(int(box.x) + 6, int(box.right) - 18, 22):
                corners = ((x, box.bottom), (x + 8, box.y), (x + 18, box.y), (x + 10, box.bottom))
                self.canvas.shape(*corners, fill=WHITE)
        self.canvas.rect(box)

    def _draw_foot(self, part: SheetPages) -> None:
        box = Rect(self.left, self.bottom + 5, self.width - 90, 10)
        drill = "DRILL" if self.head.drill and part.bare else ""
        number = f"Incident {self.head.number[:100]}" if self.head.number and part.bare else ""
        self.canvas.fit(" · ".join(filter(None, (drill, number, self.head.foot))), box, Style(7, color=SOFT))
        if self.bound:
            page, corner = self.pages, box._replace(x=box.right, width=90)
            self.later(lambda: self.canvas.fit(f"{page} / {self.pages}", corner, LABEL.flush_right))

    def _open_logo(self) -> "Image | None":
        if not self.head.logo:
            return None
        from PIL import Image, ImageOps

        try:
            logo = ImageOps.exif_transpose(Image.open(BytesIO(self.head.logo))).convert("RGBA")
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
            self.warnings.append("The agency's logo cannot be read, and is left off. Choose it again in Settings.")
            return None
        logo.thumbnail((375, 150))  # 300 dpi.
        return logo


def make_pdf(head: Letterhead, draw: Callable[[Paper], None], progress: PageProgress | None = None) -> Pdf:
    """Draw a document in memory. No file is touched until it is whole."""
    with _one_at_a_time:
        paper = Paper(head, progress)
        draw(paper)
        return paper.finish()
