"""Reads barcodes of tags and licenses, from a scanner that types or from a picture."""
