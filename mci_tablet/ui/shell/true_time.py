"""Asking for the true time of entries that are copied from paper."""

from mci_tablet.errors import Refusal
from mci_tablet.incident.from_paper.times import true_time
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import NumberPrompt


def ask_true_time(session: Session) -> None:
    """Until it is set back to now, every entry carries the time keyed here."""

    def keyed(number: int | None) -> None:
        logbook = session.logbook
        try:
            at = None if number is None else true_time(number, logbook.clock.wall(), logbook.incident.opened.when)
        except Refusal as refusal:
            session.window.refuse(str(refusal))
        else:
            logbook.happened = at
            session.changed.emit()

    detail = "24-hour, such as 1432. It holds for every entry until you change it."
    session.window.push(
        NumberPrompt(session.window, "Time on the paper?", keyed, most=2359, unknown="Back to now", detail=detail)
    )
