"""Other tablets: the live link over Zenoh, and copies carried by hand."""
