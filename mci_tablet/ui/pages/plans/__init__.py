"""Planned events, and the map."""
