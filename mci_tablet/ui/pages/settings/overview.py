"""The first page of Settings."""

from collections.abc import Mapping
from functools import partial

from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.pages.settings.backup_folder import backup_folder_field
from mci_tablet.ui.pages.settings.base import SettingsEditor
from mci_tablet.ui.pages.settings.directories import HospitalDirectoryPage, UnitDirectoryPage
from mci_tablet.ui.pages.settings.fleet import FleetPage
from mci_tablet.ui.pages.settings.logo import LogoPage
from mci_tablet.ui.pages.settings.profiles import ProfilesPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Menu, Notice, Row, Rows, field


class SettingsPage(SettingsEditor):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Settings")
        self.heading.set("Settings", "Each is saved as you change it.")
        self._rows = Rows("Settings", height=BUTTON, tile=320)
        self.add(self._rows)

    def refresh(self) -> None:
        data_folder = self.session.data_folder
        data_folder.reload()
        settings, chosen = data_folder.settings, len(data_folder.starting_hospitals())
        hospitals = f"{chosen} chosen of {len(settings.hospitals):,}" if settings.hospitals else ""
        trouble = (
            [Row("Settings cannot be read", "Tap to see why", self._explain, tone="warn")]
            if data_folder.trouble
            else []
        )
        self._rows.fill(
            [
                *trouble,
                field("Hospitals", hospitals, self.opens(HospitalDirectoryPage), "None yet"),
                field(
                    "Units",
                    f"{len(settings.units):,}" if settings.units else "",
                    self.opens(UnitDirectoryPage),
                    "None yet",
                ),
                field("Profile", settings.profile, self.opens(ProfilesPage)),
                self.text_field("Agency name", settings.agency, lambda name: self.change(agency=name)),
                field("Logo", "On every sheet" if settings.logo else "", self.opens(LogoPage), "None"),
                self._choice("Paper size", "paper", {"letter": "Letter", "a4": "A4"}),
                self.text_field("This tablet's name", settings.tablet, self._rename, most=40),
                self._choice("Usual vest", "vest", {vest: vest.label for vest in Vest}),
                self._choice("Theme", "theme", {"sunlight": "Sunlight", "night": "Night"}),
                backup_folder_field(self),
                field("Agency key", "Set" if settings.agency_key else "", self.session.pages.open_agency_key, "None"),
                field("Fleet file", "Save or load these settings", self.opens(FleetPage)),
            ]
        )

    def _choice(self, label: str, setting: str, titles: Mapping[str, str]) -> Row:
        current = getattr(self.settings, setting)
        rows = [
            Row(title, tap=partial(self.change, **{setting: value}), tone="picked" if value == current else "")
            for value, title in titles.items()
        ]
        return field(label, titles[current], lambda: self.push(Menu(self.touch_window, label, rows)))

    def _rename(self, name: str) -> None:
        if not name:
            self.show_message("A tablet needs a name, so that its entries can be told from others'.")
        elif self.change(tablet=name) and self.session.has_incident:
            self.session.logbook.tablet = name

    def _explain(self) -> None:
        def set_aside() -> None:
            self.show_message(f"The old file is kept as {self.session.data_folder.set_aside()}.", warn=False)

        paragraphs = [
            self.session.data_folder.trouble,
            "Incidents work as usual, but no setting can be changed, so that this file is not lost.",
            "Set it aside to start again from the defaults. It is kept under another name.",
        ]
        action = "Set it aside", partial(self.attempt, set_aside)
        self.push(Notice(self.touch_window, "Settings cannot be read", paragraphs, action))
