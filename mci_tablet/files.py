"""Finding the shipped data, and reading and writing users' files safely."""

import codecs
import errno
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal

from mci_tablet.errors import Problem

MEGABYTE = 1_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CAUSES = {
    errno.ENOSPC: "the drive is full",
    errno.EROFS: "the drive is read-only",
    errno.ENOENT: "there is no such file or folder",
    errno.ENOTDIR: "there is no such folder",
    errno.EISDIR: "it is a folder",
    errno.EACCES: "permission is denied, or another program holds it open",
    errno.EPERM: "permission is denied, or another program holds it open",
}


def shipped(folder: Literal["resources", "forms"]) -> Path:
    """A data folder: inside the package once installed, beside it in a checkout."""
    package = Path(__file__).parent
    return package / folder if (package / folder).is_dir() else package.parent / folder


def cause(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0) or (error.strerror or str(error)).lower()


def read_bytes(path: Path, most: int) -> bytes:
    """A whole file, refused unread when it is over `most` bytes."""
    try:
        if path.stat().st_size <= most:
            with path.open("rb") as file:
                data = file.read(most + 1)  # A pipe has no size until it is read.
            if len(data) <= most:
                return data
    except OSError as error:
        raise Problem(f"Cannot read {path}: {cause(error)}.") from error
    raise Problem(f"{path} is too large: the limit is {most / MEGABYTE:g} MB.")


def decode(data: bytes) -> str:
    """Text as editors save it: UTF-8, UTF-16 or UTF-32, else Windows-1252. Raises UnicodeDecodeError."""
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
        return data.decode("cp1252")


def read_text(path: Path, most: int) -> str:
    """A text file, with its line ends made plain."""
    try:
        text = decode(read_bytes(path, most))
    except UnicodeDecodeError:
        text = "\0"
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
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise Problem(f"Cannot write {path}: {cause(error)}. Nothing was changed.") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def write_bytes(path: Path, data: bytes) -> None:
    with replacing(path) as draft:
        draft.write_bytes(data)


def make_folder(path: Path) -> Path:
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise Problem(f"Cannot make the folder {path}: {cause(error)}.") from error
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
