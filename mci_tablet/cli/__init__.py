"""The command line. Each command is a module with `arguments(parser)` and `run(args)`, imported only when used."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence

from mci_tablet import __version__
from mci_tablet.diagnostics import LOG_NAME, log_fault, start_log, tell_user
from mci_tablet.errors import Problem
from mci_tablet.files import is_closed_pipe

# Command: its module, and what it does.
COMMANDS = {
    "open": ("app", "open the app on an incident"),
    "demo": ("demo", "open a drill that is under way, apart from real data"),
    "play": ("play", "record a script's actions into an incident"),
    "export": ("export", "print the board, or write the roster or a handoff"),
    "packet": ("packet", "write the incident packet as a PDF"),
    "sheets": ("sheets", "write FOG sheets and logs as a PDF, blank or filled"),
    "import": ("imports", "read a list of hospitals, units or people"),
    "merge": ("merge", "add to an incident what another copy has"),
    "seal": ("seal", "write an encrypted copy of an incident, to carry to another tablet"),
    "link": ("link", "keep an incident in step with other tablets, with no window"),
    "check": ("check", "verify every entry of an incident, and name any damage"),
}


def main(argv: Sequence[str] | None = None) -> int:
    """Exit 0 on success, 1 for input that cannot be used, 2 for wrong usage."""
    argv = list(sys.argv[1:] if argv is None else argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A windowed Windows build has neither.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        args = _parser(argv[0] if argv else "").parse_args(argv)
        module = COMMANDS[args.command][0] if args.command else "app"
        status: int = importlib.import_module(f"{__name__}.{module}").run(args)
        if sys.stdout:
            sys.stdout.flush()
    except Problem as problem:
        return _fail(str(problem))
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        if is_closed_pipe(error):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python complains again at exit.
            return 1
        if sys.stderr:
            raise
        return _fail(_log_failed_start(error))
    return status


def _fail(message: str) -> int:
    tell_user(message)
    return 1


def _log_failed_start(error: Exception) -> str:
    """For a bug in the windowed program, whose traceback nobody would see. Returns what to tell the user."""
    from mci_tablet.settings import DataFolder

    logs = DataFolder().folder / "logs"
    start_log(logs)
    log_fault(error)
    return f"MCI Tablet had a fault and cannot start. No entry was lost.\n\nThe fault is noted in {logs / LOG_NAME}"


def _parser(chosen: str) -> argparse.ArgumentParser:
    version = argparse.ArgumentParser(add_help=False)
    version.add_argument("--version", action="version", version=f"mci-tablet {__version__}")
    about = "Run a mass-casualty incident. With no command, opens the app where it was left."
    parser = argparse.ArgumentParser(prog="mci-tablet", description=about, parents=[version])
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, (module, does) in COMMANDS.items():
        command = commands.add_parser(name, help=does, description=f"{does[0].upper()}{does[1:]}.", parents=[version])
        if name == chosen:
            importlib.import_module(f"{__name__}.{module}").arguments(command)
    return parser
