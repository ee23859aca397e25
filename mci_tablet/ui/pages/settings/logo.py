"""The page that shows and picks the agency's logo."""

from pathlib import Path

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent

from mci_tablet.importers.logo import read_logo
from mci_tablet.ui.pages.settings.base import SettingsEditor
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import CENTER, GLOVE, WIDE_GAP, Button, Label, row
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job

_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".bmp")


class _LogoPreview(Label):
    image = QImage()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        room = self.rect().adjusted(24, 24, -24, -24)
        place = QRect(room.topLeft(), self.image.size().scaled(room.size(), Qt.AspectRatioMode.KeepAspectRatio))
        place.moveCenter(room.center())
        if not self.image.isNull():
            with QPainter(self) as painter:
                painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
                painter.fillRect(place, Qt.GlobalColor.white)  # As on paper, whatever the theme.
                painter.drawImage(place, self.image)


class LogoPage(SettingsEditor):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Logo for the sheets")
        self._picture = _LogoPreview(tone="card", align=CENTER, grows=True)
        pick = Button("Pick a picture", self._ask, "PNG, JPEG, GIF or BMP", tone="primary", size=GLOVE)
        self.add(self._picture, row(Button("No logo", lambda: self.change(logo=b""), size=GLOVE), pick, gap=WIDE_GAP))

    def refresh(self) -> None:
        self._picture.image = QImage.fromData(self.settings.logo)
        self._picture.set("" if self.settings.logo else "There is no logo. Pick a picture to put on every sheet.")
        self._picture.update()

    def _ask(self) -> None:
        self.push(FilePrompt(self.touch_window, "Which picture?", self._read, _PICTURES))

    def _read(self, path: Path) -> None:
        self.push(
            Job(self.touch_window, "Reading the picture", lambda _: read_logo(path), lambda png: self.change(logo=png))
        )
