"""Keeps to one window for each data folder. A second launch hands its file to the first, over a local socket."""

import os
import sys
import time
from functools import partial
from hashlib import blake2b
from pathlib import Path
from typing import TYPE_CHECKING, Self

from PySide6.QtCore import QDir, QLockFile, QObject, Signal

from mci_tablet.errors import Problem

if TYPE_CHECKING:
    from PySide6.QtNetwork import QLocalSocket

_TIMEOUT = 15  # Seconds. The first launch may still be reading a large incident.
_LONGEST_PATH = 100_000


class SingleInstance(QObject):
    asked_to_show = Signal(object)  # The file that the second launch was given, or None.
    _closing = Signal()

    def __init__(self, data_folder: Path) -> None:
        super().__init__()
        self._name = f"mci-tablet-{blake2b(os.fsencode(data_folder.resolve()), digest_size=8).hexdigest()}"
        # Not in the data folder, whose drive may be full or read-only.
        self._lock = QLockFile(f"{QDir.tempPath()}/{self._name}.lock")
        self._lock.setStaleLockTime(0)  # Stale only once its process is gone, whatever the clock does.

    def claim(self) -> bool:
        """False if another launch is running. Where no lock can be written, two windows are better than none."""
        if self._lock.tryLock(0):
            return True
        # Qt goes by the process id in the file, and after a crash this very process may have been given that id.
        # The system knows better: it lets nobody remove a lock whose holder is alive.
        self._lock.removeStaleLockFile()
        return self._lock.tryLock(0) or self._lock.error() != QLockFile.LockError.LockFailedError

    def listen(self) -> None:
        from PySide6.QtNetwork import QLocalServer

        QLocalServer.removeServer(self._name)  # A kill leaves the socket behind.
        server = QLocalServer(self)
        server.setSocketOptions(QLocalServer.SocketOption.UserAccessOption)
        server.newConnection.connect(lambda: self._accept(server.nextPendingConnection()))
        server.listen(self._name)
        self._closing.connect(server.close)

    def hand_over(self, file: Path | None) -> None:
        from PySide6.QtNetwork import QLocalSocket

        if sys.platform == "win32":
            import ctypes

            ctypes.windll.user32.AllowSetForegroundWindow(-1)  # Or Windows only flashes the taskbar.
        socket, give_up = QLocalSocket(), time.monotonic() + _TIMEOUT
        while time.monotonic() < give_up:
            socket.connectToServer(self._name)
            if socket.waitForConnected(1000):
                socket.write((os.fsencode(file.absolute()) if file else b"") + b"\0")
                if socket.waitForReadyRead(_TIMEOUT * 1000):
                    return
                break
            time.sleep(0.1)
        raise Problem("MCI Tablet is already running, and does not answer. End it and start again: nothing is lost.")

    def _accept(self, socket: "QLocalSocket") -> None:
        socket.disconnected.connect(socket.deleteLater)
        socket.readyRead.connect(partial(self._read_request, socket))
        self._read_request(socket)

    def _read_request(self, socket: "QLocalSocket") -> None:
        path, whole, _ = bytes(socket.peek(_LONGEST_PATH).data()).partition(b"\0")
        if whole:
            socket.readAll()
            socket.write(b"\0")
            socket.flush()
            self.asked_to_show.emit(Path(os.fsdecode(path)) if path else None)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.emit()
        self._lock.unlock()
