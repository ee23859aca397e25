"""What tablets say to each other, and how it is sealed for the air. New fields need defaults."""

from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from mci_tablet.files import MEGABYTE
from mci_tablet.incident.log.entry import Record, Serial
from mci_tablet.link.seal import Seal

VERSION = 1
LARGEST_MESSAGE = 4 * MEGABYTE
MOST_CODES = 32
EVERYONE = "all"

Name = Annotated[str, Meta(max_length=200)]
Sender = Annotated[str, Meta(pattern=r"\A[0-9a-f]{16}\Z")]
Seconds = Annotated[float, Meta(ge=0, le=3e10)]
Ids = Annotated[tuple[Name, ...], Meta(max_length=1000)]
Codes = Annotated[tuple[Name, ...], Meta(max_length=MOST_CODES)]
Runs = dict[Name, tuple[tuple[Serial, Serial], ...]]


class Summary(Struct, frozen=True):
    """Enough of an incident to tell it from another, and to join it."""

    ids: Ids
    codes: Codes
    name: Name
    started: Name
    drill: bool = False
    closed: bool = False


class Message(Struct, frozen=True, tag_field="is", omit_defaults=True):
    pass


class Knock(Message, frozen=True, tag="knock"):
    """Asks who is there, and tells nothing."""

    # For each tablet lately heard, the `sent` of its last letter. A recording cannot hold a recent one.
    echo: dict[Sender, Seconds]


class Hello(Knock, frozen=True, tag="hello"):
    """Who I am and what I hold. It is also the receipt for every entry in it."""

    incident: Summary
    tablet: Name
    vest: Name
    writer: Name
    time: Seconds  # The steady time of this tablet's entries, before any correction.
    wall: Seconds  # What its clock shows.
    holds: Runs = {}


class Want(Message, frozen=True, tag="want"):
    """Asks for entries. Where `ids` lacks one of the incident's, the founding entries come too."""

    ids: Ids
    runs: Runs = {}


class Entries(Message, frozen=True, tag="entries"):
    """What was just entered."""

    records: tuple[Record, ...]


class Answer(Entries, frozen=True, tag="answer"):
    """As much of a Want as fits."""

    founding: tuple[Record, ...] = ()


Body = Knock | Hello | Want | Entries | Answer


class Letter(Struct, frozen=True):
    sender: Sender  # Random each time a tablet comes on the air.
    number: Serial  # Counts the sender's letters, so that a repeat shows.
    sent: Seconds  # On the sender's own stopwatch.
    body: Body


_DECODER = msgspec.msgpack.Decoder(Letter)


def topic(room: str, to: str) -> str:
    return f"mci/{VERSION}/{room}/{to}"


def seal_letter(letter: Letter, seal: Seal, topic: str) -> bytes:
    return seal.close(msgspec.msgpack.encode(letter), topic.encode())


def open_letter(sealed: bytes, seal: Seal, topic: str) -> Letter | None:
    """None for anything oversized, forged, malformed or meant for someone else."""
    data = seal.open(sealed, topic.encode()) if len(sealed) <= LARGEST_MESSAGE else None
    try:
        return _DECODER.decode(data) if data else None
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
        return None
