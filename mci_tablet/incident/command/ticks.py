"""The things that can be ticked off. Each function gives the key under which one is stored, so none may change."""

from typing import Literal, NewType

from mci_tablet.incident.log.event import name_key

TickKey = NewType("TickKey", str)
ClosingStep = Literal["demobilization", "documents", "hot-wash", "debriefing"]
Receipt = Literal["transport", "ambulance"]


def duty(sheet: str, key: str) -> TickKey:
    return TickKey(f"duty/{sheet}/{key}")


def notified(party: str) -> TickKey:
    return TickKey(f"notify/{party}")


def closing(step: ClosingStep) -> TickKey:
    return TickKey(f"closing/{step}")


def roll_answer(roll_call_entry: str, unit: str) -> TickKey:
    return TickKey(f"roll/{roll_call_entry}/{name_key(unit)}")


def receipt(trip: str, which: Receipt) -> TickKey:
    return TickKey(f"receipt/{trip}/{which}")


def trauma_reported(victim_key: str) -> TickKey:
    return TickKey(f"trauma/{victim_key}")


def acknowledged(oddity_key: str) -> TickKey:
    return TickKey(f"seen/{oddity_key}")


def names_no_victim(key: TickKey) -> bool:
    """Whether ticks of this kind are known to have labels that never describe a victim."""
    return key.startswith(("duty/", "notify/", "closing/", "roll/", "receipt/"))


EXAMINER = "medical-examiner"  # As a party to notify.
MEDICAL_EXAMINER = notified(EXAMINER)
