"""The worksheet of Command and Medical: victims, units and hospitals on one page, for all that comes over the radio."""

from collections import Counter
from functools import partial
from itertools import islice

from PySide6.QtGui import QShowEvent

from mci_tablet.importers.added_on_scene import hospitals_used_before
from mci_tablet.incident.actions import ListHospital
from mci_tablet.incident.alerts import AlertKind
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.staging.state import Unit, UnitStatus
from mci_tablet.incident.text import by_color
from mci_tablet.incident.timers import is_silent
from mci_tablet.incident.transport.state import Trip
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.reports import worksheet
from mci_tablet.settings import ListedHospital
from mci_tablet.ui.pages.command.commander import ask_first_name, first_name_is_wanted
from mci_tablet.ui.pages.common.alerts import alert_row
from mci_tablet.ui.pages.common.fields import joined, minutes
from mci_tablet.ui.pages.transport.choices import hospital_row
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session, listing
from mci_tablet.ui.widgets import GLOVE, KEY, LEFT, WIDE_GAP, Button, Row, Rows, caption, column, row
from mci_tablet.ui.widgets.figure_rows import FigureRow, FigureRows, RowFigure
from mci_tablet.ui.widgets.prompts import pick_from_all

_ROW = 70
_ONE_LINE = 50  # Letters. A longer alert needs the room of its detail.
_LINES = 5  # The rows that a column shows on the smallest screen, without page buttons.


class WorksheetPage(Page):
    """It records nothing itself. Each row and button opens a vest's own panel, which comes back here."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, gap=8)
        pages = session.pages
        self._used_before = hospitals_used_before(session.data_folder.settings)
        self._victims = FigureRows("Victims still on scene", height=_ROW)
        self._victims.tallest = GLOVE
        self._hospitals = FigureRows("Hospitals: beds left", height=_ROW)
        self._units = Rows("Units", 'Tap "Unit in" as each arrives.', height=_ROW)
        self._units.offer_all(self._show_all_units)
        self._hospitals.offer_all(self._show_all_hospitals)
        self._units_title = caption("")
        victims = column(caption("Victims still on scene"), self._victims, gap=2)
        units = column(self._units_title, self._units, gap=2)
        hospitals = column(caption("Hospitals: beds left"), self._hospitals, gap=2)
        small = partial(Button, size=KEY, font_size=20)
        self._alert = Button("", size=KEY, font_size=20, align=LEFT)
        radio = row(
            small("Read out status", pages.open_status),
            small("Positions", pages.open_positions),
            small("Emergency traffic", pages.open_emergency),
        )
        big = partial(Button, size=GLOVE, font_size=28)
        main = row(
            big("Count", pages.key_totals, "as heard"),
            big("Unit in", pages.open_unit_in),
            big("Hospital beds", pages.open_beds),
            big("Send a unit", pages.send_unit, tone="primary"),
            gap=WIDE_GAP,
        )
        self.add(row((victims, 8), (units, 8), (hospitals, 9), gap=8))
        self.add(row((self._alert, 5), (radio, 6), folds=True), main)

    def refresh(self) -> None:
        incident = self.incident
        colors: list[Color | None] = [*incident.colors]
        self._victims.fill([*colors, None] if len(colors) < _LINES else colors, self._victim_row)
        units = worksheet.units_and_trips(incident)
        self._units.fill(lines := units.all, self._unit_row)
        counts = f": {len(units.free)} free, {len(units.out)} out" if len(lines) > _LINES else ""
        self._units_title.set(f"Units{counts}".upper())
        self._hospitals.fill(self._hospital_lines(), self._hospital_row)
        alert = self._most_pressing()
        self._alert.set(alert.title, alert.detail if len(alert.title) <= _ONE_LINE else "", alert.tone)
        self._alert.tap = alert.tap

    def showEvent(self, event: QShowEvent) -> None:
        self._units.reveal(0)  # Those that can be sent are first, and must not stay paged out of sight.

    def _show_all_units(self) -> None:
        """A unit that is out goes by its own name, which is what is heard first."""
        rows = []
        for line in worksheet.units_and_trips(self.incident).all:
            shown = self._unit_row(line)._replace(note="")
            if isinstance(line, Trip):
                where = f"{'at' if line.arrived else 'to'} {line.hospital}"
                shown = shown._replace(title=self.incident.units.name_on(line), detail=where)
            rows.append(shown)
        pick_from_all(self.touch_window, "Which unit?", rows)

    def _show_all_hospitals(self) -> None:
        hospitals = worksheet.listed_hospitals(self.incident)
        rows = [hospital_row(hospital, (), self.session.pages.open_beds) for hospital in hospitals]
        pick_from_all(self.touch_window, "Which hospital?", rows)

    def _victim_row(self, color: Color | None) -> FigureRow:
        """A color's count, or with no color everyone's."""
        counts = [self.incident.tally[color]] if color else list(self.incident.tally.values())
        figure = RowFigure(str(sum(each.on_scene for each in counts)), f"of {sum(each.total for each in counts)}")
        if not color:
            return FigureRow("All", "by place, and the response", self.session.pages.open_overview, [figure])
        notable = worksheet.notable_victims(self.incident, color)
        return FigureRow(color.upper(), notable, partial(self.session.pages.open_color, color), [figure], band=color)

    def _unit_row(self, line: Unit | Trip) -> Row:
        pages = self.session.pages
        if isinstance(line, Trip):
            when = f"arrived {line.arrived.time}" if line.arrived else f"left {line.departed.time}"
            title = f"{self.incident.units.name_on(line)} {'at' if line.arrived else 'to'} {line.hospital}"
            children = sum(map(self.incident.is_child, line.aboard))
            child = f"{children} children" if children > 1 else "child" * children
            return Row(
                title,
                joined(by_color(Counter(victim.color for victim in line.aboard)), child, when),
                partial(pages.open_trip_briefly, line.id),
                tone="quiet",
            )
        if line.status is UnitStatus.HANDED_OVER:
            return Row(line.name, f"Handed over {line.since.time}, not back", partial(pages.open_unit, line.name))
        kind = self.incident.profile.short_kind_title(line.type)
        doing = f"waiting {minutes(self.session, line.since)}" if line.status is UnitStatus.STAGED else line.task
        if worksheet.can_be_sent(line):
            return Row(line.name, joined(kind, doing), partial(pages.send_unit, line.name), "Send")
        return Row(line.name, joined(kind, doing), partial(pages.open_unit, line.name))

    def _hospital_lines(self) -> list[Hospital | ListedHospital | None]:
        """This incident's, then as there is room those added at earlier ones, and None for the way to add another."""
        hospitals = worksheet.shown_hospitals(self.incident)
        room = max(0, _LINES - len(hospitals) - 1)
        offered = islice((each for each in self._used_before if not self.incident.hospitals.get(each.name)), room)
        return [*hospitals, *offered] if len(hospitals) == _LINES else [*hospitals, *offered, None]

    def _hospital_row(self, line: Hospital | ListedHospital | None) -> FigureRow:
        if line is None:
            return FigureRow("Add a hospital", "", self.session.pages.add_hospital, tone="quiet")
        if isinstance(line, ListedHospital):
            return FigureRow(line.name, "Used before: tap to add it", self.does(listing(line)), tone="quiet")
        if not line.listed:
            detail = f"{line.sent.total()} sent. Tap to list it"
            return FigureRow(line.name, detail, self.does(ListHospital(line.name)), tone="quiet")
        beds = {color: line.left(color) for color in HOSPITAL_COLORS}
        figures = [
            RowFigure("?" if left is None else str(left), color.letter, urgent=left is not None and left <= 0)
            for color, left in beds.items()
        ]
        detail, urgent = worksheet.hospital_facts(line), bool(line.on_divert)
        if line.heard and not urgent and is_silent(self.incident, line, self.now):
            detail, urgent = f"Heard {line.heard.time}", True
        return FigureRow(line.name, detail, partial(self.session.pages.open_beds, line.name), figures, urgent=urgent)

    def _most_pressing(self) -> Row:
        """The first alert. Until a name is given or passed over, asking for it comes before the calls to make."""
        alerts = self.session.alerts()
        if first_name_is_wanted(self.session) and all(alert.kind is AlertKind.UNNOTIFIED for alert in alerts):
            ask = partial(ask_first_name, self.session)
            return Row("Who has Command?", "Give your name when you have a moment", ask, tone="picked")
        if alerts:
            return alert_row(self.session, alerts[0])
        return Row("Nothing needs attention", "", self.session.pages.open_alerts, tone="row")
