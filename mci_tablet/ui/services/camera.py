"""Says whether the camera can be offered, without loading Qt Multimedia, which is slow to start and optional."""

import sys
from importlib.util import find_spec
from pathlib import Path
from uuid import UUID

from mci_tablet.ui.shell.session import Session

_LIBRARIES = ("PySide6.QtMultimedia", "zxingcpp")
_WINDOWS_CAMERAS = UUID("e5323777-f976-4f5b-9b55-b94699c46e44")  # KSCATEGORY_VIDEO_CAMERA


def system_has_camera() -> bool:
    if sys.platform == "win32":
        import ctypes

        length, present_only = ctypes.c_ulong(), 0
        list_size = ctypes.windll.cfgmgr32.CM_Get_Device_Interface_List_SizeW
        failed = list_size(ctypes.byref(length), _WINDOWS_CAMERAS.bytes_le, None, present_only)
        return not failed and length.value > 1  # An empty list is one terminating character.
    return any(Path("/dev").glob("video*"))


class CameraService:
    def __init__(self, session: Session) -> None:
        self._has_libraries = all(map(find_spec, _LIBRARIES))
        self._has_camera = False

    @property
    def is_available(self) -> bool:
        """While there is no camera, the system is asked each time, since one can be plugged in."""
        self._has_camera = self._has_libraries and (self._has_camera or system_has_camera())
        return self._has_camera

    def withdraw(self) -> None:
        """Offer it no more, since its libraries are there but do not load."""
        self._has_libraries = False
