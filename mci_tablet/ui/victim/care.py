"""The prompts behind a victim card's tiles for care given."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.victim import Victim
from mci_tablet.incident.wording import VITALS
from mci_tablet.ui.desk import Desk
from mci_tablet.ui.fields import minutes
from mci_tablet.ui.touch import Menu, NumbersPrompt, Row, Slot, choose

_LIMBS = ("Right arm", "Left arm", "Right leg", "Left leg")
_ANTIDOTES = ("DuoDote", "Mark 1", "CANA (diazepam)", "Atropine", "Pralidoxime", "Hydroxocobalamin", "Naloxone")
_AMOUNTS = ("1 injector", "2 injectors", "3 injectors", "1 kit", "2 mg", "5 g")


def vitals(desk: Desk, victim: Victim) -> None:
    slots = [Slot(key, label, most=350) for key, label in VITALS.items()]
    title, detail = f"Vital signs of {victim.label}", "Leave blank what was not taken."
    desk.stage.push(
        NumbersPrompt(desk.stage, title, slots, lambda n: desk.do(do.Assess(victim.key, **n)), detail=detail)
    )


def tourniquet(desk: Desk, victim: Victim) -> None:
    def rows(title: str, limb: str, on: bool, detail: str = "") -> Row:
        return Row(title, detail, partial(desk.do, do.Tourniquet(victim.key, limb, on)), tone="" if on else "picked")

    put_on = [rows(limb or "Limb not known", limb, True) for limb in (*_LIMBS, "")]
    take_off = [
        rows(f"Take off {fact.event.limb.lower()}", fact.event.limb, False, f"on for {minutes(desk, fact.stamp)}")
        for fact in victim.tourniquets
    ]
    desk.stage.push(Menu(desk.stage, f"Tourniquet on {victim.label}, now", put_on + take_off))


def antidote(desk: Desk, victim: Victim) -> None:
    def how_much(drug: str) -> None:
        def given(amount: str) -> None:
            desk.do(do.GiveAntidote(victim.key, drug, amount))

        choose(desk.stage, f"How much {drug}?", _AMOUNTS, given, unknown="Not known", capitals="none")

    choose(desk.stage, f"Antidote given to {victim.label}", _ANTIDOTES, how_much)


def decon(desk: Desk, victim: Victim) -> None:
    choices: list[tuple[str, do.Action]] = [
        ("Gross decon done", do.Decon(victim.key, "gross")),
        ("Technical decon done", do.Decon(victim.key, "technical")),
        ("Contaminated", do.Describe(victim.key, contaminated=True)),
        ("Never contaminated", do.Describe(victim.key, contaminated=False)),
    ]
    rows = [Row(title, tap=partial(desk.do, action)) for title, action in choices]
    desk.stage.push(Menu(desk.stage, f"Decon of {victim.label}", rows))
