import pytest

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from tests.incident.asking import run


def on_hand(logbook):
    return {stock.item: stock.on_hand for stock in logbook.incident.supplies.stock({"Splints": 10})}


def test_stock_starts_from_the_kit_and_falls_once_when_a_request_is_sent(logbook):
    logbook.do(do.MakeRequest("supplies", "splints", 4))
    assert on_hand(logbook) == {"Splints": 10}
    run(logbook, do.UpdateRequest("sent", "Splints"), do.UpdateRequest("delivered", "Splints"))
    assert on_hand(logbook) == {"Splints": 6}


def test_a_count_replaces_all_before_it_and_a_delivery_adds_to_it(logbook):
    run(
        logbook, do.MakeRequest("supplies", "Splints", 4), do.UpdateRequest(item="Splints"), do.CountStock("Splints", 3)
    )
    run(logbook, do.CountStock("Splints", 2, added=True), do.CountStock("Oxygen", 1))
    assert on_hand(logbook) == {"Splints": 5, "Oxygen": 1}


def test_only_an_open_request_can_be_filled_by_its_item(logbook):
    run(logbook, do.MakeRequest("supplies", "Splints"), do.UpdateRequest("cancelled", "Splints"))
    with pytest.raises(Refusal, match="no open request for Splints"):
        logbook.do(do.UpdateRequest(item="Splints"))
