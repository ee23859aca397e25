"""The ICS forms: blank, from an incident's own record, or from an event's plan."""

from collections.abc import Callable
from functools import partial

from mci_tablet.incident.maps.state import SCENE, Map
from mci_tablet.paper.document import Paper
from mci_tablet.paper.ics import forms, organization, records
from mci_tablet.paper.ics.maps import draw_maps
from mci_tablet.paper.source import Printable, Source
from mci_tablet.planning.plan import Plan
from mci_tablet.protocol.terms import Vest

DrawForm = Callable[[Paper, Source, Plan], None]


def _maps(paper: Paper, source: Source, plan: Plan) -> None:
    draw_maps(paper, plan.maps or [Map(SCENE)])


# In the order of an incident action plan.
PLAN_FORMS: dict[str, DrawForm] = {
    "ICS-201": records.draw_briefing,
    "ICS-202": forms.draw_objectives,
    "ICS-203": organization.draw_organization_list,
    "ICS-204": organization.draw_assignments,
    "ICS-205": forms.draw_channels,
    "ICS-206": forms.draw_medical,
    "ICS-208": forms.draw_safety,
    "maps": _maps,
}


def _from_record(form: DrawForm, paper: Paper, source: Source) -> None:
    form(paper, source, records.as_plan(source))


SHEETS: dict[str, Printable] = {
    **{
        number: Printable(
            "Maps" if number == "maps" else number.replace("-", " "),
            partial(_from_record, form),
            (Vest.COMMAND,) if number in ("ICS-201", "maps") else (),
        )
        for number, form in PLAN_FORMS.items()
    },
    "ICS-211": Printable("ICS 211", records.draw_check_in, (Vest.COMMAND, Vest.STAGING)),
    "ICS-214": Printable("ICS 214", records.draw_activity, (Vest.COMMAND,)),
}
