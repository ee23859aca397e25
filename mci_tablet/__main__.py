import sys

from mci_tablet.cli import main

sys.exit(main())
