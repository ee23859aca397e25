"""The only way to change an incident: validate an action, commit its events, apply them, notify listeners."""

import gc
import secrets
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime, timedelta
from pathlib import Path
from typing import Self

from mci_tablet.clock import Clock, SystemClock
from mci_tablet.errors import Damaged, DamagedFile, NotSaved, Refusal
from mci_tablet.incident.action import ActionContext, checked
from mci_tablet.incident.actions import Action, Undo
from mci_tablet.incident.events import United
from mci_tablet.incident.handoff.spelling import new_spellings
from mci_tablet.incident.log.entry import Entry, Envelope, Record, logical_time, pack, unpack
from mci_tablet.incident.log.release_1 import RULES, with_marker
from mci_tablet.incident.state import Incident
from mci_tablet.protocol.loading import load_profile
from mci_tablet.protocol.profile import Profile
from mci_tablet.store.base import MemoryStore, Store

# Called after each commit with its records, and whether this logbook wrote them.
Listener = Callable[[Sequence[Record], bool], None]


class EntryNotSaved(NotSaved):
    """An action that passed its rule, and whose entry the disk did not take. `Logbook.save_again` takes this."""

    def __init__(self, failure: NotSaved, action: Action, record: Record) -> None:
        super().__init__(str(failure), failure.cause)
        self.action, self.record = action, record


class Logbook:
    """An incident with its store. It is not thread-safe: other threads hand their work to the one that owns it."""

    def __init__(
        self,
        store: Store | None = None,
        *,
        tablet: str = "",
        device: str = "",
        clock: Clock | None = None,
        profiles: Callable[[str], Profile] = load_profile,
    ) -> None:
        self.store: Store = store or MemoryStore()
        self.tablet = tablet
        self.device = device
        self.clock = clock or SystemClock()
        self.writer = secrets.token_hex(6)
        self.vest = ""
        self.happened: datetime | None = None  # While set, entries carry it as their true time.
        self.tags_are_keyed = False  # Whether an action's tag was keyed, or may have been picked from a list.
        self.scans: dict[str, str] = {}  # Each tag that was scanned here, as it was spelled.
        self.listeners: list[Listener] = []
        self.incident = _load(self.store.records())
        self._profiles = profiles
        self._seq = 0
        self._undoable: list[str] = []
        self._undone: list[str] = []  # Moved out of `_undoable`, so that a long run of undos is not searched each time.
        self._revived = 0  # `incident.revivals` when `_undone` was last searched.
        self._jumped_before = self.incident.last_jump(tablet)

    @classmethod
    def open(
        cls, path: Path, *, tablet: str = "", device: str = "", profiles: Callable[[str], Profile] = load_profile
    ) -> Self:
        """Open an incident's file to add to it."""
        from mci_tablet.store.file import IncidentFile

        file = IncidentFile(path)
        try:
            with _damage_blamed_on(path):
                logbook = cls(file, tablet=tablet, device=device, profiles=profiles)
                _require_opening(logbook.incident)
        except BaseException:
            file.close()
            raise
        return logbook

    def now(self) -> float:
        """The steady time that timers run on. Resetting the tablet's clock does not move it."""
        return self.clock.timestamp() - self._jumped() - self.incident.clocks_ahead.get(self.writer, 0)

    def time_of_day(self) -> datetime:
        """The time that an entry made now would show: the tablet's, unless its clock was found wrong."""
        ahead = self.incident.clocks_ahead.get(self.writer, 0)
        return self.clock.wall() - timedelta(seconds=ahead + self._jumped() if ahead else 0)

    @property
    def undoable(self) -> Entry | None:
        """The latest action of this launch that still stands."""
        while self._undoable and self._undoable[-1] in self.incident.struck:
            self._undone.append(self._undoable.pop())
        # Striking out an undo, or a correction, brings an entry back.
        if self._undone and self._revived != self.incident.revivals:
            self._revived = self.incident.revivals
            self._undoable = sorted([*self._undoable, *self._undone], key=lambda id: self.incident.entries[id].seq)
            self._undone = []
            return self.undoable
        return self.incident.entries[self._undoable[-1]] if self._undoable else None

    def do(self, action: Action) -> Entry:
        """Record an action. Raises Refusal or EntryNotSaved, and then nothing has changed."""
        action = checked(action)
        if action.opens == self.incident.is_open:
            raise Refusal("The incident is already open." if action.opens else "Open an incident first.")
        at = self.clock.wall()
        context = self._context(action, at)
        if self.happened and action.can_be_late and self.happened > at:
            raise Refusal("That time has not come yet.")
        entry = self._entry(action, at, context)
        record = pack(entry)
        entry = unpack(record)  # The screen shows what a later launch will read.
        self._seq += 1  # Even if the save fails, since the entry may be saved later under this number.
        self._save(action, entry, record)
        return entry

    def save_again(self, failed: EntryNotSaved) -> Entry:
        """Save the very entry that failed, with the target, time and knowledge that it had when it was made.

        Running its action again could mean something else by now, such as an Undo of a later entry.
        """
        entry = unpack(failed.record)
        if entry.id not in self.incident.entries:
            self._save(failed.action, entry, failed.record)
        return entry

    def would_refuse(self, action: Action) -> bool:
        """Whether a rule would turn the action down now. Nothing is recorded."""
        try:
            list(action.events(self.incident, self._context(action, self.clock.wall())))
        except Refusal:
            return True
        return False

    def supposing(self, action: Action) -> AbstractContextManager[None]:
        """The incident as a count or a join would leave it, inside the block. Nothing is recorded. Raises Refusal."""
        at = self.clock.wall()
        return self.incident.supposing(self._entry(checked(action), at, self._context(action, at)))

    def undo(self) -> Entry:
        return self.do(Undo())

    def receive(self, records: Iterable[Record]) -> int:
        """Take in entries made elsewhere, all or none, and return how many were new.

        Raises Damaged for an altered one, and Refusal for one from an incident that was never made one with this.
        """
        new = {f"{r.writer}.{r.seq}": r for r in records if f"{r.writer}.{r.seq}" not in self.incident.entries}
        entries = [unpack(record) for record in new.values()]
        if not {entry.incident for entry in entries} <= self._united_ids(entries):
            raise Refusal("These entries belong to a different incident.")
        if entries:
            self.store.append(list(new.values()))
            self._apply(entries, list(new.values()), own=False)
        return len(entries)

    def close(self) -> None:
        self.store.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _united_ids(self, entries: Sequence[Entry]) -> set[str]:
        """This incident's ids, with those that the arriving entries unite with it."""
        ids = set(self.incident.ids) or {entry.incident for entry in entries[:1]}
        unions = [set(event.incidents) for entry in entries for event in entry.events if isinstance(event, United)]
        for _ in unions:
            ids = ids.union(*(union for union in unions if union & ids))
        return ids

    def _entry(self, action: Action, at: datetime, context: ActionContext) -> Entry:
        events = tuple(action.events(self.incident, context))
        events += tuple(new_spellings(self.incident, action, events, self.scans))
        return Envelope(
            incident=self.incident.id or secrets.token_hex(8),
            writer=self.writer,
            seq=context.seq,
            clock=self._next_clock(at),
            at=at,
            action=action.verb(),
            events=with_marker(events, self.incident.opened if self.incident.is_open else None),
            tablet=self.tablet,
            vest=self.vest,
            by=self.incident.command.wearer(self.vest),
            jumped=self._jumped(),
            happened=self.happened if action.can_be_late else None,
            device=self.device,
            rules=RULES,
        )

    def _next_clock(self, at: datetime) -> int:
        return max(logical_time(at), self.incident.clock + 1)

    def _context(self, action: Action, at: datetime) -> ActionContext:
        undoable, seq = self.undoable, self._seq + 1
        happened = self.happened if action.can_be_late else None
        return ActionContext(
            writer=self.writer,
            seq=seq,
            now=self.now(),
            undoable=undoable.id if undoable else "",
            profile=self._profiles,
            order=(logical_time(happened) if happened else self._next_clock(at), self.writer, seq),
            late=bool(happened),
            tablet=self.tablet,
            device=self.device,
            tags_are_keyed=self.tags_are_keyed,
        )

    def _save(self, action: Action, entry: Entry, record: Record) -> None:
        try:
            self.store.append([record])
        except NotSaved as failure:
            raise EntryNotSaved(failure, action, record) from failure
        if action.can_be_undone:
            self._undoable.append(entry.id)
        self._apply([entry], [record], own=True)

    def _jumped(self) -> int:
        return self._jumped_before + self.clock.jumped()

    def _apply(self, entries: Sequence[Entry], records: Sequence[Record], own: bool) -> None:
        self.incident.apply(entries)
        for listener in list(self.listeners):
            listener(records, own)


def read_incident(path: Path) -> Incident:
    """An incident as its file has it. The file is left as it was."""
    from mci_tablet.store.file import read_records

    with _damage_blamed_on(path):
        return _require_opening(_load(read_records(path)))


@contextmanager
def loading() -> Iterator[None]:
    """Pauses the garbage collector. Nothing loaded is garbage, and looking for some takes a third of the time."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def _load(records: Iterable[Record]) -> Incident:
    with loading():
        return Incident(map(unpack, records))


@contextmanager
def _damage_blamed_on(path: Path) -> Iterator[None]:
    """Puts the file's name into the message of any damage that is found."""
    try:
        yield
    except DamagedFile:
        raise
    except Damaged as damage:
        raise DamagedFile(path, f"is damaged. {damage}") from damage


def _require_opening(incident: Incident) -> Incident:
    if not incident.is_open:
        raise Damaged("Its opening entry is missing.")
    return incident
