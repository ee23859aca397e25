"""Runs the camera, and turns its frames into a preview and barcodes on other threads. Nothing is stored."""

from concurrent.futures import Future, ThreadPoolExecutor

from PIL import Image
from PySide6.QtCore import QObject, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QImage
from PySide6.QtMultimedia import (
    QCamera,
    QCameraDevice,
    QCameraFormat,
    QMediaCaptureSession,
    QMediaDevices,
    QVideoFrame,
    QVideoSink,
)

from mci_tablet.scanning.pictures import BarcodeFinder

_WANTED_PIXELS = 1920 * 1080  # Enough for a license at arm's length.
_POLL_MS = 30


def cameras() -> list[QCameraDevice]:
    """The rear camera first, since the officer points the tablet at the tag."""

    def faces_officer(device: QCameraDevice) -> bool:
        is_rear = device.position() == QCameraDevice.Position.BackFace
        return not (is_rear or any(word in device.description().lower() for word in ("rear", "back")))

    return sorted(QMediaDevices.videoInputs(), key=faces_officer)


class CameraFeed(QObject):
    previewed = Signal(QImage)  # With each frame, at most `preview_size`.
    found = Signal(list)  # With the text of every barcode in view.
    failed = Signal(str)  # When the camera cannot start, or stops.

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.preview_size = QSize(640, 480)
        self.has_stopped = False
        self.sink = QVideoSink(self)
        self._capture = QMediaCaptureSession(self)
        self._capture.setVideoSink(self.sink)
        self._camera: QCamera | None = None
        self._finder = BarcodeFinder()
        self._workers = ThreadPoolExecutor(2, "camera")
        self._converting: Future[tuple[QImage, Image.Image] | None] | None = None
        self._reading: Future[list[str]] | None = None
        self._last_frame = QVideoFrame()
        # Asking for the newest frame, rather than being told of each, means that none can pile up.
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)

    @property
    def camera_count(self) -> int:
        return len(cameras())

    def start(self, number: int) -> None:
        """Start that camera. The numbers go round, so one more always gives the next."""
        self._release_camera()
        self._timer.start()
        if not (devices := cameras()):
            self.failed.emit("none was found")
            return
        device = devices[number % len(devices)]
        self._camera = camera = QCamera(device, self)
        if formats := device.videoFormats():
            camera.setCameraFormat(min(formats, key=_unsuitability))
        if camera.isFocusModeSupported(QCamera.FocusMode.FocusModeAutoNear):
            camera.setFocusMode(QCamera.FocusMode.FocusModeAutoNear)
        camera.errorOccurred.connect(lambda _, text: self.failed.emit(text))
        self._capture.setCamera(camera)
        camera.start()

    def stop(self) -> None:
        """Stop for good. Work under way is left to end by itself, and its result is dropped."""
        self.has_stopped = True
        self._timer.stop()
        self._release_camera()
        self._workers.shutdown(wait=False, cancel_futures=True)
        self._converting = self._reading = None
        self._last_frame = QVideoFrame()
        self.sink.setVideoFrame(self._last_frame)

    def _release_camera(self) -> None:
        if self._camera:
            self._camera.stop()
            self._camera.deleteLater()
            self._camera = None

    def _poll(self) -> None:
        barcodes: list[str] = []
        if self._reading and self._reading.done():
            reading, self._reading = self._reading, None
            barcodes = reading.result()
        if self._converting and self._converting.done():
            converting, self._converting = self._converting, None
            if pictures := converting.result():
                preview, picture = pictures
                self.previewed.emit(preview)
                self._reading = self._reading or self._workers.submit(self._finder.look, picture)
        if not self._converting and (frame := self.sink.videoFrame()).isValid() and frame != self._last_frame:
            self._last_frame = frame
            self._converting = self._workers.submit(_convert, frame, self.preview_size)
        if barcodes:
            self.found.emit(barcodes)  # Last, since it may stop the feed.


def _unsuitability(format: QCameraFormat) -> tuple[bool, int, float]:
    pixels = format.resolution().width() * format.resolution().height()
    return format.maxFrameRate() < 10, abs(pixels - _WANTED_PIXELS), abs(format.maxFrameRate() - 30)


def _convert(frame: QVideoFrame, preview_size: QSize) -> tuple[QImage, Image.Image] | None:
    image = frame.toImage()
    if image.isNull():
        return None
    # Qt's own conversion to gray is slow, and would hold up the window's thread meanwhile. Pillow's does not.
    image = image.convertToFormat(QImage.Format.Format_RGBX8888)
    size, stride = (image.width(), image.height()), image.bytesPerLine()
    picture = Image.frombytes("RGBX", size, bytes(image.constBits()), "raw", "RGBX", stride)
    return image.scaled(preview_size, Qt.AspectRatioMode.KeepAspectRatio).copy(), picture
