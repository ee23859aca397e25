"""Planned events, and the map. Each is imported when it is opened, so that Command's map does not load the rest."""

from mci_tablet.ui.shell.routes import lazy

PlansPage = lazy("plans.library:PlansPage")
MapPage = lazy("plans.maps:MapPage")
