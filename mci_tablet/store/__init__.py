"""Incidents on disk: the file, backups, recovery and deletion. SQLAlchemy is slow to load, so it is imported late."""
