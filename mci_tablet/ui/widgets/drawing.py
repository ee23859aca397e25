"""Painting for the whole kit. Text is only ever drawn as plain text, so nothing a user types can act as markup."""

import functools
import re
from collections.abc import Sequence
from typing import NamedTuple, Protocol

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPen, QStaticText

from mci_tablet.ui.widgets.theme import SMALLEST, Paint, Theme, font

LEFT, CENTER, RIGHT = 0.0, 0.5, 1.0
_LEADING = 1.24
_OVERHANG = 3  # Pixels by which lines may be taller than their box: only the space around the letters is lost.
_BORDERS = {"plain": 3, "picked": 4, "warn": 2, "bar": 2, "black": 2, "unknown": 2}
# Looking up one of Qt's enums takes as long as the call that it is for.
_SMOOTH, _NO_PEN = QPainter.RenderHint.Antialiasing, QPen(Qt.PenStyle.NoPen)
_WORD = re.compile(r"[A-Z] \d\S*|\S+")  # "R 2" and "F 34" each read as one.
_PHRASE = re.compile(r"\d+ [^\W\d]\S*|\S+")  # A word, or a count with its word.


class Text(NamedTuple):
    text: str
    size: int
    bold: bool = False


class _WrappedLine(NamedTuple):
    part: int
    text: str
    size: int
    width: int


@functools.cache
def _metrics(size: int, bold: bool) -> QFontMetrics:
    return QFontMetrics(font(size, bold))


@functools.lru_cache(maxsize=2048)
def width_of(text: str, size: int, bold: bool = False) -> int:
    return _metrics(size, bold).horizontalAdvance(text)


def wrap(text: str, size: int, bold: bool, width: int, *, prose: bool = False) -> list[str]:
    """In `prose`, "3 red" stays on one line, and a word that is too long is split."""
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        words = _PHRASE.findall(paragraph) if prose else _WORD.findall(paragraph)
        if len(words) == 1 and not prose:  # A narrow key may break "R 1199" after all.
            words = paragraph.split()
        for word in words:
            if line and width_of(f"{line} {word}", size, bold) > width:
                lines.append(line)
                line = ""
            line = f"{line} {word}" if line else word
            while prose and len(line) > 1 and width_of(line[:200], size, bold) > width:
                cut = next(n for n in range(2, len(line) + 1) if width_of(line[:n], size, bold) > width) - 1
                lines.append(line[:cut])
                line = line[cut:]
        lines.append(line)
    return lines


def _lay_out(parts: Sequence[Text], scale: float, least: int, width: int, wrapped: bool) -> list[_WrappedLine]:
    lines = []
    for n, (text, size, bold) in enumerate(parts):
        size = max(min(least, size), round(size * scale))
        if text:
            for line in wrap(text, size, bold, width if wrapped else 10**9):
                lines.append(_WrappedLine(n, line, size, width_of(line, size, bold)))
    return lines


def _height(lines: Sequence[_WrappedLine]) -> float:
    return sum(line.size for line in lines) * _LEADING


def _fit(parts: tuple[Text, ...], width: int, height: int, least: int) -> tuple[list[_WrappedLine], bool]:
    """The largest setting that fits: a little smaller is preferred to wrapping. The last resort is an ellipsis."""
    parts = tuple(part._replace(text=part.text[:1500]) for part in parts)
    for scale, wrapped in ((1, False), (0.9, False), (1, True), (0.9, True), (0.8, True), (0.65, True), (0.5, True)):
        lines = _lay_out(parts, scale, least, width, wrapped)
        if _height(lines) <= height + _OVERHANG and all(line.width <= width for line in lines):
            return lines, True
    lines = _lay_out(parts, 0.8, least, width, wrapped=True)
    while _height(lines) > height + _OVERHANG and len(lines) > 1:
        # Join the last two lines of whichever part has more than one, else drop the last part.
        n = next((n for n in range(len(lines) - 1, 0, -1) if lines[n].part == lines[n - 1].part), None)
        last = lines.pop(-1 if n is None else n)
        if n is not None:
            lines[n - 1] = lines[n - 1]._replace(text=f"{lines[n - 1].text} {last.text}"[:300])
    for n, line in enumerate(lines):
        text = _metrics(line.size, parts[line.part].bold).elidedText(line.text, Qt.TextElideMode.ElideRight, width)
        lines[n] = line._replace(text=text, width=width_of(text, line.size, parts[line.part].bold))
    return lines, False


class _PlacedLine(NamedTuple):
    """A line that is shaped and placed, ready to paint."""

    part: int
    font: QFont
    glyphs: QStaticText
    left: int
    top: int
    width: int
    size: int


@functools.lru_cache(maxsize=1536)
def _typeset(
    parts: tuple[Text, ...], zoom: float, width: int, height: int, align: float
) -> tuple[list[_PlacedLine], bool]:
    scaled = tuple(Text(text, round(size * zoom), bold) for text, size, bold in parts)
    lines, whole = _fit(scaled, width, height, round(SMALLEST * zoom))
    y, placed = (height - _height(lines)) / 2, []
    for line in lines:
        glyphs, bold = QStaticText(line.text), parts[line.part].bold
        glyphs.setTextFormat(Qt.TextFormat.PlainText)
        top = round(y + line.size * 0.99) - _metrics(line.size, bold).ascent()
        left = round((width - line.width) * align)
        placed.append(_PlacedLine(line.part, font(line.size, bold), glyphs, left, top, line.width, line.size))
        y += line.size * _LEADING
    return placed, whole


def text_fits(theme: Theme, rect: QRect, parts: Sequence[Text], align: float) -> bool:
    return _typeset(tuple(parts), theme.zoom, rect.width(), rect.height(), align)[1]


def draw_text(
    painter: QPainter,
    theme: Theme,
    rect: QRect,
    parts: Sequence[Text],
    colors: Sequence[QColor],
    align: float = LEFT,
    *,
    struck: bool = False,
) -> bool:
    """Draw the parts one under another, and say whether all of them fitted."""
    lines, whole = _typeset(tuple(parts), theme.zoom, rect.width(), rect.height(), align)
    x, y = rect.x(), rect.y()
    for part, face, glyphs, left, top, width, size in lines:
        painter.setFont(face)
        painter.setPen(colors[part])
        painter.drawStaticText(x + left, y + top, glyphs)
        if struck:
            painter.fillRect(x + left, y + top + size * 2 // 3, width, theme.font_size(2), colors[part])
    return whole


def draw_box(painter: QPainter, theme: Theme, rect: QRect, paint: Paint, border: float = 1, radius: float = 10) -> None:
    """The border is the outer of two filled shapes, which is several times quicker to draw than a stroked one."""
    painter.setRenderHint(_SMOOTH)
    painter.setPen(_NO_PEN)
    radius, edge = radius * theme.zoom, round(border * theme.zoom)
    if edge and paint.border != paint.fill:
        painter.setBrush(paint.border)
        painter.drawRoundedRect(rect, radius, radius)
        rect, radius = rect.adjusted(edge, edge, -edge, -edge), max(0, radius - edge)
    painter.setBrush(paint.fill)
    painter.drawRoundedRect(rect, radius, radius)


def draw_flat(painter: QPainter, theme: Theme, rect: QRect, paint: Paint) -> None:
    """The ground of what cannot be tapped: square, with a stripe in place of the outline that a button has."""
    painter.fillRect(rect, paint.fill)
    painter.fillRect(rect.x(), rect.y(), theme.font_size(4), rect.height(), paint.border)


def border_of(tone: str) -> int:
    return _BORDERS.get(tone, 1)


def pressed(paint: Paint) -> Paint:
    light = paint.fill.lightness() > 110
    return paint._replace(fill=paint.fill.darker(118) if light else paint.fill.lighter(150))


class Chip(Protocol):
    """A colored square with a letter, so that the color never stands alone."""

    @property
    def value(self) -> str:
        """The name of its tone in the theme."""

    @property
    def letter(self) -> str: ...


def draw_chip(painter: QPainter, theme: Theme, rect: QRect, chip: Chip) -> None:
    paint, letter = theme.paint(chip.value), chip.letter
    outlined = Paint(paint.fill, theme.paint("plain").border, paint.text, paint.soft)
    draw_box(painter, theme, rect, outlined, radius=8)
    draw_text(painter, theme, rect, [Text(letter, 26 if len(letter) == 1 else 20, True)], [paint.text], CENTER)


def draw_tick(painter: QPainter, theme: Theme, rect: QRect, ticked: bool) -> None:
    paint = theme.paint("primary" if ticked else "plain")
    draw_box(painter, theme, rect, paint, border=3, radius=7)
    if ticked:
        painter.setPen(QPen(paint.text, 4 * theme.zoom, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
        corners = ((0.25, 0.53), (0.43, 0.7), (0.76, 0.32))
        painter.drawPolyline([QPointF(rect.x() + rect.width() * x, rect.y() + rect.height() * y) for x, y in corners])


def draw_hashes(painter: QPainter, theme: Theme, rect: QRect, count: int, color: QColor) -> None:
    """Hash marks in fives, or the number once they no longer fit."""
    step = theme.font_size(6)
    width = (count + (count - 1) // 5 * 0.6 - (count % 5 == 0)) * step
    if width > rect.width():
        draw_text(painter, theme, rect, [Text(str(count), 24, True)], [color], CENTER)
        return
    box = QRectF(
        rect.center().x() - width / 2, rect.center().y() - theme.font_size(11), 3 * theme.zoom, theme.font_size(22)
    )
    painter.setRenderHint(_SMOOTH)
    painter.setPen(QPen(color, 2.5 * theme.zoom))
    for n in range(count):
        x = round(box.x() + (n + n // 5 * 0.6) * step)
        if n % 5 == 4:
            painter.drawLine(QPointF(x - 4.5 * step, box.bottom() - 4), QPointF(x, box.top() + 4))
        else:
            painter.fillRect(box.translated(x - box.x(), 0), color)
