from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color


def test_the_worksheet_is_live_and_leads_to_each_part(in_drill):
    in_drill.tab("Medical", "All")
    assert "3 staged · 4 out" in in_drill.text()
    in_drill.session.do(do.Depart("Medic 12", ("1050",), "Harbor Trauma"))
    assert "2 staged · 5 out" in in_drill.text()
    assert "10 victims sent" in in_drill.text()
    in_drill.tap("Transports")
    assert "Transport: Log 5B" in in_drill.text()
    in_drill.tap("Back", "Back")
    assert "VICTIMS STILL ON SCENE" in in_drill.text()


def test_each_medical_group_treats_its_own_and_one_transport_sees_them_all(on_scene):
    on_scene.tab("Medical", "Groups")
    on_scene.tap("Add a medical group", "Add a medical group")
    on_scene.session.do(do.Intake("11", color=Color.RED, group="Medical 1"))
    on_scene.tab("Treatment", "Set-up")
    on_scene.tap("This tablet's medical group", "Medical 2", "Areas", "Victim in", "2", "2", "Not counted", "RED")
    assert "RED · 1" in on_scene.text()
    assert on_scene.incident.victims.find("22").group == "Medical 2"
    on_scene.tab("Transport")
    assert {"11", "22"} <= set(on_scene.text().split(" | "))
