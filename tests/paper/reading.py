"""Reading a finished PDF back, as a viewer would."""

import ctypes
from bisect import bisect_left
from contextlib import closing
from itertools import pairwise

import pypdfium2
import pypdfium2.raw as raw

from mci_tablet.paper.pages import PDFIUM

EDGE = 30  # Points. No office printer reaches much nearer to the edge.


def _each(data, read):
    with PDFIUM, closing(pypdfium2.PdfDocument(data)) as document:
        return [read(page) for page in document]


def pages(data):
    """Each page's text, in the order that it was drawn, with single spaces."""
    return _each(data, lambda page: " ".join(page.get_textpage().get_text_range().split()))


def text(data):
    return " ".join(pages(data))


def sheet(pdf, title):
    """The text of one sheet of a document, without its neighbors on the same pages."""
    names = [name.rpartition(": ")[2] for name, _ in pdf.contents]
    at, every = names.index(title), pages(pdf.data)
    first, following = pdf.contents[at][1], pdf.contents[at + 1 : at + 2]
    words = " ".join(every[first : following[0][1] + 1] if following else every[first:])
    words = words[words.rindex(title, 0, len(every[first])) if title != "Incident Summary" else 0 :]
    return words.rpartition(names[at + 1])[0] if following else words


def sizes(data):
    return _each(data, lambda page: tuple(round(side) for side in page.get_size()))


def type_sizes(data):
    """Each piece of text, with its size in points."""

    def read(page):
        textpage, size = page.get_textpage(), ctypes.c_float()
        for piece in page.get_objects([raw.FPDF_PAGEOBJ_TEXT]):
            raw.FPDFTextObj_GetFontSize(piece, size)
            yield textpage.get_text_bounded(*piece.get_bounds()).strip(), size.value

    return [piece for pieces in _each(data, lambda page: list(read(page))) for piece in pieces]


def bookmarks(data):
    """Titles, with their pages from 0."""
    with PDFIUM, closing(pypdfium2.PdfDocument(data)) as document:
        return [(mark.get_title(), mark.get_dest().get_index()) for mark in document.get_toc()]


def metadata(data):
    with PDFIUM, closing(pypdfium2.PdfDocument(data)) as document:
        return document.get_metadata_dict()


def strokes(data):
    """Each page's straight stroked segments, as (x, y, x, y) from the bottom left."""
    return _each(data, _strokes)


def table_rows(data):
    """The rows of every page's table, headings included. Each cell is its lines of text."""
    return [row for rows in _each(data, _table_rows) for row in rows]


def faults(data):
    """Each piece of text that leaves the page, crosses a rule or lies on other text. None, in a sound document."""
    return [f"page {n}: {fault}" for n, found in enumerate(_each(data, _faults), 1) for fault in found]


def _strokes(page):
    segments, fill, stroke, x, y = [], ctypes.c_int(), ctypes.c_int(), ctypes.c_float(), ctypes.c_float()
    for path in page.get_objects([raw.FPDF_PAGEOBJ_PATH]):
        raw.FPDFPath_GetDrawMode(path, fill, stroke)
        points, matrix = [], path.get_matrix()
        for index in range(raw.FPDFPath_CountSegments(path) if stroke.value else 0):
            segment = raw.FPDFPath_GetPathSegment(path, index)
            raw.FPDFPathSegment_GetPoint(segment, x, y)
            points.append((matrix.on_point(x.value, y.value), raw.FPDFPathSegment_GetType(segment)))
        segments += [(*a, *b) for (a, _), (b, kind) in pairwise(points) if kind == raw.FPDF_SEGMENT_LINETO]
    return segments


def _table_rows(page):
    lines, textpage = _strokes(page), page.get_textpage()
    upright = [(round(x, 1), min(y, y2), max(y, y2)) for x, y, x2, y2 in lines if abs(x - x2) < 0.01]
    levels = sorted({round(y, 1) for x, y, x2, y2 in lines if abs(y - y2) < 0.01 and abs(x2 - x) > 500}, reverse=True)
    rows = []
    for top, bottom in pairwise(levels):
        edges = sorted({x for x, low, high in upright if low < bottom + 1 and high > top - 1})
        cells = [textpage.get_text_bounded(left, bottom, right, top) for left, right in pairwise(edges)]
        if any(cell.strip() for cell in cells):
            rows.append([[line.strip() for line in cell.splitlines()] or [""] for cell in cells])
    return rows


def _faults(page):
    width, height = page.get_size()
    lines, textpage = _strokes(page), page.get_textpage()
    level = sorted((y, min(x, x2), max(x, x2)) for x, y, x2, y2 in lines if abs(y - y2) < 0.01)
    upright = sorted((x, min(y, y2), max(y, y2)) for x, y, x2, y2 in lines if abs(x - x2) < 0.01)
    boxes = sorted(
        (b, t, left, r) for left, b, r, t in (o.get_bounds() for o in page.get_objects([raw.FPDF_PAGEOBJ_TEXT]))
    )

    def crossed(rules, low, high, start, end):
        between = rules[bisect_left(rules, (low + 0.2,)) : bisect_left(rules, (high - 0.2,))]
        return any(first < end - 0.2 and start + 0.2 < last for _, first, last in between)

    found = []
    for n, (bottom, top, left, right) in enumerate(boxes):
        above = boxes[n + 1 : bisect_left(boxes, (top - 1.5,))]  # Accents may just touch the line above.
        if min(left, bottom, width - right, height - top) < EDGE:
            fault = "leaves the page"
        elif crossed(level, bottom, top, left, right) or crossed(upright, left, right, bottom, top):
            fault = "crosses a rule"
        elif any(other[2] < right - 1.5 and left + 1.5 < other[3] for other in above):
            fault = "lies on other text"
        else:
            continue
        found.append(f"{textpage.get_text_bounded(left, bottom, right, top)!r} {fault}")
    return found
