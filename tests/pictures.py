"""python -m tests.pictures [FOLDER]: makes every picture in docs/pictures from the demo, by tapping the real window."""

import os
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageQt

DOCS = Path(__file__).parents[1] / "docs" / "pictures"

# Each picture's tab, and the taps that lead on from there.
SCREENS = {
    "command": ("Command", "Worksheet"),
    "triage": ("Triage", "Assess", "Adult"),
    "treatment": ("Treatment", "Areas"),
    "victim": ("Treatment", "Areas", "1050"),
    "transport": ("Transport", "Load", "1050", "1047"),
    "medcomm": ("Med Comm", "Sheet 5C"),
    "staging": ("Staging", "Units"),
    "find": ("More", "Find a person"),
}


def screens(home, file):
    from mci_tablet.ui.startup import launch

    launch.application()
    from mci_tablet.ui.startup.app import make_window
    from tests.ui.officer import Officer

    window = make_window(home)
    window.show()
    officer = Officer(window)
    try:
        yield "start", ImageQt.fromqpixmap(window.grab())
        officer.tap("Planned events", "Sample plan", "Maps")
        yield "plan-map", ImageQt.fromqpixmap(window.grab())
        officer.session.open(file)
        officer.settle()
        for name, (tab, *taps) in SCREENS.items():
            officer.tab(tab)
            officer.tap(*taps)
            window.hide_message()
            yield name, ImageQt.fromqpixmap(window.grab())
    finally:
        window.close()


def sheet(home, file):
    """The top of Worksheet 5C. The rest of its page is spare rows."""
    from mci_tablet.logbook import read_incident
    from mci_tablet.paper.catalog import sheets_pdf
    from mci_tablet.paper.pages import page_picture
    from mci_tablet.paper.source import Source

    incident = read_incident(file)
    page = page_picture(sheets_pdf(Source(incident.profile, home.settings, incident), ["5C"]).data, 0, 1.6)
    return page.crop((0, 0, page.width, page.width * 3 // 4))


def main(folder=DOCS):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as data:
        os.environ.update(QT_QPA_PLATFORM="offscreen", MCI_TABLET_LINK="loopback", MCI_TABLET_DATA_DIR=data)
        from mci_tablet.scripting.demo import set_up_demo

        home, file = set_up_demo(Path(data))
        folder.mkdir(parents=True, exist_ok=True)
        for name, picture in [("sheet", sheet(home, file)), *screens(home, file)]:
            small = picture.convert("RGB").quantize(128, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
            small.save(folder / f"{name}.png", optimize=True)
            print(folder / f"{name}.png")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
