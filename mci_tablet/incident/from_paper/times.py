"""Turns a time written on paper, which has no date, into a moment."""

from datetime import datetime, timedelta

from mci_tablet.errors import Refusal

_FAST_WATCH = timedelta(minutes=10)  # A time up to so far ahead of the tablet is taken as now.
_BEFORE_OPENING = timedelta(hours=12)  # Paper can be older than its incident, which may be opened just to key it.


def true_time(keyed: int, now: datetime, opened: datetime, days_ago: int | None = None) -> datetime:
    """`keyed` is such as 1432. Unless the officer gives the day, it is the last time that the clock read so.

    Raises Refusal for a time that is none, or that has not come yet.
    """
    hour, minute = divmod(keyed, 100)
    if hour > 23 or minute > 59:
        raise Refusal(f"{keyed:04} is not a time. Key hours and minutes, such as 1432.")
    today = now.replace(hour=hour, minute=minute, second=0, microsecond=0)
    days = (-1, 0, 1) if days_ago is None else (days_ago,)  # Just before midnight, 00:01 is tomorrow.
    for day in days:
        at = today - timedelta(days=day)
        too_early = days_ago is None and day == 1 and at < opened - _BEFORE_OPENING
        if at <= now + _FAST_WATCH and not too_early:
            return min(at, now)
    raise Refusal(f"{hour:02}:{minute:02} has not come yet: this tablet says {now.hour:02}:{now.minute:02}.")
