"""How hospital lists word their headings, facility types and services."""

import re
from functools import lru_cache

from mci_tablet.importers.cells import yes_or_no
from mci_tablet.importers.headings import Headings, ListField
from mci_tablet.normalize import words
from mci_tablet.protocol.terms import TRAUMA_LEVELS, Service

_HOSPITAL = r"(receiving |destination )?(hospital|facility|hosp|destination)s?"
_OF = r"((facility|fac|hospital|hosp|provider|site|dba|physical|practice|location|loc) ?)?"
_CODED = r"( (type|code|cd|desc|description|name))*"
_TIME = r"(in )?(time|min|mins|minutes|eta)"
_ANY = r"( \w+)*"
_HAS = r"(has |is |designated |verified )?"
_CHILD = r"(pa?ediatrics?|peds?|pedi|childrens?)"
_CARE = (
    r"( ?(center|centre|cntr|ctr|unit|care|capable|capability|level|lvl|designation|desig|status|services?|ed|er"
    r"|medical|emergency|receiving))*( y n| yes no| yn| flag| ind| desc)?"
)
HEADINGS = Headings(
    "Hospital, Minutes, Trauma, Burn, Pediatric, Cardiac, Helipad, Phone, Address",
    {
        "name": ListField(
            "Name",
            rf"{_HOSPITAL} ?name|name of {_HOSPITAL}",
            rf"{_HOSPITAL}( {_HOSPITAL})?",
            "name",
            rf"{_OF}(name|nm)|(business|licensed|organization|entity|trauma center) name",
        ),
        "air_minutes": ListField(
            "Minutes by air", rf"(air|flight|flying|helicopter){_ANY} ?{_TIME}{_ANY}|{_TIME}{_ANY} air{_ANY}"
        ),
        "minutes": ListField(
            "Minutes by ground",
            "minutes",
            rf"((avg|average|est|estimated) )?((ground|drive|driving|travel|transport) ?)*{_TIME}"
            rf"( ({_TIME}|away|by|ground|road|drive|travel|to|from|hospital|scene|station))*",
            rf"(distance|ground|drive|travel) {_TIME}",
        ),
        "trauma": ListField(
            "Trauma",
            rf"{_HAS}(adult |acs |state )?(major )?trauma( adult)?{_CARE}",
            "level of trauma( care)?|acs level",
        ),
        "pediatric_trauma": ListField("Pediatric trauma", rf"{_HAS}({_CHILD} (major )?trauma|trauma {_CHILD}){_CARE}"),
        "burn": ListField("Burn", rf"{_HAS}(adult |critical |major )?burns?{_CARE}"),
        "children-only": ListField("Children only", rf"(child|{_CHILD}) ?only"),
        "pediatric": ListField("Pediatric", rf"{_HAS}{_CHILD}{_CARE}", "edap|picu"),
        "cardiac": ListField("Cardiac", rf"{_HAS}(cardiac|stemi|pci|cath|heart)( (stemi|pci|cath|lab))*{_CARE}"),
        "helipad": ListField(
            "Helipad", rf"{_HAS}(heli ?pad|heli ?port|helistop|helo( pad)?|helicopter( pad)?|lz|landing \w+){_CARE}"
        ),
        "services": ListField("Services, in words", "services|capabilit(y|ies)|specialt(y|ies)|designations?"),
        "emergency": ListField(
            "Has an emergency department",
            rf"{_HAS}(emergency|ed|er)( department| dept| room)?{_CARE}",
            "adult medical",
        ),
        "phone": ListField(
            "Phone",
            r"(ed|er|emergency) (tele)?phone( number| no)?",
            rf"(main |contact |business )?{_OF}(phone|telephone|tel|ph) ?(number|no|num)?",
        ),
        "address": ListField(
            "Address", rf"(full )?{_OF}(street ?)?(address|addr)( ?1| line ?1)?", rf"{_OF}street|location( 1)?"
        ),
        "directions": ListField("Directions", r"(driving )?directions|route"),
        "city": ListField("City", rf"{_OF}(city|town|city town|municipality)( name)?"),
        "county": ListField("County", rf"{_OF}(county|cnty|parish|county parish) ?(name)?", "borough"),
        "state": ListField("State", rf"{_OF}(state|province|state province|st)( code| abbr| name)?"),
        "status": ListField(
            "Open or closed", rf"{_OF}(operating |operational )?status{_CODED}", "license status( desc)?"
        ),
        "type": ListField(
            "Type of facility",
            "fac fdr|license category desc",  # California's lists, whose other type columns hold codes.
            rf"{_OF}(type|category|class|classification)( desc| description)?|type of {_HOSPITAL}",
            rf"{_OF}(description|subtype|type code)|license type",
        ),
        "date": ListField(
            "Date of the data",
            r"(source|data|gis edt) ?(date|dt)|as of( date)?|(date |last )?(updated?|revised|verified)",
        ),
    },
)

EMERGENCY, CHILDREN, NO_EMERGENCY, UNCLEAR = "emergency", "children", "no-emergency", "unclear"
FACILITY_TYPES = {
    EMERGENCY: "Emergency department",
    CHILDREN: "Children's hospital",
    NO_EMERGENCY: "No emergency department",
    UNCLEAR: "Unclear: ask for each",
}
_OTHER_CARE = (
    r"psych\w*|behaviou?ral|rehab\w*|long ?term|ltac\w*|nursing|snf|hospice|assisted living|residential|convalescent"
    r"|post acute|urgent care|dialysis|dental|surg(ery|ical) center|chemical dependency|substance abuse|outpatient"
)
# The first that fits decides: a "hospital extension clinic" is a clinic.
_TYPE_PATTERNS = {
    NO_EMERGENCY: rf"{_OTHER_CARE}|chronic|^special$|clinics?|home|health center|treatment center|ambulatory|mental"
    r"|intermediate care|adult day|congregate|birth\w* center|pharmacy|laboratory",
    UNCLEAR: r"specialty|surgical|womens?|maternity|cancer|orthopedic|prison|correctional|non \w+",
    CHILDREN: _CHILD,
    EMERGENCY: r"hosp|hospitals?|acute|general|gach|critical access|cah|emergency|ed|er|fsed|trauma|medical center"
    r"|short term|military|community|teaching",
}
_SAYS_EMERGENCY = re.compile(r"\b(general|critical access|emergency|trauma)\b")
_NAME_OF_OTHER_CARE = re.compile(
    rf"\b({_OTHER_CARE}|guest house|rest home|specialty hospital|state hospital|cancer|(mental|mtl) health|kindred)\b"
)
_NAME_OF_A_CLINIC = re.compile(r"\b(clinic|health (center|dept|department))\b(?!.*\bhospital\b)")
_NAME_FOR_CHILDREN = re.compile(rf"\b{_CHILD}\b")
_SERVICE_WORDS: dict[Service, str] = {
    "trauma": r"(?<!pediatric )(?<!peds )trauma",
    "burn": "burns?",
    "pediatric": _CHILD,
    "cardiac": "cardiac|stemi|pci|cath",
    "helipad": "heli ?pad|heli ?port|helistop|lz",
}
_LEVEL = re.compile(r"\b(l ?[1-5]|(level|lvl)?[1-5]|i{1,3}|iv|v|level (one|two|three|four|five)|adult)\b")
_LEVEL_WORDS = ("1|i|one", "2|ii|two", "3|iii|three", "4|iv|four", "5|v|five")
_NO_LEVEL = re.compile(r"(level|lvl|l) ?(0|none|zero)|undesignated|nondesignated")
_NOT_YET = re.compile(r"\b(pending|pursuit|pursuing|seeking|applied|planned|former|formerly|expired|lapsed|closed)\b")
_CLOSED = re.compile(r"closed|inactive|out of business|revoked|surrendered")
_OPEN = re.compile(r"|open|active|licensed|operating|operational|in operation|current|divert|diversion")


def facility_type(word: str) -> str:
    """One of FACILITY_TYPES, for a type as `words` gives it."""
    fitting = (kind for kind, pattern in _TYPE_PATTERNS.items() if re.search(rf"\b({pattern})\b", word))
    kind = next(fitting, UNCLEAR)
    says_both = kind == NO_EMERGENCY and _SAYS_EMERGENCY.search(word) and "extension" not in word
    return UNCLEAR if says_both else kind


def other_care_in_name(name: str, *, clinics_too: bool) -> str:
    """The word in a name that suggests a place with no emergency department, if there is one."""
    said = words(name)
    match = _NAME_OF_OTHER_CARE.search(said) or (_NAME_OF_A_CLINIC.search(said) if clinics_too else None)
    return match[0] if match else ""


def is_named_for_children(name: str) -> bool:
    return _NAME_FOR_CHILDREN.search(words(name)) is not None


@lru_cache(maxsize=256)  # A national list repeats a few values thousands of times.
def is_open(status: str) -> bool | None:
    """None for a status that says neither. An empty one is open."""
    said = words(status)
    if _CLOSED.match(said):
        return False
    return True if _OPEN.fullmatch(said) else None


@lru_cache(maxsize=256)
def service_answer(text: str, service: str) -> bool | None:
    """Whether a cell says that the hospital has a service. None if it says neither."""
    said = words(text)
    if _NO_LEVEL.fullmatch(said):
        return False
    if (answer := yes_or_no(text)) is not None or _NOT_YET.search(said):
        return answer
    if _LEVEL.search(said) or said in (words(service), "designated", "verified"):
        return True
    return True if service == "trauma" and _NAME_FOR_CHILDREN.search(said) else None


@lru_cache(maxsize=256)
def trauma_ages(text: str) -> tuple[bool, bool]:
    """Whether a trauma cell that says yes does so for adults, and for children: "LEVEL I, LEVEL II PEDIATRIC"."""
    levels = [words(part) for part in re.split(r"[,/;&+]| and ", text.lower())]
    for_children = [level for level in levels if _NAME_FOR_CHILDREN.search(level)]
    for_adults = any("adult" in level or (_LEVEL.search(level) and level not in for_children) for level in levels)
    return for_adults or not for_children, bool(for_children)


@lru_cache(maxsize=256)
def trauma_level(text: str) -> str:
    """The highest level in a cell, as a Roman numeral. One for children counts only if there is no other."""
    if yes_or_no(text) is not None:  # A bare 1 is a yes.
        return ""
    parts = [part for part in map(words, re.split(r"[,/;&+]| and ", text.lower())) if not _NOT_YET.search(part)]
    for_adults = [part for part in parts if "adult" in part or not _NAME_FOR_CHILDREN.search(part)]
    for said in (" ".join(for_adults), " ".join(parts)):
        for level, pattern in zip(TRAUMA_LEVELS, _LEVEL_WORDS, strict=True):
            if re.search(rf"\b(level|lvl|l)?({pattern})\b", said):
                return level
    return ""


def trauma_level_named(text: str) -> str:
    """In a cell such as "Trauma II, STEMI"."""
    return trauma_level(",".join(part for part in re.split(r"[,;|/]", text) if "trauma" in part.lower()))


def services_named(text: str) -> dict[Service, bool]:
    """The services in a cell such as "Trauma II, STEMI, no helipad"."""
    answers = {}
    for part in map(words, re.split(r"[,;|/]", text)):
        for service, pattern in _SERVICE_WORDS.items():
            if re.search(rf"\b({pattern})\b", part) and not _NOT_YET.search(part):
                answers[service] = not re.search(r"\b(no|not|non|none|0)\b", part)
    return answers


def names_an_emergency_level(text: str) -> bool:
    """California grades its emergency departments. A "standby" one has no physician on site."""
    return re.search(r"\b(basic|comprehensive|full|24)\b", words(text)) is not None
