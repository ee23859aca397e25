"""The page that shows the camera's view until a tag or a license is read."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtGui import QHideEvent, QImage, QPainter, QPaintEvent

from mci_tablet.clock import SystemClock
from mci_tablet.errors import Problem
from mci_tablet.scanning.licenses import Holder
from mci_tablet.scanning.scans import LinkedTag, Scan, read_scan
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.services.camera import CameraService
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import CENTER, Button, Label, Menu, Row

if TYPE_CHECKING:
    from mci_tablet.ui.pages.camera.feed import CameraFeed

_START_AFTER_MS = 30  # So that the page is drawn before the camera's libraries load.
_FIRST_FRAME_WITHIN_MS = 10_000
_GIVE_UP_AFTER_MS = 120_000  # A forgotten camera would drain the battery.


class _Viewfinder(Label):
    image = QImage()

    def show_image(self, image: QImage) -> None:
        self.image = image
        self.set("")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.image.isNull():
            place = QRect(
                self.rect().topLeft(), self.image.size().scaled(self.size(), Qt.AspectRatioMode.KeepAspectRatio)
            )
            place.moveCenter(self.rect().center())
            with QPainter(self) as painter:
                painter.drawImage(place, self.image)


class CameraPage(Page):
    """It closes itself, and then calls `done` with what it read."""

    holds_entry = False

    def __init__(self, session: Session, wanted: str, done: Callable[[Scan], object]) -> None:
        super().__init__(session)
        self.heading.set("Point at the barcode", f"{wanted}. No picture is kept.")
        self.feed: CameraFeed | None = None
        self._done, self._camera_number = done, 0
        self._view = _Viewfinder("Starting the camera…", font_size=30, tone="card", align=CENTER, grows=True)
        self._other = Button("Other camera", self._next_camera, width=190)
        self._other.hide()
        self.tools.append((self._other, 0))
        self.add(self._view)
        QTimer.singleShot(_START_AFTER_MS, self, self._start)
        QTimer.singleShot(_GIVE_UP_AFTER_MS, self, self.leave)

    def scanned(self, tag: str) -> bool:
        """A handheld scanner read a tag while the camera was open. Pass it to the page that opened the camera."""
        self._answer(tag)
        return True

    def hideEvent(self, event: QHideEvent) -> None:
        """The camera runs only while it is in view."""
        if self.feed:
            self.feed.stop()
        self._view.image = QImage()
        QTimer.singleShot(0, self, self._close_if_on_top)

    def refresh(self) -> None:
        if self.feed and self.feed.has_stopped:  # Whatever covered it has been closed.
            QTimer.singleShot(0, self, self._close_if_on_top)

    def _close_if_on_top(self) -> None:
        if self.stack and self.stack.top is self:
            self.leave()

    def _start(self) -> None:
        if not self.isVisible():
            self._close_if_on_top()
            return
        try:
            from mci_tablet.ui.pages.camera.feed import CameraFeed
        except ImportError:
            self.session.service(CameraService).withdraw()
            self.leave()
            self.show_message("The camera cannot be used on this tablet. Key the tag.")
            return
        self.feed = CameraFeed(self)
        self.feed.preview_size = self._view.size()
        self.feed.previewed.connect(self._view.show_image)
        self.feed.found.connect(self._offer)
        self.feed.failed.connect(self._show_fault)
        self._other.setVisible(self.feed.camera_count > 1)
        self.feed.start(self._camera_number)
        QTimer.singleShot(_FIRST_FRAME_WITHIN_MS, self, self._expect_picture)

    def _expect_picture(self) -> None:
        if self._view.image.isNull() and not self._view.detail:
            self._show_fault("it sends no picture")

    def _next_camera(self) -> None:
        if self.feed:
            self._camera_number += 1
            self.feed.start(self._camera_number)

    def _show_fault(self, cause: str) -> None:
        self._view.image = QImage()
        advice = "Close other programs that use it, and check Windows' privacy settings. Or go back and key the tag."
        self._view.set(f"The camera did not start: {cause}", advice)

    def _offer(self, barcodes: list[str]) -> None:
        scans: list[Scan] = []
        for text in sorted(barcodes):
            with suppress(Problem):
                scans.append(read_scan(text, SystemClock().wall().date()))
        if len(scans) == 1:
            self._answer(scans[0])
        elif scans:
            rows = list(map(self._row, scans))
            self.leave()
            self.push(Menu(self.touch_window, "Which barcode?", rows, detail="Check it against the tag.", tile=500))
        else:
            self.heading.set("Point at the barcode", "That one is not a triage tag or a driver's license.")

    def _row(self, scan: Scan) -> Row:
        if isinstance(scan, Holder):
            return Row(scan.name or "No name", "A driver's license", partial(self._done, scan))
        tag = scan.tag if isinstance(scan, LinkedTag) else scan
        wearers = self.incident.victims.may_mean(tag) if self.session.has_incident else []
        if len(wearers) > 1:
            return Row(tag, f"{len(wearers)} people wear it", partial(self._done, tag))
        if wearers:
            return victim_row(self.session, wearers[0])._replace(title=tag, tap=partial(self._done, tag))
        return Row(tag, "The end of a link" if isinstance(scan, LinkedTag) else "A new tag", partial(self._done, tag))

    def _answer(self, scan: Scan) -> None:
        self.leave()
        self._done(scan)
