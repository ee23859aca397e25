"""A victim's injuries, by a tap on a part of the body and a tap on a kind of injury."""

from functools import partial

from mci_tablet.incident.actions import DescribeVictim
from mci_tablet.incident.victims.facts import FACTS
from mci_tablet.incident.victims.injuries import KINDS, NO_REGION, Injuries
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, WIDE_GAP, Button, Label, TextPrompt, caption, column, row

# As the officer sees someone who faces them, so the victim's right is on the left.
_BODY = (
    ("face", "head", "neck"),
    ("right arm", "chest", "left arm"),
    ("back", "abdomen", NO_REGION),
    ("right leg", "pelvis", "left leg"),
)
_TITLES = {NO_REGION: "Not stated", "back": "Spine, back"}  # A plain "Back" would read as the way out.
_GAP = 6


class InjuriesPage(Page):
    """Each tap on a kind is saved, and a second takes it off."""

    holds_entry = False

    def __init__(self, session: Session, key: str) -> None:
        super().__init__(session, "Injuries")
        self._key, self._region = key, NO_REGION
        button = partial(Button, tone="row", size=KEY, grows=True, repeats=True)
        self._regions = {
            region: button(_TITLES.get(region, region.capitalize()), partial(self._pick_region, region))
            for line in _BODY
            for region in line
        }
        self._kinds = {kind: button(kind.capitalize(), partial(self._toggle, kind)) for kind in KINDS}
        kinds = list(self._kinds.values())
        body = column(*(row(*(self._regions[region] for region in line), gap=_GAP) for line in _BODY), gap=_GAP)
        what = column(*(row(*kinds[n : n + 3], gap=_GAP) for n in range(0, len(kinds), 3)), gap=_GAP)
        self._summary = Label(tone="card", height=GLOVE)
        done = Button("Done", self.leave, tone="primary", size=GLOVE, font_size=34)
        self.tools.append((Button("Type it", self._type, "letter keys", width=170), 0))
        sides = column(caption("1 Where"), body, gap=4), column(caption("2 What"), what, gap=4)
        self.add(row(*sides, gap=24, folds=True), row((self._summary, 2), done, gap=WIDE_GAP))

    def refresh(self) -> None:
        victim = self.incident.victims.get(self._key)
        self.heading.set("Injuries", victim.label if victim else "This record was undone")
        injuries = Injuries.parse(self._text())
        for region, button in self._regions.items():
            kinds = injuries.at(region)
            hint = f"{kinds[0]} +{len(kinds) - 1}" if len(kinds) > 1 else "".join(kinds)
            button.set(hint=hint, tone="current" if region == self._region else "picked" if kinds else "row")
        for kind, button in self._kinds.items():
            button.set(tone="picked" if kind in injuries.at(self._region) else "row")
        self._summary.set(self._text() or "Tap where, then what. Each is saved as you tap it.")

    def _text(self) -> str:
        victim = self.incident.victims.get(self._key)
        return victim.injuries if victim else ""

    def _pick_region(self, region: str) -> None:
        self._region = region
        self.refresh()

    def _toggle(self, kind: str) -> None:
        injuries = Injuries.parse(self._text())
        injuries.toggle(self._region, kind)
        self._save(str(injuries))

    def _type(self) -> None:
        most = FACTS["injuries"].limits[1]
        self.push(TextPrompt(self.touch_window, "Injuries", self._save, self._text(), capitals="none", most=most))

    def _save(self, text: str) -> None:
        self.do(DescribeVictim(self._key, injuries=text))
