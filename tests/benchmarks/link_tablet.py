"""One real app for the link's benchmark. It takes orders as JSON lines, and ends when they do."""

import json
import sys
import threading
import time
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from mci_tablet.protocol.terms import Vest
from mci_tablet.settings import DataFolder
from mci_tablet.ui.pages.link.joining import join
from mci_tablet.ui.services.link_controller import LinkController
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.shell.navigation import VestPage, page_titled
from mci_tablet.ui.startup import launch
from mci_tablet.ui.widgets import Button


class Tablet(QObject):
    """All times are time.monotonic(), which the processes of one machine share."""

    ordered = Signal(str)

    def __init__(self, window):
        super().__init__(window)
        self.window, self.session, self.controller = window, window.session, window.session.service(LinkController)
        self.taps, self.arrivals, self.last_saved = [], {}, 0
        self.session.switched.connect(self._watch)
        self._watch()
        self.ordered.connect(self._obey, Qt.ConnectionType.QueuedConnection)
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self):
        for line in sys.stdin:
            self.ordered.emit(line)
        self.ordered.emit('["quit"]')

    def _obey(self, line):
        order, *args = json.loads(line)
        reply = getattr(self, order)(*args)
        if order not in ("tap", "quit"):
            print(json.dumps(reply), flush=True)

    def _watch(self):
        if self.session.has_incident:
            self.session.logbook.listeners.insert(0, self._saved)
            self.session.go(VestPage.COUNT)

    def _saved(self, records, own):
        self.last_saved = time.monotonic()
        if len(records) < 10 and not own:
            self.arrivals |= {f"{record.writer}.{record.seq}": self.last_saved for record in records}

    def go(self, tab, page):
        self.session.turn_to(Vest(tab), page_titled(Vest(tab), page))

    def switch_on(self, addresses):
        self.controller.call(addresses)
        self.controller.switch_on()

    def join(self, code):
        join(self.session, code)

    def tap(self, touched):
        """One more green ribbon. The time runs from the touch, so it includes any wait for the link's work."""
        if self.session.has_incident:
            buttons = self.window.stack.top.showing.findChildren(Button)
            next(button for button in buttons if button.title == "GREEN").click()
            self.window.repaint()
            self.taps.append((self.session.logbook.undoable.id, touched, time.monotonic()))

    def state(self):
        link, open = self.controller.link, self.session.has_incident
        return {
            "addresses": self.controller.addresses,
            "code": link.sync.replica.codes[0] if link and open else "",
            "present": len(self.controller.status.present),
            "entries": len(self.session.incident.entries) if open else 0,
            "last_saved": self.last_saved,
        }

    def results(self):
        taps, self.taps = self.taps, []
        return taps, self.arrivals

    def quit(self):
        self.window.close()


def main(folder, file=None):
    app = launch.application()

    def start():
        Tablet(next(widget for widget in app.topLevelWidgets() if isinstance(widget, MainWindow)))

    QTimer.singleShot(0, start)
    return launch.run(DataFolder(Path(folder)), file and Path(file))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
