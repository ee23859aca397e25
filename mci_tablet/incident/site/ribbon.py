"""A counted ribbon: someone at the site of whom only the color is known."""

from typing import NamedTuple

from msgspec import Struct

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.protocol.terms import Color

ALWAYS = float("-inf")
JUST_AFTER = 0.001  # Seconds. Puts a ribbon out of reach of a late claim of the same instant.
_FRESH = 120  # Seconds.


class Ribbon(Struct, frozen=True, gc=False):
    color: Color
    area: str
    number: int  # Scripts can name it as "Ribbon 17". Officers never see this.
    stamp: Stamp
    seen: ev.VersionVector  # The claims in these entries were about other people.
    counted_at: float  # So were late claims from before this steady time.
    # The total that it came from is now covered by other ribbons. Whoever was picked as this one claims one of those.
    absorbed: bool = False


class Loss(NamedTuple):
    """A ribbon that an officer took off an area's count, one at a time or by a lower total."""

    stamp: Stamp  # Of that entry.
    area: str
    color: Color
    ribbon: str
    is_fresh: bool = False  # It had only just been counted, so it is the very one that was a mistake.
    is_confirmed: bool = False  # An officer has said that the total before it stands all the same.
    shown_as: Color | None = None  # If a total for the whole scene had made it more urgent.


def loss_of(key: str, ribbon: Ribbon, stamp: Stamp) -> Loss:
    return Loss(stamp, ribbon.area, ribbon.color, key, is_fresh=stamp.t - ribbon.stamp.t <= _FRESH)


def untagged_key(entry: str, n: int | str) -> str:
    """The key of the `n`th untagged victim of an entry. Tags are kept in capitals, so none can look like this."""
    return f"u:{entry}.{n}"


def entry_of(key: str) -> str:
    """The id of the entry that made an untagged victim."""
    return ".".join(key.removeprefix("u:").split(".")[:2])


def seen_by(stamp: Stamp, seen: ev.VersionVector) -> ev.VersionVector:
    """A writer has seen its own entries, unless a late one says how far."""
    return {stamp.writer: stamp.seq, **seen}


def counted_ribbon(stamp: Stamp, event: ev.RibbonsCounted, area: str, nth: int) -> Ribbon:
    return Ribbon(event.color, area, event.number + nth, stamp, seen_by(stamp, event.seen), stamp.t)
