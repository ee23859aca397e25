"""Replay, for the hot wash. It works on a copy of the entries, so nothing here can change an incident."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer

from mci_tablet.drills.replay import Replay
from mci_tablet.incident import timeline
from mci_tablet.incident.alerts import alerts
from mci_tablet.incident.command.response import level_name, plan
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, plural
from mci_tablet.logbook import read_incident
from mci_tablet.store.library import ListedIncident
from mci_tablet.ui.pages.common.tally import TallyTable
from mci_tablet.ui.pages.drills.slider import Slider
from mci_tablet.ui.pages.plans.base import shortened
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import KEY, Button, Menu, Row, Rows, row
from mci_tablet.ui.widgets.jobs import Job, Progress

_SPEED = 30  # Times as fast as it happened.
_FRAME_MS = 200
_RECENT = 30


def pick_replay(session: Session) -> None:
    library = session.service(BackupService).library

    def work(progress: Progress) -> list[ListedIncident]:
        listed, read = library.listed([library.incidents, library.archive]), []
        for number, kept in enumerate(listed):
            progress(number / len(listed))
            read.append(kept if kept.is_read or kept.path == open_path else library.read(kept))
        return read

    def row_of(kept: ListedIncident) -> Row:
        summary = kept.summary
        detail = f"{summary.opened:%Y-%m-%d %H:%M} · {plural(summary.victims, 'victim')}" if summary else kept.trouble
        return Row(shortened(kept.name, 40), detail, partial(replay_file, session, kept.path))

    def done(listed: list[ListedIncident]) -> None:
        rows = [row_of(kept) for kept in listed if kept.path != open_path]
        if open_path:
            rows.insert(0, Row("The open incident", "up to now", partial(replay_file, session, open_path)))
        session.window.push(
            Menu(session.window, "Replay which?", rows, empty="No incidents yet. Run a drill first.", tile=440)
        )

    open_path = session.path
    session.window.push(Job(session.window, "Looking for incidents", work, done))


def replay_file(session: Session, path: Path) -> None:
    entries = list(session.incident.entries.values()) if session.path == path.absolute() else None

    def work(_: object) -> Replay:
        return Replay(Incident(entries) if entries else read_incident(path))

    session.window.push(
        Job(session.window, "Reading the incident", work, lambda read: session.window.push(ReplayPage(session, read)))
    )


class ReplayPage(Page):
    def __init__(self, session: Session, replay: Replay) -> None:
        super().__init__(session)
        self.replay, self._wanted = replay, 0.0
        self._tally, self._rows = TallyTable(), Rows("At that moment", "None at this moment.", height=KEY)
        self.slider = Slider("Time", self._slide, [position / (replay.length or 1) for position in replay.positions])
        self._play = Button("Play", self._toggle_play, width=130)
        self._views = {"Entries": self._entries, "Hospitals": self._hospitals, "Response": self._response}
        self._view = Button("Entries", self._next_view, "tap for others", width=160)
        self.tools += [(self._view, 0), (self._play, 0)]
        self._playing = QTimer(self, interval=_FRAME_MS)
        self._playing.timeout.connect(self._play_on)
        # Going back refolds the incident, so a drag is answered only at the position that the finger has reached.
        self._seek_timer = QTimer(self, singleShot=True, interval=0)
        self._seek_timer.timeout.connect(self._seek)
        earlier = Button("Earlier", partial(self._step, -1), "one entry", width=118, repeats=True)
        later = Button("Later", partial(self._step, 1), "one entry", width=118, repeats=True)
        self.add(row((self._tally, 3), (self._rows, 2), folds=True), row((earlier, 0), self.slider, (later, 0)))

    def refresh(self) -> None:
        replay, then = self.replay, self.replay.incident
        facts = ["DRILL" if then.drill else "", level_name(then), f"{replay.when:%Y-%m-%d}"]
        facts += [f"{int(replay.seconds // 60)} min in", f"entry {replay.count} of {len(replay.stamps)}"]
        self.heading.set(f"Replay: {shortened(replay.whole.name, 28)}", " · ".join(filter(None, facts)))
        self.slider.set(replay.position / (replay.length or 1), f"{replay.when:%H:%M}")
        self._play.set("Pause" if self._playing.isActive() else "Play", f"{_SPEED}× speed")
        self._tally.show_incident(then)
        self._rows.fill(self._views[self._view.title]())

    def _next_view(self) -> None:
        names = list(self._views)
        self._view.set(names[names.index(self._view.title) - len(names) + 1])
        self._moved()

    def _moved(self) -> None:
        self.refresh()
        self._rows.reveal(0)

    def _entries(self) -> list[Row]:
        replay = self.replay
        warnings = [Row(shortened(alert.text, 70), tone="warn") for alert in alerts(replay.incident, replay.now)[:2]]
        recent = replay.stamps[max(0, replay.count - _RECENT) : replay.count]
        return [*warnings, *map(self._row, reversed(recent))]

    def _hospitals(self) -> list[Row]:
        return [
            Row(
                shortened(one.name, 28),
                f"Sent {by_color(one.sent) or 'nobody'}",
                note="divert" if one.on_divert else "",
            )
            for one in self.replay.incident.hospitals
        ]

    def _response(self) -> list[Row]:
        due = (line for line in plan(self.replay.incident) if line.due)
        return [Row(line.title, note=f"{line.arrived} of {line.due}", meter=line.arrived / line.due) for line in due]

    def _row(self, stamp: Stamp) -> Row:
        words = timeline.sentence(self.replay.incident, self.replay.whole.entries[stamp.id])
        return Row(
            stamp.time,
            shortened(words, 40),
            partial(self.show_message, shortened(words, 200), warn=False),
            labeled=True,
        )

    def _slide(self, share: float) -> None:
        self._playing.stop()
        self._wanted = share * self.replay.length
        self._seek_timer.start()

    def _seek(self) -> None:
        self.replay.go_to(self._wanted)
        self._moved()

    def _step(self, entries: int) -> None:
        self._playing.stop()
        self.replay.step(entries)
        self._moved()

    def _toggle_play(self) -> None:
        if self._playing.isActive():
            self._playing.stop()
        else:
            if self.replay.position >= self.replay.length:
                self.replay.go_to(0)
            self._playing.start()
        self.refresh()

    def _play_on(self) -> None:
        self.replay.go_to(self.replay.position + _SPEED * _FRAME_MS / 1000)
        if self.replay.position >= self.replay.length or not self.isVisible():
            self._playing.stop()
        self._moved()
