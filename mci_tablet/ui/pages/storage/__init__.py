"""Keeping incidents safe: backups, a full drive, a damaged file, and past incidents."""

from mci_tablet.ui.shell.routes import lazy

# Named rather than imported: the keeper starts with the app, and this page needs SQLAlchemy.
PastIncidentsPage = lazy("storage.past:PastIncidentsPage")
