"""Ten times the work against the time: loading, undoing and playing. Exports and paper have their own modules."""

import json

from mci_tablet.incident import actions as do
from mci_tablet.logbook import read_incident
from mci_tablet.protocol.terms import Color
from mci_tablet.scripting.script import parse, play
from tests.benchmarks.figures import scaling
from tests.benchmarks.incidents import busy_file
from tests.tablets import tablet


def tap_and_undo(ribbons):
    logbook = tablet()
    logbook.do(do.OpenIncident(drill=True))
    for _ in range(ribbons):
        logbook.do(do.CountRibbons(Color.RED, 1, area="Bus"))
    for _ in range(ribbons):
        logbook.undo()
    assert not len(logbook.incident.victims)


def script(victims):
    """Each is counted and tagged, and they leave three at a time."""
    lines = [{"do": "open", "drill": True, "at": "2026-03-14T14:00:00-04:00"}]
    for n in range(victims):
        color = ("red", "yellow", "green")[n % 3]
        lines.append({"do": "ribbons", "color": color, "count": 1, "area": f"Section {n % 12}"})
        lines.append({"do": "intake", "tag": str(n), "ribbon": color})
        if n % 3 == 2:
            unit, hospital = f"Medic {n // 3 % 120}", f"Hospital {n // 3 % 20}"
            lines.append(
                {"do": "depart", "unit": unit, "victims": [str(n - 2), str(n - 1), str(n)], "hospital": hospital}
            )
    return "\n".join(map(json.dumps, lines))


def played(text):
    assert not play(parse(text)).refusals


def measure(folder):
    small, large = (busy_file(folder / f"{victims}.mci", victims) for victims in (500, 5000))
    yield scaling("Load 5,000 victims", lambda: read_incident(small), lambda: read_incident(large), rounds=5)
    yield scaling("Tap 5,000 ribbons and undo each", lambda: tap_and_undo(500), lambda: tap_and_undo(5000))
    short, long = script(5000), script(50_000)
    yield scaling(
        "Play 50,000 victims", lambda: played(short), lambda: played(long), rounds=1, small_is="5,000 victims"
    )
