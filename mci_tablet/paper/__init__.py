"""Sheets, slips, tags and the packet, drawn as PDF."""
