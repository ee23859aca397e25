"""Run a mass-casualty incident on a touch tablet. The public surface is named in docs/command-line.md."""

__version__ = "1.1.0"
