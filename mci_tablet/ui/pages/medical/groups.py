"""The medical groups, where victims are treated in separate places."""

from collections import Counter
from functools import partial

from mci_tablet.incident.actions import FormTeam
from mci_tablet.incident.text import by_color
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.ui.pages.common.fields import joined, place_field
from mci_tablet.ui.shell.page import ListPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Row


class GroupsPage(ListPage):
    """Each group treats its own victims. All of them leave through the one Transport."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Medical groups", tile=500, height=BUTTON)
        self.offer(("Add a medical group", self.does(FormTeam("medical"))))

    def rows(self) -> list[Row]:
        incident, held = self.incident, Counter[tuple[str, Color]]()
        groups = incident.site.teams("medical")
        if groups:
            for color in Color:
                held.update((victim.group, color) for victim in incident.victims.at(color, Place.TREATMENT))
        rows = [place_field(self.session, "medical_post")]
        for group in groups:
            counts = by_color({color: held[group.name, color] for color in Color}) or "Nobody in treatment"
            team = partial(self.session.pages.open_team, group.name)
            rows.append(Row(joined(group.name, group.area, group.members), counts, team))
        return [
            *rows,
            Row("One Transport serves every group", "Add groups when victims are treated in separate places."),
        ]
