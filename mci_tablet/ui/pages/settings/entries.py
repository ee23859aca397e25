"""The pages that edit one hospital or one unit of the directory."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from typing import Generic

from msgspec.structs import replace

from mci_tablet.clock import SystemClock
from mci_tablet.importers.directory import Listed, renamed
from mci_tablet.protocol.terms import Service
from mci_tablet.settings import LONGEST_TEXT, MOST_MINUTES, SERVICES, ListedHospital, ListedUnit
from mci_tablet.ui.pages.settings.base import SettingsEditor
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, Button, Menu, NumberPrompt, Row, Rows, field


class DirectoryEntryPage(SettingsEditor, Generic[Listed]):
    def __init__(
        self,
        session: Session,
        listed: Listed,
        put: Callable[[Listed, Listed], bool],
        remove: Callable[[Sequence[Listed]], None],
    ) -> None:
        super().__init__(session)
        self.listed: Listed = listed
        self._put: Callable[[Listed, Listed], bool] = put

        def remove_this() -> None:
            self.leave()
            remove([self.listed])

        self._rows = Rows("Details", height=84, tile=320)
        self.tools.append((Button("Remove", remove_this, width=170), 0))
        self.add(self._rows)
        self.add_controls()

    def add_controls(self) -> None:
        """Add whatever stands below the fields."""

    def fields(self) -> list[Row]:
        raise NotImplementedError

    def refresh(self) -> None:
        self.heading.set(self.listed.name)
        self._rows.fill([self.text_field("Name", self.listed.name, self._rename), *self.fields()])

    def set(self, name: str, value: object) -> None:
        self.save(replace(self.listed, **{name: value}))

    def _rename(self, name: str) -> None:
        if name:
            self.save(renamed(self.listed, name))

    def save(self, listed: Listed) -> None:
        if self._put(self.listed, listed):
            self.listed = listed
            self.refresh()


class ListedHospitalPage(DirectoryEntryPage[ListedHospital]):
    def add_controls(self) -> None:
        self._confirm = Button(
            "Confirm these services", lambda: self.save(confirmed(self.listed)), tone="primary", size=GLOVE
        )
        self.add(self._confirm)

    def refresh(self) -> None:
        super().refresh()
        hospital = self.listed
        source = f"From {hospital.provenance}" if hospital.source else ""
        checked = f"Checked {hospital.confirmed_on}" if hospital.confirmed_on and not hospital.unconfirmed else ""
        self.heading.set(hospital.name, " · ".join(filter(None, (source, checked))))
        self._confirm.set(hint="as they are shown")
        self._confirm.setVisible(bool(hospital.unconfirmed))

    def fields(self) -> list[Row]:
        hospital, chosen = self.listed, bool(self.listed.chosen)
        return [
            Row("Chosen", "New incidents start with it", partial(self.set, "chosen", not chosen), tick=chosen),
            self.text_field("Phone", hospital.phone, partial(self.set, "phone")),
            self._minutes("Minutes by ground", "minutes"),
            self._minutes("Minutes by air", "air_minutes"),
            self.text_field("Address", hospital.address, partial(self.set, "address"), LONGEST_TEXT),
            *map(self._service, SERVICES),
            self.text_field(
                "Directions", hospital.directions, partial(self.set, "directions"), LONGEST_TEXT, "sentence"
            ),
        ]

    def _minutes(self, label: str, name: str) -> Row:
        minutes, quick = getattr(self.listed, name), (5, 10, 15, 20, 30, 45)

        def ask() -> None:
            self.push(
                NumberPrompt(self.touch_window, label, partial(self.set, name), minutes, most=MOST_MINUTES, quick=quick)
            )

        return field(label, minutes, ask)

    def _service(self, service: Service) -> Row:
        """A tap turns unknown into yes, yes into no, and no into unknown."""
        answer, unconfirmed = self.listed.offers(service), service in self.listed.unconfirmed
        text = {True: "Yes", False: "No", None: ""}[answer] + (", unconfirmed" if unconfirmed else "")
        label = service.replace("-", " ").capitalize()
        if service == "trauma" and self.listed.trauma_level:
            label = f"Trauma (listed as Level {self.listed.trauma_level})"
        following = {None: True, True: False, False: None}[answer]
        row = field(label, text, partial(self._answer, service, following), "Unknown")
        return row._replace(tone="warn") if unconfirmed else row

    def _answer(self, service: Service, answer: bool | None) -> None:
        hospital = replace(self.listed, confirmed_on=_today())
        self.save(hospital.with_service(service, answer, confirmed=True))


def confirmed(hospital: ListedHospital) -> ListedHospital:
    return replace(hospital, unconfirmed=(), confirmed_on=_today())


def _today() -> date:
    return SystemClock().wall().date()


class ListedUnitPage(DirectoryEntryPage[ListedUnit]):
    def fields(self) -> list[Row]:
        unit, kinds = self.listed, self.session.profile().kinds
        rows = [
            Row(title, tap=partial(self.set, "type", kind), tone="picked" if kind == unit.type else "")
            for kind, title in kinds.items()
        ]
        return [
            field(
                "Type",
                kinds.get(unit.type, unit.type),
                lambda: self.push(Menu(self.touch_window, "Type", rows, tile=240)),
            ),
            self.text_field("Agency", unit.agency, partial(self.set, "agency")),
        ]
