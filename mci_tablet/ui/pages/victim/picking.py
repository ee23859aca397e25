"""Picking a victim who was named only by a color, and the one whom another is to be kept with."""

from collections.abc import Callable
from functools import partial
from typing import Any

from mci_tablet.incident.actions import DescribeVictim
from mci_tablet.incident.victims.offers import on_scene
from mci_tablet.incident.victims.state import LIVING
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.pages.victim.tags import TagPrompt
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Button, Row, Rows

# What picking an undescribed victim can say of them in the same tap.
_AGES: dict[str, dict[str, Any]] = {"": {}, "child": {"child": True}, "infant": {"age": 0}}


class _PickPage(Page):
    """Victims, and other rows. It closes before the answer is acted on."""

    def __init__(
        self, session: Session, title: str, items: list[Row | Victim], picked: Callable[[Victim], object]
    ) -> None:
        super().__init__(session, title)

        def closing(item: Row | Victim) -> Row:
            if isinstance(item, Victim):
                item = victim_row(session, item, where=True)._replace(tap=partial(picked, item))
            return item._replace(tap=partial(self.finish, item.tap)) if item.tap else item

        choices = Rows(title, "Nobody else is on scene.", height=BUTTON, tile=380)
        choices.fill(items, closing)
        self.add(choices)


def pick_one_of(session: Session, color: Color, title: str, picked: Callable[[Victim], object]) -> None:
    """One of a color who is still on scene. It asks only if some of them can be told apart."""
    known, plain = on_scene(session.incident, color)
    if known:
        detail = f"{len(plain)} at the site, not described"
        rows = [Row(f"Another {color}", detail, partial(picked, plain[0]), chip=color)] if plain else []
        session.window.push(_PickPage(session, title, [*rows, *known], picked))
    elif plain:
        picked(plain[0])
    else:
        session.window.show_message(f"No {color} victim is on scene. Nothing was changed.")


def pick_companion(session: Session, victim: Victim) -> None:
    def keep_with(other: str) -> None:
        session.do(DescribeVictim(victim.key, goes_with=other))

    def describe_and_keep_with(other: Victim, facts: dict[str, Any]) -> None:
        if not facts or session.do(DescribeVictim(other.key, **facts)):
            keep_with(other.key)

    rows: list[Row] = []
    others: list[Victim] = []
    for color in LIVING:
        known, plain = on_scene(session.incident, color)
        others += (other for other in known if other.key != victim.key)
        if other := next((other for other in plain if other.key != victim.key), None):
            for word, facts in _AGES.items():
                tap = partial(describe_and_keep_with, other, facts)
                rows.append(Row(f"A {color} {word}".strip(), "at the site, not described until now", tap, chip=color))
    # Those who are described come first, so that none of them is described a second time as someone else.
    page = _PickPage(session, f"{victim.label} goes with whom?", [*others, *rows], lambda other: keep_with(other.key))
    by_tag = partial(TagPrompt, session, "Goes with which tag?", keep_with, offer=True)
    page.tools.append((Button("Key a tag", partial(page.finish, lambda: session.window.push(by_tag())), width=170), 0))
    if session.incident.victims.companions(victim):
        page.tools.append((Button("Nobody", partial(page.finish, partial(keep_with, "")), width=170), 0))
    session.window.push(page)
