"""The messages between tablets, and their encryption.

Tags and field names are the wire format, which earlier releases must still read: only add fields, with defaults.
"""

from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from mci_tablet.encryption.cipher import Cipher
from mci_tablet.files import MEGABYTE
from mci_tablet.incident.log.entry import Record, Serial

VERSION = 1
LARGEST_MESSAGE = 4 * MEGABYTE
MOST_CODES = 32
EVERYONE = "all"

_WireText = Annotated[str, Meta(max_length=200)]
Sender = Annotated[str, Meta(pattern=r"\A[0-9a-f]{16}\Z")]
Seconds = Annotated[float, Meta(ge=0, le=3e10)]
Ids = Annotated[tuple[_WireText, ...], Meta(max_length=1000)]
Codes = Annotated[tuple[_WireText, ...], Meta(max_length=MOST_CODES)]
EncodedRanges = dict[_WireText, tuple[tuple[Serial, Serial], ...]]


class IncidentInfo(Struct, frozen=True):
    """Enough of an incident to tell it from another, and to join it."""

    ids: Ids
    codes: Codes
    name: _WireText
    started: _WireText
    drill: bool = False
    closed: bool = False


class _TaggedBody(Struct, frozen=True, tag_field="is", omit_defaults=True):
    pass


class Probe(_TaggedBody, frozen=True, tag="knock"):
    """Asks who is there, and tells nothing."""

    # For each tablet lately heard, the `sent` of its last message. A replay cannot hold a recent one.
    echo: dict[Sender, Seconds]


class Hello(Probe, frozen=True, tag="hello"):
    """Says who the sender is and which entries it holds, and so is also the receipt for them."""

    incident: IncidentInfo
    tablet: _WireText
    vest: _WireText
    writer: _WireText
    time: Seconds  # The steady time of this tablet's entries, before any correction.
    wall: Seconds  # What its clock shows.
    holds: EncodedRanges = {}


class EntryRequest(_TaggedBody, frozen=True, tag="want"):
    """Asks for entries. Where `ids` lacks one of the incident's, the founding entries come too."""

    ids: Ids
    runs: EncodedRanges = {}


class NewEntries(_TaggedBody, frozen=True, tag="entries"):
    """What was just entered."""

    records: tuple[Record, ...]


class EntryReply(NewEntries, frozen=True, tag="answer"):
    """As much of an EntryRequest as fits."""

    founding: tuple[Record, ...] = ()


Body = Probe | Hello | EntryRequest | NewEntries | EntryReply


class Message(Struct, frozen=True):
    sender: Sender  # Random each time the link is switched on.
    number: Serial  # Counts the sender's messages, so that a repeat shows.
    sent: Seconds  # On the sender's own stopwatch.
    body: Body


_DECODER = msgspec.msgpack.Decoder(Message)


def topic(channel: str, to: str) -> str:
    return f"mci/{VERSION}/{channel}/{to}"


def encrypt_message(message: Message, cipher: Cipher, topic: str) -> bytes:
    return cipher.encrypt(msgspec.msgpack.encode(message), topic.encode())


def decrypt_message(encrypted: bytes, cipher: Cipher, topic: str) -> Message | None:
    """None for anything oversized, forged, malformed or meant for someone else."""
    data = cipher.decrypt(encrypted, topic.encode()) if len(encrypted) <= LARGEST_MESSAGE else None
    try:
        return _DECODER.decode(data) if data else None
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
        return None
