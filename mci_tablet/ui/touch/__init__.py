"""The widget kit that every page is built from. It knows nothing of incidents."""

from mci_tablet.ui.touch.drawing import CENTER, LEFT, RIGHT
from mci_tablet.ui.touch.grid import Cell, Column, Grid
from mci_tablet.ui.touch.keys import Field, Keypad, Letters
from mci_tablet.ui.touch.layout import Box, Touch, column, row
from mci_tablet.ui.touch.lists import Reader, Row, Rows, field
from mci_tablet.ui.touch.look import BUTTON, GLOVE, KEY, WIDE_GAP
from mci_tablet.ui.touch.numbers import NumbersPrompt, Slot
from mci_tablet.ui.touch.prompts import Menu, Notice, NumberPrompt, TextPrompt, choose
from mci_tablet.ui.touch.stage import Deck, Panel, Stage
from mci_tablet.ui.touch.widgets import Button, Label, Meter, Tap, caption

__all__ = [
    "BUTTON",
    "CENTER",
    "GLOVE",
    "KEY",
    "LEFT",
    "RIGHT",
    "WIDE_GAP",
    "Box",
    "Button",
    "Cell",
    "Column",
    "Deck",
    "Field",
    "Grid",
    "Keypad",
    "Label",
    "Letters",
    "Menu",
    "Meter",
    "Notice",
    "NumberPrompt",
    "NumbersPrompt",
    "Panel",
    "Reader",
    "Row",
    "Rows",
    "Slot",
    "Stage",
    "Tap",
    "TextPrompt",
    "Touch",
    "caption",
    "choose",
    "column",
    "field",
    "row",
]
