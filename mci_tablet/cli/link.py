"""`mci-tablet link`: keep an incident file in sync with other tablets, with no window."""

import signal
import sys
import threading
import time
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from contextlib import closing, suppress
from math import inf
from pathlib import Path

from mci_tablet.encryption.codes import read_code
from mci_tablet.errors import Problem
from mci_tablet.incident.text import plural
from mci_tablet.link.addresses import PORT, Endpoints, read_address
from mci_tablet.link.live import Link
from mci_tablet.link.metadata import codes_or_new, file_of
from mci_tablet.logbook import Logbook
from mci_tablet.settings import DataFolder
from mci_tablet.store.layout import COUNT

_POLL = 0.25  # Seconds between looks at the file, which another program may be adding to.


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the incident; with --code, made if there is none")
    parser.add_argument("--code", help="the incident's join code")
    for flag, does in (("--listen", "the only place to listen"), ("--connect", "a tablet to call")):
        parser.add_argument(flag, action="append", default=[], metavar="ADDR", help=f"{does}, like 127.0.0.1:{PORT}")
    parser.add_argument("--no-discovery", action="store_true", help="use only the addresses given")
    parser.add_argument("--seconds", type=_seconds, default=inf, metavar="N", help="stop after this long")


def run(args: Namespace) -> int:
    settings, code = DataFolder().settings, read_code(args.code) if args.code is not None else ""
    endpoints = Endpoints(
        tuple(map(read_address, args.listen)), tuple(map(read_address, args.connect)), not args.no_discovery
    )
    joining = bool(code) and not args.file.exists()
    if joining and not args.file.parent.is_dir():
        raise Problem(f"Cannot write {args.file}: there is no such folder.")
    logbook = None if joining else Logbook.open(args.file, tablet=settings.tablet)
    woken = threading.Event()
    stop = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with closing(Link(endpoints, settings.agency_key, woken.set)) as link, suppress(KeyboardInterrupt):
            _wait_until_open(link, woken)
            print(f"code: {codes_or_new(file_of(logbook))[0] if logbook and not code else code}", flush=True)
            pumping = _pump_until(link, woken, time.monotonic() + args.seconds)
            if not logbook:
                _join(link, pumping, code, args.file)
                logbook = Logbook.open(args.file, tablet=settings.tablet)
            link.attach(logbook, code)
            _keep_in_sync(link, pumping, logbook, code)
    finally:
        signal.signal(signal.SIGTERM, stop)
        if logbook:
            logbook.close()
    return 0


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) >= 0:
            return float(text)
    raise ArgumentTypeError("expected a number of seconds")


def _pump_until(link: Link, woken: threading.Event, end: float) -> Iterator[None]:
    while time.monotonic() < end:
        woken.clear()
        wait = link.pump()
        yield
        woken.wait(min(wait, _POLL, end - time.monotonic()))


def _wait_until_open(link: Link, woken: threading.Event) -> None:
    for _ in _pump_until(link, woken, time.monotonic() + 30):
        if link.opened:
            break
    if not link.opened or link.opened.trouble:
        raise Problem(link.status().trouble or "The network did not start.")


def _join(link: Link, pumping: Iterator[None], code: str, path: Path) -> None:
    link.seek(code)
    for _ in pumping:
        if link.sync.found:
            return link.sync.found.save_as(path)
    raise Problem(f"No tablet with that code answered, so {path} was not made. Check the code and the addresses.")


def _keep_in_sync(link: Link, pumping: Iterator[None], logbook: Logbook, code: str) -> None:
    file, look_at, shown, trouble = file_of(logbook), 0.0, "", ""
    for _ in pumping:
        if time.monotonic() < look_at:
            continue
        look_at = time.monotonic() + _POLL
        if file.note(COUNT) != str(len(logbook.incident.entries)):
            logbook.receive(file.records())
        status = link.status()
        if status.trouble and status.trouble != trouble:
            print(status.trouble, file=sys.stderr)
        trouble = status.trouble
        if not status.tablets and any(code in other.incident.codes for other in status.nearby):
            raise Problem(f"That code is for a different incident from {file.path}. Nothing was mixed.")
        line = f"{plural(len(status.present), 'other tablet')} in touch"
        if line != shown and sys.stdout and sys.stdout.isatty():
            print(line, flush=True)
            shown = line
