"""The prompts behind a victim card's tiles for care given."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident import choices
from mci_tablet.incident.victims.facts import VITALS
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.ui.pages.common.fields import minutes
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Menu, NumbersPrompt, Row, Slot, choose


def vitals(session: Session, victim: Victim) -> None:
    slots = [Slot(key, fact.label, least=fact.limits[0], most=fact.limits[1]) for key, fact in VITALS.items()]
    title, detail = f"Vital signs of {victim.label}", "Leave blank what was not taken."
    session.window.push(
        NumbersPrompt(
            session.window, title, slots, lambda n: session.do(do.RecordVitals(victim.key, **n)), detail=detail
        )
    )


def tourniquet(session: Session, victim: Victim) -> None:
    def rows(title: str, limb: str, on: bool, detail: str = "") -> Row:
        return Row(
            title, detail, partial(session.do, do.SetTourniquet(victim.key, limb, on)), tone="" if on else "picked"
        )

    put_on = [rows(limb or "Limb not known", limb, True) for limb in (*choices.LIMBS, "")]
    take_off = [
        rows(
            f"Take off {logged.event.limb.lower()}",
            logged.event.limb,
            False,
            f"on for {minutes(session, logged.stamp)}",
        )
        for logged in victim.tourniquets
    ]
    session.window.push(Menu(session.window, f"Tourniquet on {victim.label}, now", put_on + take_off))


def antidote(session: Session, victim: Victim) -> None:
    doses = session.incident.profile.antidotes

    def how_much(drug: str) -> None:
        def given(amount: str) -> None:
            session.do(do.GiveAntidote(victim.key, drug, amount))

        choose(session.window, f"How much {drug}?", doses.get(drug, ()), given, unknown="Not known", capitals="none")

    choose(session.window, f"Antidote given to {victim.label}", doses, how_much)


def decon(session: Session, victim: Victim) -> None:
    choices: list[tuple[str, do.Action]] = [
        ("Gross decon done", do.Decon(victim.key, "gross")),
        ("Technical decon done", do.Decon(victim.key, "technical")),
        ("Contaminated", do.DescribeVictim(victim.key, contaminated=True)),
        ("Never contaminated", do.DescribeVictim(victim.key, contaminated=False)),
    ]
    rows = [Row(title, tap=partial(session.do, action)) for title, action in choices]
    session.window.push(Menu(session.window, f"Decon of {victim.label}", rows))
