"""The ICS sections, and which of them each position of a plan belongs to."""

from mci_tablet.incident.events import name_key
from mci_tablet.planning.plan import Plan, PlanPosition, Section
from mci_tablet.protocol.profile import Profile

SECTION_TITLES: dict[Section, str] = {
    "command": "Command staff",
    "planning": "Planning section",
    "logistics": "Logistics section",
    "operations": "Operations section",
    "finance": "Finance and administration section",
}
# The positions that a blank ICS 203 lists, each section's chief first.
USUAL_TITLES: dict[Section, tuple[str, ...]] = {
    "command": ("Command", "Safety officer", "Public information", "Liaison officer"),
    "planning": ("Planning chief", "Resources unit", "Situation unit", "Technical specialist"),
    "logistics": (
        *("Logistics chief", "Supply unit", "Communications unit"),
        *("Medical unit", "Ground support unit", "Food unit"),
    ),
    "operations": ("Operations chief", "Staging", "Medical", "Air operations"),
    "finance": ("Finance chief", "Time unit"),
}
_CHIEFS: dict[str, Section] = {"planning": "planning", "logistics": "logistics"}  # By the profile's key.
_COMMAND_STAFF = ("command", "command-aide", "safety", "pio", "medical-intelligence")


def section_of(position: PlanPosition, profile: Profile) -> Section | None:
    """As the plan says, or else by its title. None for a title that neither ICS nor the profile knows."""
    if position.section:
        return position.section
    title = name_key(position.name)
    for section, titles in USUAL_TITLES.items():
        if title in map(name_key, titles):
            return section
    key = _profile_key(position, profile)
    if key and (key in _COMMAND_STAFF or profile.positions[key].liaison):
        return "command"
    if not key:
        return None
    while key and key not in _CHIEFS:
        key = profile.positions[key].reports_to
    return _CHIEFS.get(key, "operations")


def holder(plan: Plan, profile: Profile, key: str) -> PlanPosition | None:
    """The plan's row for one of the profile's positions."""
    return next((position for position in plan.positions if _profile_key(position, profile) == key), None)


def _profile_key(position: PlanPosition, profile: Profile) -> str:
    name = name_key(position.name)
    return next((key for key, one in profile.positions.items() if name in (name_key(key), name_key(one.title))), "")
