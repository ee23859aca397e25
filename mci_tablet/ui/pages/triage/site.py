"""The site: areas searched and cleared, the trapped, the uninjured and the dead."""

from functools import partial
from typing import Literal

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import ticks
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.site.area import Area
from mci_tablet.incident.text import plural
from mci_tablet.protocol.terms import Color, Vest
from mci_tablet.reports.radio import triage_report
from mci_tablet.ui.pages.common.duties import read_out
from mci_tablet.ui.pages.common.fields import choice_field, joined, number_field, place_field, tick_row
from mci_tablet.ui.pages.finding.naming import name_uninjured
from mci_tablet.ui.pages.finding.person import PersonPage
from mci_tablet.ui.pages.supply.requests import crews_row
from mci_tablet.ui.pages.triage.teams import TeamsPage
from mci_tablet.ui.pages.triage.totals import TotalsPage
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.shell.page import ListPage, Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, Button, Row, Rows, TextPrompt, caption, column, field, row

_AreaStatus = Literal["open", "searching", "clear"]
_STATUSES: dict[_AreaStatus, str] = {"open": "Not searched", "searching": "Being searched", "clear": "Swept and clear"}


def _status(area: Area) -> _AreaStatus | None:
    """None until an officer has said."""
    return next((status for status in _STATUSES if status == area.status and area.marked), None)


def _counts(area: Area) -> str:
    return " ".join(f"{color.letter} {area.count(color)}" for color in Color if area.count(color))


class SitePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._areas = Rows("Areas", "Add each area or room, and mark it clear once it has been swept.")
        self._rest = Rows("The rest of the site", tile=370)
        add = Button("Add an area", self._add, "or a room", tone="primary", size=GLOVE)
        self.add(row(column(column(caption("Areas"), self._areas, gap=4), add), self._rest, folds=True))

    def refresh(self) -> None:
        incident, site = self.incident, self.incident.site
        self._areas.fill(site.areas, self._area_row)
        teams = len(site.teams("triage", "rtf")), len(site.teams("litter"))
        trapped = sum(victim.still_trapped for victim in incident.victims.watched)
        black, told = incident.tally[Color.BLACK].on_scene, incident.command.ticked(ticks.MEDICAL_EXAMINER)
        examiner = f"Medical examiner {f'told {told.time}' if told else 'not told'}" if black else ""
        self._rest.fill(
            [
                Row("Teams", f"{teams[0]} triage or rescue · {teams[1]} litter", self.opens(TeamsPage)),
                Row("Trapped", "", self.opens(TrappedPage), str(trapped), "warn" if trapped else ""),
                Row("Black victims", examiner, self.opens(BlackPage), str(black), urgent=not told),
                Row("Uninjured", "Counted apart from victims", self.opens(UninjuredPage), str(self.incident.uninjured)),
                place_field(self.session, "gathering_area"),
                Row("Report the count", "to Command or Medical", self._report),
                crews_row(self.session, Vest.TRIAGE),
            ]
        )

    def _area_row(self, area: Area) -> Row:
        status = _status(area)
        detail = joined(
            _STATUSES[status] if status else "Not reported clear",
            area.team,
            _counts(area) and f"counted: {_counts(area)}",
        )
        return Row(area.name, detail, self.opens(AreaPage, area.name), tick=area.status == "clear")

    def _report(self) -> None:
        read_out(self.session, triage_report(self.incident), "3", "report")

    def _add(self) -> None:
        self.push(
            TextPrompt(
                self.touch_window, "Name of the area or room", lambda name: self.do(do.MarkArea(name)), needed=True
            )
        )


class AreaPage(ListPage):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name, tile=340, height=BUTTON)
        self._name = name

    def rows(self) -> list[Row]:
        area = self.incident.site.area(self._name) or Area(self._name)
        now = _status(area)
        teams = [team.name for team in self.incident.site.teams("triage", "rtf")]
        since = area.marked.time if area.marked else ""
        statuses = [
            Row(title, since if status == now else "", self.does(do.MarkArea(area.name, status)), tick=status == now)
            for status, title in _STATUSES.items()
        ]
        give_to = partial(do.MarkArea, area.name, now or ("searching" if area.heads else "open"))
        is_a_team = area.name in teams or area.name.startswith("Team ")  # Its count came under the team's own name.
        return [
            *statuses,
            *([choice_field(self.session, "Team", area.team, teams, give_to)] if area.team or not is_a_team else []),
            field("Counted, with those moved", _counts(area), self.opens(TotalsPage, area.name), "None"),
            _uninjured(self.session, "Uninjured", area),
        ]


def _uninjured(session: Session, label: str, area: Area) -> Row:
    return number_field(session, label, area.uninjured, lambda n: do.CountUninjured(n or 0, area.name))


class UninjuredPage(ListPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Uninjured", tile=340, height=BUTTON)
        self.offer(("Add a name", partial(name_uninjured, session)))

    def rows(self) -> list[Row]:
        site = self.incident.site
        self.heading.set(f"{self.incident.uninjured} uninjured", "They are not victims, and are not in the tally.")
        anywhere = _uninjured(self.session, "In no named area", site.area("") or Area(""))
        people = self.incident.people.listed(Listing.UNINJURED)
        named = (Row(person.label, person.age_sex, self.opens(PersonPage, person.key)) for person in people)
        return [anywhere, *(_uninjured(self.session, area.name, area) for area in site.areas), *named]


class TrappedPage(ListPage):
    def __init__(self, session: Session) -> None:
        super().__init__(
            session, "Trapped", 'Nobody. Tap "Trapped" after assessing a victim, or on their card.', tile=500
        )

    def rows(self) -> list[Row]:
        return [victim_row(self.session, v, where=True) for v in self.incident.victims.watched if v.still_trapped]


class BlackPage(ListPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Black victims", tile=500)

    def rows(self) -> list[Row]:
        incident, victims = self.incident, self.incident.victims.on_scene(Color.BLACK)
        self.heading.set(
            plural(len(victims), "black victim"), "Leave them where they lie. A tap records where that is."
        )
        parties = {
            key: title for key, title in incident.profile.parties.items() if key in (ticks.EXAMINER, "law-enforcement")
        }
        told = [
            tick_row(
                self.session, f"{title} told", incident.command.ticked(ticks.notified(key)), partial(do.Notify, key)
            )
            for key, title in parties.items()
        ]
        return [*told, *(victim_row(self.session, victim, where=True) for victim in victims)]
