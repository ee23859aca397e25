"""Every kind of thing that can happen. These are stored, so tags and fields never change; new fields need defaults.

An event's `subject` is the key under which it is folded. It carries enough to create that subject, so that
striking an earlier entry leaves it standing.
"""

from mci_tablet.incident.events.base import *  # noqa: F403
from mci_tablet.incident.events.command import *  # noqa: F403
from mci_tablet.incident.events.transport import *  # noqa: F403
from mci_tablet.incident.events.victims import *  # noqa: F403
