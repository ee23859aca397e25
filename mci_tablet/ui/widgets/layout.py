"""The base of every widget in the kit, and rows and columns of them."""

from PySide6.QtWidgets import QBoxLayout, QSizePolicy, QWidget

from mci_tablet.ui.widgets.theme import GAP, Theme


class Themed:
    """Mixed into a QWidget. It is given the window's theme, and says how it wants to be laid out."""

    theme = Theme()
    grows = False  # Takes a column's spare height.
    clipped = False  # Whether the last paint had to cut text short.

    def adapt(self) -> None:
        """Called when `theme` has changed."""

    def at_least(self, width: int, height: int) -> None:
        assert isinstance(self, QWidget)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.setMinimumSize(max(1, width), max(1, height))


def apply_theme(widget: QWidget, theme: Theme) -> None:
    """Give a widget and all inside it a theme."""
    for each in (widget, *widget.findChildren(QWidget)):
        if isinstance(each, Themed) and each.theme != theme:
            each.theme = theme
            each.adapt()
            each.update()


# A widget, or a widget with its share of the spare room. None is empty room.
Item = QWidget | tuple[QWidget, int] | None


class Box(QWidget, Themed):
    """A row that `folds` becomes a column on a portrait screen."""

    def __init__(self, *items: Item, across: bool, gap: int = GAP, margin: int = 0, folds: bool = False) -> None:
        super().__init__()
        self._across, self._gap, self._margin, self._folds = across, gap, margin, folds
        self._placed: list[tuple[QWidget | None, int | None]] = []  # Asking the layout for them is slow.
        self._layout = QBoxLayout(QBoxLayout.Direction.TopToBottom, self)
        self.add(*items)

    def add(self, *items: Item) -> None:
        for item in items:
            widget, share = item if isinstance(item, tuple) else (item, None)
            self._placed.append((widget, share))
            if widget is None:
                self._layout.addStretch()
            else:
                self._layout.addWidget(widget)
                apply_theme(widget, self.theme)
            takes_height = not self._across and (widget is None or bool(share))
            self.grows |= takes_height or getattr(widget, "grows", False)
        self.adapt()

    def clear(self) -> None:
        while item := self._layout.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()
        self._placed.clear()

    def adapt(self) -> None:
        across = self._across and not (self._folds and self.theme.portrait)
        self._layout.setDirection(QBoxLayout.Direction.LeftToRight if across else QBoxLayout.Direction.TopToBottom)
        self._layout.setSpacing(self.theme.size(self._gap))
        self._layout.setContentsMargins(*[self.theme.size(self._margin)] * 4)
        for n, (widget, share) in enumerate(self._placed):
            takes_room = across or widget is None or getattr(widget, "grows", False)
            folded = self._across and not across  # Shares of a row's width mean nothing down a column.
            if share is None or folded:
                share = (share or 1) if takes_room else 0
            self._layout.setStretch(n, share)


def row(*items: Item, gap: int = GAP, folds: bool = False) -> Box:
    """Side by side, in equal shares unless given."""
    return Box(*items, across=True, gap=gap, folds=folds)


def column(*items: Item, gap: int = GAP) -> Box:
    """One under another. Lists, and whatever else `grows`, take the spare height."""
    return Box(*items, across=False, gap=gap)
