"""The tablet's settings, its directories of hospitals and units, and the data folder that holds them."""

import os
import platform
import re
from datetime import date
from pathlib import Path
from typing import Annotated, Literal, TypeVar, get_args

import msgspec
from msgspec import Meta, Struct, field
from msgspec.structs import force_setattr, replace

from mci_tablet.errors import Problem, explain
from mci_tablet.files import MEGABYTE, cause, decode, make_folder, read_bytes, rename, unused, write_bytes
from mci_tablet.protocol.loading import DEFAULT, load_profile
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Service, Vest, services_with_level

SETTINGS_VERSION = 1
LARGEST_FILE = 50 * MEGABYTE
LONGEST_NAME = 120
LONGEST_TEXT = 500
MOST_MINUTES = 600
SERVICES: tuple[Service, ...] = get_args(Service)

ListedName = Annotated[str, Meta(pattern=r"\S", max_length=LONGEST_NAME)]
ShortText = Annotated[str, Meta(max_length=LONGEST_NAME)]
LongText = Annotated[str, Meta(max_length=LONGEST_TEXT)]
TravelMinutes = Annotated[int, Meta(ge=0, le=MOST_MINUTES)]
T = TypeVar("T")


class ListedHospital(Struct, frozen=True, omit_defaults=True, gc=False):
    """A hospital in the directory. A service that is in neither `has` nor `lacks` is unknown."""

    name: ListedName
    minutes: TravelMinutes | None = None
    air_minutes: TravelMinutes | None = None
    has: tuple[Service, ...] = ()
    phone: ShortText = ""
    address: LongText = ""
    directions: LongText = ""
    city: ShortText = ""
    county: ShortText = ""
    state: ShortText = ""
    chosen: bool | None = True  # None: it came in a long list, and nobody has said.
    listed_as: ShortText = ""  # Its name in the imported list, where that differs.
    lacks: tuple[Service, ...] = ()
    unconfirmed: tuple[Service, ...] = ()  # Answers from a public list, which the agency has not checked.
    source: ShortText = ""  # The file that its services were imported from.
    source_date: date | None = None  # How old that file's facts are, where it is known.
    source_is_public: bool = False
    confirmed_on: date | None = None  # When the agency last vouched for a service, by hand or in its own list.
    trauma_level: ShortText = ""  # As a list gave it. It is `has` that makes a trauma center.

    def __post_init__(self) -> None:
        # The first release kept no source. Its hospitals with a county and a state came from public lists.
        if not self.source and self.county and self.state and not self.confirmed_on:
            force_setattr(self, "unconfirmed", self.has)

    @property
    def unknown(self) -> tuple[Service, ...]:
        return tuple(service for service in SERVICES if self.offers(service) is None)

    def offers(self, service: Service) -> bool | None:
        """Yes, no, or None for unknown."""
        if service in self.has:
            return True
        return False if service in self.lacks else None

    def with_service(self, service: Service, answer: bool | None, *, confirmed: bool) -> "ListedHospital":
        def including(services: tuple[Service, ...], included: bool) -> tuple[Service, ...]:
            return tuple(each for each in SERVICES if (included if each == service else each in services))

        return replace(
            self,
            has=including(self.has, answer is True),
            lacks=including(self.lacks, answer is False),
            unconfirmed=including(self.unconfirmed, answer is not None and not confirmed),
        )

    @property
    def provenance(self) -> str:
        """Where its facts came from, and when, such as "hospitals.csv, 2018-08-15"."""
        return f"{self.source}, {self.source_date or 'undated'}" if self.source else ""

    @property
    def full_address(self) -> str:
        return ", ".join(filter(None, (self.address, self.city)))[:LONGEST_TEXT]

    @property
    def summary(self) -> str:
        minutes = "" if self.minutes is None else f"{self.minutes} min"
        services = ", ".join(services_with_level(self.has, self.trauma_level).values())
        if any(service in self.unconfirmed for service in self.has):
            services += f" (unconfirmed, {self.source_date.year})" if self.source_date else " (unconfirmed)"
        return " · ".join(filter(None, (minutes, services, self.full_address)))


class ListedUnit(Struct, frozen=True, omit_defaults=True, gc=False):
    """A unit in the directory."""

    unit: ListedName
    type: ListedName = "other"
    agency: ShortText = ""
    listed_as: ShortText = ""

    @property
    def name(self) -> str:
        return self.unit

    @property
    def summary(self) -> str:
        kind = self.type.upper() if self.type in ("als", "bls") else self.type.replace("-", " ").replace("ems", "EMS")
        return " · ".join(filter(None, (kind, self.agency)))


class Settings(Struct, frozen=True):
    """The contents of settings.json. A release ignores fields that it does not know, so a new one needs a default."""

    version: int = SETTINGS_VERSION
    tablet: str = field(default_factory=platform.node)
    vest: Vest = Vest.COMMAND
    agency: ShortText = ""
    logo: bytes = b""  # PNG or JPEG.
    profile: str = DEFAULT
    paper: Literal["letter", "a4"] = "letter"
    theme: Literal["sunlight", "night"] = "sunlight"
    agency_key: str = ""
    earlier_agency_keys: tuple[str, ...] = ()  # Newest first. They only open what was sealed under them.
    backup_folder: str = ""
    hospitals: tuple[ListedHospital, ...] = ()
    units: tuple[ListedUnit, ...] = ()

    @property
    def agency_keys(self) -> tuple[str, ...]:
        """The current key and then the earlier ones, or none."""
        return (self.agency_key, *self.earlier_agency_keys) if self.agency_key else ()


class DataFolder:
    """The tablet's data folder, and the settings in it."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or _default_folder()
        self.incidents = self.folder / "incidents"
        self.profiles = self.folder / "profiles"
        self._file = self.folder / "settings.json"
        self._signature_read: tuple[int, ...] = ()
        self.trouble = ""  # Why the settings are the defaults, when their file could not be read.
        self.settings = Settings()
        self.reload()

    def reload(self) -> None:
        """Read the file again if it has changed, as it does after an import from the command line."""
        signature = self._file_signature()
        if signature == self._signature_read and not self.trouble:
            return
        self._signature_read, self.trouble = signature, ""
        try:
            self.settings = read_versioned(self._file, Settings, SETTINGS_VERSION) if signature else Settings()
        except Problem as problem:
            self.trouble = str(problem)

    def change(self, **changes: object) -> None:
        """Save the settings with these fields changed. A file that could not be read is never written over."""
        self.reload()
        if self.trouble:
            raise Problem(f"{self.trouble} It was left as it is. Mend it, or set it aside in Settings.")
        data = msgspec.json.encode(_keeping_old_keys(self.settings, replace(self.settings, **changes)))
        if len(data) > LARGEST_FILE:
            raise Problem(f"The settings would be over {LARGEST_FILE // MEGABYTE} MB. Nothing was changed.")
        try:
            settings = msgspec.json.decode(data, type=Settings)  # Save only what the next launch can read.
        except msgspec.ValidationError as error:
            raise Problem(f"That cannot be saved: {explain(error)}.") from error
        make_folder(self.folder)
        write_bytes(self._file, data)
        self.settings, self._signature_read = settings, self._file_signature()

    def set_aside(self) -> Path:
        """Keep an unreadable settings file under another name, and start again from the defaults."""
        kept = unused(self.folder, "settings set aside", ".json")
        try:
            rename(self._file, kept)
        except OSError as error:
            raise Problem(f"Cannot move {self._file}: {cause(error)}.") from error
        self.reload()
        return kept

    def profile(self, name: str = "") -> Profile:
        return load_profile(name or self.settings.profile, self.profiles)

    def starting_hospitals(self) -> tuple[ListedHospital, ...]:
        """The hospitals that a new incident starts with."""
        return tuple(hospital for hospital in self.settings.hospitals if hospital.chosen)

    def _file_signature(self) -> tuple[int, ...]:
        """A value that changes whenever the settings file does. It is empty when there is no file."""
        try:
            status = self._file.stat()
        except (FileNotFoundError, NotADirectoryError):
            return ()
        except OSError:
            return (0,)
        return status.st_ino, status.st_mtime_ns, status.st_size


class _Versioned(Struct):
    version: int


def read_versioned(path: Path, kind: type[T], newest: int) -> T:
    """Read a settings or fleet file. One whose version is over `newest` is refused."""
    text = ""
    try:
        text = decode(read_bytes(path, LARGEST_FILE))
        if msgspec.json.decode(text, type=_Versioned).version > newest:
            raise Problem(f"{path} is from a newer release of MCI Tablet. Update this tablet to read it.")
        return msgspec.json.decode(text, type=kind)
    except msgspec.ValidationError as error:
        raise Problem(f"{path} cannot be used: {explain(error)}.") from error
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        byte = re.search(r"\(byte (\d+)\)", str(error))
        lines = text.encode()[: int(byte[1])].count(b"\n") if byte else 0
        where = f" at line {lines + 1}" if lines else ""
        raise Problem(f"{path} is damaged{where}, or was not written by MCI Tablet.") from error


def _keeping_old_keys(old: Settings, new: Settings) -> Settings:
    """A key that is replaced is kept, for the backups that it sealed. Removing the key forgets them all."""
    known = dict.fromkeys((*new.agency_keys[:1], *old.agency_keys, *new.agency_keys)) if new.agency_key else {}
    return replace(new, earlier_agency_keys=tuple(known)[1:])


def _default_folder() -> Path:
    if given := os.environ.get("MCI_TABLET_DATA_DIR"):
        return Path(given)
    import platformdirs

    return platformdirs.user_data_path("MCI Tablet", appauthor=False)
