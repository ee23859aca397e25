"""The patient flow chart in the profile's words, with where everyone is now."""

from collections import Counter

from mci_tablet.incident.text import by_color
from mci_tablet.paper.canvas import BODY, INK, SHADE, STRONG, WHITE, Rect, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.protocol.terms import PRIORITIES, Color, Place, Vest

HEIGHT, GAP = 84.0, 28.0
WORDS = Style(9.5)
_COLOR_AREA = 66.0


def draw_flow(paper: Paper, source: Source) -> None:
    canvas, flow, incident = paper.canvas, source.profile.flow, source.incident
    paper.sheet("Patient Flow", vest=Vest.MEDICAL, needs=610, note=flow.note)
    victims = list(incident.victims) if incident else []

    def colors_at(place: Place, dead: bool | None = None) -> str:
        here = (v.color for v in victims if v.place is place and (dead is None or dead == (v.color is Color.BLACK)))
        return by_color(Counter(here))

    def now(place: Place, dead: bool | None = None) -> str:
        return f"Now: {colors_at(place, dead) or 'nobody'}" if incident else ""

    def step(box: Rect, title: str, detail: str, count: str = "", main: bool = True) -> None:
        canvas.rect(box, SHADE if main else WHITE, INK, 1.1 if main else 0.7, radius=5)
        inside = Rect(box.x + 6, box.y + 4, box.width - 12, 16)
        words = inside._replace(y=inside.bottom, height=min(box.height, HEIGHT) - (36 if count else 23))
        canvas.fit(title, inside, Style(12.5 if main else 10.5, True).centered)
        canvas.fit(detail, words, WORDS.centered)
        canvas.fit(count, inside._replace(y=words.bottom, height=14), Style(9.5, True).centered)

    def beside(box: Rect, title: str, detail: str, count: str) -> None:
        side = Rect(paper.right - 130, box.y, 130, HEIGHT)
        step(side, title, detail, count, main=False)
        canvas.arrow((box.right, side.center[1]), (side.x, side.center[1]))

    def after(box: Rect, height: float, words: str = "") -> Rect:
        middle = box.center[0]
        canvas.arrow((middle, box.bottom), (middle, box.bottom + GAP))
        canvas.fit(words, Rect(middle + 7, box.bottom + 2, paper.right - middle - 7, GAP - 4), WORDS)
        return box._replace(y=box.bottom + GAP, height=height)

    site = Rect(paper.left + 85, paper.y + 4, paper.width - 240, HEIGHT)
    step(site, "The site", flow.site, now(Place.SITE, dead=False))
    beside(site, "Black", flow.black, now(Place.SITE, dead=True))
    decon = after(site, 62)
    step(decon, "Decon, if contaminated", flow.decon, main=False)
    treatment = after(decon, HEIGHT + _COLOR_AREA + 8)
    step(treatment, "Treatment", flow.treatment, now(Place.TREATMENT, dead=False))
    _draw_color_areas(paper, source, treatment)
    if flow.morgue:
        beside(treatment, "Temporary morgue", flow.morgue, now(Place.TREATMENT, dead=True))
    loading = after(treatment, 62)
    step(loading, "Loading area", flow.loading)
    staging = Rect(paper.right - 130, loading.y, 130, loading.height)
    step(staging, "Staging", "Sends the units that Transport asks for", main=False)
    canvas.arrow((staging.x, staging.center[1]), (loading.right, staging.center[1]))
    if flow.direct:
        x, start, end = site.x - 14, decon.center[1], loading.center[1]
        canvas.arrow((decon.x, start), (x, start), (x, end), (loading.x, end))
        canvas.fit(flow.direct, Rect(paper.left, treatment.y, 66, treatment.height), WORDS.flush_right)
    hospitals = after(loading, HEIGHT, flow.call)
    step(hospitals, "Hospitals", flow.hospitals, now(Place.TRANSPORTED))
    paper.y = hospitals.bottom + 6
    # The record holds these, though the procedure has no step for them.
    if released := colors_at(Place.RELEASED):
        paper.text(f"Released without transport: {released}.", STRONG)
    if not flow.morgue and (dead := colors_at(Place.TREATMENT, dead=True)):
        paper.text(f"Dead in Treatment: {dead}.", STRONG)


def _draw_color_areas(paper: Paper, source: Source, treatment: Rect) -> None:
    canvas, colors = paper.canvas, [color for color in source.colors if color in PRIORITIES]
    width = (treatment.width - 8) / len(colors)
    for number, color in enumerate(colors):
        area = Rect(treatment.x + 8 + number * width, treatment.y + HEIGHT, width - 8, _COLOR_AREA)
        canvas.rect(area, WHITE, INK, 0.7, radius=3)
        canvas.chip(color, area._replace(height=22), size=11)
        canvas.fit(PRIORITIES[color].title(), Rect(area.x, area.y + 24, area.width, 14), BODY.centered)
        count = str(source.incident.tally[color].treatment) if source.incident else ""
        canvas.fit(count, Rect(area.x, area.y + 38, area.width, 26), Style(20, True).centered)
