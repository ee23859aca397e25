"""Whom to notify: those that the level requires, then anyone else who may need telling."""

from functools import partial

from mci_tablet.incident.actions import Notify
from mci_tablet.incident.command import response
from mci_tablet.ui.pages.common.fields import joined, tick_row
from mci_tablet.ui.shell.page import ListPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Row


def notification_row(session: Session, notice: response.Notification) -> Row:
    detail = joined("Required now" if notice.required else "If needed", notice.by and f"by {notice.by}")
    made = tick_row(session, notice.title, notice.told, partial(Notify, notice.key), detail)
    return made._replace(urgent=notice.required and not notice.told)


class NotifyPage(ListPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Whom to notify", tile=480, height=BUTTON)
        self.heading.set("Whom to notify", "Tick each once they have been told.")
        self.offer(("Done", self.leave))

    def rows(self) -> list[Row]:
        return [notification_row(self.session, notice) for notice in response.notices(self.incident)]
