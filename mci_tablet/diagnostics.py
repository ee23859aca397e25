"""The program's log. It records where a bug happened, but no message or value, since those may name a victim."""

import errno
import faulthandler
import logging
import os
import sys
import threading
from contextlib import suppress
from pathlib import Path

from mci_tablet import __version__

LOG_NAME = "mci-tablet.log"
CRASH_NAME = "crashes.log"
LARGEST_LOG = 250_000  # Bytes, for the log and for the one before it.
_MOST_FRAMES = 60
_MOST_CAUSES = 8
_ERROR_ICON, _IN_FRONT = 0x10, 0x50000  # MB_ICONERROR; MB_SETFOREGROUND and MB_TOPMOST.


class _Log(logging.Handler):
    """Open only while it writes, so that Windows lets another launch rotate it."""

    def __init__(self, path: Path) -> None:
        super().__init__()
        self._path = path

    def emit(self, record: logging.LogRecord) -> None:
        with suppress(OSError):  # A full disk must not turn one fault into two.
            if _is_large(self._path):
                self._path.replace(self._path.with_suffix(".log.1"))
            self._path.touch(mode=0o600)
            with self._path.open("a", encoding="utf-8") as log:
                log.write(f"{self.format(record)}\n")


def start_log(folder: Path) -> None:
    """From now on log to `folder`, uncaught faults included. Never fails: the program runs without a log."""
    logger = logging.getLogger(__name__)
    log = _Log(folder / LOG_NAME)
    log.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
    logger.handlers, logger.propagate = [log], False
    sys.excepthook = lambda _kind, error, _trace: log_fault(error)
    threading.excepthook = lambda fault: log_fault(fault.exc_value or fault.exc_type())
    sys.unraisablehook = lambda fault: log_fault(fault.exc_value or fault.exc_type())
    with suppress(OSError):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        crashes = folder / CRASH_NAME
        truncate = os.O_TRUNC if _is_large(crashes) else 0
        faulthandler.enable(os.open(crashes, os.O_WRONLY | os.O_CREAT | os.O_APPEND | truncate, 0o600))


def log_fault(error: BaseException) -> None:
    """Record a bug, from any thread. It goes to standard error too, where there is one."""
    python = sys.version.split()[0]
    report = f"Fault in MCI Tablet {__version__} on {sys.platform}, Python {python}\n{_describe(error)}"
    logger = logging.getLogger(__name__)
    if logger.handlers:
        logger.error("%s", report)
    if sys.stderr:
        with suppress(OSError, ValueError):
            print(report, file=sys.stderr)


def tell_user(message: str) -> None:
    """Say why the program stops: on standard error, or in a message box if it is the Windows program that has none."""
    if sys.stderr:
        print(message, file=sys.stderr, flush=True)
    else:
        _message_box(message)


def _message_box(message: str) -> None:
    """Windows' own, since Qt may be what failed."""
    if sys.platform == "win32":
        import ctypes

        ctypes.windll.user32.MessageBoxW(None, message, "MCI Tablet", _ERROR_ICON | _IN_FRONT)


def _is_large(log: Path) -> bool:
    return log.exists() and log.stat().st_size > LARGEST_LOG


def _describe(error: BaseException) -> str:
    parts: list[str] = []
    current: BaseException | None = error
    while current is not None and len(parts) < _MOST_CAUSES:
        parts.append("\n".join([_kind(current), *_frames(current)[-_MOST_FRAMES:]]))
        current = current.__cause__ or current.__context__
    return "\nafter ".join(parts)


def _kind(error: BaseException) -> str:
    """Its type, and the system's own name for it."""
    code = errno.errorcode.get(error.errno or 0) if isinstance(error, OSError) else None
    code = code or getattr(error, "sqlite_errorname", None)
    return f"{type(error).__module__}.{type(error).__qualname__}" + (f" ({code})" if code else "")


def _frames(error: BaseException) -> list[str]:
    """The traceback by module name, since a file's path may hold the user's name."""
    frames, trace = [], error.__traceback__
    while trace:
        module, function = trace.tb_frame.f_globals.get("__name__", "?"), trace.tb_frame.f_code.co_qualname
        frames.append(f"  {module}:{trace.tb_lineno} in {function}")
        trace = trace.tb_next
    return frames
