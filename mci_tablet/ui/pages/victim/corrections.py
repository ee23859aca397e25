"""Moving a victim, and putting their record right."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.text import capitalized
from mci_tablet.incident.victims.actions import RELEASE_REASONS
from mci_tablet.incident.victims.joins import reasons_against, seen_after_leaving
from mci_tablet.incident.victims.offers import may_be_joined_to
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Place
from mci_tablet.reports.join_effect import join_effect
from mci_tablet.ui.pages.command.timeline import entry_row
from mci_tablet.ui.pages.common.doubts import do_and_ask
from mci_tablet.ui.pages.common.fields import working_group
from mci_tablet.ui.pages.victim.returning import take_in
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.pages.victim.tags import Identified, TagPrompt, ask_which_wearer
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, Menu, Row, choose


def retag(session: Session, victim: Victim) -> None:
    title = f"The right tag for {victim.label}" if victim.tag else f"Tag for {victim.label}"
    session.window.push(TagPrompt(session, title, partial(_give_tag, session, victim)))


def _give_tag(session: Session, victim: Victim, tag: str) -> None:
    victims = session.incident.victims
    if victims.may_mean(tag) in ([], [victim]):
        session.do(do.Retag(victim.key, tag))
        return
    second, join = victims.second_wearer(tag), partial(_join, session, victim)
    rows = [
        Row("Two people", f"this one will be {second}", partial(session.do, do.Retag(victim.key, second))),
        Row("The same victim", "two records become one", partial(ask_which_wearer, session, tag, join)),
    ]
    session.window.push(Menu(session.window, f"Tag {tag} is in use", rows))


def release(session: Session, victim: Victim) -> None:
    def released(reason: str) -> None:
        session.do(do.Release(victim.key, reason))

    choose(session.window, "Why released?", RELEASE_REASONS, released, unknown="Not known")


def _move_to_area(session: Session, victim: Victim) -> None:
    def moved(area: str) -> None:
        session.do(do.DescribeVictim(victim.key, lies_in=area))

    areas = [area.name for area in session.incident.site.areas]
    choose(session.window, "Which area are they in?", areas, moved, victim.lies_in, capitals="words")


def add_second_tag(session: Session, victim: Victim) -> None:
    title = f"Second barcode for {victim.label}"
    session.window.push(TagPrompt(session, title, lambda tag: session.do(do.AddSecondTag(victim.key, tag))))


def move(session: Session, victim: Victim) -> None:
    key, window, rows = victim.key, session.window, []
    if victim.place is Place.SITE:
        rows.append(Row("Into Treatment", tap=partial(session.do, do.Intake(key, group=working_group(session)))))
        rows.append(Row("In another area", "still at the site", partial(_move_to_area, session, victim)))
    if victim.on_scene:
        rows.append(Row("Release", "leaves without transport", partial(release, session, victim)))
    if trip := victim.trip:
        rows.append(Row("Open the trip", "correct or cancel it", partial(session.pages.open_trip, trip)))
    if not victim.on_scene:
        rows.append(
            Row(
                "They are back",
                "they left, and are in Treatment",
                partial(take_in, session, Identified(key), back=True),
            )
        )
        rows.append(Row("Still in Treatment", "they never left", partial(session.do, do.MoveBack(key, "treatment"))))
    if victim.place is not Place.SITE:
        rows.append(Row("Back at the site", "they were never moved", partial(session.do, do.MoveBack(key, "site"))))
    window.push(Menu(window, f"Where is {victim.label}?", rows))


def correct(session: Session, victim: Victim) -> None:
    join = partial(_join, session, victim)

    def untagged() -> None:
        others = may_be_joined_to(session.incident, victim)
        rows = [victim_row(session, v, where=True)._replace(tap=partial(join, v.key)) for v in others[:300]]
        title = f"Which is also {victim.label}?"
        session.window.push(Menu(session.window, title, rows, empty="Nobody of this color is untagged."))

    by_tag = partial(TagPrompt, session, f"Which other tag is also {victim.label}?", join, offer=True)
    rows = [
        Row("Wrong tag" if victim.tag else "Add a tag", "key the right one", partial(retag, session, victim)),
        Row("Same victim as a tag", "two records become one", lambda: session.window.push(by_tag())),
        Row("Same victim as a ribbon", "two records become one", untagged),
    ]
    if session.incident.victims.joined(victim):
        rows.append(Row("Split again", "they are different people", partial(split, session, victim)))
    if victim.history:
        rows.append(Row("An entry is someone else's", "moves it to their tag", partial(_reassign, session, victim)))
    withdraw = partial(do_and_ask, session, do.Withdraw(victim.key))
    rows.append(Row("Entered in error", "takes them out of the count", withdraw))
    session.window.push(Menu(session.window, f"Correct {victim.label}", rows))


def _join(session: Session, victim: Victim, tag: str) -> None:
    """The officer is told first what it would do, and whatever speaks against it."""
    other, join = session.incident.victims.find(tag), partial(do.JoinVictims, (victim.key, tag))
    if not other or other is victim:
        session.do(join())  # Which refuses, and says why.
        return
    reasons = reasons_against(victim, other)
    if seen_after_leaving(victim, other) or seen_after_leaving(other, victim):
        joins = {"One person, who is on scene": join("back"), "One person, who has left": join("gone")}
    else:
        joins = {"One person": join("back" if reasons else None)}
    rows = [Row("Two people", "Nothing is changed", lambda: None)]
    for words, action in joins.items():
        effect = join_effect(session.incident, (victim, other), session.logbook.supposing(action))
        rows.append(Row(words, effect, partial(do_and_ask, session, action), urgent=True))
    title, detail = f"Are {victim.label} and {other.label} one person?", capitalized(", and ".join(reasons))
    session.window.push(Menu(session.window, title, rows, detail=detail, tile=0, height=GLOVE))


def split(session: Session, victim: Victim) -> None:
    do_and_ask(session, do.SplitVictims(victim.key))


def _reassign(session: Session, victim: Victim) -> None:
    def ask_whose(entry: str) -> None:
        move = partial(do.Reassign, entry, victim.key)
        session.window.push(TagPrompt(session, "Whose was it?", lambda tag: session.do(move(tag)), offer=True))

    stamps = {logged.stamp.id: logged.stamp for logged in reversed(victim.history)}
    rows = [entry_row(session, stamp)._replace(tap=partial(ask_whose, id)) for id, stamp in stamps.items()]
    session.window.push(Menu(session.window, f"Which entry is not about {victim.label}?", rows, tile=0))
