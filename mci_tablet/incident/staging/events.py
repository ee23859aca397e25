"""Events of units: described, staged, assigned and demobilized."""

from mci_tablet.incident.log.event import Event, name_key


class UnitEvent(Event, frozen=True):
    unit: str

    @property
    def subject(self) -> str:
        return name_key(self.unit)


class UnitDescribed(UnitEvent, frozen=True, tag="unit-described"):
    """A field that is None stays as it was."""

    type: str | None = None
    agency: str | None = None
    officer: str | None = None
    separate: bool | None = None
    call_sign: str | None = None  # Of a unit that is logged under another name, since its call sign was in use.
    for_trip: str = ""  # The trip for which its kind was noted, by someone other than Staging.


class UnitStaged(UnitEvent, frozen=True, tag="unit-staged"):
    pass


class UnitAssigned(UnitEvent, frozen=True, tag="unit-assigned"):
    to: str = ""


class UnitDemobilized(UnitEvent, frozen=True, tag="unit-demobilized"):
    out_of_service: bool = False  # It was not sent home, but cannot work, as after a breakdown.
