"""The patient flow chart, with where everyone is now."""

from collections import Counter

from mci_tablet.incident.text import by_color
from mci_tablet.paper.canvas import BODY, INK, SHADE, SMALL, WHITE, Rect, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.protocol.terms import Color, Place, Vest

HEIGHT, GAP = 70.0, 34.0
_MEANINGS = {Color.RED: "Immediate", Color.YELLOW: "Delayed", Color.GREEN: "Minor", Color.GRAY: "Expectant"}


def draw_flow(paper: Paper, source: Source) -> None:
    paper.sheet("Patient Flow", vest=Vest.MEDICAL, needs=600)
    canvas, profile, incident = paper.canvas, source.profile, source.incident
    victims = list(incident.victims) if incident else []

    def now(place: Place, dead: bool | None = None) -> str:
        here = (v.color for v in victims if v.place is place and (dead is None or dead == (v.color is Color.BLACK)))
        return f"Now: {by_color(Counter(here)) or 'nobody'}" if incident else ""

    def step(box: Rect, title: str, detail: str, count: str = "", main: bool = True) -> Rect:
        canvas.rect(box, SHADE if main else WHITE, INK, 1.1 if main else 0.7, radius=5)
        canvas.fit(title, Rect(box.x + 6, box.y + 5, box.width - 12, 16), Style(12.5 if main else 10.5, True).centered)
        canvas.fit(detail, Rect(box.x + 6, box.y + 22, box.width - 12, 27), BODY._replace(size=9).centered)
        canvas.fit(count, Rect(box.x + 6, box.y + 50, box.width - 12, 16), Style(9.5, True).centered)
        return box

    def beside(box: Rect, title: str, detail: str, count: str, down: float = 0) -> None:
        side = step(Rect(paper.right - 140, box.y + down, 140, HEIGHT), title, detail, count, main=False)
        canvas.arrow((box.right, side.center[1]), (side.x, side.center[1]))

    def after(box: Rect, words: str, height: float = HEIGHT) -> Rect:
        canvas.arrow((box.center[0], box.bottom), (box.center[0], box.bottom + GAP))
        canvas.fit(words, Rect(box.center[0] + 7, box.bottom + 4, box.width / 2 - 7, GAP - 8), SMALL)
        return box._replace(y=box.bottom + GAP, height=height)

    methods = " or ".join(profile.methods[name].title for name in profile.triage)
    site = Rect(paper.left + 80, paper.y + 4, paper.width - 250, HEIGHT)
    triage = f"Triage by {methods}, and tie a ribbon. Free the trapped. Send those who can walk to one safe place."
    step(site, "The site", triage, now(Place.SITE, dead=False))
    beside(site, "Black", "Left where they lie, for the medical examiner", now(Place.SITE, dead=True))
    decon = after(site, "On foot, or by litter", 54)
    step(decon, "Decon, if contaminated", "Clothing comes off and is bagged. Gross decon is the minimum.", main=False)
    treatment = after(decon, "", 2 * HEIGHT + 14)
    care = f"Triage again, and swap the ribbon for a tag ({profile.tag}). Log 4A. Keep reassessing."
    step(treatment, "Treatment", care, now(Place.TREATMENT, dead=False))
    areas = [color for color in source.colors if color in _MEANINGS]
    width = (treatment.width - 8) / len(areas)
    for number, color in enumerate(areas):
        area = Rect(treatment.x + 8 + number * width, treatment.y + 70, width - 8, 74)
        canvas.rect(area, WHITE, INK, 0.7, radius=3)
        canvas.chip(color, area._replace(height=22), size=11)
        canvas.fit(_MEANINGS[color], Rect(area.x, area.y + 25, area.width, 14), BODY.centered)
        count = str(incident.tally[color].treatment) if incident else ""
        canvas.fit(count, Rect(area.x, area.y + 41, area.width, 28), Style(20, True).centered)
    beside(treatment, "Temporary morgue", "Those who die in Treatment", now(Place.TREATMENT, dead=True))
    beside(treatment, "Released", "Left without transport", now(Place.RELEASED), HEIGHT + 14)
    loading = after(treatment, "Reds first", 54)
    step(loading, "Loading area", "2 or 3 to a unit, of mixed color. Log 5B.")
    staging = Rect(paper.right - 140, loading.y, 140, 54)
    step(staging, "Staging", "Units wait here. Log 7A.", main=False)
    canvas.arrow((staging.x, staging.center[1]), (loading.right, staging.center[1]))
    bypass = paper.left + 62
    canvas.arrow(
        (decon.x, decon.center[1]),
        (bypass, decon.center[1]),
        (bypass, loading.center[1]),
        (loading.x, loading.center[1]),
    )
    canvas.fit("A red may go straight to a unit", Rect(paper.left, treatment.y + 50, 56, 50), SMALL.flush_right)
    hospitals = after(loading, "Called in by Med Comm")
    step(
        hospitals,
        "Hospitals",
        "By ground in rotation, and by air to the far ones. Worksheet 5C.",
        now(Place.TRANSPORTED),
    )
    paper.y = hospitals.bottom
