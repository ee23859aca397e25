"""The tablet's two times: the wall clock that officers read, and a steady one that timers run on."""

import sys
import time
from datetime import datetime
from typing import Protocol


class Clock(Protocol):
    def wall(self) -> datetime:
        """The time as the tablet shows it, with its UTC offset."""

    def timestamp(self) -> float:
        """The same moment as `wall`. Every row with a timer asks for it, and finding the time zone is slow."""

    def jumped(self) -> int:
        """How many seconds the wall clock has been set forward since this clock was made."""


def _uptime() -> float:
    """Seconds that run on through sleep, and that nobody can set."""
    if sys.platform == "linux":
        return time.clock_gettime(time.CLOCK_BOOTTIME)
    if sys.platform == "darwin":
        return time.clock_gettime(time.CLOCK_MONOTONIC)
    return time.monotonic()


class SystemClock:
    def __init__(self) -> None:
        self._booted = time.time() - _uptime()

    def wall(self) -> datetime:
        return datetime.now().astimezone()

    def timestamp(self) -> float:
        return time.time()

    def jumped(self) -> int:
        return round(time.time() - _uptime() - self._booted)


class SetClock:
    """A clock that stands where it is put, for scripts."""

    def __init__(self, at: datetime) -> None:
        self.at = at

    def wall(self) -> datetime:
        return self.at

    def timestamp(self) -> float:
        return self.at.timestamp()

    def jumped(self) -> int:
        return 0
