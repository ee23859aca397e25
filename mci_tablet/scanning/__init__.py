"""Reads the text that a scanner sends: a tag's barcode or a driver's license."""
