"""Reads lists of hospitals, units and people from CSV or xlsx files, and previews what importing them would do."""
