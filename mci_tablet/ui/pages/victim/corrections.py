"""Moving a victim, and putting their record right."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.victims.actions import RELEASE_REASONS
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Place
from mci_tablet.ui.pages.common.fields import working_group
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.pages.victim.tags import TagPrompt
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Menu, Row, choose


def retag(session: Session, victim: Victim) -> None:
    title = f"The right tag for {victim.label}" if victim.tag else f"Tag for {victim.label}"
    session.window.push(TagPrompt(session, title, lambda tag: session.do(do.Retag(victim.key, tag))))


def move(session: Session, victim: Victim) -> None:
    key, window, rows = victim.key, session.window, []
    if victim.place is Place.SITE:
        rows.append(Row("Into Treatment", tap=partial(session.do, do.Intake(key, group=working_group(session)))))
    if victim.on_scene:
        why = partial(
            choose, window, "Why released?", RELEASE_REASONS, lambda reason: session.do(do.Release(key, reason))
        )
        rows.append(Row("Release", "leaves without transport", partial(why, unknown="Not known")))
    if trip := victim.trip:
        rows.append(Row("Open the trip", "correct or cancel it", partial(session.pages.open_trip, trip)))
    if not victim.on_scene:
        rows.append(Row("Back in Treatment", "they never left", partial(session.do, do.MoveBack(key, "treatment"))))
    if victim.place is not Place.SITE:
        rows.append(Row("Back at the site", "they were never moved", partial(session.do, do.MoveBack(key, "site"))))
    window.push(Menu(window, f"Where is {victim.label}?", rows))


def correct(session: Session, victim: Victim) -> None:
    def same(other: str) -> None:
        session.do(do.JoinVictims((victim.key, other)))

    def untagged() -> None:
        others = [v for v in session.incident.victims if not v.tag and v is not victim and v.color is victim.color]
        rows = [victim_row(session, v, where=True)._replace(tap=partial(same, v.key)) for v in others[:300]]
        session.window.push(
            Menu(session.window, f"Which is also {victim.label}?", rows, empty="Nobody of this color is untagged.")
        )

    by_tag = partial(TagPrompt, session, f"Which other tag is also {victim.label}?", same, offer=True)
    rows = [
        Row("Wrong tag" if victim.tag else "Add a tag", "key the right one", partial(retag, session, victim)),
        Row("Same victim as a tag", "two records become one", lambda: session.window.push(by_tag())),
        Row("Same victim as a ribbon", "two records become one", untagged),
        Row("Entered in error", "takes them out of the count", partial(session.do, do.Withdraw(victim.key))),
    ]
    if session.incident.victims.joined(victim):
        rows.insert(
            3, Row("Split again", "they are different people", partial(session.do, do.SplitVictims(victim.key)))
        )
    session.window.push(Menu(session.window, f"Correct {victim.label}", rows))
