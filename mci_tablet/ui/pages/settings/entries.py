"""One hospital or unit of the directory."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Generic

from msgspec.structs import replace

from mci_tablet.importers.directory import Listed, renamed
from mci_tablet.importers.hospitals import SERVICES
from mci_tablet.protocol.terms import Service
from mci_tablet.settings import LONGEST_TEXT, MOST_MINUTES, ListedHospital, ListedUnit
from mci_tablet.ui.pages.settings.base import SettingPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Button, Menu, NumberPrompt, Row, Rows, field


class EntryPage(SettingPage, Generic[Listed]):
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

    def fields(self) -> list[Row]:
        raise NotImplementedError

    def refresh(self) -> None:
        self.heading.set(self.listed.name)
        self._rows.fill([self.text_field("Name", self.listed.name, self._rename), *self.fields()])

    def set(self, name: str, value: object) -> None:
        self._become(replace(self.listed, **{name: value}))

    def _rename(self, name: str) -> None:
        if name:
            self._become(renamed(self.listed, name))

    def _become(self, listed: Listed) -> None:
        if self._put(self.listed, listed):
            self.listed = listed
            self.refresh()


class HospitalPage(EntryPage[ListedHospital]):
    def fields(self) -> list[Row]:
        hospital, chosen = self.listed, bool(self.listed.chosen)
        return [
            Row("Chosen", "New incidents start with it", partial(self.set, "chosen", not chosen), tick=chosen),
            self.text_field("Phone", hospital.phone, partial(self.set, "phone")),
            self._minutes("Minutes by ground", "minutes"),
            self._minutes("Minutes by air", "air_minutes"),
            self.text_field("Address", hospital.address, partial(self.set, "address"), LONGEST_TEXT),
            *(
                Row(each.replace("-", " ").capitalize(), tap=partial(self._flip, each), tick=each in hospital.has)
                for each in SERVICES
            ),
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

    def _flip(self, service: Service) -> None:
        self.set("has", tuple(each for each in SERVICES if (each in self.listed.has) != (each == service)))


class UnitPage(EntryPage[ListedUnit]):
    def fields(self) -> list[Row]:
        unit, kinds = self.listed, self.session.profile().kinds
        rows = [
            Row(title, tap=partial(self.set, "type", kind), tone="picked" * (kind == unit.type))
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
