"""The agency's logo."""

from pathlib import Path

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent

from mci_tablet.exchange.logo import read_logo
from mci_tablet.ui.desk import Desk
from mci_tablet.ui.settings.base import SettingPage
from mci_tablet.ui.touch import CENTER, GLOVE, WIDE_GAP, Button, Label, row
from mci_tablet.ui.touch.jobs import Job
from mci_tablet.ui.touch.places import FilePrompt

_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".bmp")


class _Picture(Label):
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


class LogoPage(SettingPage):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk, "Logo for the sheets")
        self._picture = _Picture(tone="card", align=CENTER, grows=True)
        pick = Button("Pick a picture", self._ask, "PNG, JPEG, GIF or BMP", tone="primary", size=GLOVE)
        self.add(self._picture, row(Button("No logo", lambda: self.change(logo=b""), size=GLOVE), pick, gap=WIDE_GAP))

    def refresh(self) -> None:
        self._picture.image = QImage.fromData(self.settings.logo)
        self._picture.set("" if self.settings.logo else "There is no logo. Pick a picture to put on every sheet.")
        self._picture.update()

    def _ask(self) -> None:
        self.push(FilePrompt(self.stage, "Which picture?", self._read, _PICTURES))

    def _read(self, path: Path) -> None:
        self.push(Job(self.stage, "Reading the picture", lambda _: read_logo(path), lambda png: self.change(logo=png)))
