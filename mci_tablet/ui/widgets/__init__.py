"""The widget kit that every page is built from. It knows nothing of incidents."""

from mci_tablet.ui.widgets.controls import Button, Label, Meter, Tap, caption
from mci_tablet.ui.widgets.drawing import CENTER, LEFT, RIGHT
from mci_tablet.ui.widgets.grid import Cell, Column, Grid
from mci_tablet.ui.widgets.keys import Field, Keypad, Letters
from mci_tablet.ui.widgets.layout import Box, Themed, column, row
from mci_tablet.ui.widgets.lists import Reader, Row, Rows, field
from mci_tablet.ui.widgets.numbers import NumbersPrompt, Slot
from mci_tablet.ui.widgets.panels import Panel, Switcher, TouchWindow
from mci_tablet.ui.widgets.prompts import Menu, Notice, NumberPrompt, TextPrompt, choose
from mci_tablet.ui.widgets.theme import BUTTON, GLOVE, KEY, WIDE_GAP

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
    "Switcher",
    "Tap",
    "TextPrompt",
    "Themed",
    "TouchWindow",
    "caption",
    "choose",
    "column",
    "field",
    "row",
]
