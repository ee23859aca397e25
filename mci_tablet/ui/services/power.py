"""Keeps the tablet awake while an incident is open, and watches its battery."""

import sys
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer

from mci_tablet.incident.alerts import Alert, AlertKind
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.shell.session import Session

LOW_PERCENT, LOW_MINUTES = 20, 30  # Either limit leaves time to print, or to carry the file to another tablet.
LAST_CALL_PERCENT = 10
_CHECK_MS = 30_000
_FIRST_CHECK_MS = 500  # After the launch has drawn its window.

# Flags of Windows' SetThreadExecutionState. A tablet with Modern Standby sleeps as soon as its display goes off.
_UNTIL_CHANGED, _SYSTEM_ON, _DISPLAY_ON = 0x8000_0000, 0x1, 0x2


class Battery(NamedTuple):
    percent: int
    minutes_left: int | None
    charging: bool

    @property
    def is_low(self) -> bool:
        running_out = self.minutes_left is not None and self.minutes_left <= LOW_MINUTES
        return not self.charging and (self.percent <= LOW_PERCENT or running_out)


def read_battery() -> Battery | None:
    """None if there is none, or the system will not say."""
    import psutil

    try:
        reading = psutil.sensors_battery()
    except (OSError, ValueError):
        return None
    if reading is None or not 0 <= reading.percent <= 100:  # Windows says 255 for "unknown".
        return None
    minutes = reading.secsleft // 60 if reading.secsleft >= 0 else None
    return Battery(round(reading.percent), minutes, bool(reading.power_plugged))


def keep_awake(awake: bool) -> None:
    """Windows only. It ends with the process, so a crash cannot leave it on."""
    if sys.platform == "win32":
        import ctypes

        flags = _UNTIL_CHANGED | (_SYSTEM_ON | _DISPLAY_ON if awake else 0)
        ctypes.windll.kernel32.SetThreadExecutionState(ctypes.c_uint32(flags))


class PowerService(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._awake = False
        self._warnings = 0  # Given since it was last charging: one when low, and one at the last call.
        self._timer = QTimer(self)
        self._timer.timeout.connect(self.check_battery)
        self._timer.start(_FIRST_CHECK_MS)
        session.switched.connect(self._follow_incident)
        session.changed.connect(self._follow_incident)
        session.leaving.connect(lambda: self._stay_awake(False))

    def check_battery(self) -> None:
        self._timer.start(_CHECK_MS)
        session, battery = self._session, read_battery()
        before = session.battery_status, session.battery_alert
        session.battery_status, session.battery_alert = "", None
        if battery:
            session.battery_status = f"{'charging' if battery.charging else 'battery'} {battery.percent}%"
            if battery.is_low:
                self._warn(battery)
            elif battery.charging:
                self._warnings = 0
        if (session.battery_status, session.battery_alert) != before:
            session.changed.emit()

    def _warn(self, battery: Battery) -> None:
        left = "" if battery.minutes_left is None else f", about {battery.minutes_left} min"
        text, advice = f"Battery {battery.percent}%{left}", "Plug in, or print the sheets now"
        self._session.battery_alert = Alert(AlertKind.BATTERY, text, advice, tuple(Vest))
        due = 2 if battery.percent <= LAST_CALL_PERCENT else 1
        if self._warnings < due and self._session.has_incident:
            self._warnings = due
            self._session.window.show_message(f"{text}. {advice}. Every entry is saved.")

    def _follow_incident(self) -> None:
        self._stay_awake(self._session.has_incident and not self._session.incident.command.closed)

    def _stay_awake(self, awake: bool) -> None:
        if awake != self._awake:
            self._awake = awake
            keep_awake(awake)
