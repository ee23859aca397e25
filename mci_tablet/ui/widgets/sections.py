"""Text under headings, which wraps, and pages when it is long."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter, QResizeEvent

from mci_tablet.ui.widgets.drawing import Text, draw_text, wrap
from mci_tablet.ui.widgets.scroll_list import ScrollList
from mci_tablet.ui.widgets.touch import Target

_FONT, _LINE, _INDENT = 18, 23, 18


class _SectionLine(NamedTuple):
    text: str
    heading: bool = False
    urgent: bool = False
    continued: bool = False


class SectionReader(ScrollList):
    gap = 0

    def __init__(self, name: str) -> None:
        self._sections: Sequence[tuple[str, Sequence[str], bool]] = ()
        super().__init__(name, "", _LINE)

    def row_pitch(self) -> int:
        return self.theme.font_size(_LINE)

    def fill(self, sections: Sequence[tuple[str, Sequence[str], bool]]) -> None:
        """Each is a heading, its paragraphs, and whether the heading stands out."""
        self._sections = sections
        size, width = self.theme.font_size(_FONT), max(100, self.width() - self.theme.font_size(_INDENT + 4))
        lines = []
        for heading, paragraphs, urgent in sections:
            lines.append(_SectionLine(heading.upper(), heading=True, urgent=urgent))
            for paragraph in paragraphs:
                wrapped = wrap(paragraph, size, False, width, prose=True)
                lines += (_SectionLine(text, continued=n > 0) for n, text in enumerate(wrapped))
        self.take(lines, lambda line: line)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fill(self._sections)

    def targets_in(self, rect: QRect, shown: _SectionLine) -> list[Target]:
        return [Target(rect, (shown.text,), None)]

    def draw_item(self, painter: QPainter, rect: QRect, shown: _SectionLine, down: QRect | None) -> None:
        theme = self.theme
        paint = theme.paint("warn" if shown.urgent else "quiet" if shown.heading else "page")
        if shown.heading:
            painter.fillRect(rect.adjusted(0, 1, 0, -1), paint.fill)
        box = rect.adjusted(theme.font_size(_INDENT if shown.continued else 4), 0, 0, 0)
        draw_text(
            painter, theme, box, [Text(shown.text, _FONT - 2 if shown.heading else _FONT, shown.heading)], [paint.text]
        )
