"""The reports that are read out to dispatch and to Command, word for word."""

from mci_tablet.incident import actions as do
from mci_tablet.reports import radio
from tests.incident.asking import GREEN, RED, YELLOW, run


def test_the_status_report_accounts_for_everyone(logbook):
    run(logbook, do.CountRibbons(RED, 3), do.CountRibbons(GREEN, 2), do.DescribeVictim("ribbon 1", trapped=True))
    run(logbook, do.Intake("1", RED), do.Depart("M1", ("1",), "Harbor"), do.Intake("2", GREEN), do.Release("2"))
    run(logbook, do.AddResponder(YELLOW), do.CountUninjured(4))
    logbook.do(do.SizeUp(location="Mill Road", places={"staging_area": "the school"}))
    assert radio.status_report(logbook.incident)[1:] == [
        "Level 2 MCI at Mill Road. 6 victims: 3 red, 1 yellow, 2 green.",
        "1 transported, 1 released. Still on scene: 2 red, 1 yellow, 1 green.",
        "1 trapped.",
        "The count includes 1 responder.",
        "4 uninjured, counted apart.",
        "All units to Staging at the school.",
    ]


def test_the_situation_names_the_hazard_and_gives_the_estimate_until_there_is_a_count(logbook):
    logbook.do(do.SizeUp(hazards=("contamination",), agent="chlorine"))
    assert radio.situation(logbook.incident) == "Level 2 MCI, contamination, chlorine. About 18 victims."


def test_triage_says_who_is_still_at_the_site_and_which_areas_are_not_clear(logbook):
    run(logbook, do.CountRibbons(RED, 2, area="Bus"), do.Intake("1", RED), do.MarkArea("Ditch", "clear"))
    assert radio.triage_report(logbook.incident) == [
        "Command, from Triage. 2 victims: 2 red.",
        "Still at the site: 1 red.",
        "Not yet clear: Bus.",
    ]
    logbook.do(do.MarkArea("Bus", "clear"))
    assert radio.triage_report(logbook.incident)[-1] == "Every listed area is clear."


def test_treatment_counts_only_those_who_are_there(logbook):
    logbook.do(do.CountRibbons(RED, 2))
    assert radio.treatment_report(logbook.incident) == ["Nobody is in Treatment."]
    logbook.do(do.Intake("1", RED))
    assert radio.treatment_report(logbook.incident) == ["1 victim in Treatment: 1 red."]
