"""A score as a row of large figures."""

from collections.abc import Sequence

from mci_tablet.drills.scores import Score, Verdict
from mci_tablet.ui.widgets import CENTER, Box, Label


class ScoreTiles(Box):
    def __init__(self, count: int) -> None:
        self._tiles = [
            Label(detail=" ", font_size=40, bold=True, tone="card", height=124, align=CENTER) for _ in range(count)
        ]
        super().__init__(*self._tiles, across=True)

    def show_score(self, score: Score, verdicts: Sequence[Verdict], *more: tuple[str, str]) -> None:
        figures = [(score.percent(one), f"{one}\n{score.counts[one]} of {score.total}") for one in verdicts]
        for tile, (figure, words) in zip(self._tiles, [*figures, *more], strict=True):
            tile.set(figure, words)
