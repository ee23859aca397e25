"""Lists the computer's drives without touching a network share, which takes many seconds to fail when it is offline.

Qt's and psutil's lists ask each drive about itself while they hold Python's lock, so no thread could hide that wait.
"""

import string
import sys
from pathlib import Path
from typing import NamedTuple

_MOUNT_FOLDERS = ("/media/", "/run/media/", "/mnt/", "/Volumes/")
_NETWORK_SYSTEMS = ("nfs", "cifs", "smb", "afp", "fuse.sshfs")
_DRIVE_REMOTE = 4  # From GetDriveTypeW.
_FAIL_CRITICAL_ERRORS = 1  # For SetThreadErrorMode: an empty card reader must not raise Windows' own dialog.


class Drive(NamedTuple):
    label: str
    root: Path
    is_network: bool = False


if sys.platform == "win32":
    import ctypes

    def mounted_drives() -> list[Drive]:
        windows, drives = ctypes.windll.kernel32, []
        windows.SetThreadErrorMode(_FAIL_CRITICAL_ERRORS, None)
        letters_in_use = windows.GetLogicalDrives()
        for bit, letter in enumerate(string.ascii_uppercase):
            root, label = f"{letter}:\\", ctypes.create_unicode_buffer(261)
            if not letters_in_use & (1 << bit):
                continue
            if windows.GetDriveTypeW(root) == _DRIVE_REMOTE:
                drives.append(Drive(f"{letter}:", Path(root), is_network=True))
            elif windows.GetVolumeInformationW(root, label, len(label), None, None, None, None, 0):
                drives.append(Drive(f"{letter}: {label.value}".strip(), Path(root)))
        return drives

else:

    def mounted_drives() -> list[Drive]:
        import psutil  # Here it only reads the table of mounts.

        return [
            Drive(Path(mount.mountpoint).name, Path(mount.mountpoint), mount.fstype.startswith(_NETWORK_SYSTEMS))
            for mount in psutil.disk_partitions(all=True)
            if mount.mountpoint.startswith(_MOUNT_FOLDERS)
        ]
