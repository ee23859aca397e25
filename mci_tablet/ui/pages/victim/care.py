"""The prompts that record a victim's care, opened from their card."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident import choices
from mci_tablet.incident.log.entry import Stamp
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
    def put_on_row(limb: str) -> Row:
        return Row(limb or "Limb not known", tap=partial(session.do, do.SetTourniquet(victim.key, limb)))

    def take_off_row(limb: str, on: Stamp) -> Row:
        action = do.SetTourniquet(victim.key, limb, on=False, which=on.id)
        return Row(
            f"Take off {limb.lower()}", f"on for {minutes(session, on)}", partial(session.do, action), tone="picked"
        )

    put_on = [put_on_row(limb) for limb in (*choices.LIMBS, "")]
    take_off = [take_off_row(logged.event.limb, logged.stamp) for logged in victim.tourniquets]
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
