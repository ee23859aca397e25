"""One real app for the link's benchmark. It takes orders as JSON lines, and ends when they do."""

import json
import sys
import threading
import time
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from mci_tablet.settings import Home
from mci_tablet.ui import launch
from mci_tablet.ui.link.joining import join
from mci_tablet.ui.link.radio import Radio
from mci_tablet.ui.touch import Button
from mci_tablet.ui.window import Window


class Tablet(QObject):
    """All times are time.monotonic(), which the processes of one machine share."""

    ordered = Signal(str)

    def __init__(self, window):
        super().__init__(window)
        self.window, self.desk, self.radio = window, window.desk, window.desk.service(Radio)
        self.taps, self.arrivals, self.last_saved = [], {}, 0
        self.desk.switched.connect(self._watch)
        self._watch()
        self.ordered.connect(self._obey, Qt.ConnectionType.QueuedConnection)
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self):
        for line in sys.stdin:
            self.ordered.emit(line)
        self.ordered.emit('["quit"]')

    def _obey(self, line):
        order, *args = json.loads(line)
        answer = getattr(self, order)(*args)
        if order not in ("tap", "quit"):
            print(json.dumps(answer), flush=True)

    def _watch(self):
        if self.desk.has_incident:
            self.desk.logbook.listeners.insert(0, self._saved)
            self.desk.go("triage", "Count")

    def _saved(self, records, own):
        self.last_saved = time.monotonic()
        if len(records) < 10 and not own:
            self.arrivals |= {f"{record.writer}.{record.seq}": self.last_saved for record in records}

    def go(self, tab, page):
        self.desk.go(tab, page)

    def switch_on(self, addresses):
        self.radio.call(addresses)
        self.radio.switch_on()

    def join(self, code):
        join(self.desk, code)

    def tap(self, touched):
        """One more green ribbon. The time runs from the touch, so it includes any wait for the link's work."""
        if self.desk.has_incident:
            buttons = self.window.stack.top.showing.findChildren(Button)
            next(button for button in buttons if button.title == "GREEN").click()
            self.window.repaint()
            self.taps.append((self.desk.logbook.undoable.id, touched, time.monotonic()))

    def state(self):
        link, open = self.radio.link, self.desk.has_incident
        return {
            "addresses": self.radio.addresses,
            "code": link.sync.stock.codes[0] if link and open else "",
            "present": len(self.radio.status.present),
            "entries": len(self.desk.incident.entries) if open else 0,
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
        Tablet(next(widget for widget in app.topLevelWidgets() if isinstance(widget, Window)))

    QTimer.singleShot(0, start)
    return launch.run(Home(Path(folder)), file and Path(file))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
