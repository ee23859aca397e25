import random

import pytest

from mci_tablet.incident.victims.claims import Claim, Claimable, Matching


def may_take(claim, ribbon):
    _, writer, seq = claim.order
    return ribbon.seen.get(writer, 0) < seq


def most_matches(claims, ribbons):
    """By trying every assignment."""
    if not claims:
        return 0
    first, *rest = claims
    taking = (1 + most_matches(rest, [r for r in ribbons if r is not one]) for one in ribbons if may_take(first, one))
    return max([most_matches(rest, ribbons), *taking])


def matched_afresh(claims, ribbons):
    matching = Matching()
    for key, claim in claims.items():
        matching.set_claim(key, claim)
    for key, ribbon in ribbons.items():
        matching.set_ribbon(key, ribbon)
    matching.update()
    return matching


@pytest.mark.parametrize("seed", range(20))
def test_as_many_claims_are_matched_as_can_be_however_they_arrived(seed):
    chance, matching, claims, ribbons, taken = random.Random(seed), Matching(), {}, {}, set()
    for step in range(80):
        for _ in range(chance.choice([1, 1, 3])):
            n, present = chance.randrange(5), chance.random() < 0.7
            if chance.random() < 0.5:
                key, order = f"tag {n}", (chance.choice([step, step, 0]), chance.choice("ABC"), chance.randint(1, 6))
                claims[key] = Claim(order, key) if present else None
                matching.set_claim(key, claims[key])
            else:
                key, seen = f"ribbon {n}", {writer: chance.randrange(7) for writer in chance.sample("ABC", 2)}
                ribbons[key] = Claimable((step, "A", 1), n, key, seen, described=n == seed % 8) if present else None
                matching.set_ribbon(key, ribbons[key])
        assert matching.update() >= taken ^ matching.holders.keys()
        taken = set(matching.holders)
        standing = [claim for claim in claims.values() if claim]
        assert len(taken) == most_matches(standing, [ribbon for ribbon in ribbons.values() if ribbon])
        assert all(may_take(claim, ribbons[key]) for key, claim in matching.holders.items())
        accounted = [claim.victim for claim in matching.holders.values()] + list(matching.unmatched)
        assert sorted(accounted) == sorted(claim.victim for claim in standing)
        assert matching.holders == matched_afresh(claims, ribbons).holders


def test_a_claim_moves_another_tablets_on_to_the_ribbon_that_only_that_one_can_take():
    claims = {"1": Claim((1, "A", 1), "1"), "2": Claim((2, "B", 1), "2")}
    ribbons = {"old": Claimable((0, "C", 1), 1, "old", {}), "new": Claimable((3, "B", 2), 2, "new", {"B": 2})}
    assert matched_afresh(claims, ribbons).holders == {"old": claims["2"], "new": claims["1"]}
