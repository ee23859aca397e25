"""The base class of the Settings pages, which saves a change or says why it cannot."""

from collections.abc import Callable

from mci_tablet.errors import Problem
from mci_tablet.settings import LONGEST_NAME, Settings
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.widgets import Row, TextPrompt, field
from mci_tablet.ui.widgets.prompts import Capitals


class SettingsEditor(Page):
    @property
    def settings(self) -> Settings:
        return self.session.data_folder.settings

    def attempt(self, work: Callable[[], object]) -> bool:
        """Run `work`, show its Problem if it raises one, and say whether it succeeded."""
        try:
            work()
        except Problem as problem:
            self.show_message(str(problem))
            return False
        finally:
            self.session.changed.emit()
        return True

    def change(self, **changes: object) -> bool:
        return self.attempt(lambda: self.session.data_folder.change(**changes))

    def text_field(
        self,
        label: str,
        value: str,
        done: Callable[[str], object],
        most: int = LONGEST_NAME,
        capitals: Capitals = "words",
    ) -> Row:
        def ask() -> None:
            self.push(TextPrompt(self.touch_window, label, done, value, capitals=capitals, most=most))

        return field(label, value, ask, "Not set")
