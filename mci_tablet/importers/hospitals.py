"""Reads a list of hospitals: an agency's own, or a public one from a city, a state, HIFLD or CMS."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import date, datetime
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.importers import hospital_merging, hospital_words
from mci_tablet.importers.cells import minutes, past_date, within, yes_or_no
from mci_tablet.importers.directory import drop_repeats, listed_key, merge_into
from mci_tablet.importers.hospital_words import CHILDREN, FACILITY_TYPES, HEADINGS, NO_EMERGENCY, UNCLEAR
from mci_tablet.importers.places import rows_in
from mci_tablet.importers.preview import NO_CHOICES, OVERFLOW, Candidate, ImportChoices, ImportPreview, ListReader
from mci_tablet.importers.table import ListRow, ListTable
from mci_tablet.protocol.terms import LOW_TRAUMA_LEVELS, Service
from mci_tablet.settings import LONGEST_NAME, LONGEST_TEXT, SERVICES, ListedHospital

MOST_CHOSEN = 60  # A longer list is a state's or the nation's, and no incident should start with all of it.
_COORDINATES = re.compile(r" ?\(-?\d{1,3}\.\d+, ?-?\d{1,3}\.\d+\)$")  # Open-data portals add them to an address.
_EMERGENCY_SERVICES = {"trauma", "burn", "pediatric", "cardiac"}

_past_date = lru_cache(maxsize=256)(past_date)  # A national list repeats a few dates thousands of times.


class County(NamedTuple):
    name: str
    state: str
    rows: int


class HospitalList(ListReader[ListedHospital]):
    headings, singular, plural, meanings = HEADINGS, "hospital", "hospitals", FACILITY_TYPES

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self._today = datetime.now().astimezone().date()
        self._saved_on: date | None = None
        with suppress(OSError, ValueError, OverflowError):
            self._saved_on = datetime.fromtimestamp(path.stat().st_mtime).astimezone().date()
        self._public = False
        self._covered: set[Service] = set()  # The services that the list has a column for.
        self._blank_is_no: set[Service] = set()

    def counties(self, choices: ImportChoices = NO_CHOICES) -> list[County]:
        rows = Counter((row.cells.get("county", ""), row.cells.get("state", "")) for row in self.table(choices).rows)
        return sorted(County(county, state, count) for (county, state), count in rows.items() if county)

    def usual_meaning(self, word: str) -> str:
        return hospital_words.facility_type(word)

    def prepare(self, table: ListTable, choices: ImportChoices) -> list[ListRow]:
        # Only an agency knows its own travel times, and only a register needs a type, a county or a date.
        self._public = bool(table.fields & {"type", "county", "date"}) and "minutes" not in table.fields
        self._covered = {service for service in SERVICES if service in table.fields}
        self._blank_is_no = set()
        if not self._public:
            for service in self._covered:
                # Where only the yeses are marked, a blank is a no. Beside a written no, it is a cell left unfilled.
                answers = {hospital_words.service_answer(row.cells[service], service) for row in table.rows}
                if True in answers and False not in answers:
                    self._blank_is_no.add(service)
        if "services" in table.fields:
            self._covered |= set(SERVICES) - {"children-only"}
        return rows_in(table, self.file.path, choices.state, choices.county)

    def read_row(self, row: ListRow, meaning: str) -> Iterator[Candidate[ListedHospital]]:
        def cell(field: str) -> str:
            return row.cells.get(field, "")

        if row.overflows:
            raise Problem(OVERFLOW)
        if hospital_words.is_open(cell("status")) is False:
            raise Problem("it is closed")
        if yes_or_no(cell("emergency")) is False:
            raise Problem("it has no emergency services")
        doubts: list[str] = []
        answers = self._services(row, meaning, doubts)
        if meaning == NO_EMERGENCY:
            reason = f'its type is "{cell("type")[:60]}", which has no emergency department'
            if not answers.get("trauma"):
                raise Problem(reason)
            doubts.append(f"{reason}, yet it is listed for trauma")
        level = ""
        if answers.get("trauma"):
            level = hospital_words.trauma_level(cell("trauma")) or hospital_words.trauma_level_named(cell("services"))
        if level in LOW_TRAUMA_LEVELS:  # Whether reds go there is for the agency to say.
            del answers["trauma"]
        answered = tuple(service for service in SERVICES if service in answers)
        hospital = ListedHospital(
            name=within(row.name, "the name", LONGEST_NAME),
            minutes=_minutes(cell("minutes"), "Minutes", doubts),
            air_minutes=_minutes(cell("air_minutes"), "Air minutes", doubts),
            has=tuple(service for service in answered if answers[service]),
            lacks=tuple(service for service in answered if not answers[service]),
            unconfirmed=answered if self._public else (),
            trauma_level=level,
            phone=within(cell("phone"), "Phone", LONGEST_NAME),
            address=within(_COORDINATES.sub("", cell("address")), "Address", LONGEST_TEXT),
            directions=within(cell("directions"), "Directions", LONGEST_TEXT),
            city=within(cell("city"), "City", LONGEST_NAME),
            county=within(cell("county"), "County", LONGEST_NAME),
            state=within(cell("state"), "State", LONGEST_NAME),
            source=self.file.source_name,
            source_is_public=self._public,
            confirmed_on=self._saved_on if answers and not self._public else None,
            # A public list's file is dated by its download, which says nothing of its age.
            source_date=_past_date(cell("date"), self._today) or (None if self._public else self._saved_on),
        )
        if doubt := _doubt_of_emergency_care(row, meaning, hospital):
            doubts.insert(0, doubt)
        yield Candidate(row.number, hospital, doubt=", and ".join(doubts), taken=not doubts)

    def _services(self, row: ListRow, meaning: str, doubts: list[str]) -> dict[Service, bool]:
        """The services that the row says yes or no to."""
        answers = hospital_words.services_named(row.cells["services"]) if row.cells.get("services") else {}
        for service in SERVICES:
            if text := row.cells.get(service):
                if (answer := hospital_words.service_answer(text, service)) is not None:
                    answers[service] = answer
                elif not self._public:
                    doubts.append(f'{service.capitalize()} is "{text[:40]}", which is neither yes nor no')
            elif service in self._blank_is_no and service not in row.placeholders:
                answers.setdefault(service, False)
        if meaning == CHILDREN:
            answers.setdefault("children-only", True)
        child_trauma = hospital_words.service_answer(row.cells.get("pediatric_trauma", ""), "trauma")
        if answers.get("trauma") and row.cells.get("trauma"):
            answers["trauma"], also_for_children = hospital_words.trauma_ages(row.cells["trauma"])
            child_trauma = child_trauma or also_for_children
        if child_trauma or answers.get("children-only"):
            answers["pediatric"] = True
        if child_trauma and answers.get("children-only"):  # Elsewhere, "trauma" would draw adults too.
            answers["trauma"] = True
        return answers

    def merge(
        self, preview: ImportPreview[ListedHospital], existing: Sequence[ListedHospital], choices: ImportChoices
    ) -> None:
        drop_repeats(preview, hospital_merging.identity)
        is_long = not choices.county and len(preview.taken) > MOST_CHOSEN
        if self._public and any(hospital.unconfirmed for hospital in preview.rows):
            preview.notes.append(_age_of_public_list(preview.rows))
        if is_long:
            for candidate in preview.candidates:
                candidate.item = replace(candidate.item, chosen=None)
            preview.notes.append(
                f"With over {MOST_CHOSEN} hospitals, this list chooses none for new incidents. "
                "Choose yours in Settings, or import your county."
            )
        else:
            preview.notes += (
                f"{hospital.name} may take only children. If so, say so on its page in Settings."
                for hospital in preview.rows
                if hospital.offers("children-only") is None and hospital_words.is_named_for_children(hospital.name)
            )
        if low := sum(hospital.trauma_level in LOW_TRAUMA_LEVELS for hospital in preview.rows):
            preview.notes.append(
                f"Trauma Level IV or V ({low:,} here) does not count as a trauma center. "
                "If you send reds to one, set Trauma to Yes on its page in Settings."
            )
        preview.notes += _still_chosen(preview, existing)
        merge_into(
            existing,
            preview,
            pairs=hospital_merging.pair(existing, [each.item for each in preview.candidates], is_long=is_long),
            update=partial(hospital_merging.updated, covered=self._covered),
            describe=hospital_merging.service_changes,
            labels=hospital_merging.labels,
        )


def _minutes(text: str, column: str, doubts: list[str]) -> int | None:
    try:
        return minutes(text, column)
    except Problem as problem:
        doubts.append(str(problem))
        return None


def _doubt_of_emergency_care(row: ListRow, meaning: str, hospital: ListedHospital) -> str:
    """Why the row may be no emergency department. One that the list credits with emergency care is believed."""
    if hospital_words.is_open(status := row.cells.get("status", "")) is None:
        return f'its status is "{status[:40]}"'
    emergency = row.cells.get("emergency", "")
    if yes_or_no(emergency) or "trauma" in hospital.has or hospital.trauma_level:
        return ""
    if word := hospital_words.other_care_in_name(hospital.name, clinics_too=not meaning and hospital.minutes is None):
        return f'its name has "{word}", so it may have no emergency department'
    if _EMERGENCY_SERVICES.intersection(hospital.has):
        return ""
    if meaning == UNCLEAR:
        return f'its type is "{row.cells["type"][:60]}", so it may have no emergency department'
    if "emergency" in row.cells and not hospital_words.names_an_emergency_level(emergency):
        return "the list does not say that it has an emergency department"
    return ""


def _age_of_public_list(hospitals: Sequence[ListedHospital]) -> str:
    years = Counter(hospital.source_date.year for hospital in hospitals if hospital.source_date)
    age = f"mostly from {years.most_common(1)[0][0]}" if years else "with no date"
    return f"This looks like a public list, {age}. Its services show as unconfirmed until you confirm them."


def _still_chosen(preview: ImportPreview[ListedHospital], directory: Sequence[ListedHospital]) -> Iterator[str]:
    """An import removes nobody, so a chosen hospital that the list now rules out must be pointed out."""
    if chosen := {listed_key(hospital): hospital for hospital in directory if hospital.chosen}:
        usable = {listed_key(candidate.item) for candidate in preview.candidates}
        for remark in preview.unusable:
            if (key := listed_key(ListedHospital(remark.name))) in chosen and key not in usable:
                yield f"{chosen[key].name} stays chosen, though row {remark.row} is left out: {remark.reason}."
