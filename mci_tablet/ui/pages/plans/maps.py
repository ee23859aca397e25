"""The map page, for a plan or for the open incident."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from mci_tablet.incident.maps.actions import PlacePin, RemoveMap, RemovePin, SetMap
from mci_tablet.incident.maps.state import PIN_KINDS, SCENE, Map, Pin, PinKind, find_map, maps_of
from mci_tablet.planning import pictures
from mci_tablet.planning.editor import PlanEditor
from mci_tablet.ui.pages.plans.base import UndoEdit, attempt, shortened
from mci_tablet.ui.pages.plans.map_view import ZOOMS, MapView
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import KEY, Button, Menu, NumberPrompt, Row, Rows, TextPrompt, column, row
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job


class MapPage(Page):
    """With no `editor`, the maps are the incident's."""

    def __init__(self, session: Session, editor: PlanEditor | None = None) -> None:
        super().__init__(session)
        self._editor = editor
        self._name = self._picked = ""
        self._moving = False
        self.map_view = MapView(self._tapped)
        self._pins = Rows("Pins", "Tap the map to place a pin.", height=KEY, tile=240)
        self._move = Button("Move", self._start_move)
        self._on_pin = row(self._move, Button("Label", self._ask_label), Button("Remove", self._remove_pin), gap=8)
        self._zoom = Button("", self._next_zoom, width=140)
        self._undo = UndoEdit(session, editor) if editor else None
        self._others = Button("Maps", self._menu, width=160)
        self.tools += [(self._zoom, 0), (self._others, 0)]
        self.tools += [(self._undo, 0)] if self._undo else []
        self.add(row((self.map_view, 7), (column(self._pins, self._on_pin), 3), folds=True))

    @property
    def _maps(self) -> Sequence[Map]:
        return self._editor.plan.maps if self._editor else maps_of(self.incident)

    @property
    def _map(self) -> Map:
        maps = self._maps
        return find_map(maps, self._name) or (maps[0] if maps else Map(SCENE))

    def refresh(self) -> None:
        map = self._map
        if not map.pin(self._picked):
            self._picked, self._moving = "", False
        self.map_view.show_map(map, self._picked)
        hint = "Its picture is damaged." if self.map_view.damaged else "Tap to place a pin."
        self.heading.set(shortened(map.name, 24), "Tap the pin's new place." if self._moving else hint)
        self._zoom.set("Whole map" if self.map_view.zoom == ZOOMS[-1] else "Zoom in")
        self._others.set(hint=f"{count} in all" if (count := len(self._maps)) > 1 else "picture, others")
        self._move.set(tone="current" if self._moving else "plain")
        self._pins.fill([self._row(pin, mark) for pin, mark in zip(map.pins, map.marks(), strict=True)])
        self._on_pin.setVisible(bool(self._picked))
        if self._undo:
            self._undo.refresh()

    def _row(self, pin: Pin, mark: str) -> Row:
        tone = "picked" if pin.label == self._picked else ""
        return Row(shortened(pin.label, 32), tap=partial(self._pick, pin, True), note=mark, tone=tone)

    def _change(self, action: SetMap | RemoveMap | PlacePin | RemovePin) -> bool:
        if editor := self._editor:
            return attempt(self.session, lambda: editor.change_map(action))
        return bool(self.do(action))

    def _place(self, pin: Pin, was: str | None = None) -> None:
        if self._change(PlacePin(pin.label, pin.x, pin.y, pin.kind, self._map.name, was)):
            self._picked, self._moving = pin.label, False
            self.refresh()
            self._pins.reveal(next((n for n, one in enumerate(self._map.pins) if one.label == pin.label), 0))

    def _tapped(self, x: float, y: float, near: Pin | None) -> None:
        if self._moving and (pin := self._map.pin(self._picked)):
            self._place(replace(pin, x=x, y=y))
        elif near:
            self._pick(near)
        else:
            kinds = [Row(title, tap=partial(self._new_pin, kind, x, y)) for kind, (title, _) in PIN_KINDS.items()]
            self.push(Menu(self.touch_window, "What is here?", kinds, tile=320))

    def _new_pin(self, kind: PinKind, x: float, y: float) -> None:
        self._place(Pin(self._map.next_label(kind), kind, x, y))

    def _pick(self, pin: Pin, go_there: bool = False) -> None:
        self._picked, self._moving = "" if pin.label == self._picked else pin.label, False
        if go_there:
            self.map_view.look_at(pin.x, pin.y)
        self.refresh()

    def _start_move(self) -> None:
        self._moving = not self._moving
        self.refresh()

    def _ask_label(self) -> None:
        def typed(label: str) -> None:
            if label and (pin := self._map.pin(was)):
                self._place(replace(pin, label=" ".join(label.split())), was)

        was = self._picked
        prompt = TextPrompt(self.touch_window, "Label", typed, was, most=120)
        self.push(prompt)
        prompt.field.selectAll()

    def _remove_pin(self) -> None:
        self._change(RemovePin(self._picked, self._map.name))

    def _next_zoom(self) -> None:
        self.map_view.next_zoom()
        self.refresh()

    def _menu(self) -> None:
        map, maps = self._map, self._maps
        choose = partial(self._ask_picture, map.name)
        rows = [Row("Choose a picture", "PNG, JPEG or PDF, under these pins", choose, tone="plain")]
        rows.append(Row("Add another map", "with or without a picture", self._ask_name, tone="plain"))
        if map.picture:
            rows.append(Row("No picture", "the pins stay", lambda: self._change(SetMap(map.name, b"")), tone="plain"))
        if maps:
            rows.append(Row("Remove this map", "and its pins", lambda: self._change(RemoveMap(map.name)), tone="plain"))
        for one in maps:
            tone = "picked" if one.name == map.name else ""
            rows.append(Row(shortened(one.name, 32), "show this map", partial(self._show, one.name), tone=tone))
        self.push(Menu(self.touch_window, "Maps", rows, tile=420))

    def _show(self, name: str) -> None:
        self._name, self._picked = name, ""
        self.refresh()

    def _ask_name(self) -> None:
        def named(name: str) -> None:
            if name and self._change(SetMap(name)):
                self._show(name)
                self.show_message("Tap the map to place pins, or tap Maps to choose its picture.", warn=False)

        self.push(TextPrompt(self.touch_window, "What is the map called?", named, capitals="words", most=120))

    def _ask_picture(self, name: str) -> None:
        self.push(FilePrompt(self.touch_window, "Which picture?", partial(self._read, name), pictures.SUFFIXES))

    def _read(self, name: str, path: Path, page: int | None = None) -> None:
        def work(_: object) -> int | bytes:
            """The picture, or how many pages there are to choose from."""
            from mci_tablet.paper.pages import PDFIUM

            with PDFIUM:
                pages = 1 if page else pictures.count_pages(path)
                return pages if pages > 1 else pictures.read_picture(path, page or 1)

        def done(read: int | bytes) -> None:
            if isinstance(read, int):
                keyed, first = partial(self._read, name, path), range(1, min(read, 6) + 1)
                title = f"Which of its {read} pages?"
                self.push(NumberPrompt(self.touch_window, title, keyed, least=1, most=read, quick=first, unknown=""))
            elif self.stack and self._change(SetMap(name, read)):  # The incident may have been put away meanwhile.
                self._show(name)

        self.push(Job(self.touch_window, "Reading the picture", work, done))
