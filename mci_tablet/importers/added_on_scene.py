"""Saves to the tablet's directory the hospitals and units that an officer added on scene, for the next incident."""

from contextlib import suppress

from mci_tablet.errors import Problem
from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.settings import SERVICES, DataFolder, ListedHospital, ListedUnit, Settings

ADDED_ON_SCENE = "Added on scene"  # A listed hospital's `source`.


def hospitals_used_before(settings: Settings) -> list[ListedHospital]:
    return [hospital for hospital in settings.hospitals if hospital.source == ADDED_ON_SCENE]


def keep_for_next_time(incident: Incident, writer: str, data_folder: DataFolder) -> None:
    """Call it as an incident is put away, so that what was undone is not kept, and what was corrected is kept right.

    An incident that `writer` only looked at adds nothing: it would bring back what was since deleted from the lists.
    """
    if not any(stamp.writer == writer for stamp in reversed(incident.timeline)):
        return
    settings = data_folder.settings
    hospitals, units = _new_hospitals(incident, settings), _new_units(incident, settings)
    if hospitals or units:
        with suppress(Problem):  # The incident has them all. Only a convenience is lost.
            data_folder.change(hospitals=(*hospitals, *settings.hospitals), units=(*settings.units, *units))


def _added_by_hand(incident: Incident, stamp: Stamp, settings: Settings) -> bool:
    """On this tablet, and in an entry of its own, unlike those that come with the opening or with a plan."""
    subjects = {event.subject for event in incident.entries[stamp.id].events if isinstance(event, _LISTED)}
    return stamp.tablet == settings.tablet and stamp.id != incident.opened.id and len(subjects) == 1


_LISTED = ev.HospitalListed | ev.UnitEvent


def _new_hospitals(incident: Incident, settings: Settings) -> list[ListedHospital]:
    """A place that was only typed as a destination, such as a landing zone, was never listed, and is left out."""
    known, new = {ev.name_key(hospital.name) for hospital in settings.hospitals}, []
    for hospital in incident.hospitals:
        key = ev.name_key(hospital.name)
        listings = (
            each.stamp for each in incident.hospitals.ledger.of(key) if isinstance(each.event, ev.HospitalListed)
        )
        first = next(listings, None)
        if key not in known and first and _added_by_hand(incident, first, settings):
            # Travel times are left out: they were from this scene.
            new.append(
                ListedHospital(
                    hospital.name,
                    has=tuple(service for service in SERVICES if hospital.offers(service)),
                    lacks=tuple(service for service in SERVICES if hospital.offers(service) is False),
                    phone=hospital.phone,
                    address=hospital.address,
                    chosen=False,
                    source=ADDED_ON_SCENE,
                )
            )
    return new


def _new_units(incident: Incident, settings: Settings) -> list[ListedUnit]:
    """Those that came into Staging, but for police and private cars, whose names are made up on the spot."""
    known = {ev.name_key(listed.unit) for listed in settings.units}
    return [
        ListedUnit(unit.name, unit.type, unit.agency)
        for unit in incident.units
        if unit.visits
        and unit.type not in ("police", "private")
        and ev.name_key(unit.name) not in known
        and _added_by_hand(incident, unit.visits[0].arrived, settings)
    ]
