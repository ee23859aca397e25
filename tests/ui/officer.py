"""Works the real window as an officer would: by tapping what is written on the screen."""

import time

from PySide6.QtCore import QCoreApplication, QEvent, QRect
from PySide6.QtWidgets import QWidget

from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.shell.navigation import MORE, page_titled, pages_of
from mci_tablet.ui.startup.warm_up import WarmUp
from mci_tablet.ui.widgets import BUTTON, GLOVE, KEY, Button, Field, Label, Reader
from mci_tablet.ui.widgets.jobs import Job
from mci_tablet.ui.widgets.key_block import KeyBlock
from mci_tablet.ui.widgets.scroll_list import ScrollList
from mci_tablet.ui.widgets.theme import Display
from mci_tablet.ui.widgets.touch import Target
from tests.ui.hand import Hand
from tests.ui.screens import SCREENS

PAGES = [(vest, page.title) for vest in Vest for page in pages_of(vest)] + [(MORE, "")]


class Officer:
    def __init__(self, window):
        self.window, self.session = window, window.session
        self.taps = 0
        self.hand = Hand(window)
        window.display = Display()  # Whatever screen the tests run on.
        self.settle()

    @property
    def incident(self):
        return self.session.incident

    def settle(self):
        for _ in range(3):  # Each level of nested layout takes a pass.
            QCoreApplication.processEvents()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        QCoreApplication.processEvents()

    def resize(self, width, height, pixels_per_mm=None, scaling=1):
        self.window.display = Display(pixels_per_mm, scaling)
        self.window.resize(width, height)
        self.window.set_theme(self.window.theme.name)
        self.settle()

    def visible(self, kind):
        return [widget for widget in self.window.findChildren(kind) if widget.isVisible()]

    def targets(self):
        """Everything in view that can be tapped, as (widget, target). The work area comes before the frame."""
        found = [(b, Target(b.rect(), (b.accessibleName(), b.title, b.hint), b.click)) for b in self.visible(Button)]
        found += [(keys, target) for keys in self.visible(KeyBlock) for target in keys.targets()]
        found += [(rows, target) for rows in self.visible(ScrollList) for target in rows.targets() if target.tap]
        return sorted(found, key=lambda pair: not self.window.stack.isAncestorOf(pair[0]))

    def find(self, words, within=None):
        """The first target with exactly these words, or else with words that start so. Lists are paged to reach it."""
        self.settle()
        for fits in (str.__eq__, str.startswith):
            lists = [rows for rows in self.visible(ScrollList) if within in (None, rows.accessibleName())]
            for rows in [None, *lists]:
                for _ in self._pages(rows):
                    here = [pair for pair in self.targets() if within is None or pair[0] in lists]
                    for n in range(3):
                        if found := [p for p in here if n < len(p[1].words) and fits(p[1].words[n], words)]:
                            return found[0]
        raise AssertionError(f"Nothing to tap says {words!r}. In view: {self.text()}")

    def _pages(self, rows):
        if rows is None:
            yield
            return
        rows.reveal(0)
        seen = None
        while seen != (seen := [(target.rect, target.words) for target in rows.targets()]):
            yield
            rows.page(1)
        rows.reveal(0)

    def tap(self, *each, within=None, after=1.0):
        """Tap each in turn, `after` seconds apart. `within` names a list to look in."""
        for words in each:
            self.touch(*self.find(words, within), after=after)

    def touch(self, widget, target, after=1.0):
        self.hand.wait(after)
        self.taps += 1
        message, point = self.window.message, target.rect.center()
        if widget is not message and message.geometry().contains(widget.mapTo(self.window, point)):
            self.window.hide_message()  # As it would have gone by itself, had the officer waited.
        self.hand.tap(widget, point)
        self.settle()

    def find_tab(self, name):
        """The button of a tab or of a vest's page, whatever the page in view calls its own buttons."""
        page = self.window.stack.top.showing
        outside = [pair for pair in self.targets() if not page.isAncestorOf(pair[0])]
        return next(pair for pair in reversed(outside) if pair[0].title == name)

    def tab(self, name, page=None):
        self.touch(*self.find_tab(name))
        if page:
            self.tap(page)

    def go(self, tab, title=""):
        """Straight to a tab, or to its page of that title, without counting a tap."""
        tab = MORE if tab == MORE else Vest(tab)
        page = page_titled(tab, title)
        assert page or not title, f"{tab} has no page called {title}"
        self.session.turn_to(tab, page)
        self.settle()

    def key(self, text):
        """Tap text in on the program's own keys."""
        for letter in str(text):
            keys = {pair[1].words[0]: pair for pair in reversed(self.targets())}
            if letter not in keys and letter.swapcase() in keys:
                self.tap("Shift")
            elif letter not in keys and letter != " ":
                self.tap("áñ#" if "áñ#" in keys else "abc")
                self.key(letter)
                continue
            self.tap("Space" if letter == " " else letter)

    def enter(self, text):
        """Key text and confirm it."""
        self.key(text)
        self.tap("OK")

    def type(self, text):
        """Replace the field's text from a real keyboard, and press Enter. Quicker than `enter` for long text."""
        (field,) = self.visible(Field)
        field.setText(str(text))
        field.returnPressed.emit()
        self.settle()

    def pick(self, path):
        """Name a file or folder in the file prompt."""
        self.tap("Type it")
        self.type(path)
        self.wait_for_jobs()

    @property
    def said(self):
        """The message in view."""
        return self.window.message.title if self.window.message.isVisible() else ""

    def wait_for_warm_up(self):
        """As the running app gets its pages ready when it is left alone."""
        warm_up = WarmUp(self.window)
        while not warm_up.done:
            self.settle()
            time.sleep(0.01)

    def wait_for_jobs(self, seconds=60):
        for _ in range(seconds * 50):
            if not any(job.stack for job in self.window.findChildren(Job)):
                self.settle()
                return
            self.settle()
            time.sleep(0.02)  # Lets the job's thread have the interpreter.
        raise AssertionError("A job did not finish.")

    def text(self):
        """All the words in view."""
        words = [word for label in self.visible(Label) for word in (label.text, label.detail)]
        words += [word for button in self.visible(Button) for word in (button.title, button.hint)]
        words += [word for keys in self.visible(KeyBlock) for target in keys.targets() for word in target.words[1:]]
        for rows in self.visible(ScrollList):
            shown = [word for target in rows.targets() for word in target.words] or [rows.empty]
            words += [" ".join(shown)] if isinstance(rows, Reader) else shown  # Wherever its lines happen to break.
        return " | ".join(filter(None, words))

    def picture(self, path):
        self.settle()
        self.window.grab().save(str(path))

    def faults(self):
        """How the screen in view breaks the rules for touch."""
        self.settle()
        self.window.grab()
        theme, found, placed = self.window.theme, [], []
        for widget in self.visible(QWidget):
            if not isinstance(widget, Button | Label | Field | ScrollList | KeyBlock) or widget is self.window.message:
                continue
            name = widget.accessibleName()
            rect = QRect(widget.mapTo(self.window, widget.rect().topLeft()), widget.size())
            if not name and not isinstance(widget, Label):
                found.append(f"a {type(widget).__name__} has no accessible name")
            parent = widget
            while (parent := parent.parentWidget()) is not None:
                if not parent.rect().contains(QRect(widget.mapTo(parent, widget.rect().topLeft()), widget.size())):
                    found.append(f"{name} is cut off")
                    break
            if widget.clipped and getattr(widget, "title", "") != "Undo":
                found.append(f"the text of {name} is cut short")
            if isinstance(widget, Button):
                least = GLOVE if widget.tone == "primary" else min(BUTTON, max(KEY, widget.target))
                if rect.height() < theme.size(least) or rect.width() < theme.size(KEY):
                    found.append(f"{name} is only {rect.width()}×{rect.height()}")
            if isinstance(widget, KeyBlock):
                sides = (min(target.rect.width(), target.rect.height()) for target in widget.targets())
                found += [f"a key of {name} is only {side} across" for side in sides if side < theme.size(KEY)][:1]
            if isinstance(widget, ScrollList):
                small = [t for t in widget.targets() if t.tap and t.rect.height() < theme.size(KEY)]
                found += [f"a row of {name} is only {target.rect.height()} high" for target in small[:1]]
            for other, other_rect in placed:
                if rect.intersects(other_rect) and not other.isAncestorOf(widget):
                    found.append(f"{name} overlaps {other.accessibleName()}")
            placed.append((widget, rect))
        return found

    def faults_on_every_screen(self):
        found = []
        for size in SCREENS:
            self.resize(*size)
            found += [f"{size}: {fault}" for fault in self.faults()]
        self.resize(*SCREENS[0])
        return found
