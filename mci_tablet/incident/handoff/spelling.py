"""Keeping a tag exactly as it was first scanned."""

from collections import ChainMap
from collections.abc import Iterable, Sequence

from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action
from mci_tablet.incident.nested import texts_in
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import tag_key, tag_of


def as_scanned(incident: Incident, tag: str) -> str:
    spelled = incident.ledger(ev.TagSpelled).latest(tag)
    return spelled.event.spelling if spelled else tag


def new_spellings(
    incident: Incident, action: Action, events: Sequence[ev.Event], scans: dict[str, str]
) -> Iterable[ev.TagSpelled]:
    """For the tags that these events bring into the incident, and that were not given in capitals.

    `scans` has the spelling of each tag that this tablet has scanned, since its screens pass a tag on in capitals.
    """
    keys = [event.victim for event in events if isinstance(event, ev.VictimEvent)]
    keys += [event.into for event in events if isinstance(event, ev.Aliased) and event.into]
    tags = [tag for key in dict.fromkeys(keys) if (tag := tag_of(key)) and not incident.victims.get(key)]
    if not tags:
        return ()
    given = ChainMap(scans, {tag_key(text): text.strip() for text in texts_in(action)})
    spellings = {tag: given.get(tag, tag) for tag in tags}
    return [
        ev.TagSpelled(tag, spelling) for tag, spelling in spellings.items() if spelling != as_scanned(incident, tag)
    ]
