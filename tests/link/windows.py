"""Real windows, linked over loopback."""

import time

from mci_tablet.ui.services.link_controller import LinkController


def controller(officer):
    return officer.session.service(LinkController)


def until(officer, condition, seconds=30):
    """Let every window of this process work until the condition holds."""
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, f"It did not come about. In view: {officer.text()}"
        time.sleep(0.005)  # Unlike Qt's own wait, this lets the link's threads run.
        officer.settle()
    officer.settle()


def sees(officer, words):
    until(officer, lambda: words in officer.text())


def open_link_page(officer):
    officer.tap(officer.incident.name if officer.session.has_incident else "Join another tablet")


def switch_on(officer, calling=None):
    """Leaves the officer on the link's page. With discovery off, a tablet has to be given another's address."""
    open_link_page(officer)
    if calling:
        officer.tap("Enter an address")
        officer.type(controller(calling).addresses[0])
        officer.window.hide_message()
    else:
        officer.tap("Switch link on")
    until(officer, lambda: controller(officer).addresses)


def code_of(officer):
    return controller(officer).link.sync.replica.codes[0]


def join(officer, host):
    """From the start screen into the host's incident, with both left on their vests."""
    if not controller(host).link:
        switch_on(host)
        host.tap("Back")
    switch_on(officer, calling=host)
    officer.tap("Key or scan a code")
    officer.type(code_of(host))
    in_step(officer, host)
    officer.window.hide_message()


def in_step(*officers):
    def same():
        held = [each.session.has_incident and each.incident.entries.keys() for each in officers]
        return held[0] and held == [held[0]] * len(held) and all(controller(each).status.present for each in officers)

    until(officers[0], same)
