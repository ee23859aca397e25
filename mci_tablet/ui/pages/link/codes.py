"""Showing a join code or an agency key to be read out or scanned, and taking one in."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from mci_tablet.encryption.codes import ALPHABET, grouped, normalized
from mci_tablet.errors import Problem
from mci_tablet.ui.pages.camera.button import camera_tools
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import CENTER, GLOVE, Button, Field, Label, Panel, Themed, TouchWindow, column, row
from mci_tablet.ui.widgets.keys import key

_QUIET_ZONE = 4  # Modules.


class QrCode(QWidget, Themed):
    """Black on white in either theme, since that is what scanners read."""

    grows = True

    def __init__(self, text: str) -> None:
        from reportlab.graphics.barcode import qrencoder

        super().__init__()
        code = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.Q)
        code.addData(text)
        code.make()
        self._modules: list[list[bool]] = code.modules
        self.setAccessibleName("The same, to scan")

    def paintEvent(self, event: QPaintEvent) -> None:
        count = len(self._modules) + 2 * _QUIET_ZONE
        dot = min(self.width(), self.height(), self.theme.size(380)) // count
        with QPainter(self) as painter:
            painter.translate((self.width() - dot * count) // 2, (self.height() - dot * count) // 2)
            painter.fillRect(0, 0, dot * count, dot * count, QColor("white"))
            for y, line in enumerate(self._modules, _QUIET_ZONE):
                for x, dark in enumerate(line, _QUIET_ZONE):
                    if dark:
                        painter.fillRect(x * dot, y * dot, dot, dot, QColor("black"))


class CodeCard(Panel):
    def __init__(self, window: TouchWindow, title: str, code: str, how: str, warning: str) -> None:
        super().__init__(window, title)
        self.words = column(
            Label(code, font_size=60, bold=True, tone="card", align=CENTER, height=130),
            Label(how, grows=True),
            Label(warning, tone="warn", height=88),
        )
        self.add(row((self.words, 2), QrCode(code), gap=24, folds=True))


class CodePrompt(Page):
    """Keys for only the letters that a code can hold. `read` checks it, so that a slip is mended in place."""

    def __init__(
        self,
        session: Session,
        title: str,
        detail: str,
        verb: str,
        read: Callable[[str], str],
        done: Callable[[str], object],
    ) -> None:
        super().__init__(session, title)
        self.heading.set(title, detail)
        self.tools += camera_tools(session, "The code on the other tablet's screen")
        self._read, self._done = read, done
        self.field = Field(title, prompt="Key it, or scan it", most=60)
        self.field.returnPressed.connect(self._submit)
        keys = [key(message, partial(self._type, message)) for message in ALPHABET]
        lines = [keys[:10], keys[10:18], keys[18:26], [*keys[26:], key("Delete", self._delete, "quiet", 20)]]
        pad = column(*(row(*line, gap=6) for line in lines), gap=6)
        ok = Button(verb, self._submit, tone="primary", size=GLOVE, width=170, font_size=34)
        self.add(self.field, row((pad, 1), (ok, 0), folds=True))

    def scanned(self, tag: str) -> bool:
        self.field.setText(tag)
        self._submit()
        return True

    def _type(self, message: str) -> None:
        self.field.insert(message)
        self._regroup()

    def _delete(self) -> None:
        if self.field.text()[: self.field.cursorPosition()].endswith("-"):
            self.field.backspace()
        self.field.backspace()
        self._regroup()

    def _regroup(self) -> None:
        before = grouped(normalized(self.field.text()[: self.field.cursorPosition()]))
        self.field.setText(grouped(normalized(self.field.text())))
        self.field.setCursorPosition(len(before))

    def _submit(self) -> None:
        try:
            code = self._read(self.field.text())
        except Problem as problem:
            self.show_message(str(problem))
            return
        self.leave()
        self._done(code)
