"""The real app, worked as fast as it will go. After each repaint it prints the entry that the screen now shows.

python -m tests.busy_app SEED ACTIONS
"""

import random
import sys

from PySide6.QtCore import QTimer

from mci_tablet.cli import main
from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color, Vest
from mci_tablet.ui.services import backup_service as backup_service
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.startup import launch


def some_action(chance, incident):
    color, tag = chance.choice([Color.RED, Color.YELLOW, Color.GREEN]), f"T{len(incident.entries)}"
    return chance.choice(
        [
            do.CountRibbons(color, chance.randint(1, 3)),
            do.Intake(tag, color=color),
            do.Depart(f"Medic {tag}", (do.LoadItem(tag=tag, color=color),), "General"),
            do.AddNote("A long note runs over several pages of the file. " * chance.randint(1, 200)),
            do.Undo(),
        ]
    )


def work(window, chance, actions):
    session = window.session
    if not session.has_incident:
        assert session.start(session.opening(level=2))
    elif chance.random() < 0.05:
        session.turn_to(chance.choice(list(Vest)))
    elif chance.random() < 0.03:  # Closing and opening change the file's header, so kills should land there too.
        path = session.path
        session.release()
        assert session.open(path)
    else:
        session.do(some_action(chance, session.incident))
    window.repaint()
    print(len(session.incident.entries), session.incident.timeline[-1].id, flush=True)
    QTimer.singleShot(0, (lambda: work(window, chance, actions - 1)) if actions > 1 else window.close)


def begin():
    (window,) = (each for each in application.topLevelWidgets() if isinstance(each, MainWindow))
    work(window, random.Random(sys.argv[1]), int(sys.argv[2]))


if __name__ == "__main__":
    backup_service.FIRST_BACKUP_MS = backup_service.BACKUP_MS = 100
    application = launch.application()
    QTimer.singleShot(0, begin)
    sys.exit(main([]))
