"""The Other tablets page: the link's switch, the tablets in touch, and the ways to join one."""

from datetime import datetime
from functools import partial

from mci_tablet.encryption.codes import read_code
from mci_tablet.errors import Problem
from mci_tablet.incident.text import plural
from mci_tablet.link.addresses import callable_addresses
from mci_tablet.link.clocks import TabletTime
from mci_tablet.link.metadata import codes_or_new, file_of
from mci_tablet.link.status import TabletStatus, entry_count
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.pages.link import joining, usb
from mci_tablet.ui.pages.link.addresses import AddressPage
from mci_tablet.ui.pages.link.agency_key import AgencyKeyPage
from mci_tablet.ui.pages.link.codes import CodeCard
from mci_tablet.ui.services.link_controller import LinkController
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, Row, Rows, column, row

RADIOS = "Within 500 ft of a suspicious device, also switch off this tablet's Wi-Fi, Bluetooth and cellular."
_VESTS = {str(vest): vest.label for vest in Vest}


class LinkPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Other tablets")
        self._controller = session.service(LinkController)
        self._state = Label(tone="card", bold=True, font_size=26, height=100)
        self._rows = Rows("Tablets and incidents")
        self._switch = Button("", self._flip, size=GLOVE, font_size=30)
        tile = partial(Button, font_size=22, grows=True)
        joins = [tile("Key or scan a code", partial(joining.ask_code, session), "to join another tablet")]
        copies = [tile("Merge from USB", partial(usb.merge_copy, session), "a sealed copy")]
        if session.has_incident:
            joins.insert(0, tile("Show join code", self._show_code, "to let a tablet in"))
            copies.insert(0, tile("Save to USB", partial(usb.save_copy, session), "with no network"))
        set_up = row(tile("Enter an address", self.opens(AddressPage)), tile("Agency key", self.opens(AgencyKeyPage)))
        ways = column(row(*joins), row(*copies), set_up)
        left, right = column(self._state, self._rows), column(ways, self._switch, gap=WIDE_GAP)
        self.add(row((left, 6), (right, 5), gap=WIDE_GAP, folds=True))

    def refresh(self) -> None:
        status, on = self._controller.status, bool(self._controller.link)
        self._state.set(*self._describe())
        if on:
            self._switch.set("Switch link off", "near a suspicious device, or to work alone", "plain")
        else:
            self._switch.set("Switch link on", "uses Wi-Fi or a hotspot", "primary")
        self._rows.empty = self._advice()
        times = map(self._clock_row, self._controller.conflicting_times())
        self._rows.fill([*times, *map(_tablet_row, status.tablets), *self.session.nearby])

    def scanned(self, tag: str) -> bool:
        try:
            joining.join(self.session, read_code(tag))
        except Problem:
            return False
        return True

    def _describe(self) -> tuple[str, str, str]:
        controller, status = self._controller, self._controller.status
        if not controller.link:
            return "The link is off", RADIOS, "card"
        if self.session.link_alerts:
            return self.session.link_alerts[0].text, self.session.link_alerts[0].detail, "warn"
        if controller.addresses and not callable_addresses(controller.addresses):
            return "This tablet is on no network", "Join the Wi-Fi or hotspot that the others are on.", "warn"
        if not self.session.has_incident:
            return "The link is on", "An incident started here is shared at once.", "card"
        others = f"Link on: {plural(len(status.present), 'other tablet') if status.present else 'no tablet'} in touch"
        if status.behind:
            return others, f"Catching up: {entry_count(status.behind)} to come.", "card"
        if status.unsent:
            return others, f"{entry_count(status.unsent)} not yet on another tablet. Nothing is lost here.", "warn"
        return others, "Every entry is on another tablet too.", "card"

    def _advice(self) -> str:
        if not self._controller.link:
            return "Switch the link on to share one incident among tablets on the same Wi-Fi or hotspot."
        if self.session.has_incident:
            return "On the other tablet, switch the link on. Then tap this incident there, or key its join code."
        if self.session.data_folder.settings.agency_key:
            return "Your agency's incidents show here as they are found. For another agency's, key or scan its code."
        return "Key or scan the join code that the other tablet shows."

    def _clock_row(self, time: TabletTime) -> Row:
        shown = datetime.fromtimestamp(self.now + time.ahead, self.session.logbook.clock.wall().tzinfo)
        settle = partial(self._controller.correct_clocks, time.writer)
        return Row(f"It is {shown:%H:%M}", f"as on {time.tablet}", settle, tone="plain")

    def _flip(self) -> None:
        if self._controller.link:
            self._controller.switch_off()
            self.show_message(f"The link is off. {RADIOS}")
        else:
            self._controller.switch_on()

    def _show_code(self) -> None:
        try:
            code = codes_or_new(file_of(self.session.logbook))[0]
        except Problem as problem:
            self.show_message(str(problem))
            return
        how = "On the other tablet: Join another tablet, then Key or scan a code."
        warning = "Whoever has this code can read and add to this incident. Keep it off open radio channels."
        card = CodeCard(self.touch_window, f"Join code of {self.incident.name}", code, how, warning)
        if not self._controller.link:
            switch = Button(
                "Switch link on",
                self._controller.switch_on,
                "or they will not find this tablet",
                tone="primary",
                size=GLOVE,
            )
            switch.clicked.connect(switch.hide)
            card.words.add(switch)
        self.push(card)


def _tablet_row(tablet: TabletStatus) -> Row:
    seconds = int(tablet.silent)
    ago = f"{seconds} s ago" if seconds < 90 else f"{round(seconds / 60)} min ago"
    vest, name = _VESTS.get(tablet.vest, "No vest yet"), tablet.name or "Unnamed tablet"
    if tablet.present:
        return Row(vest, name, note="heard just now" if seconds < 10 else f"heard {ago}")
    return Row(vest, f"{name} · out of touch", note=f"heard {ago}", tone="warn")
