"""Finds the damage in an incident file, and recovers it into a new one. The original is only ever read."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from mci_tablet.errors import Damaged, DamagedFile, Problem
from mci_tablet.incident.events import Opened, Unknown
from mci_tablet.incident.log.entry import Entry, Envelope, Record, pack, unpack
from mci_tablet.incident.log.release_1 import RULES, with_marker
from mci_tablet.protocol.profile import Profile
from mci_tablet.store.backups import Backup, Backups
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.layout import COUNT, JOIN_CODES
from mci_tablet.store.salvage import salvage
from mci_tablet.store.sealed import Locked, is_sealed, read_sealed

_MOST_NAMED = 5


@dataclass
class FileReport:
    """What reading a whole file showed."""

    path: Path
    fault: str = ""  # As in DamagedFile. Empty for a sound file.
    sound: dict[Record, Entry] = field(default_factory=dict)
    expected: int | None = None  # How many entries it should hold, if it can still say.
    notes: dict[str, str] = field(default_factory=dict)
    wal_is_missing: bool = False

    @property
    def damage(self) -> str:
        """One plain sentence, or nothing for a sound file."""
        return f"{self.path} {self.fault}" if self.fault else ""

    @property
    def ids(self) -> set[str]:
        return {entry.incident for entry in self.sound.values()}

    @property
    def from_newer_release(self) -> int:
        return sum(any(isinstance(event, Unknown) for event in entry.events) for entry in self.sound.values())


@dataclass
class Recovery:
    """What a damaged file and its backups hold between them."""

    report: FileReport
    entries: dict[Record, Entry]
    notes: dict[str, str]
    last_backup: Backup | None  # The fullest that is sound.
    locked: Backup | None = None  # A fuller one, sealed under a key that this tablet lacks.

    @property
    def lost(self) -> int | None:
        """How many entries are lost, or None if that is not known."""
        expected = self.report.expected
        return None if expected is None else max(0, expected - len(self.entries))

    @property
    def words(self) -> str:
        if self.locked:
            return f"{self._count_in_words()} A backup needs an agency key that this tablet lacks: {self.locked.path}"
        return self._count_in_words()

    def _count_in_words(self) -> str:
        have, borrowed = len(self.entries), len(self.entries) - len(self.report.sound)
        if not have:
            return "Nothing in it can be recovered" + ("." if self.locked else ", and it has no backup.")
        source = f", {borrowed:,} of them from backups" if borrowed else ""
        if self.lost is None:
            latest = max(entry.at for entry in self.entries.values())
            return f"Sound entries: {have:,}{source}. The latest is from {latest:%H:%M}; others may be lost."
        if not self.lost:
            return f"Every entry is sound: {have:,}{source}."
        opening = "" if _has_opening(self.entries.values()) else ", with the opening and its hospital list"
        return f"Sound entries: {have:,} of {have + self.lost:,}{source}. Lost: {self.lost:,}{opening}."

    def save_as(self, path: Path, profile: Profile) -> None:
        """If the opening entry is lost, one on `profile` stands in for it."""
        if not self.entries:
            raise Damaged(self.words)
        records = sorted(self.entries, key=lambda record: self.entries[record].clock)
        if not _has_opening(self.entries.values()):
            first, events = self.entries[records[0]], with_marker((Opened(profile, self.report.path.stem),), None)
            writer = secrets.token_hex(6)
            opening: Entry = Envelope(first.incident, writer, 1, first.clock, first.at, "open", events, rules=RULES)
            records.insert(0, pack(opening))
        IncidentFile.create(path, records, self.notes)


def examine(path: Path, secrets: Iterable[str] = ()) -> FileReport:
    """Verify every entry. Raises Problem for a file that is out of reach or from a newer release.

    Raises Locked for a sealed copy that none of `secrets` opens.
    """
    if is_sealed(path):
        return _read_sealed(path, secrets)
    try:
        return _read_whole(path)
    except DamagedFile as problem:
        fault = problem.fault
    salvaged = salvage(path)
    if salvaged.records and not salvaged.header.is_incident:
        fault = "is damaged: its first bytes were overwritten."
    counted = salvaged.notes.pop(COUNT, "")
    expected = int(counted) if counted.isdecimal() and len(counted) < 10 else None
    report = FileReport(path, fault, notes=salvaged.notes)
    _add(report.sound, salvaged.records)
    if expected is not None and expected >= len(report.sound):
        report.expected = expected
    return report


def plan_recovery(report: FileReport, backups: Backups) -> Recovery:
    """Read backups, fullest first, until one is sound. An incident only grows, so smaller ones add nothing."""
    recovery = Recovery(report, dict(report.sound), report.notes, None)
    for backup in backups.of(report.path, report.ids):
        try:
            found = examine(backup.path, [*backups.agency_keys, *report.notes.get(JOIN_CODES, "").split()])
        except Problem as problem:
            if isinstance(problem, Locked):
                recovery.locked = recovery.locked or backup
            continue
        _add(recovery.entries, found.sound)
        recovery.notes = found.notes | recovery.notes
        if not found.damage:
            recovery.last_backup = backup
            break
    if recovery.locked and recovery.locked.entries <= len(recovery.entries):
        recovery.locked = None
    return recovery


def _read_whole(path: Path) -> FileReport:
    with IncidentFile(path, write=False) as file:
        report = FileReport(path, notes=file.notes(), wal_is_missing=file.wal_is_missing)
        altered = []
        for number, record in enumerate(file.records(), 1):
            try:
                report.sound[record] = unpack(record)
            except Damaged:
                altered.append(number)
        if altered:
            raise DamagedFile(path, f"is damaged: {_list_entries(altered)} altered.")
        report.expected = file.verify()
    if not _has_opening(report.sound.values()):
        raise DamagedFile(path, "is damaged: its opening entry is missing.")
    return report


def _read_sealed(path: Path, secrets: Iterable[str]) -> FileReport:
    """Nothing can be salvaged from a damaged one: it decrypts whole or not at all."""
    try:
        contents = read_sealed(path, secrets)
        sound = {record: unpack(record) for record in contents.records}
    except Damaged as damage:
        return FileReport(path, damage.fault if isinstance(damage, DamagedFile) else f"is damaged. {damage}")
    fault = "" if _has_opening(sound.values()) else "is damaged: its opening entry is missing."
    return FileReport(path, fault, sound, expected=len(sound), notes={JOIN_CODES: " ".join(contents.codes)})


def _list_entries(numbers: list[int]) -> str:
    if len(numbers) == 1:
        return f"entry {numbers[0]} was"
    more = f" and {len(numbers) - _MOST_NAMED:,} more" if len(numbers) > _MOST_NAMED else ""
    return f"entries {', '.join(map(str, numbers[:_MOST_NAMED]))}{more} were"


def _add(entries: dict[Record, Entry], records: Iterable[Record]) -> None:
    held = {(record.writer, record.seq) for record in entries}
    for record in records:
        if (record.writer, record.seq) not in held:
            held.add((record.writer, record.seq))
            entries[record] = unpack(record)


def _has_opening(entries: Iterable[Entry]) -> bool:
    return any(isinstance(event, Opened) for entry in entries for event in entry.events)
