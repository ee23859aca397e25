def on_hand(officer, item):
    return next(s.on_hand for s in officer.incident.supplies.stock(officer.incident.profile.kit) if s.item == item)


def test_a_request_goes_from_treatment_to_delivery_and_out_of_stock(on_scene):
    on_scene.tab("Treatment", "Ask for supplies")
    on_scene.tap("Triage tags", "Just 20")
    on_scene.tab("Supply", "Mark sent")
    on_scene.tap("Mark delivered")
    (request,) = on_scene.incident.supplies.requests()
    assert (request.now.status, on_hand(on_scene, "Triage tags")) == ("delivered", 30)


def test_stock_starts_from_the_kit_and_is_counted_and_added_to(on_scene):
    on_scene.tab("Supply", "Stock")
    on_scene.tap(
        "Grease pencils", "9", "OK", "Triage tags", "More came in", "5", "OK", "Add an item", "Oxygen", "4", "OK"
    )
    assert [on_hand(on_scene, item) for item in ("Grease pencils", "Triage tags", "Oxygen")] == [9, 55, 4]


def test_a_trailer_is_requested_and_its_duty_ticks_itself(on_scene):
    on_scene.tab("Supply")
    assert on_scene.find("Duties")[0].hint == "0 of 5"
    on_scene.tap("Request a trailer", "State MCI supply trailer", "Just 1")
    assert on_scene.find("Duties")[0].hint == "1 of 5"
