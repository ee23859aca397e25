"""The triage methods as flow charts, from the graphs that the wizards walk."""

from dataclasses import dataclass, field

from mci_tablet.paper.canvas import INK, SHADE, STRONG, WHITE, Canvas, Rect, Style
from mci_tablet.paper.document import Paper
from mci_tablet.protocol.methods import SORTING_STEP, Answer, Method
from mci_tablet.protocol.profile import Profile

ROW, DROP, HEADING = 19.0, 17.0, 27.0  # An answer's row, the arrow down to the next question, a method's title.
CHIP = 62.0  # The width of a result's color.
QUESTION, ANSWER = Style(9.5, bold=True).centered, Style(9)
REMINDER = (
    "At every step, stop major bleeding. Follow the arrows until you reach a color. A later re-triage may change it."
)


@dataclass
class _ChartStep:
    """A question, with the answers that lead off to its right and the one that leads down."""

    key: str
    again: bool = False  # Drawn in full elsewhere.
    right: list[tuple[Answer, "_ChartStep | None"]] = field(default_factory=list)
    down: tuple[Answer, "_ChartStep"] | None = None

    @property
    def own_height(self) -> float:
        return max(1.5 * ROW, sum(step.height + 3 if step else ROW for _, step in self.right))

    @property
    def height(self) -> float:
        return self.own_height + (DROP + self.down[1].height if self.down else 0)

    @property
    def columns(self) -> int:
        return max([1, *(1 + step.columns for _, step in self.right if step), self.down[1].columns if self.down else 1])


def draw_methods(paper: Paper, profile: Profile) -> None:
    """The profile's methods, on what is left of this page where they can be read there."""
    methods = [profile.methods[name] for name in profile.triage]
    charts = [_lay_out(method, method.start, set()) for method in methods]
    paper.text(REMINDER, STRONG)
    text_height = sum(HEADING + 2 + len(_sorting_lines(method)) * STRONG.leading for method in methods)
    squeeze = (paper.rest.height - text_height - 1) / sum(chart.height for chart in charts)
    for number, (method, chart) in enumerate(zip(methods, charts, strict=True)):
        if number and squeeze < 0.7:
            paper.page()
        paper.heading(f"{method.title}: {method.note or method.used_for}")
        for line in _sorting_lines(method):
            paper.text(line, STRONG)
        paper.y += 2
        scale = min(2.7, squeeze if squeeze >= 0.7 else (paper.rest.height - 1) / chart.height)
        column = paper.width / (chart.columns + 0.25) if chart.columns > 1 else paper.width * 0.7
        top = paper.take(chart.height * scale).y
        _MethodChart(paper.canvas, method, column, scale, paper.right).draw(chart, paper.left, top)


def _sorting_lines(method: Method) -> list[str]:
    groups = [f"    {number}. {group}" for number, group in enumerate(method.sorting, 1)]
    return [SORTING_STEP, *groups, "Step 2. Assess each victim:"] if groups else []


def _lay_out(method: Method, key: str, drawn: set[str]) -> _ChartStep:
    """Lay out a question and all that follow it. The longest branch goes down, and the others to the right."""
    if key in drawn:
        return _ChartStep(key, again=True)
    drawn.add(key)
    answers = method.questions[key].answers
    branches = [(answer, _lay_out(method, answer.next, drawn) if answer.next else None) for answer in answers]
    onward = [(answer, step) for answer, step in branches if step]
    down = max(reversed(onward), key=lambda pair: pair[1].height, default=None)
    # In the wizard's order, so that "None" is read before "Under 15".
    return _ChartStep(key, right=[pair for pair in branches if not down or pair[0] is not down[0]], down=down)


@dataclass
class _MethodChart:
    canvas: Canvas
    method: Method
    column: float
    scale: float
    right_edge: float

    def draw(self, step: _ChartStep, x: float, y: float) -> None:
        canvas, row, question = self.canvas, ROW * self.scale, self.method.questions[step.key]
        box = Rect(x, y, self.column * 0.56, max(1.5, len(step.right)) * row)
        canvas.rect(box, WHITE if step.again else SHADE, INK, 0.9, radius=4)
        words = f"Go to: {question.ask}" if step.again else "\n".join(filter(None, (question.first, question.ask)))
        canvas.fit(words, box.inset(4, 1.5), QUESTION)
        if step.down:
            answer, below = step.down
            spine, end = x + 22, y + (step.own_height + DROP) * self.scale
            canvas.arrow((spine, box.bottom), (spine, end))
            canvas.fit(_words(answer), Rect(spine + 6, end - 15, self.right_edge - spine - 6, 12), ANSWER)
            self.draw(below, x, end)
        top = y + (row / 4 if len(step.right) == 1 and not step.right[0][1] else 0)
        # Long answers push their colors to the right, so that the words need not shrink.
        longest = max((canvas.measure(_words(answer), ANSWER) for answer, _ in step.right), default=0)
        chips_at = min(box.right + longest + 14, self.right_edge - CHIP)
        for answer, branch in step.right:
            level, end = top + row * 0.62, x + self.column
            if not branch:
                end = max(end, chips_at)
            # A later answer starts below the box, so its line comes down from the box first.
            start = [(box.right - 10, box.bottom), (box.right - 10, level)] if level > box.bottom else []
            canvas.arrow(*(start or [(box.right, level)]), (end, level))
            canvas.fit(_words(answer), Rect(box.right + 3, level - 12.5, end - box.right - 9, 12), ANSWER.centered)
            if branch:
                self.draw(branch, end, top + 3 * self.scale)
            elif answer.color:
                half = min(11, row * 0.4)
                canvas.chip(answer.color, Rect(end, level - half, min(CHIP, self.column / 4), 2 * half), size=9)
            top += (branch.height + 3) * self.scale if branch else row


def _words(answer: Answer) -> str:
    return f"{answer.label} ({answer.hint})" if answer.hint else answer.label
