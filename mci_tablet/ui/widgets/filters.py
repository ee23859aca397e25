"""A bar of buttons that narrows a long list: by a color in one tap, or by a name from a list in two."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

from mci_tablet.ui.widgets.controls import Button, Tap
from mci_tablet.ui.widgets.layout import Box, Item
from mci_tablet.ui.widgets.lists import Row
from mci_tablet.ui.widgets.panels import TouchWindow
from mci_tablet.ui.widgets.prompts import Menu, TextPrompt
from mci_tablet.ui.widgets.theme import KEY


class _ScannablePrompt(TextPrompt):
    def scanned(self, code: str, /) -> bool:
        self._answer(code)
        return True


class FilterBar(Box):
    """Holds what the officer has narrowed a list to. The page reads it, and does the narrowing, in `changed`.

    `colors` are tones of the theme, and `color` is the one picked, or "". Each of `lists` is a button, such as "Unit",
    with a function that gives the names to pick from. `keyed` is a button, such as "Tag", whose value is typed
    or scanned, on a prompt that has the `keyed_tools`.
    `bar["Unit"]` is that button's value, or "". Filters add up, and a second tap on one takes it off.
    """

    def __init__(
        self,
        window: TouchWindow,
        changed: Tap,
        *,
        colors: Sequence[str] = (),
        lists: Mapping[str, Callable[[], Iterable[str]]] | None = None,
        keyed: str = "",
        keyed_tools: Callable[[], list[Item]] = list,
    ) -> None:
        self.color = ""
        self._window, self._changed, self._lists = window, changed, lists or {}
        self._keyed_tools = keyed_tools
        self._values: dict[str, str] = {}
        key = partial(Button, tone="row", size=KEY, font_size=20)
        self._all = key("All", self.show_all)
        self._colors = {color: key(color.title(), partial(self._flip_color, color), repeats=True) for color in colors}
        self._names = {name: key(name, partial(self._ask, name)) for name in filter(None, (keyed, *self._lists))}
        small = [(button, 2) for button in (self._all, *self._colors.values())]
        super().__init__(*small, *((button, 3) for button in self._names.values()), across=True, gap=6)
        self._mark()

    def __getitem__(self, name: str) -> str:
        return self._values.get(name, "")

    @property
    def narrowed(self) -> bool:
        return bool(self.color or self._values)

    def pick(self, name: str, value: str) -> None:
        """Narrow as a tap would, as when a tag is scanned. An empty `value` takes that filter off."""
        if value:
            self._values[name] = value
        else:
            self._values.pop(name, None)
        self._tell()

    def show_all(self) -> None:
        self.color, self._values = "", {}
        self._tell()

    def _flip_color(self, color: str) -> None:
        self.color = "" if color == self.color else color
        self._tell()

    def _ask(self, name: str) -> None:
        title, pick = f"Only which {name.lower()}?", partial(self.pick, name)
        if self[name]:
            pick("")
        elif name in self._lists:
            rows = [Row(value, tap=partial(pick, value)) for value in dict.fromkeys(self._lists[name]())]
            self._window.push(Menu(self._window, title, rows, empty=f"There is no {name.lower()} yet.", tile=240))
        else:
            prompt = _ScannablePrompt(self._window, title, pick, capitals="all", most=80)
            prompt.tools += self._keyed_tools()
            self._window.push(prompt)

    def _tell(self) -> None:
        self._mark()
        self._changed()

    def _mark(self) -> None:
        self._all.set(tone="row" if self.narrowed else "picked")
        self._all.setAccessibleName("Show all")
        for color, button in self._colors.items():
            button.set(tone=color if color == self.color else "row")
            button.setAccessibleName(f"Only {color}")
        for name, button in self._names.items():
            button.set(self[name] or name, tone="picked" if self[name] else "row")
            button.setAccessibleName(f"By {name.lower()}")
