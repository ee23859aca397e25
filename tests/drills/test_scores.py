import pytest

from mci_tablet.drills.scores import Score, Verdict, judge, score_cards, victims_without_card
from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident import timeline
from mci_tablet.protocol.terms import Color
from tests.tablets import tablet

RED, YELLOW, GREEN, GRAY, BLACK, UNKNOWN = Color
KEY = do.SetAnswerKey(tuple(do.KeyCard(f"d{n}", color) for n, color in enumerate((RED, YELLOW, GREEN, BLACK))))


@pytest.mark.parametrize(
    ("right", "given", "verdict"),
    [
        (YELLOW, RED, Verdict.OVER),
        (RED, YELLOW, Verdict.UNDER),
        (RED, BLACK, Verdict.UNDER),
        (RED, GRAY, Verdict.UNDER),
        (BLACK, RED, Verdict.OVER),
        (GRAY, GRAY, Verdict.RIGHT),
        (GREEN, UNKNOWN, Verdict.MISSED),
    ],
)
def test_a_color_is_judged_by_its_claim_on_care(right, given, verdict):
    assert judge(right, given) is verdict


def test_rounding_never_hides_a_mistake():
    score = Score([Verdict.RIGHT] * 499 + [Verdict.UNDER])
    assert [score.percent(verdict) for verdict in Verdict] == ["99%", "0%", "1%", "0%"]


def test_a_drill_is_scored_on_the_first_color_however_the_tag_came_in():
    logbook = tablet()
    logbook.do(do.OpenIncident(drill=True))
    assert timeline.sentence(logbook.incident, logbook.do(KEY)) == "Answer key for 4 victim cards"
    logbook.do(do.Triage(color=YELLOW))
    logbook.do(do.Retag("ribbon 1", "D0"))
    logbook.do(do.Triage("D0", color=RED))
    logbook.do(do.CountRibbons(YELLOW, 2))
    logbook.do(do.Intake("D1", ribbon=YELLOW))
    logbook.do(do.Depart("Medic 1", (do.LoadItem("D2", color=RED),), "Harbor"))
    verdicts = [marked.verdict for marked in score_cards(logbook.incident)]
    assert verdicts == [Verdict.UNDER, Verdict.RIGHT, Verdict.OVER, Verdict.MISSED]
    assert victims_without_card(logbook.incident) == 1


def test_a_real_incident_takes_no_answer_key(logbook):
    with pytest.raises(Refusal, match="real incident"):
        logbook.do(KEY)
