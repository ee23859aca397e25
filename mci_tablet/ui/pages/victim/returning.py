"""Taking a victim into Treatment, and the questions when their tag has left the scene or is on two people."""

from collections.abc import Callable
from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.events import Admitted
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.common.fields import working_group
from mci_tablet.ui.pages.victim.retriage import RetriagePage
from mci_tablet.ui.pages.victim.tags import Identified, IdentifyPage, Purpose
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Menu, Row

Done = Callable[[str], object]  # Is given the key of whoever was taken in.


def take_in(session: Session, who: Identified, done: Done = lambda key: None, back: bool | None = None) -> None:
    known = session.incident.victims.find(who.tag) if who.tag else None
    if known and back is None and _had_left(session, known):
        _ask_whether_back(session, known, who, done)
        return
    intake = do.Intake(who.tag, who.ribbon, who.color, who.record, working_group(session), back)
    if entry := session.do(intake):
        done(next(event.victim for event in entry.events if isinstance(event, Admitted)))
        if known and back:
            session.window.push(
                RetriagePage(session, f"{known.label} is back, and was {known.color}. What now?", known.key)
            )


def _had_left(session: Session, victim: Victim) -> bool:
    """An entry from paper asks only if they had left by its time."""
    happened = session.logbook.happened
    return bool(victim.left and not (happened and happened <= victim.left.when))


def _ask_whether_back(session: Session, victim: Victim, who: Identified, done: Done) -> None:
    rows = [
        Row(
            "They are back",
            "into Treatment, and their trip stays on the log" if victim.trip else "into Treatment",
            partial(take_in, session, who, done, True),
        ),
        Row("This is a late entry", "they were here, and have left", partial(take_in, session, who, done, False)),
    ]
    if victim.tag:
        rows.append(
            Row("This is someone else", "who wears the same number", partial(second_wearer, session, victim, done))
        )
    detail = f"{victim.color.title()}. {whereabouts(session.incident, victim).place}"
    session.window.push(Menu(session.window, f"{victim.label} has left the scene", rows, detail=detail, tile=500))


def second_wearer(session: Session, victim: Victim, done: Done | None = None) -> None:
    """Another person wears this victim's number. Both are kept, and the second is known as "1042 (2)"."""
    tag = session.incident.victims.second_wearer(victim.tag or "")
    answered = partial(take_in, session, done=done or session.pages.open_victim)
    session.window.push(
        IdentifyPage(session, f"The other person with tag {victim.tag}", answered, tag, Purpose.TAKE_IN)
    )
