"""Keeping incidents safe: backups, a full drive, a damaged file, and past incidents."""
