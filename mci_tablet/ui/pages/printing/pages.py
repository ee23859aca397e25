"""The pages that offer things to print: a vest's sheets, the blank kit and the packet."""

from collections.abc import Callable, Sequence
from functools import partial

from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, plural
from mci_tablet.incident.transport.state import Trip
from mci_tablet.paper.catalog import CHARTS, HANDOUTS, kit_pdf, printables, sheets_pdf, vest_sheets
from mci_tablet.paper.document import PageProgress, Pdf
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.paper.slips import slip_pdf
from mci_tablet.paper.source import Source
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.pages.printing.preview import show_pdf
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, WIDE_GAP, Button, Label, Menu, Row, Rows, caption, row

KIT_PAGES = 38  # About, for the progress bar.
_PACKET = {
    "Summary": "one page, to sign",
    "Charts": "victims on scene, hospital loads",
    "Sheets": "every FOG and log, filled in",
    "Roster": "each victim, and where they went",
    "Timeline": "every entry, and who made it",
    "Analysis": "times worked out, room for lessons",
}


def _show(
    session: Session, title: str, make: Callable[[Source, PageProgress], Pdf], pages: int, blank: Profile | None = None
) -> None:
    """Draw `blank` sheets, or else from a copy of the incident, since the officer goes on adding to it meanwhile."""
    settings, profile = session.data_folder.settings, blank or session.incident.profile
    entries = [] if blank else list(session.incident.entries.values())
    now = None if blank else session.logbook.now()

    def work(progress: PageProgress) -> Pdf:
        return make(Source(profile, settings, Incident(entries) if entries else None, now=now), progress)

    show_pdf(session, title, work, pages)


def show_slip(session: Session, trip_id: str) -> None:
    _show(session, "Transport slip", lambda source, progress: slip_pdf(source, trip_id, progress), 1)


def show_sheet(session: Session, number: str) -> None:
    title = printables(session.incident.profile)[number].title
    pages = 1 + len(session.incident.victims) // 30
    _show(session, title, lambda source, progress: sheets_pdf(source, [number], progress), pages)


def show_briefing(session: Session) -> None:
    _show(session, "Transfer of command", lambda source, progress: sheets_pdf(source, ["briefing"], progress), 1)


def _sheet_row(profile: Profile, number: str, title: str, tap: Callable[[], None]) -> Row:
    about = profile.sheets[number].title if number in profile.sheets else HANDOUTS.get(number, "")
    return Row(title, "" if about.casefold() == title.casefold() else about, tap)


class PrintPage(Page):
    """A vest's sheets, filled in or blank."""

    def __init__(self, session: Session, vest: Vest) -> None:
        super().__init__(session)
        self._vest, self._filled = vest, True
        self._modes = {
            True: Button("Filled in", partial(self._fill, True), "as the record stands now"),
            False: Button("Blank", partial(self._fill, False), "for a pencil"),
        }
        self._rows = Rows("Sheets", height=BUTTON, tile=300)
        self._all = Button("All my sheets", self._show_all, tone="primary", size=GLOVE, font_size=30)
        packet = Button("Incident packet", self.opens(PacketPage), "the whole record", size=GLOVE)
        self.add(row(*self._modes.values()), self._rows, row(packet, self._all, gap=WIDE_GAP))

    def refresh(self) -> None:
        profile, numbers = self.incident.profile, vest_sheets(self.incident, self._vest)
        known, rows = printables(profile), []
        for filled, button in self._modes.items():
            button.set(tone="picked" if filled == self._filled else "plain")
        for number in numbers:
            tap = self._pick_slip if number == "slips" and self._filled else partial(self._show, [number])
            rows.append(_sheet_row(profile, number, known[number].title, tap))
        if "slips" in numbers and self._filled and (trips := list(self.incident.trips)):
            rows.append(self._slip_row(trips[-1]))
        self._rows.fill(rows)
        self._all.set(hint=f"{'filled in' if self._filled else 'blank'}: preview, then print or save")

    def _fill(self, filled: bool) -> None:
        self._filled = filled
        self.refresh()

    def _show_all(self) -> None:
        kit = {*self.incident.profile.sheets, *CHARTS}
        self._show([number for number in vest_sheets(self.incident, self._vest) if number in kit])

    def _show(self, numbers: Sequence[str]) -> None:
        if not numbers:
            self.show_message(f"This profile gives {self._vest.label} no sheets.")
            return
        title = (
            printables(self.incident.profile)[numbers[0]].title if len(numbers) == 1 else f"{self._vest.label} sheets"
        )
        pages = 2 * len(numbers) + (len(self.incident.victims) // 30 if self._filled else 0)
        blank = None if self._filled else self.incident.profile
        _show(self.session, title, lambda source, progress: sheets_pdf(source, numbers, progress, title), pages, blank)

    def _slip_row(self, trip: Trip) -> Row:
        detail = f"{trip.departed.time} to {trip.hospital} · {by_color(trip.colors)}"
        return Row(f"Slip for {trip.unit}", detail, partial(show_slip, self.session, trip.id))

    def _pick_slip(self) -> None:
        rows = [self._slip_row(trip) for trip in reversed(list(self.incident.trips))]
        menu = Menu(
            self.touch_window, "Which trip?", rows, empty="No unit has left yet. For a blank slip, go back to Blank."
        )
        if rows:
            menu.tools.append(Button("Every slip", partial(self._show, ["slips"])))
        self.push(menu)


class BlankSheetsPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Blank sheets")
        self._profile = session.incident.profile if session.has_incident else session.profile()
        self._rows = Rows("Sheets", height=BUTTON, tile=240)
        kit = partial(_show, session, "MCI kit", kit_pdf, KIT_PAGES, self._profile)
        hint = "every sheet, with each back behind its front"
        tags = Button("Spare tags", partial(self._show, "tags"), HANDOUTS["tags"], size=GLOVE)
        whole = Button("Print the MCI kit", kit, hint, tone="primary", size=GLOVE, font_size=30)
        self.add(self._rows, row(tags, (whole, 2), gap=WIDE_GAP))

    def refresh(self) -> None:
        profile = self._profile
        self.heading.set(
            "Blank sheets", f"{profile.title} profile · {self.session.data_folder.settings.paper.title()} paper"
        )
        known = {number: listing.title for number, listing in printables(profile).items() if number != "tags"}
        self._rows.fill([_sheet_row(profile, n, title, partial(self._show, n)) for n, title in known.items()])

    def _show(self, number: str) -> None:
        title = printables(self._profile)[number].title
        _show(self.session, title, lambda source, progress: sheets_pdf(source, [number], progress), 2, self._profile)


class PacketPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Incident packet")
        self._state = Label(" ", " ", tone="card", bold=True, height=BUTTON)
        holds = Rows("What it holds", height=BUTTON, tile=380)
        holds.fill([Row(title, detail, tone="page") for title, detail in _PACKET.items()])
        without = Button("No names", partial(self._show, False), "leaves out names and typed text", size=GLOVE)
        whole = Button(
            "Make the packet",
            partial(self._show, True),
            "you see it first, then print or save",
            tone="primary",
            size=GLOVE,
            font_size=30,
        )
        self.add(self._state, caption("What it holds"), holds, row(without, whole, gap=WIDE_GAP))

    def refresh(self) -> None:
        closed = self.incident.command.closed
        counts = f"{plural(len(self.incident.victims), 'victim')}, {plural(len(list(self.incident.trips)), 'trip')}"
        self._state.set(
            counts, f"Closed at {closed.time}" if closed else "Still open: the packet shows it as it is now"
        )

    def _show(self, names: bool) -> None:
        settings, entries = self.session.data_folder.settings, list(self.incident.entries.values())
        show_pdf(
            self.session,
            "Incident packet" if names else "Incident packet, no names",
            lambda progress: packet_pdf(Incident(entries), settings, names=names, progress=progress),
            15 + len(entries) // 25,
        )
