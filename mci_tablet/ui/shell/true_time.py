"""Asking for the true time of entries that are copied from paper."""

from datetime import timedelta

from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import NumberPrompt


def ask_true_time(session: Session) -> None:
    """Until it is set back to now, every entry carries the time keyed here."""

    def keyed(number: int | None) -> None:
        now = session.logbook.clock.wall()
        if number is not None and number % 100 > 59:
            session.window.show_message(f"{number:04} is not a time. Key hours and minutes, such as 1432.")
            return
        at = None if number is None else now.replace(hour=number // 100, minute=number % 100, second=0, microsecond=0)
        session.logbook.happened = at - timedelta(days=1) if at and at > now else at
        session.changed.emit()

    detail = "24-hour, such as 1432. It holds for every entry until you change it."
    session.window.push(
        NumberPrompt(session.window, "Time on the paper?", keyed, most=2359, unknown="Back to now", detail=detail)
    )
