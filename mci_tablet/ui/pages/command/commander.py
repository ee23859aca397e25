"""Who has Command: the question to the first officer, and the hand-over to the next."""

from collections.abc import Callable

from mci_tablet.incident.actions import HoldPosition
from mci_tablet.ui.pages.common.fields import people
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import TextPrompt


def first_name_is_wanted(session: Session) -> bool:
    """Nobody has been named, and this tablet has not asked yet."""
    position = session.incident.command.top_position
    return bool(position and not position.held and not session.memory[Memo.ASKED_NAME])


def ask_first_name(session: Session) -> None:
    session.memory[Memo.ASKED_NAME] = "yes"
    name_commander(session, "Who has Command?", "Your name, or your unit's. It can also wait: see Positions.")


def name_commander(session: Session, title: str, detail: str, then: Callable[[], object] | None = None) -> None:
    def named(person: str) -> None:
        position = session.incident.command.top_position
        if position and session.do(HoldPosition(position.key, person)) and then:
            then()

    prompt = TextPrompt(session.window, title, named, suggestions=people(session), capitals="words", needed=True)
    prompt.heading.set(title, detail)
    session.window.push(prompt)
