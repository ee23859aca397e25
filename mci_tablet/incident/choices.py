"""Words that the screens offer for a text, so that the officer need not type. Any other text is recorded too."""

_DIRECTIONS = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")

INJURY_KINDS = ("trauma", "burns", "smoke inhalation", "hazmat exposure", "heat illness", "medical")
WINDS = ("Calm", *(f"From the {direction}" for direction in _DIRECTIONS))
SPECIAL_NEEDS = (
    *("Fire suppression", "Hazmat", "Extrication", "Technical rescue", "Air rescue", "Decon trailer", "MCI trailer"),
    *("Command bus", "Rehab", "Buses", "Secondary device sweep"),
)
AGENTS = ("Chlorine", "Ammonia", "Nerve agent", "Smoke", "Fuel", "Radiation")
RESPONDER_DOWN = "Responder down"
EMERGENCIES = ("Collapse", "Fire", "Secondary device", "Shots fired", "Gas or wind shift", RESPONDER_DOWN, "Traffic")
LIMBS = ("Right arm", "Left arm", "Right leg", "Left leg")
TASKS = ("Triage", "Treatment", "Litter bearers", "Extrication", "Decon", "Landing zone", "Rescue task force", "Rehab")
SUPPLIES = ("Tourniquets", "Oxygen", "Backboards", "IV fluids", "Blankets")
TRAILERS = ("State MCI supply trailer", "Agency supply trailer", "Decon trailer", "Rehab trailer")
BED_SOURCES = ("Medical Control", "The hospital", "Dispatch", "Web tracking")

# "No names" keeps a text that is one of these, since it can name nobody.
EVERY_CHOICE = (
    *(*INJURY_KINDS, *WINDS, *SPECIAL_NEEDS, *AGENTS, *EMERGENCIES),
    *(*LIMBS, *TASKS, *SUPPLIES, *TRAILERS, *BED_SOURCES),
)
