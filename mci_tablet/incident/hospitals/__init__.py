"""Hospitals: their beds, the calls they are due, and which one to suggest."""
