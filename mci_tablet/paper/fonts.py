"""Measuring and wrapping text in Lato, with a system font for any script that Lato lacks."""

import os
import re
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any, NamedTuple

import fontpkg_lato
import uharfbuzz
from reportlab.pdfbase import pdfmetrics, ttfonts
from reportlab.pdfbase.ttfonts import TTFont

# Fonts with many scripts, tried in this order after those whose file is named for the script.
_BROAD = ("segoeui", "arial", "nirmala", "msyh", "malgun", "seguisym", "dejavusans", "droidsansfallbackfull")
LEADING = 1.22
_JOINERS = "\u200c\u200d"


class TextRun(NamedTuple):
    """A stretch of one font and one direction. `text` is from the left, and `glyphs` is that once joined."""

    font: str
    text: str
    glyphs: str
    width: float  # At size 1.


@cache
def lato(bold: bool) -> str:
    name = "Lato-Bold" if bold else "Lato-Regular"
    pdfmetrics.registerFont(TTFont(name, str(fontpkg_lato.ROOT / "files" / f"{name}.ttf")))
    return name


@cache
def _widths(bold: bool) -> dict[str, float]:
    font: Any = pdfmetrics.getFont(lato(bold))
    found = {chr(code): width / 1000 for code, width in font.face.charWidths.items() if font.face.charToGlyph[code]}
    return {letter: width for letter, width in found.items() if letter.isprintable()}


def is_plain(text: str) -> bool:
    """Whether Lato alone can draw it."""
    return (text.isascii() and text.isprintable()) or _widths(False).keys() >= set(text)


def printable(text: str, missing: set[str]) -> str:
    """Text that the fonts can draw. A letter that none has becomes its code, and is added to `missing`."""
    letters = []
    for letter in unicodedata.normalize("NFC", "\n".join(text.splitlines())):
        if letter == "\n" or letter in _widths(False) or letter in _JOINERS:
            letters.append(letter)
        elif letter.isspace():
            letters.append(" ")
        elif unicodedata.category(letter) == "Cf" or "\ufe00" <= letter <= "\ufe0f":
            continue  # Marks of direction and emoji style have no ink.
        elif letter.isprintable() and _fallback(letter):
            letters.append(letter)
        else:
            missing.add(letter)
            letters.append(f"[U+{ord(letter):04X}]")
    return "".join(letters)


def measure(text: str, bold: bool) -> float:
    """The width of printable text at size 1."""
    try:
        return sum(map(_widths(bold).__getitem__, text))
    except KeyError:
        return sum(run.width for run in runs(text, bold))


def wrap(text: str, bold: bool, room: float) -> list[str]:
    """Printable text in lines that measure at most `room`. A word too long for a line is broken, never cut."""
    if "\n" in text:
        return [line for part in text.split("\n") for line in wrap(part, bold, room)]
    if len(text) < 300 and measure(text, bold) <= room:
        return [text]
    lines, line, used, space = list[str](), list[str](), 0.0, _widths(bold)[" "]
    for word in text.split(" "):
        width = measure(word, bold)
        if line and used + width > room:
            lines.append(" ".join(line))
            line, used = [], 0.0
        if width > room:
            *whole, word = _broken(word, bold, room)
            lines += whole
            width = measure(word, bold)
        line.append(word)
        used += width + space
    return [*lines, " ".join(line)]


@lru_cache(maxsize=256)
def shrink(text: str, bold: bool, size: float, width: float, height: float) -> tuple[float, Sequence[str]]:
    """The largest size up to `size` at which printable text fits a box, and its lines."""
    while len(lines := wrap(text, bold, width / size)) * size * LEADING > height and size > 0.1:
        size *= 0.92
        text = text if size > 5 else " ".join(text.split())
    return size, lines


def _broken(word: str, bold: bool, room: float) -> Iterator[str]:
    start, used = 0, 0.0
    for end, letter in enumerate(word):
        width = measure(letter, bold)
        if used + width > room and end > start and unicodedata.category(letter)[0] != "M":
            yield word[start:end]
            start, used = end, 0.0
        used += width
    yield word[start:]


@lru_cache(maxsize=2048)
def runs(text: str, bold: bool) -> tuple[TextRun, ...]:
    """A line split by font and direction, in the order that it is drawn from the left."""
    parts: list[tuple[str, bool, list[str]]] = []
    for letter in text:
        if parts and parts[-1][0] != lato(bold) and (letter in _JOINERS or unicodedata.category(letter)[0] == "M"):
            parts[-1][2].append(letter)
        elif letter not in _JOINERS:
            font = lato(bold) if letter in _widths(bold) else _fallback(letter) or lato(bold)
            backward = unicodedata.bidirectional(letter) in ("R", "AL")
            if not parts or parts[-1][:2] != (font, backward):
                parts.append((font, backward, []))
            parts[-1][2].append(letter)
    drawn = [_shaped(font, "".join(letters), back, bold) for font, back, letters in parts]
    # Words that read from the right change places, along with the spaces and numbers between them.
    kinds = "".join("R" if back else "L" if any(map(str.isalpha, letters)) else "-" for _, back, letters in parts)
    for stretch in re.finditer(r"R[R-]*R", kinds):
        drawn[stretch.start() : stretch.end()] = reversed(drawn[stretch.start() : stretch.end()])
    return tuple(drawn)


def _shaped(font: str, text: str, backward: bool, bold: bool) -> TextRun:
    glyphs = text
    if font != lato(bold):
        # ReportLab's own choice of features has ornamental ligatures, which add marks that nobody typed.
        word = [0, (SimpleNamespace(fontName=font, fontSize=1000), text)]
        shape: Any = ttfonts.shapeFragWord
        glyphs = shape(word, features={"kern": True, "liga": True}, force=True)[1][1]
    shapes = getattr(glyphs, "__shapeData__", None)
    width = sum(shape.x_advance for shape in shapes) / 1000 if shapes else pdfmetrics.stringWidth(glyphs, font, 1)
    return TextRun(font, text[::-1] if backward else text, glyphs, width)


@cache
def _fallback(letter: str) -> str | None:
    """A registered system font that has this letter."""
    script = unicodedata.name(letter, "?").split()[0].lower()

    def rank(path: Path) -> tuple[object, ...]:
        name = path.stem.lower()
        broad = _BROAD.index(name) if name in _BROAD else len(_BROAD)
        return (f"sans{script}" not in name, broad, "bold" in name, len(name))

    for path in sorted(_system_fonts(), key=rank):
        if (font := _peek(path)) and font.get_nominal_glyph(ord(letter)) and (name := _register(path)):
            return name
    return None


@cache
def _system_fonts() -> list[Path]:
    folders = {
        "win32": [os.environ.get("WINDIR", "C:/Windows") + "/Fonts", "~/AppData/Local/Microsoft/Windows/Fonts"],
        "darwin": ["/System/Library/Fonts", "/Library/Fonts", "~/Library/Fonts"],
    }.get(sys.platform, ["/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts"])
    found = (path for folder in folders for path in Path(folder).expanduser().rglob("*"))
    # Apple's LastResort claims every letter, and draws a placeholder for each.
    return sorted(path for path in found if path.suffix.lower() in (".ttf", ".ttc") and path.stem != "LastResort")


@cache
def _peek(path: Path) -> Any:
    """HarfBuzz maps a font's file without parsing it, which makes searching hundreds of them quick."""
    try:
        face = uharfbuzz.Face(uharfbuzz.Blob.from_file_path(path))
    except (OSError, uharfbuzz.HarfBuzzError):
        return None
    return uharfbuzz.Font(face) if "glyf" in face.table_tags else None


@cache
def _register(path: Path) -> str | None:
    try:
        pdfmetrics.registerFont(TTFont(f"system-{path.stem}", str(path)))
    except Exception:  # A damaged font fails in many ways, and one that forbids embedding is refused. Try the next.
        return None
    return f"system-{path.stem}"
