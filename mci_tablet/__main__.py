"""Runs the command line as `python -m mci_tablet`."""

import sys

from mci_tablet.cli import main

sys.exit(main())
