"""Doubts about a trip: whether someone changed units with the others."""

from collections.abc import Iterator

from mci_tablet.incident import events as ev
from mci_tablet.incident.doubts.doubt import Doubt, Option
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.boarding import as_of_departure
from mci_tablet.incident.transport.trip import Trip
from mci_tablet.incident.victims.victim import Victim


def trip_doubts(incident: Incident) -> Iterator[Doubt]:
    """All aboard were said to have changed units, and the record has since put someone else aboard."""
    for second in incident.trips.that_took_all:
        if not (first := incident.trips.get(second.legs[0].event.took_all_from)):
            continue
        for victim in (victim for victim, _ in first.passengers if second.id not in victim.boarded):
            then = incident.victims.as_of(victim, second.departed.order) or victim
            if then.trip == first.id:
                yield from _left_behind(incident, victim, first, second)


def _left_behind(incident: Incident, victim: Victim, first: Trip, second: Trip) -> Iterator[Doubt]:
    key = f"changed-units/{second.id}/{victim.key}"
    notes = (logged.event for logged in incident.victims.notes.of(victim.key))
    if any(isinstance(note, ev.VictimAnswered) and note.doubt == key for note in notes):
        return
    loaded = ev.Loaded(victim.key, second.id, victim.color, victim.boarded, first.id)
    stayed = ev.VictimAnswered(victim.key, key, "stayed", f"stayed on {first.unit}")
    options = (
        Option(
            "changed",
            f"Yes, on {second.unit}",
            f"they go to {second.hospital}",
            lambda _: [as_of_departure(incident, loaded, second)],
        ),
        Option("stayed", f"No, still on {first.unit}", "changes nothing", lambda _: [stayed]),
    )
    background = (
        f"All aboard {first.unit} changed units at {second.departed.time}, before this victim was shown aboard."
    )
    yield Doubt(key, f"Did {victim.label} change to {second.unit} too?", background, options, victim.key)
