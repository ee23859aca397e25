"""Finds which listed hospital a row is, and works out what the row changes in it."""

import re
from collections.abc import Callable, Container, Hashable, Sequence
from datetime import date

from msgspec.structs import replace

from mci_tablet.importers.directory import listed_key, pair_namesakes, pair_up
from mci_tablet.importers.places import state_code
from mci_tablet.normalize import words
from mci_tablet.protocol.terms import Service
from mci_tablet.settings import SERVICES, ListedHospital

_TEXT_FIELDS = ("phone", "address", "directions", "city", "county", "state")
_ANSWERS = {True: "yes", False: "no", None: "unknown"}


def identity(hospital: ListedHospital) -> Hashable:
    """The same for two rows of one list that repeat each other."""
    if hospital.address:
        return listed_key(hospital), hospital.address.casefold(), hospital.city.casefold(), hospital.state
    return replace(hospital, name=listed_key(hospital))


def labels(hospital: ListedHospital) -> tuple[str, ...]:
    """What can tell it from a namesake, best first."""
    return hospital.city, f"{hospital.city} {hospital.state}".strip(), hospital.address, hospital.phone


def pair(directory: Sequence[ListedHospital], rows: Sequence[ListedHospital], *, is_long: bool) -> dict[int, int]:
    """Map each row's index to that of the same hospital in the directory."""
    pairs = pair_up(directory, rows, _SAME_HOSPITAL)
    pair_namesakes(directory, rows, pairs, _may_be_same_in_long_list if is_long else _may_be_same)
    return pairs


def updated(old: ListedHospital, new: ListedHospital, *, covered: Container[Service]) -> ListedHospital:
    """The hospital with what a row says of it. What the row does not say, such as minutes keyed by hand, stays."""
    if old == new:
        return old
    keeps_own_name = bool(old.listed_as) and listed_key(old) == listed_key(new)
    hospital = replace(
        old,
        name=old.name if keeps_own_name else new.name,
        listed_as=old.listed_as if keeps_own_name else "",
        minutes=old.minutes if new.minutes is None else new.minutes,
        air_minutes=old.air_minutes if new.air_minutes is None else new.air_minutes,
        chosen=new.chosen if old.chosen is None else old.chosen,
        **{field: text for field in _TEXT_FIELDS if (text := getattr(new, field))},
    )
    return _with_services_of(new, hospital, covered)


def _with_services_of(new: ListedHospital, old: ListedHospital, covered: Container[Service]) -> ListedHospital:
    public, dated = new.source_is_public, new.source_date or date.max
    if public and old.source_is_public and dated < (old.source_date or date.min):
        return old  # An old list never undoes a newer one.
    hospital, answered = old, False
    for service in SERVICES:
        before, after = old.offers(service), new.offers(service)
        level = new.trauma_level if service == "trauma" else ""
        if after is None and not level and (service not in covered or before is None):
            continue
        if before is not None and service not in old.unconfirmed:  # The agency set this answer itself.
            if after is None and level and level == old.trauma_level:
                continue  # It knew of that level when it did.
            is_newer_correction = after not in (None, before) and dated >= (old.confirmed_on or date.min)
            if (public and not is_newer_correction) or (after is None and not before):
                continue
        hospital, answered = hospital.with_service(service, after, confirmed=not public), True
        if service == "trauma" and (level or not after):
            hospital = replace(hospital, trauma_level=level)
    # The source is that of the services, so a list that says nothing of them must not make them look newer.
    if answered or not (old.source or old.has or old.lacks):
        confirmed_on = max(filter(None, (old.confirmed_on, new.confirmed_on)), default=None)
        hospital = replace(
            hospital, source=new.source, source_date=new.source_date, source_is_public=public, confirmed_on=confirmed_on
        )
    return hospital


def service_changes(old: ListedHospital, new: ListedHospital) -> str:
    """The services that were gained or lost, such as "trauma was yes, and becomes no"."""
    if old.has == new.has:
        return ""
    return "; ".join(
        f"{service} was {_ANSWERS[old.offers(service)]}, and becomes {_ANSWERS[new.offers(service)]}"
        for service in SERVICES
        if (service in old.has) != (service in new.has)
    )


def _phone(hospital: ListedHospital) -> str:
    return re.sub(r"\D", "", hospital.phone)[-10:]


def _street(hospital: ListedHospital) -> tuple[str, ...]:
    """Enough of an address to know it again: "636 Del Prado Blvd" is "636 DEL PRADO BOULEVARD"."""
    return tuple(words(hospital.address).split()[:2])


# Surest first. The last finds a hospital that has changed its name.
_SAME_HOSPITAL: tuple[Callable[[ListedHospital], Hashable], ...] = (
    lambda h: (listed_key(h), h.address, h.city, h.state, h.phone),
    lambda h: (listed_key(h), _street(h), words(h.city)) if h.address else None,
    lambda h: (listed_key(h), _phone(h)) if _phone(h) else None,
    lambda h: (listed_key(h), _street(h)) if h.address else None,
    lambda h: (words(h.address), words(h.city), "children-only" in h.has) if h.address and h.city else None,
)


def _may_be_same(old: ListedHospital, new: ListedHospital) -> bool:
    """Whether two of one name may be one hospital: they are in one town, or one of them has no address."""
    if old.city and new.city:
        return (words(old.city), state_code(old.state)) == (words(new.city), state_code(new.state))
    return not (old.address and new.address)


def _may_be_same_in_long_list(old: ListedHospital, new: ListedHospital) -> bool:
    """In a long list, a name alone does not show that a hospital is ours."""
    return _may_be_same(old, new) and bool(old.city) == bool(new.city)
