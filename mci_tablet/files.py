"""Finding the shipped data, and reading and writing users' files safely."""

import codecs
import errno
import os
import re
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal

from mci_tablet.code_pages import OtherCodePage, garbled_word
from mci_tablet.errors import Cause, FileProblem, Problem

MEGABYTE = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CAUSES = {
    errno.ENOSPC: Cause.FULL,
    errno.EROFS: Cause.READ_ONLY,
    errno.ENOENT: Cause.NOT_FOUND,
    errno.ENOTDIR: Cause.NO_FOLDER,
    errno.EISDIR: Cause.IS_FOLDER,
    errno.EACCES: Cause.DENIED,
    errno.EPERM: Cause.DENIED,
}
# Python reports all of these as EACCES: https://learn.microsoft.com/windows/win32/debug/system-error-codes--0-499-
_WINDOWS_CAUSES = {19: Cause.READ_ONLY, 21: Cause.DRIVE_FAILED, 32: Cause.IN_USE, 33: Cause.IN_USE, 39: Cause.FULL}
_LOCK_WAITS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.3)  # Seconds between tries, while another program holds a file.


def shipped(folder: Literal["resources", "forms"]) -> Path:
    """A data folder: inside the package once installed, beside it in a checkout."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def cause(error: OSError) -> Cause | str:
    """Why a file operation failed, in words that end a sentence."""
    known = _WINDOWS_CAUSES.get(getattr(error, "winerror", 0)) or _CAUSES.get(error.errno or 0)
    return known or (error.strerror or str(error)).lower()


def is_closed_pipe(error: BaseException) -> bool:
    """Whether the reader of standard output has gone, as `head` does. Windows reports that as EINVAL."""
    on_windows = sys.platform == "win32" and isinstance(error, OSError) and not error.filename
    return isinstance(error, BrokenPipeError) or (on_windows and getattr(error, "errno", 0) == errno.EINVAL)


def read_bytes(path: Path, most: int) -> bytes:
    """A whole file, refused unread when it is over `most` bytes."""
    try:
        if path.stat().st_size <= most:
            with path.open("rb") as file:
                data = file.read(most + 1)  # A pipe has no size until it is read.
            if len(data) <= most:
                return data
    except OSError as error:
        raise FileProblem(f"Cannot read {path}: {cause(error)}.", cause(error)) from error
    raise Problem(f"{path} is too large: the limit is {most / MEGABYTE:g} MB.")


def decode(data: bytes) -> str:
    """Text as editors save it: UTF-8, UTF-16 or UTF-32, else Windows-1252. Raises UnicodeError."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        if not data.decode("utf-8", "ignore").isascii():
            raise  # UTF-8 with a broken byte. Read as Windows text, every accent in it would be garbled.
    text = data.decode("cp1252", "replace")
    if word := garbled_word(text):
        raise OtherCodePage(text.count("\n", 0, word.start()) + 1)
    return text


def read_text(path: Path, most: int) -> str:
    """A text file, with its line ends made plain."""
    try:
        text = decode(read_bytes(path, most))
    except UnicodeError as error:
        line = f" at line {error.line}" if isinstance(error, OtherCodePage) else ""
        cause = "is in a code page other than Windows-1252, or is not text"
        raise Problem(f"{path}{line} {cause}. Save it as UTF-8.") from error
    if "\0" in text:
        raise Problem(f"{path} is not a text file. Save it as UTF-8.")
    return text.replace("\r\n", "\n").replace("\r", "\n")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a private draft beside `path` that takes its place once whole, so a failure leaves no half file."""
    draft = path.parent / f".{os.urandom(6).hex()}.part"
    try:
        draft.touch(mode=0o600, exist_ok=False)
        yield draft
        _retry_while_locked(lambda: _flush(draft))
        rename(draft, path)
    except OSError as error:
        raise FileProblem(f"Cannot write {path}: {cause(error)}. Nothing was changed.", cause(error)) from error
    finally:
        with suppress(OSError):
            delete(draft)


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(data)


def rename(path: Path, to: Path) -> None:
    """Rename within one drive, replacing any file at `to`. Raises OSError."""
    _retry_while_locked(lambda: path.replace(to))


def delete(path: Path) -> None:
    """Delete a file, if it is there. Raises OSError."""
    _retry_while_locked(lambda: path.unlink(missing_ok=True))


def move(path: Path, to: Path) -> None:
    """Move a file, to another drive if need be. Raises OSError, and then leaves no copy behind."""
    try:
        rename(path, to)
        return
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
    try:
        shutil.copy2(path, to)
        _flush(to)
        delete(path)
    except OSError:
        delete(to)
        raise


def why_not_writable(folder: Path) -> Cause | str | None:
    """None if the folder takes new files. Only trying tells: on Windows, `os.access` calls a locked card writable."""
    probe = folder / f".{os.urandom(6).hex()}.part"
    try:
        probe.touch(mode=0o600)
        delete(probe)
    except OSError as error:
        return cause(error)
    return None


def make_folder(path: Path) -> Path:
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise FileProblem(f"Cannot make the folder {path}: {cause(error)}.", cause(error)) from error
    return path


def safe_name(text: str) -> str:
    """Users' text as a file name that every system accepts."""
    name = " ".join(re.sub(r'[<>:"/\\|?*\x00-\x1f]', " ", text).split())[:60].strip(". ")
    return f"_{name}" if re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?", name) else name or "Untitled"


def unused(folder: Path, name: str, suffix: str) -> Path:
    """A path in `folder` for `name` that overwrites nothing."""
    path, copy = folder / f"{safe_name(name)}{suffix}", 1
    while path.exists():
        copy += 1
        path = folder / f"{safe_name(name)} ({copy}){suffix}"
    return path


def _flush(path: Path) -> None:
    with path.open("r+b") as file:
        os.fsync(file.fileno())


def _retry_while_locked(operation: Callable[[], object]) -> None:
    """On Windows, virus scanners and the search indexer briefly lock each new file."""
    if sys.platform == "win32":
        for seconds in _LOCK_WAITS:
            with suppress(PermissionError):
                operation()
                return
            time.sleep(seconds)
    operation()
