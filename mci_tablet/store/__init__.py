"""Incidents on disk: the file, backups, recovery and deletion. Only modules that need SQLAlchemy import it."""
