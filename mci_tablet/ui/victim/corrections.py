"""Moving a victim, and putting their record right."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.actions.treatment import RELEASE_REASONS
from mci_tablet.incident.victim import Victim
from mci_tablet.protocol.terms import Place
from mci_tablet.ui.desk import Desk
from mci_tablet.ui.fields import working_group
from mci_tablet.ui.routes import lazy
from mci_tablet.ui.touch import Menu, Row, choose
from mci_tablet.ui.victim.rows import victim_row
from mci_tablet.ui.victim.tags import TagPrompt


def retag(desk: Desk, victim: Victim) -> None:
    title = f"The right tag for {victim.label}" if victim.tag else f"Tag for {victim.label}"
    desk.stage.push(TagPrompt(desk, title, lambda tag: desk.do(do.Retag(victim.key, tag))))


def move(desk: Desk, victim: Victim) -> None:
    key, stage, rows = victim.key, desk.stage, []
    if victim.place is Place.SITE:
        rows.append(Row("Into Treatment", tap=partial(desk.do, do.Intake(key, group=working_group(desk)))))
    if victim.on_scene:
        why = partial(choose, stage, "Why released?", RELEASE_REASONS, lambda reason: desk.do(do.Release(key, reason)))
        rows.append(Row("Release", "leaves without transport", partial(why, unknown="Not known")))
    if trip := victim.trip:
        rows.append(Row("Open the trip", "correct or cancel it", lambda: stage.push(lazy(_TRIP)(desk, trip))))
    if not victim.on_scene:
        rows.append(Row("Back in Treatment", "they never left", partial(desk.do, do.MoveBack(key, "treatment"))))
    if victim.place is not Place.SITE:
        rows.append(Row("Back at the site", "they were never moved", partial(desk.do, do.MoveBack(key, "site"))))
    stage.push(Menu(stage, f"Where is {victim.label}?", rows))


def correct(desk: Desk, victim: Victim) -> None:
    def same(other: str) -> None:
        desk.do(do.Same((victim.key, other)))

    def untagged() -> None:
        others = [v for v in desk.incident.victims if not v.tag and v is not victim and v.color is victim.color]
        rows = [victim_row(desk, v, where=True)._replace(tap=partial(same, v.key)) for v in others[:300]]
        desk.stage.push(
            Menu(desk.stage, f"Which is also {victim.label}?", rows, empty="Nobody of this color is untagged.")
        )

    by_tag = partial(TagPrompt, desk, f"Which other tag is also {victim.label}?", same, offer=True)
    rows = [
        Row("Wrong tag" if victim.tag else "Add a tag", "key the right one", partial(retag, desk, victim)),
        Row("Same victim as a tag", "two records become one", lambda: desk.stage.push(by_tag())),
        Row("Same victim as a ribbon", "two records become one", untagged),
        Row("Entered in error", "takes them out of the count", partial(desk.do, do.Withdraw(victim.key))),
    ]
    if desk.incident.victims.joined(victim):
        rows.insert(3, Row("Split again", "they are different people", partial(desk.do, do.Split(victim.key))))
    desk.stage.push(Menu(desk.stage, f"Correct {victim.label}", rows))


_TRIP = "vests.transport.trip:TripPage"
