"""Reads name, age and sex from the PDF417 barcode of a US or Canadian driver's license, in any AAMVA version.

After a header, the barcode is a list of elements: a three-letter id, a value, a line feed. Many scanners drop the
line feeds, and names are full of ids (ADAMS, LINDA, MADDEN). Then the likeliest way to cut the text is searched for.
"""

import re
from datetime import date
from typing import NamedTuple

from msgspec import Struct

from mci_tablet.errors import Problem

LONGEST_BARCODE = 3000
_OLDEST = 130
_LONGEST_NAME = 80
_LONGEST_VALUE = 130
_READINGS_KEPT = 6
_LENGTH_SLACK = 4  # The control characters of the header, which some scanners drop.

# Some scanners lose the header's first letter along with the control characters before it.
_HEADER = re.compile(
    r"(?:ANSI|AAMVA|(?<![A-Z0-9])(?:NSI|AMVA)(?= ?\d{10})) ?\d{6}(?P<version>\d\d)?\d*(?P<subfiles>(?:[A-Z]{2}\d{8})*)",
    re.ASCII,
)
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")
_STRAY_IN_ID = re.compile(r"^(D?[A-D]?)[^\x00-\x7f]")
_NAME = r"[^\W\d_](?:[^\W\d_]|[ ,.'’$@-])*"
_SUFFIX = r"JR|SR|I{2,3}|IV|VI{1,3}|IX|\d(ST|ND|RD|TH)"
_WHOLE_NAME = rf"{_NAME}(\d(ST|ND|RD|TH))?"
_NAME_IDS = ("DAA", "DAB", "DAC", "DAD", "DCS", "DCT")
_DATE = r"\d{8}"
_NO_NAME = {"NONE", "UNAVL", "UNAVAIL", "UNAVAILABLE"}
_SEXES = {"1": "M", "M": "M", "2": "F", "F": "F"}


class Holder(Struct, frozen=True):
    """All that is kept from a license. What it does not say is left empty."""

    name: str
    age: int | None
    sex: str


class _ElementForm(NamedTuple):
    """What an element's value looks like, and how strongly a value like that shows that the id is one."""

    pattern: str
    weight: float


def _forms(*rows: tuple[str, str, float]) -> dict[str, _ElementForm]:
    return {id: _ElementForm(pattern, weight) for ids, pattern, weight in rows for id in ids.split()}


# A rare element that can hold any text has a negative weight, so that letters in a name are not taken for its id.
_IN_ALL = _forms(
    ("DBA DBB DBD", _DATE, 3),
    ("DBC", r"[0-9MFXU]", 3),
    ("DAJ", r"[A-Z]{2}", 2),
    ("DAK", r"(\d{5}|[A-Z]\d[A-Z]).{0,8}", 3),
    ("DAQ", r".*\d.*", 2),
    ("DAG", r".*[\d ].*", 2),
    ("DAI", r"\D+", 0.5),
    ("DAU DAV DAW DAX", r"\d[\d'\" -]*(IN|CM|LBS?|KG)?", 2),
    ("DAY DAZ", r"(BAL|BLK|BLN|BLU|BR[NO]?|DIC|GR[NY]|HAZ|MAR|PNK|RED|SDY|UNK|WHI|BLACK|BLUE|BROWN|GREEN|NONE)", 2),
    ("DAC DCS DCT", _NAME, 2),
    ("DAD", f"({_NAME})?", -0.5),
    ("DAH", r".*", -1),
)
_FIRST_VERSION = _IN_ALL | _forms(
    ("DAA", _WHOLE_NAME, 2),
    ("DAB", rf"(?!.*,.){_NAME}", 2),
    ("DAL", r"\d.*", 2),
    ("DAR DAS DAT", r".{0,10}", -1),
    ("DAE DAF DAM DAN DAO DAP DBE DBF DBG DBH DBI DBJ DBK DBL DBM DBN DBO DBP DBQ DBR DBS", r".*", -1),
)
_LATER_VERSIONS = _IN_ALL | _forms(
    ("DAA", _WHOLE_NAME, -1),
    ("DDE DDF DDG", r"[TNU]", 3),
    ("DDB DDC DDH DDI DDJ", _DATE, 3),
    ("DCE DDD DDK DDL DDM DDN DDO DDP", r"\d", 3),
    ("DDA", r"[FMN]", 0.5),
    ("DCG", r"USA|CAN|MEX", 3),
    ("DCU", rf"|NONE|I|V|{_SUFFIX}", 2),
    ("DCF DCJ DCK", r".*\d.*", 1),
    ("DCA DCB DCD", r"NONE|.{0,2}", 1),
    ("DBG DBN DBS DCH DCI DCL DCM DCN DCO DCP DCQ DCR", r".*", -1),
)
_USUAL_PAIRS = {("DAC", "DAD"), ("DDF", "DAD"), ("DAG", "DAI"), ("DAH", "DAI"), ("DAI", "DAJ")}
_MISFIT = -4
# JOHNDADADAM is John Adam, while AMANDADADANN is Amanda Ann.
_STARTS_WITH_AD = re.compile(r"AD(A|AMS?|AN|AIR|DISON|ELE|ELINE|OL(FO|PH)|RI[AE]N\w*)\b")


def is_license(text: str) -> bool:
    """Whether `text` is a license's barcode, or the start of one."""
    return _HEADER.search(text[:80].upper()) is not None


def is_whole_license(text: str) -> bool:
    """Whether a license's barcode has visibly come to its end."""
    header = _HEADER.search(text[:200].upper())
    if not header or not header["subfiles"]:
        return False
    body = text[header.end() :]
    if len(_CONTROLS.findall(body)) == 1:  # The scanner drops control characters, so this one is its own Enter.
        return body[-1] in "\r\n\t" and len(body) > _LONGEST_VALUE
    offset, length = int(header["subfiles"][-8:-4]), int(header["subfiles"][-4:])
    return len(text) >= offset + length - _LENGTH_SLACK and body[-1:] in ("\r", "\n", "\t")


def read_license(text: str, today: date) -> Holder:
    """Raises Problem for one that cannot be read, or that was cut short."""
    elements = _elements(text[:LONGEST_BARCODE].upper())
    holder = Holder(_name(elements), _age(elements.get("DBB", ""), today), _SEXES.get(elements.get("DBC", "")[:1], ""))
    if not holder.name and holder.age is None:
        raise Problem("That license could not be read. Scan it again, or key the name in.")
    # Many headers give a wrong length, so a short scan is believed if it goes on past all that is wanted from it.
    has_all = " " in holder.name and holder.age is not None and elements.get("DBC")
    if (not has_all or list(elements)[-1] in _NAME_IDS) and not is_whole_license(text):
        raise Problem("Only part of that license came through. Scan it again, or key the name in.")
    return holder


def _elements(text: str) -> dict[str, str]:
    """Each element's value by its id, in the order that they came."""
    header = _HEADER.search(text)
    if not header:
        return {}
    body = re.sub(r"^\s*(DL|ID|EN)", "", text[header.end() :])
    lines = [_STRAY_IN_ID.sub(r"\1", line.strip()) for line in _CONTROLS.split(body)]
    lines = [line for line in lines if re.match(r"D[A-D][A-Z]", line)]
    if len(lines) >= 3:
        elements: dict[str, str] = {}
        for line in lines:
            elements.setdefault(line[:3], line[3:].strip())
        return elements
    # A state's own subfile comes last, and begins like ZFZFA.
    body = re.split(r"(Z[A-Z])\1A", _CONTROLS.sub("", body))[0]
    forms = dict(_FIRST_VERSION if header["version"] in ("00", "01") else _LATER_VERSIONS)
    if not re.search("DDF[TNU]", body):  # These come as a set, so a lone one is part of MADDEN.
        forms.pop("DDE", None)
    if re.search(r"DCS(\D{2,40}?)D.{2,100}DAB\1", body):  # Some provinces give the name in both versions' elements.
        forms["DAB"] = _FIRST_VERSION["DAB"]
    elif "DCT" in body or not re.search("DAB|DCS", body):  # The given name is elsewhere, so this is part of BALDACCI.
        forms["DAC"] = forms["DAC"]._replace(weight=-2)
    return _best_split(body, forms)


def _best_split(text: str, forms: dict[str, _ElementForm]) -> dict[str, str]:
    """Of the ways to cut `text` into elements that use no id twice, the one whose values fit best."""
    starts = [at for at in range(len(text)) if text[at : at + 3] in forms]
    readings: dict[int, list[tuple[float, dict[str, str]]]] = {at: [] for at in (*starts, len(text))}
    for at in starts[:1]:
        readings[at].append((0, {}))
    for place, at in enumerate(starts):
        id = text[at : at + 3]
        best = sorted((r for r in readings[at] if id not in r[1]), key=lambda r: -r[0])[:_READINGS_KEPT]
        later = [end for end in starts[place + 1 :] if end >= at + 3]
        if not best:
            continue
        for end in {*later[:1], *(end for end in later if end - at <= _LONGEST_VALUE), len(text)}:
            value = text[at + 3 : end].strip()
            fit = _fit(forms[id], value) + 1.5 * ((id, text[end : end + 3]) in _USUAL_PAIRS)
            fit -= 0.1 * text.endswith(("'", "-"), 0, at)  # O'DABNEY is one word.
            fit += at / 1e6  # In a tie the later cut wins: AMANDA, DAD rather than AMAN, DAD.
            readings[end] += [(score + fit, found | {id: value}) for score, found in best]
    return max(readings[len(text)], key=lambda reading: reading[0], default=(0, {}))[1]


def _fit(form: _ElementForm, value: str) -> float:
    if len(value) > _LONGEST_VALUE or not re.fullmatch(form.pattern, value):
        return _MISFIT
    # DAD, the middle name's id, may end a name (CARIDAD) but is seldom inside one.
    return form.weight + 0.1 * bool(_STARTS_WITH_AD.match(value)) - 0.1 * ("DAD" in value[:-3])


def _name(elements: dict[str, str]) -> str:
    def part(*ids: str) -> str:
        return next((elements[id] for id in ids if re.fullmatch(_NAME, elements.get(id, ""))), "")

    family, suffix = part("DCS", "DAB"), elements.get("DCU") or elements.get("DAE", "")
    given, middle = _split(part("DAC", "DCT")), _split(part("DAD"))
    if not (len(given) > len(middle) and given[-len(middle) :] == middle):  # DCT may hold the middle names already.
        given += middle
    if not family and re.fullmatch(_WHOLE_NAME, whole := elements.get("DAA", "")):
        family, *rest = re.split(r"[,$@]", whole)  # "SAMPLE,ALEX,Q,JR", or in some states "ALEX Q SAMPLE".
        given = _split(" ".join(rest))
        if len(given) > 1 and re.fullmatch(_SUFFIX, given[-1]):
            suffix = given.pop()
    name = [word.title() for word in (*given, *_split(family))]
    if name and re.fullmatch(f"I|V|{_SUFFIX}", suffix):
        name.append(suffix.title() if suffix in ("JR", "SR") else suffix)
    return " ".join(name)[:_LONGEST_NAME].strip()


def _split(names: str) -> list[str]:
    return [word for word in re.split(r"[\s,$@]+", names) if word and word not in _NO_NAME]


def _age(text: str, today: date) -> int | None:
    """The US writes MMDDYYYY; Canada and the first version write YYYYMMDD. No month is 19 or 20, so they differ."""
    digits = re.sub(r"[-/]", "", text)[:8]
    try:
        born = date.fromisoformat(digits if digits[:2] in ("19", "20") else digits[4:] + digits[:4])
    except ValueError:
        return None
    age = today.year - born.year - ((today.month, today.day) < (born.month, born.day))
    return age if 0 <= age <= _OLDEST else None
