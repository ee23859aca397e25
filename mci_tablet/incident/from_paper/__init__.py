"""Keying paper logs after the fact: their times, their rows, and which rows the tablet already has."""
