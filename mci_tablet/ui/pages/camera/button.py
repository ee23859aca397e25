"""The Camera button, for every page on which a tag or a code can be keyed."""

from functools import partial

from mci_tablet.ui.pages.camera.page import CameraPage
from mci_tablet.ui.services.camera import CameraService
from mci_tablet.ui.shell.barcodes import use_scan
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Button
from mci_tablet.ui.widgets.layout import Item


def camera_tools(session: Session, wanted: str = "A tag, or the back of a license") -> list[Item]:
    """What to add to a panel's tools: the button, or nothing where there is no camera."""
    window = session.window
    if not (isinstance(window, MainWindow) and session.service(CameraService).is_available):
        return []

    def open_camera() -> None:
        window.push(CameraPage(session, wanted, partial(use_scan, window)))

    return [(Button("Camera", open_camera, width=170), 0)]
