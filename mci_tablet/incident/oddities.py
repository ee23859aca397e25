"""Entries that were accepted as recorded, but that an officer should look at once, such as a red who was released."""

from collections.abc import Iterator
from typing import NamedTuple

from mci_tablet.incident.command import ticks
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.oddities import crew_may_not_know, reds_at_risk, trip_oddities


class Oddity(NamedTuple):
    key: str
    text: str
    victim: str = ""
    trip: str = ""
    done: str = ""  # Where it calls for action, and not for a correction: the words of the tap that settles it.


def oddities(incident: Incident) -> list[Oddity]:
    """Those that nobody has acknowledged yet."""
    return [odd for odd in _oddities(incident) if not incident.command.ticked(ticks.acknowledged(odd.key))]


def _news_for_crews(incident: Incident) -> Iterator[Oddity]:
    trips, name_on = incident.units.open_trips, incident.units.name_on
    for trip in trips:
        if trip.worsened and (reds := reds_at_risk(incident, trip)):
            text = f"Divert or intercept {name_on(trip)}? {reds} now red"
            yield Oddity(f"{trip.route[-1].since.id}/red-{reds}", text, trip=trip.id, done="It goes on")
    for trip in filter(crew_may_not_know, trips):
        text = f"Warn the crew of {name_on(trip)}: contamination"
        yield Oddity(f"{trip.id}/crew-warned", text, trip=trip.id, done="Crew warned")


def _oddities(incident: Incident) -> Iterator[Oddity]:
    yield from _news_for_crews(incident)
    for victim in incident.victims.watched:
        if victim.returned and not victim.return_confirmed and not victim.questions:
            text = f"{victim.label} came into Treatment after they had left"
            yield Oddity(f"{victim.returned.id}/returned", text, victim=victim.key)
        if victim.released and victim.oddly_released:
            how = "after being transported" if victim.boardings else f"as {victim.color}"
            text = f"{victim.label} was released {how}"
            yield Oddity(f"{victim.released.stamp.id}/released", text, victim=victim.key)
    for *others, last in incident.directory.namesakes():
        text = f"{', '.join(victim.label for victim in others)} and {last.label} have the same name and age"
        yield Oddity(f"{'+'.join(victim.key for victim in (*others, last))}/namesakes", text, victim=last.key)
    for trip in incident.units.open_trips:
        for key, text in trip_oddities(incident, trip):
            yield Oddity(f"{trip.legs[-1].stamp.id}/{key}", text, trip=trip.id)
