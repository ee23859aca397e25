"""Staging: units, and where each is."""
