"""The Load page's first column: who is waiting, who is on the load, and the ribbons at the site."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from itertools import chain

from mci_tablet.incident import actions as do
from mci_tablet.incident.transport.load import PendingLoad
from mci_tablet.incident.transport.suggestion import priority
from mci_tablet.incident.victims.state import LIVING
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.common.fields import joined, living_colors
from mci_tablet.ui.pages.transport import choices
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.pages.victim.tags import ask_which
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import KEY, Box, Button, Menu, NumberPrompt, Row, Rows, Tap, caption, row
from mci_tablet.ui.widgets.filters import FilterBar

_FEW = 12  # With more than this waiting, the colors take turns in the list, and it can be narrowed to one.
_TAPPED_OFF = 3  # Up to so many without a tag are taken off one by one. More are keyed again.
_ListedOnLoad = Victim | do.LoadItem


def _in_turns(queues: Collection[Sequence[Victim]]) -> list[Victim]:
    """The first of each, then the second of each, and so on. It goes by slices, since there may be thousands."""
    listed, start = list[Victim](), 0
    for end in sorted(map(len, queues)):
        stretches = [queue[start:end] for queue in queues if len(queue) >= end]
        first = len(listed)
        listed += list(stretches[0]) * len(stretches)  # Makes the room.
        for n, stretch in enumerate(stretches):
            listed[first + n :: len(stretches)] = stretch
        start = end
    return listed


class LoadVictims(Box):
    """`changed` is called after each tap that changes the load."""

    def __init__(self, session: Session, load: PendingLoad, changed: Tap, *, heard: bool) -> None:
        self._session, self._load, self._changed, self._heard = session, load, changed, heard
        self._scanned: list[str] = []  # Shown first, wherever they would stand in the list.
        self._crowded = False
        self._caption = caption("Who is aboard?" if heard else "Who goes?")
        self._filter = FilterBar(session.window, self._narrow, colors=living_colors(session))
        empty = "Nobody is waiting in Treatment. Ribbons can be loaded from the site."
        if heard:
            empty = "Tap a color once for each victim aboard, or key a tag."
        self._list = Rows("Victims", empty, height=KEY, tile=300 if heard else 370, lines=2 if heard else 3)
        self._list.grows = True
        key = partial(Button, tone="row", size=KEY)
        self._ribbons = {
            color: key("", partial(self._add_ribbon, color), tone=color) for color in living_colors(session)
        }
        pick_busload = partial(choices.pick_untagged, session, self.add_item)
        busload = key("Busload", pick_busload, "no tags", font_size=20, width=86)
        child = key("Child", self._ask_child, "aboard", font_size=20)
        ribbons = row(*self._ribbons.values(), busload, child, gap=6)
        # Few who are sent by radio have been through Treatment, so there the ribbons come first.
        parts = (ribbons, self._filter, self._list) if heard else (self._filter, self._list, ribbons)
        super().__init__(self._caption, *parts, across=False, gap=8)

    def start_on(self, load: PendingLoad) -> None:
        self._load, self._scanned = load, []
        if self._filter.narrowed:
            self._filter.show_all()
        self._list.reveal(0)

    def add_item(self, item: do.LoadItem, count: int = 1) -> None:
        if known := self._load.add(item, count):
            self._scanned.append(known.key)
        self._changed()
        self._list.reveal(0)
        if not self.isVisible():
            who = known.label if known else item.tag or "One more"
            self._session.window.show_message(f"{who} is on the load.", warn=False)

    def refresh(self) -> None:
        load, aboard = self._load, self._load.victims
        first = [victim for victim in aboard if victim.key in self._scanned]
        queues = {color: queue for color in LIVING if (queue := self._waiting(color))}
        if load.is_empty:  # Otherwise the list would change its order under the officer's finger.
            self._crowded = sum(map(len, queues.values())) > _FEW
        self._filter.setVisible(self._crowded or self._filter.narrowed)
        self._caption.setVisible(self._filter.isHidden())
        if self._filter.color:
            listed = list(queues.get(Color(self._filter.color), ()))
        else:
            listed = _in_turns(queues.values()) if self._crowded else list(chain.from_iterable(queues.values()))
        if shown_first := set(first):
            listed = [victim for victim in listed if victim not in shown_first]
        # Whoever is on the load, or goes with someone who is, stays in sight wherever other entries have moved them.
        companions = load.companions_left_behind()
        first += [victim for victim in (*aboard, *companions) if victim not in first and victim not in listed]
        items: list[_ListedOnLoad] = [*load.newcomers, *first, *listed]
        self._list.fill(items, partial(self._row, aboard, companions))
        for color, button in self._ribbons.items():
            if self._heard:
                button.set(f"+ {color.title()}", f"{load.left_at_site(color)} at site")
            else:
                button.set(f"{color.letter} {load.left_at_site(color)}")

    def _waiting(self, color: Color) -> Sequence[Victim]:
        """On a load heard by radio, those who are known at the site are listed too."""
        in_treatment = self._session.incident.victims.in_order(color, Place.TREATMENT, priority)
        return [*in_treatment, *self._known_at_site(color)] if self._heard else in_treatment

    def _known_at_site(self, color: Color) -> list[Victim]:
        return self._session.incident.victims.known_at_site(color)

    def _narrow(self) -> None:
        self.refresh()
        self._list.reveal(0)

    def _row(self, aboard: list[Victim], companions: dict[Victim, Victim], item: _ListedOnLoad) -> Row:
        if isinstance(item, do.LoadItem):
            return self._newcomer_row(item)
        shown = victim_row(self._session, item)
        if item.place is not Place.TREATMENT:
            shown = shown._replace(extras=[whereabouts(self._session.incident, item).place, *shown.extras])
        shown = shown._replace(tap=self._changing(partial(self._load.toggle, item)))
        if item in companions:
            return shown._replace(detail=f"Goes with {companions[item].label}", urgent=True, tone="warn")
        return shown._replace(tone="picked") if item in aboard else shown

    def _newcomer_row(self, item: do.LoadItem) -> Row:
        count, chip = self._load.newcomers[item], item.shown_color
        title = item.tag or f"{count} without a tag"
        tap: Tap
        if count > _TAPPED_OFF:
            hint, tap = "Tap to change the number", partial(self._recount, item)
        else:
            hint, tap = "Tap to take one off", self._changing(partial(self._load.set_count, item, count - 1))
        uncounted = item.ribbon and self._load.ribbons_left(item.ribbon) < 0
        detail = joined("Child" * item.child, "More than Triage counted" if uncounted else hint)
        return Row(title, detail, tap, tone="picked", chip=chip, urgent=bool(uncounted))

    def _ask_child(self) -> None:
        """A child may need another hospital. It asks who only if it could be more than one."""
        session, load = self._session, self._load
        rows = [
            Row(
                item.tag or "One without a tag",
                tap=self._changing(partial(load.mark_child, item)),
                chip=item.shown_color,
            )
            for item in load.newcomers
            if not item.child
        ]
        rows += [
            Row(each.label, tap=partial(session.do, do.DescribeVictim(each.key, child=True)), chip=each.color)
            for each in load.victims
            if each.age is None and not each.child
        ]
        if len(rows) > 1:
            session.window.push(Menu(session.window, "Who is a child?", rows))
        elif rows and rows[0].tap:
            rows[0].tap()
        elif load.is_empty:
            session.window.show_message("Put the child on the load first.")
        else:
            session.window.show_message("Everyone on this load has an age, or is marked as a child.")

    def _recount(self, item: do.LoadItem) -> None:
        def keyed(count: int | None) -> None:
            self._load.set_count(item, count or 0)
            self._changed()

        window = self._session.window
        window.push(NumberPrompt(window, "How many?", keyed, self._load.newcomers[item], most=999, unknown="None"))

    def _add_ribbon(self, color: Color) -> None:
        aboard, free = self._load.victims, self._load.ribbons_left(color)
        already_listed = self._heard and free > 0
        known = [] if already_listed else [v for v in self._known_at_site(color) if v not in aboard]
        another = partial(self.add_item, do.LoadItem(ribbon=color))
        ask_which(self._session, color, known, lambda victim: self.add_item(do.LoadItem(victim.key)), another, free)

    def _changing(self, change: Callable[[], object]) -> Tap:
        def tap() -> None:
            change()
            self._changed()

        return tap
