"""Sharing an incident with other tablets: live over Zenoh, or by merging a copy carried by hand."""
