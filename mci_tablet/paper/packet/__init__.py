"""The incident packet: the whole record as one document."""

from dataclasses import replace

from mci_tablet.incident.command.duties import progress as duties
from mci_tablet.incident.maps.state import maps_of
from mci_tablet.incident.privacy import without_names
from mci_tablet.incident.state import Incident
from mci_tablet.paper.catalog import draw_sheets
from mci_tablet.paper.document import PageProgress, Paper, Pdf, make_pdf
from mci_tablet.paper.drill_cards import draw_score
from mci_tablet.paper.ics.maps import draw_maps
from mci_tablet.paper.packet.analysis import draw_analysis
from mci_tablet.paper.packet.charts import draw_charts
from mci_tablet.paper.packet.front import draw_contents, draw_doubts, draw_summary
from mci_tablet.paper.packet.records import draw_roster, draw_timeline
from mci_tablet.paper.source import Source
from mci_tablet.reports.figures import Figures
from mci_tablet.reports.finding import lists_anyone
from mci_tablet.settings import Settings


def packet_pdf(
    incident: Incident, settings: Settings, *, names: bool = True, progress: PageProgress | None = None
) -> Pdf:
    incident = incident if names else without_names(incident)
    source = Source(incident.profile, settings, incident)
    head = source.letterhead("Incident packet" if names else "Incident packet without names")

    def draw(paper: Paper) -> None:
        figures = Figures(incident)
        paper.bound = paper.compact = True
        draw_summary(paper, source, figures)
        draw_contents(paper)
        draw_doubts(paper, incident)
        draw_charts(paper, figures)
        draw_sheets(paper, source, [*_used_sheets(incident), "site", "org", "flow", "plan"])
        if names:  # A picture or a pin can hold anything.
            for scene_map in maps_of(incident):
                paper.end_page()  # A map shrinks to the room that is left.
                draw_maps(paper, [scene_map])
        draw_score(paper, incident)
        draw_roster(paper, incident)
        if names and lists_anyone(incident):
            draw_sheets(paper, source, ["finding"])
        draw_timeline(paper, incident)
        draw_analysis(paper, figures)

    return make_pdf(head if names else replace(head, foot=f"No names · {head.foot}"), draw, progress)


def _used_sheets(incident: Incident) -> list[str]:
    """All but the sheet for a hazard that this incident did not have, and that nobody ticked."""
    return [
        number
        for number, sheet in incident.profile.sheets.items()
        if sheet.hazard in (None, *incident.command.hazards)
        or any(row.done and not row.by_itself for row in duties(incident, number))
    ]
