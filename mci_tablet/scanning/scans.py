"""What a barcode scanner typed: a tag, a driver's license, or neither."""

import re
from datetime import date

from mci_tablet.errors import Problem
from mci_tablet.scanning.licenses import Holder, is_license, read_license

LONGEST_TAG = 40

# An AIM identifier names the kind of barcode: ]A0 is Code 39, ]C0 and ]C1 Code 128, ]Q1 a QR code.
_PREFIX = re.compile(r"\][A-Za-z][0-9A-Za-z]")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")


def read_scan(text: str, today: date) -> str | Holder:
    """The tag, or the license's holder."""
    if is_license(text):
        return read_license(text, today)
    tag = _CONTROLS.sub("", text).strip()
    if prefix := _PREFIX.match(tag):
        tag = tag[prefix.end() :].strip()
    if len(tag) > 2 and tag[0] == tag[-1] == "*":  # Code 39's start and stop marks.
        tag = tag[1:-1].strip()
    if not any(map(str.isalnum, tag)) or len(tag) > LONGEST_TAG or not tag.isprintable() or "://" in tag:
        raise Problem("That barcode is not a triage tag or a driver's license. Nothing was recorded.")
    return tag
