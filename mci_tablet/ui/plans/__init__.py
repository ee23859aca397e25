"""Planned events, and the map. Each is imported when it is opened, so that Command's map does not load the rest."""

from mci_tablet.ui.routes import lazy

PlansPage = lazy("plans.shelf:PlansPage")
MapPage = lazy("plans.maps:MapPage")
