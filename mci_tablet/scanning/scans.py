"""Reads the text of a barcode as a triage tag, a link that ends in a tag, or a driver's license."""

import re
from datetime import date
from typing import NamedTuple
from urllib.parse import unquote

from mci_tablet.errors import Problem
from mci_tablet.scanning.licenses import Holder, is_license, read_license

LONGEST_TAG = 40

# An AIM identifier names the kind of barcode: ]A0 is Code 39, ]C0 and ]C1 Code 128, ]Q1 a QR code.
_PREFIX = re.compile(r"\][A-Za-z][0-9A-Za-z]")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")
_LINK = re.compile(r"(?:[a-z][a-z0-9+.-]*://|www\.)[^/?#]*(?P<rest>.*)", re.IGNORECASE)


class LinkedTag(NamedTuple):
    """The id at the end of a link. It may be a tag, or any web page's name, so the officer must be asked."""

    tag: str
    link: str


Scan = str | LinkedTag | Holder


def read_scan(text: str, today: date) -> Scan:
    """Raises Problem for any other barcode."""
    if is_license(text):
        return read_license(text, today)
    code = _CONTROLS.sub("", text).strip()
    if prefix := _PREFIX.match(code):
        code = code[prefix.end() :].strip()
    if len(code) > 2 and code[0] == code[-1] == "*":  # Code 39's start and stop marks.
        code = code[1:-1].strip()
    has_lines = re.search(r"\w[^\r\n]*[\r\n]+[^\r\n]*\w", text[:200]) is not None
    if (link := _LINK.fullmatch(code)) and not has_lines:
        last = unquote(re.split(r"[/?#=]", link["rest"].rstrip("/#"))[-1]).strip()
        if _is_tag(last) and any(map(str.isdigit, last)):
            return LinkedTag(last, code)
    elif _is_tag(code) and not has_lines:
        return code
    raise Problem("That barcode is not a triage tag or a driver's license. Nothing was recorded.")


def _is_tag(text: str) -> bool:
    return len(text) <= LONGEST_TAG and any(map(str.isalnum, text)) and text.isprintable() and "://" not in text
