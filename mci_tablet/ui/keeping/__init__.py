"""Keeping incidents safe: backups, a full drive, a damaged file, and past incidents."""

from mci_tablet.ui.routes import lazy

# Named rather than imported: the keeper starts with the app, and this page needs SQLAlchemy.
PastIncidentsPage = lazy("keeping.past:PastIncidentsPage")
