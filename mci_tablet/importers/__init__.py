"""An agency's lists of hospitals and units: read as people save them, and merged into the tablet's directory."""
