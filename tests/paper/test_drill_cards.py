import re

import zxingcpp

from mci_tablet.drills.cards import deal
from mci_tablet.paper.drill_cards import cards_pdf, key_pdf
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.paper.pages import page_picture
from tests.paper import incidents, reading


def test_each_card_has_its_findings_and_a_barcode_of_its_tag_and_never_its_color():
    source = incidents.source()
    cards = deal(source.profile, 4821, 6)
    pdf = cards_pdf(cards, source)
    scanned = {code.text for page in range(2) for code in zxingcpp.read_barcodes(page_picture(pdf.data, page, 3))}
    text = reading.text(pdf.data)
    assert scanned == set(cards.cards)
    assert all(" ".join((case.who, case.injury, *case.signs)) in text for case in cards.cards.values())
    assert not re.search(r"(?i)\b(red|yellow|green|black|start:)", text)
    assert (pdf.fronts, reading.faults(pdf.data)) == ((0, 1), [])


def test_the_key_gives_each_cards_color_and_rule_and_salts_longer_cards_fit():
    source = incidents.source(profile="florida-salt", paper="a4")
    cards = deal(source.profile, 4821, 12)
    key = key_pdf(cards, source).data
    for tag, case in cards.cards.items():
        assert f"{tag} {case.who} {case.injury} {case.color.upper()} {case.rule}" in reading.text(key)
    assert reading.faults(key) == reading.faults(cards_pdf(cards, source).data) == []


def test_a_packet_has_a_score_only_when_its_drill_has_a_key():
    logbook = incidents.usual()
    assert "Drill Score" not in reading.text(packet_pdf(logbook.incident, incidents.SETTINGS).data)
    logbook.do(deal(logbook.incident.profile, 4821, 3).key())
    data = packet_pdf(logbook.incident, incidents.SETTINGS).data
    assert "100% 3 of 3" in reading.text(data)
    assert "24 victims on the board matched no card" in reading.text(data)
    assert reading.faults(data) == []
