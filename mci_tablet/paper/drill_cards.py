"""Victim cards for an exercise, their answer key, and a drill's score against it."""

from dataclasses import replace

from mci_tablet.drills.cards import CardSet
from mci_tablet.drills.cases import Case
from mci_tablet.drills.scores import Score, ScoredCard, Verdict, answer_key, score_cards, victims_without_card
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, plural
from mci_tablet.paper.canvas import INK, RULE, SMALL, STRONG, WHITE, Canvas, Rect, Style
from mci_tablet.paper.document import PageProgress, Paper, Pdf, make_pdf
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import Styled, TableColumn, TableRow, chip, note, table
from mci_tablet.protocol.terms import Color

_EXPLANATION = (
    "Over-triage is a more urgent color than the right one, and under-triage a less urgent one. "
    "Gray and black rank below green, so a living victim called black is under-triage."
)


def cards_pdf(cards: CardSet, source: Source, progress: PageProgress | None = None) -> Pdf:
    """Four to a page. Nothing on a card gives its color away."""

    def draw(paper: Paper) -> None:
        paper.sheet("Victim Cards", bare=True)
        for index, (tag, case) in enumerate(cards.cards.items()):
            if index and index % 4 == 0:
                paper.page()
            width, height = paper.width / 2, (paper.bottom - paper.top) / 2
            cell = Rect(paper.left + index % 2 * width, paper.top + index // 2 % 2 * height, width, height)
            paper.canvas.rect(cell, stroke=RULE)
            _draw_card(paper.canvas, cell.inset(14), tag, case, cards.number)

    pdf = make_pdf(replace(source.letterhead(f"Victim cards {cards.number}"), drill=True), draw, progress)
    return replace(pdf, fronts=tuple(range(pdf.pages)))  # They are cut apart, so none goes on another's back.


def _draw_card(canvas: Canvas, box: Rect, tag: str, case: Case, number: str) -> None:
    band = box._replace(height=20)
    canvas.rect(band, INK, None, radius=3)
    canvas.fit("DRILL: NOT A REAL PATIENT", band, Style(11, True, WHITE, "center"))
    canvas.fit(case.who, Rect(box.x, box.y + 28, box.width, 28), Style(22, True))
    canvas.fit(case.injury, Rect(box.x, box.y + 58, box.width, 20), Style(13, True))
    step = min(32, (box.height - 175) / max(1, len(case.signs)))
    for line, sign in enumerate(case.signs):
        row = Rect(box.x, box.y + 84 + line * step, box.width, step)
        canvas.line((row.x, row.y), (row.right, row.y), color=RULE, weight=0.4)
        canvas.fit(sign, row.inset(0, 1.5), Style(12))
    canvas.barcode(tag, Rect(box.x, box.bottom - 78, box.width, 38))
    canvas.fit(f"Tag {tag}", Rect(box.x, box.bottom - 38, box.width, 25), Style(20, True).centered)
    canvas.fit(f"Card set {number}", Rect(box.x, box.bottom - 11, box.width, 11), SMALL.centered)


def key_pdf(cards: CardSet, source: Source, progress: PageProgress | None = None) -> Pdf:
    def draw(paper: Paper) -> None:
        paper.sheet("Answer Key")
        colors = [case.color for case in cards.cards.values()]
        paper.text(f"Card set {cards.number}: {by_color({color: colors.count(color) for color in Color})}.", STRONG)
        paper.text("For the evaluator only. To have the drill scored, key this set's number under Drills.")
        paper.y += 6
        columns = [
            TableColumn("Tag", 1.2),
            TableColumn("Victim", 3),
            TableColumn("Color", 1.25),
            TableColumn("Why", 4.4),
            TableColumn("Given"),
        ]
        rows: list[TableRow] = [
            [Styled(tag, STRONG), [case.who, note(case.injury)], chip(case.color), case.rule]
            for tag, case in cards.cards.items()
        ]
        table(paper, columns, rows)

    return make_pdf(replace(source.letterhead(f"Answer key {cards.number}"), drill=True), draw, progress)


def draw_score(paper: Paper, incident: Incident) -> None:
    """Draws nothing for an incident with no answer key."""
    if not (key := answer_key(incident)):
        return
    scored = score_cards(incident)
    score = Score(card.verdict for card in scored)
    paper.sheet("Drill Score")
    figures: TableRow = [
        [Styled(score.percent(v), Style(22, True)), f"{score.counts[v]} of {score.total}"] for v in Verdict
    ]
    table(paper, [TableColumn(verdict, 1, "center") for verdict in Verdict], [figures])
    paper.y += 5
    paper.text(f"Each victim's first color is compared with the key{key.number and f' of set {key.number}'}.", SMALL)
    paper.text(_EXPLANATION, SMALL)
    if extra := victims_without_card(incident):
        paper.y += 4
        paper.text(f"{plural(extra, 'victim')} on the board matched no card: never tagged, or counted twice.", STRONG)
    paper.heading("Card by card, mistakes first")
    titles = (("Tag", 1.2), ("Key", 1.25), ("First given", 1.25), ("Result", 1.7), ("Why", 4), ("Where they went", 2.4))
    order = (Verdict.UNDER, Verdict.MISSED, Verdict.OVER, Verdict.RIGHT)
    rows = [_score_row(incident, card) for card in sorted(scored, key=lambda card: order.index(card.verdict))]
    table(paper, [TableColumn(*title) for title in titles], rows, style=Style(8.5))


def _score_row(incident: Incident, card: ScoredCard) -> TableRow:
    victim, verdict = card.victim, card.verdict
    if not victim:
        return [card.tag, chip(card.right), "", Styled(verdict, STRONG), card.rule, "Never entered"]
    later = note(f"later {victim.color}" if victim.color is not card.given else "")
    trip = incident.trips.get(victim.trip)
    went = f"{trip.hospital} at {trip.departed.time}" if trip else victim.place.capitalize()
    result = verdict if verdict is Verdict.RIGHT else Styled(verdict, STRONG)
    return [card.tag, chip(card.right), [chip(card.given), later], result, card.rule, went]
