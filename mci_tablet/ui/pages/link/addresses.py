"""Calling a tablet by its address, on a network where tablets cannot find each other."""

from functools import partial

from PySide6.QtCore import Qt

from mci_tablet.errors import Problem
from mci_tablet.link.addresses import callable_addresses, read_address
from mci_tablet.ui.services.link_controller import LinkController
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, WIDE_GAP, Button, Field, Keypad, Label, Row, Rows, column, row


class AddressPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Enter an address")
        self.heading.set("Enter an address", "Only where tablets do not find each other. One address is enough.")
        self._controller = session.service(LinkController)
        self.field = Field("The other tablet's address", prompt="Like 192.168.1.20", most=260)
        self.field.returnPressed.connect(self._call)
        colon = Button(
            ":", partial(self.field.insert, ":"), tone="quiet", size=KEY, width=88, font_size=30, repeats=True
        )
        colon.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        keys = column(row(self.field, (colon, 0), gap=6), Keypad(self.field, ("Dot", partial(self.field.insert, "."))))
        self._own = Label(tone="card", bold=True, font_size=26, height=100)
        self._called = Rows("Addresses being called", "The other tablet shows its address on this same page.")
        self._go = Button("Call it", self._call, tone="primary", size=GLOVE, font_size=30)
        self.add(row(keys, column(self._own, self._called, self._go), gap=WIDE_GAP, folds=True))

    def refresh(self) -> None:
        controller = self._controller
        if own := callable_addresses(controller.addresses):
            self._own.set(" or ".join(own[:2]), "This tablet's address")
        else:
            self._own.set("No address yet", "This tablet is on no network" if controller.link else "The link is off")
        self._go.set(hint="" if controller.link else "switches the link on")
        self._called.fill([Row(each, tap=partial(self._forget, each), note="remove") for each in controller.called])

    def _call(self) -> None:
        try:
            address = read_address(self.field.text())
        except Problem as problem:
            self.show_message(str(problem))
            return
        self._controller.call([*self._controller.called, address])
        self._controller.switch_on()
        self.leave()
        self.show_message(f"Calling {address}, now and whenever the link is on.", warn=False)

    def _forget(self, address: str) -> None:
        self._controller.call([each for each in self._controller.called if each != address])
        self.refresh()
