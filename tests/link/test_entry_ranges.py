from hypothesis import given
from hypothesis import strategies as st

from mci_tablet.link.entry_ranges import EntryRanges

numbers = st.integers(1, 25)
ranges = st.dictionaries(st.sampled_from("abc"), st.lists(st.tuples(numbers, numbers), max_size=5)).map(EntryRanges)


def members(ranges):
    return {(writer, seq) for writer, first, last in ranges for seq in range(first, last + 1)}


@given(ranges, ranges, st.integers(0, 40))
def test_holdings_behave_as_sets_of_entries(one, other, most):
    assert members(one | other) == members(one) | members(other)
    assert members(one - other) == members(one) - members(other)
    assert members(one & other) == members(one) & members(other)
    assert (one | other).count == len(members(one | other))
    assert members(one.first(most)) <= members(one)
    assert one.first(most).count == min(most, one.count)


def test_a_claim_of_countless_entries_costs_nothing():
    assert (EntryRanges({"a": ((1, 2**62),)}) - EntryRanges({"a": ((2, 3),)})).first(2).ranges == {
        "a": ((1, 1), (4, 4))
    }
