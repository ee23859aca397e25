import pytest

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident import timeline
from tests.incident.asking import BLACK, GRAY, GREEN, RED, YELLOW, total, victim

DOWN = {"walks": False}
WELL = {"rate": 20, "obeys": True, "pulse": True, "distress": False, "bleeding": False}


@pytest.mark.parametrize(
    ("method", "findings", "color"),
    [
        ("start", {"walks": True}, GREEN),
        ("start", DOWN | {"rate": 0, "breathes_after_airway": True}, RED),
        ("start", DOWN | {"rate": 0, "breathes_after_airway": False}, BLACK),
        ("start", DOWN | {"rate": 31}, RED),
        ("start", DOWN | {"rate": 30, "pulse": False}, RED),
        ("start", DOWN | {"rate": 30, "pulse": True, "refill": 2.5}, RED),
        ("start", DOWN | {"rate": 30, "refill": 2, "obeys": False}, RED),
        ("start", DOWN | {"rate": 30, "refill": 2, "obeys": True}, YELLOW),
        ("jumpstart", {"walks": True}, GREEN),
        ("jumpstart", DOWN | {"rate": 0, "breathes_after_airway": True}, RED),
        ("jumpstart", DOWN | {"rate": 0, "breathes_after_airway": False, "pulse": False}, BLACK),
        (
            "jumpstart",
            DOWN | {"rate": 0, "breathes_after_airway": False, "pulse": True, "breathes_after_rescue": True},
            RED,
        ),
        (
            "jumpstart",
            DOWN | {"rate": 0, "breathes_after_airway": False, "pulse": True, "breathes_after_rescue": False},
            BLACK,
        ),
        ("jumpstart", DOWN | {"rate": 14}, RED),
        ("jumpstart", DOWN | {"rate": 46}, RED),
        ("jumpstart", DOWN | {"rate": 15, "pulse": False}, RED),
        ("jumpstart", DOWN | {"rate": 45, "pulse": True, "avpu": "posturing"}, RED),
        ("jumpstart", DOWN | {"rate": 45, "pulse": True, "avpu": "alert"}, YELLOW),
        (
            "jumpstart",
            DOWN | {"rate": 30, "pulse": True, "avpu": "alert", "never_walks": True, "injured": False},
            GREEN,
        ),
        (
            "jumpstart",
            DOWN | {"rate": 30, "pulse": True, "avpu": "voice", "never_walks": True, "injured": False},
            YELLOW,
        ),
        ("salt", {"rate": 0}, BLACK),
        ("salt", WELL | {"bleeding": True, "survivable": True}, RED),
        ("salt", WELL | {"obeys": False, "survivable": False}, GRAY),
        ("salt", WELL | {"minor": True}, GREEN),
        ("salt", WELL | {"minor": False}, YELLOW),
    ],
)
def test_the_first_rule_that_fits_decides(logbook, method, findings, color):
    logbook.do(do.Triage("1", method=method, findings=findings))
    assert victim(logbook, "1").color is color


@pytest.mark.parametrize(
    ("method", "findings", "message"),
    [
        ("start", DOWN, "needs the finding rate"),
        ("start", {"wakls": True}, 'no finding "wakls"'),
        ("start", {"walks": "yes"}, 'walks cannot be "yes"'),
        ("sieve", {}, 'no method "sieve"'),
    ],
)
def test_a_missing_or_misspelled_finding_is_refused(logbook, method, findings, message):
    with pytest.raises(Refusal, match=message):
        logbook.do(do.Triage(method=method, findings=findings))
    assert total(logbook) == 0


def test_the_record_shows_whether_a_color_was_set_directly(logbook):
    entries = [
        logbook.do(do.Triage("1", **how)) for how in ({"color": RED}, {"method": "start", "findings": {"walks": True}})
    ]
    direct, by_method = (timeline.sentence(logbook.incident, entry) for entry in entries)
    assert (direct, by_method[:17]) == ("1: marked red", "1: green by START")
